// SPDX-License-Identifier: GPL-2.0
/*
 * The bit-sliced core on SSE2, for CPUs and virtual machines without SSSE3. A plane has
 * 32 bits for each row: 16 for blocks 0 to 3, as in a 64-bit plane, and 16 for blocks 4 to 7.
 */
#define VEC_REGISTER		"x"
#define ROUNDS			ROUNDS_BITSLICED
#include "../parameters.h"

#include "../rounds/bitsliced_128.h"
#include "features.h"
#include "sse.h"

typedef u16 u16x8 __vector_bytes(16);

static __always_inline vec_t vec_ror16(vec_t v, unsigned int bits)
{
	return (vec_t)((u16x8)v >> bits | (u16x8)v << (16 - bits));
}

static __always_inline vec_t vec_bswap128(vec_t v)
{
	asm("pshuflw $0x1b, %1, %0; pshufhw $0x1b, %0, %0" : "=x"(v) : "x"(v));
	return vec_ror16(vec_swap_halves(v), 8);
}

static __always_inline plane_t plane_rotate_rows(plane_t x, unsigned int rows, unsigned int pending)
{
	const unsigned int columns = rows * pending % 4;

	if (rows == 1)
		asm("pshufd $0x39, %1, %0" : "=x"(x) : "x"(x));
	else
		x = vec_swap_halves(x);
	return columns ? vec_ror16(x, 4 * columns) : x;
}

static __always_inline bool pending_must_be_constant(void)
{
	return true;
}

static __always_inline plane_t plane_shift_rows_twice(plane_t x)
{
	return x ^ ((x ^ vec_ror16(x, 8)) & 0xffffffff00000000ULL);
}

/* The core's key schedule has stored 64-bit planes. Doubling each row gives ours. */
static __always_inline void planes_of_key(plane_t *k, const struct aes_custom_key *key,
					  unsigned int round, unsigned int pending)
{
	for_each_unrolled(i, AES_CUSTOM_PLANES) {
		k[i] = vec_from_halves(key->planes[round][i], 0);
		asm("punpcklwd %0, %0" : "+x"(k[i]));
	}
}

/* Interleave the bytes as a0 b0 a1 b1 and so on. @a gets the first 16, and @b the rest. */
static __always_inline void zip_bytes(plane_t *a, plane_t *b)
{
	plane_t first = *a, rest = *a;

	asm("punpcklbw %1, %0" : "+x"(first) : "x"(*b));
	asm("punpckhbw %1, %0" : "+x"(rest) : "x"(*b));
	*a = first;
	*b = rest;
}

/*
 * A byte's position in a pair of vectors has five bits, and a zip rotates those by one. Two
 * zips sort the bytes by row, as a plane needs them. Three more complete the rotation.
 */
static __always_inline void planes_from_blocks(plane_t *s, const block_t *blocks)
{
	for_each_unrolled(i, 4) {
		s[i] = blocks[i];
		s[i + 4] = blocks[i + 4];
		for_each_unrolled(zip, 2)
			zip_bytes(&s[i], &s[i + 4]);
	}
	transpose_bits(s);
}

static __always_inline void planes_to_blocks(block_t *blocks, plane_t *s)
{
	transpose_bits(s);
	for_each_unrolled(i, 4) {
		for_each_unrolled(zip, 3)
			zip_bytes(&s[i], &s[i + 4]);
		blocks[i] = s[i];
		blocks[i + 4] = s[i + 4];
	}
}

#include "../template.h"

const struct aes_custom_backend aes_custom_sse2 = {
	.name = "sse2",
	.required_features = AES_CUSTOM_HAS_SSE2,
	.ops = { PARALLEL_OPS, TWO_PASS_GCM_OPS, SERIAL_OPS },
	.slower_than_kernel = {
		AES_CUSTOM_X86_SLOW_MODES,
		/* ECB is here because the kernel's XTS template would use ours. */
		{ 0, AES_CUSTOM_XTS | AES_CUSTOM_ECB,
		  "on sse2, 512-byte sectors are slower than the kernel's" },
	},
};
