/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Template: GHASH with the CPU's carry-less multiply, at any vector width. ghash.h has the theory.
 *
 * Each lane multiplies its own block by its own power of H. The products are summed without
 * reduction, and after a whole batch the sum is reduced and its lanes are XORed together.
 * Wherever @y is an argument, it has Y in its first lane and 0 in the others.
 */
#ifndef AES_CUSTOM_GHASH_CLMUL_H
#define AES_CUSTOM_GHASH_CLMUL_H

#include <linux/log2.h>
#include <linux/kernel.h>

#include "../vec/clmul.h"
#include "ghash.h"

#define BATCH_BLOCKS (BATCH_VECS * VEC_BLOCKS)

static_assert(BATCH_BLOCKS <= AES_CUSTOM_H_POWERS);

/* In each lane, an unreduced sum of products, as the three parts of Karatsuba's method. */
struct ghash_sum {
	vec_t low, middle, high;
};

static __always_inline vec_t xor_halves(vec_t v)
{
	return v ^ vec_swap_halves(v);
}

/* Add @a * @b to @sum. @b_xored is xor_halves(@b). */
static __always_inline void ghash_mul_noreduce(struct ghash_sum *sum, vec_t a, vec_t b,
					       vec_t b_xored)
{
	sum->middle ^= vec_clmul(xor_halves(a), LOW, b_xored, LOW);
	sum->low ^= vec_clmul(a, LOW, b, LOW);
	sum->high ^= vec_clmul(a, HIGH, b, HIGH);
}

/* Add to @sum the first lane of @v times H^@n, the next lane times H^(@n - 1), and so on. */
static __always_inline void ghash_add_vec(struct ghash_sum *sum,
					  const struct aes_custom_ghash_key *key, vec_t v, size_t n)
{
	/* Not an index: UBSAN would check it, and its call would push the vectors out of registers. */
	size_t offset = (AES_CUSTOM_H_POWERS - n) * AES_BLOCK_SIZE;

	ghash_mul_noreduce(sum, v, vec_load((const u8 *)key->h_powers + offset),
			   vec_load((const u8 *)key->h_powers_xored + offset));
}

/* Return: @v / x^64 modulo P. That is one of the reduction's two steps. */
static __always_inline vec_t ghash_fold(vec_t v)
{
	return vec_swap_halves(v) ^ vec_clmul(v, LOW, vec_from_halves(GHASH_GF_POLY, 0), LOW);
}

static __always_inline vec_t ghash_reduce(const struct ghash_sum *sum)
{
	vec_t middle = sum->middle ^ sum->low ^ sum->high;

	return sum->high ^ ghash_fold(middle ^ ghash_fold(sum->low));
}

static __always_inline vec_t ghash_clmul_mul(vec_t a, vec_t b)
{
	struct ghash_sum product = {};

	ghash_mul_noreduce(&product, a, b, xor_halves(b));
	return ghash_reduce(&product);
}

/* In a square the two cross products cancel, so it has no middle part. */
static __always_inline vec_t ghash_clmul_square(vec_t a)
{
	return vec_clmul(a, HIGH, a, HIGH) ^ ghash_fold(ghash_fold(vec_clmul(a, LOW, a, LOW)));
}

/*
 * Compute the powers of H that this width uses, from H^1 in every lane of @h.
 *
 * Multiplying by H again and again would be one long chain. Instead, all the vectors so far
 * are multiplied by the highest power among them, which doubles their number each time.
 */
static __always_inline void ghash_clmul_precompute(struct aes_custom_ghash_key *key, vec_t h)
{
	vec_t powers[BATCH_VECS] __uninitialized;
	vec_t factor = h;

	/* The first vector is H^VEC_BLOCKS, ..., H^1. */
	powers[0] = h;
	if (VEC_BLOCKS >= 2) {
		factor = ghash_clmul_square(h);
		powers[0] = vec_shift_in(factor, powers[0]);
	}
	if (VEC_BLOCKS == 4) {
		powers[0] = vec_shift_in(ghash_clmul_mul(factor, h), powers[0]);
		factor = ghash_clmul_square(factor);
		powers[0] = vec_shift_in(factor, powers[0]);
	}
	for_each_unrolled(i, BATCH_VECS) {
		unsigned int index = AES_CUSTOM_H_POWERS - (i + 1) * VEC_BLOCKS;

		if (i > 1 && is_power_of_2(i))
			factor = ghash_clmul_square(factor);
		/* The index is i without its highest bit. */
		if (i)
			powers[i] = ghash_clmul_mul(powers[i - BIT(31 - __builtin_clz(i))], factor);
		vec_store(key->h_powers[index], powers[i]);
		vec_store(key->h_powers_xored[index], xor_halves(powers[i]));
	}
}

