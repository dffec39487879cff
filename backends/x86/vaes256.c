// SPDX-License-Identifier: GPL-2.0
/* VAES on 256-bit vectors, for CPUs that lack AVX-512 or slow down for it. */
#define VEC_BLOCKS	2
#define VEC_REGISTER	"x"

#include "../vector.h"
#include "features.h"

#define LANE_OF_EACH_HALF VECTOR(vec_t, 0, 0, 1, 1)

static __always_inline vec_t vec_from_halves(u64 low, u64 high)
{
	return VECTOR(vec_t, low, high, low, high);
}

static __always_inline vec_t vec_load_block(const u8 *bytes)
{
	vec_t v;

	asm("vbroadcasti128 %1, %0"
	    : "=x"(v) : "m"(*(const u8 (*)[AES_BLOCK_SIZE])bytes));
	return v;
}

static __always_inline vec_t vec_shift_in(vec_t before, vec_t v)
{
	asm("vperm2i128 $0x21, %2, %1, %0" : "=x"(v) : "x"(before), "x"(v));
	return v;
}

#include "vaes.h"
#include "../loops.h"

const struct aes_custom_backend aes_custom_vaes256 = {
	.name = "vaes256",
	.needs = AES_CUSTOM_HAS_AESNI | AES_CUSTOM_HAS_VAES,
	.run = AES_CUSTOM_LOOPS,
};
