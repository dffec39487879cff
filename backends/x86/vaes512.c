// SPDX-License-Identifier: GPL-2.0
/* VAES on 512-bit vectors. A batch is one 512-byte sector. */
#define VEC_REGISTER		"v"
#define VEC_BLOCKS		4
#define ROUNDS			ROUNDS_KEY_LAST
#define XTS_LOOP		xts_loop_plain
#define XTS_NEXT_TWEAK		tweak_from_first_vecs
#define PREFETCH_TEXT		1
#define KEYS_IN_REGISTERS	10
#define CLMUL_READS_MEMORY	1
#define ROUNDS_READ_MEMORY	1
#include "../parameters.h"

#include "avx.h"
#include "features.h"
#include "serial.h"
#include "vaes.h"
#include "wipe.h"

static __always_inline vec_t vec_from_halves(u64 low, u64 high)
{
	return VECTOR(vec_t, low, high, low, high, low, high, low, high);
}

static __always_inline vec_t vec_lane_indexes(void)
{
	return VECTOR(vec_t, 0, 0, 1, 1, 2, 2, 3, 3);
}

static __always_inline vec_t vec_broadcast(vec_t v)
{
	asm("vshufi64x2 $0, %1, %1, %0" : "=v"(v) : "v"(v));
	return v;
}

/* Return: the mask for the first @count bytes. A masked access does not touch the others. */
static __always_inline u64 byte_mask(unsigned int count)
{
	return ~0ULL >> (VEC_BYTES - count);
}

static __always_inline vec_t vec_load_partial(const u8 *bytes, unsigned int count)
{
	vec_t v;

	asm("vmovdqu8 %1, %0%{%2%}%{z%}"
	    : "=v"(v) : "m"(*(const u8 (*)[VEC_BYTES])bytes), "Yk"(byte_mask(count)));
	return v;
}

static __always_inline void vec_store_partial(u8 *bytes, vec_t v, unsigned int count)
{
	asm("vmovdqu8 %1, %0%{%2%}"
	    : "+m"(*(u8 (*)[VEC_BYTES])bytes) : "v"(v), "Yk"(byte_mask(count)));
}

static __always_inline vec_t vec_shift_in(vec_t before, vec_t v)
{
	asm("valignq $6, %1, %2, %0" : "=v"(v) : "v"(before), "v"(v));
	return v;
}

/* An instruction that writes only the first lane clears the others. */
static __always_inline vec_t vec_xor_lanes(vec_t v)
{
	vec_t second, third, fourth;

	asm("vextracti32x4 $1, %1, %x0" : "=" NARROWED(second) : "v"(v));
	asm("vextracti32x4 $2, %1, %x0" : "=" NARROWED(third) : "v"(v));
	asm("vextracti32x4 $3, %1, %x0" : "=" NARROWED(fourth) : "v"(v));
	asm("vpxorq %x2, %x1, %x0" : "=" NARROWED(v) : NARROWED(v), NARROWED(second));
	return v ^ third ^ fourth;
}

#include "../template.h"

const struct aes_custom_backend aes_custom_vaes512 = {
	.name = "vaes512",
	.required_features = AES_CUSTOM_HAS_AESNI | AES_CUSTOM_HAS_VAES | AES_CUSTOM_HAS_AVX512,
	.preferred_features = AES_CUSTOM_HAS_FAST_ZMM,
	.ops = { PARALLEL_OPS, STITCHED_GCM_OPS, AESNI_SERIAL_OPS },
};