#if VEC_PAIRS
/*
 * Add vectors @i and @i + 1 of @batch to @sum. Y goes in with the first of the batch. A pair shares
 * its loads, the XORs of its halves, and with a three-way XOR also its additions to @sum.
 */
static __always_inline void ghash_add_pair(struct ghash_sum *sum,
					   const struct aes_custom_ghash_key *key, vec_t y,
					   const u8 *batch, unsigned int i)
{
	const u8 *powers = key->h_powers[AES_CUSTOM_H_POWERS - BATCH_BLOCKS];
	vec_t x[2] __uninitialized, h[2] __uninitialized, h_xored[2] __uninitialized, x_xored;

	/* From the start of GCM's key, the powers are beyond the reach of a paired load. */
	OPTIMIZER_HIDE_VAR(powers);
	vec_load_pair(x, batch, i * VEC_BYTES);
	vec_load_pair(h, powers, i * VEC_BYTES);
	vec_load_pair(h_xored, powers, offsetof(typeof(*key), h_powers_xored) + i * VEC_BYTES);
	x[0] = i ? vec_bswap128(x[0]) : vec_bswap128(x[0]) ^ y;
	x[1] = vec_bswap128(x[1]);
	x_xored = vec_zip_halves(x[0], x[1], LOW) ^ vec_zip_halves(x[0], x[1], HIGH);

	sum->low ^= vec_clmul(x[0], LOW, h[0], LOW) ^ vec_clmul(x[1], LOW, h[1], LOW);
	sum->high ^= vec_clmul(x[0], HIGH, h[0], HIGH) ^ vec_clmul(x[1], HIGH, h[1], HIGH);
	sum->middle ^= vec_clmul(x_xored, LOW, h_xored[0], LOW) ^
		       vec_clmul(x_xored, HIGH, h_xored[1], HIGH);
	/* The compiler would keep the products, and add them all up at the end. */
	asm("" : "+" VEC_REGISTER(sum->low), "+" VEC_REGISTER(sum->middle),
	    "+" VEC_REGISTER(sum->high));
}
#endif

/*
 * Add @batch to @sum, in BATCH_VECS parts, so that GCM can put rounds between them. Each part has
 * one vector, or with VEC_PAIRS the even parts have two. Y goes in with the first.
 */
static __always_inline void ghash_add_part(struct ghash_sum *sum,
					   const struct aes_custom_ghash_key *key, vec_t y,
					   const u8 *batch, unsigned int part)
{
#if VEC_PAIRS
	if (part % 2 == 0)
		ghash_add_pair(sum, key, y, batch, part);
#else
	vec_t blocks = vec_bswap128(vec_load(batch + part * VEC_BYTES));

	ghash_add_vec(sum, key, part ? blocks : blocks ^ y, BATCH_BLOCKS - part * VEC_BLOCKS);
	/*
	 * Without barriers the compiler does all the multiplies first, and spills the products.
	 * AVX-512 gets them only after each pair, which its three-way XOR adds in one go.
	 */
	if (part % 2 || VEC_BLOCKS < 4) {
		vec_barrier(sum->low);
		vec_barrier(sum->middle);
		vec_barrier(sum->high);
	}
#endif
}

/* Return: Y after one more @batch. */
static __always_inline vec_t ghash_batch(const struct aes_custom_ghash_key *key, vec_t y,
					 const u8 *batch)
{
	struct ghash_sum sum = {};

	for_each_unrolled(i, BATCH_VECS)
		ghash_add_part(&sum, key, y, batch, i);
	return vec_xor_lanes(ghash_reduce(&sum));
}

/* Return: Y after @len more bytes, which are some but fewer than a batch, padded with zeros. */
static __always_inline vec_t ghash_tail(const struct aes_custom_ghash_key *key, vec_t y,
					const u8 *src, unsigned int len)
{
	size_t n = DIV_ROUND_UP(len, AES_BLOCK_SIZE);
	struct ghash_sum sum = {};

	for (; len >= VEC_BYTES; len -= VEC_BYTES) {
		ghash_add_vec(&sum, key, vec_bswap128(vec_load(src)) ^ y, n);
		y = vec_from_halves(0, 0);
		src += VEC_BYTES;
		n -= VEC_BLOCKS;
	}
	if (len)
		ghash_add_vec(&sum, key, vec_bswap128(vec_load_partial(src, len)) ^ y, n);
	return vec_xor_lanes(ghash_reduce(&sum));
}

/* As ghash_tail(), but for any @len. */
static __always_inline vec_t ghash_clmul_update(const struct aes_custom_ghash_key *key, vec_t y,
						const u8 *src, unsigned int len)
{
	for (; len >= BATCH_BYTES; len -= BATCH_BYTES) {
		y = ghash_batch(key, y, src);
		src += BATCH_BYTES;
		/* The compiler would load the powers before the loop, only to spill them. */
		barrier();
	}
	return len ? ghash_tail(key, y, src, len) : y;
}

#endif
