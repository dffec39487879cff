// SPDX-License-Identifier: GPL-2.0
/* VAES on 512-bit vectors. A batch is one 512-byte sector. */
#define VEC_BLOCKS	4
#define VEC_REGISTER	"v"

#include "../vector.h"
#include "features.h"

#define LANE_OF_EACH_HALF VECTOR(vec_t, 0, 0, 1, 1, 2, 2, 3, 3)

static __always_inline vec_t vec_from_halves(u64 low, u64 high)
{
	return VECTOR(vec_t, low, high, low, high, low, high, low, high);
}

static __always_inline vec_t vec_load_block(const u8 *bytes)
{
	vec_t v;

	asm("vbroadcasti32x4 %1, %0"
	    : "=v"(v) : "m"(*(const u8 (*)[AES_BLOCK_SIZE])bytes));
	return v;
}

static __always_inline vec_t vec_shift_in(vec_t before, vec_t v)
{
	asm("valignq $6, %1, %2, %0" : "=v"(v) : "v"(before), "v"(v));
	return v;
}

#include "vaes.h"
#include "../loops.h"

const struct aes_custom_backend aes_custom_vaes512 = {
	.name = "vaes512",
	.needs = AES_CUSTOM_HAS_AESNI | AES_CUSTOM_HAS_VAES |
		 AES_CUSTOM_HAS_AVX512,
	.wants = AES_CUSTOM_HAS_STEADY_CLOCK,
	.run = AES_CUSTOM_LOOPS,
};
