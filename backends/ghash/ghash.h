/* SPDX-License-Identifier: GPL-2.0 */
/*
 * GHASH, SP 800-38D section 6.4: for each block X, Y = (Y + X) * H in GF(2^128),
 * modulo G = x^128 + x^7 + x^2 + x + 1.
 *
 * The standard keeps x^0 in the top bit of a block's first byte. So a block a
 * whose bytes are swapped is, as a little-endian number, the bit-reflected
 * polynomial a'(x) = x^127 a(1/x). Reflecting bits is slow, so all the arithmetic
 * is done on reflected polynomials, whose modulus is
 *
 *	P = x^128 G(1/x) = x^128 + x^127 + x^126 + x^121 + 1.
 *
 * Modulo P, a' b' = x^254 (ab)(1/x) = x^127 (ab)'. The key holds H' times x in the
 * place of H', so each product is too large by a factor of exactly x^128.
 *
 * Dividing by x^128 is a Montgomery reduction, and a cheap one. The low 64 bits of P
 * are 1, so adding w * P clears a product's lowest word w, which can then be dropped.
 * The rest of P is x^128, which adds w two words up, and x^64 * GHASH_GF_POLY, which
 * takes one multiplication. Two such "folds" divide by x^128.
 *
 * RFC 8452 calls this field POLYVAL's, and has the equivalence in appendix A.
 * Every back end keeps Y and H's powers in this form, so that a message can move
 * to the fallback at any block.
 *
 * For n blocks, the definition unrolls to (Y + X1) H^n + X2 H^(n-1) + ... + Xn H. Those
 * products are independent, and their sum needs only one reduction.
 *
 * A product of 128 bits by 128 takes three of 64 by 64 (Karatsuba): low by low,
 * high by high, and (low + high) by (low + high), which is the middle word plus
 * the other two.
 */
#ifndef AES_CUSTOM_GHASH_H
#define AES_CUSTOM_GHASH_H

#include "../../aes_core.h"

/* x^63 + x^62 + x^57 */
#define GHASH_GF_POLY 0xc200000000000000ULL

/* The widest back end hashes 32 blocks at once. */
#define AES_CUSTOM_H_POWERS 32

/**
 * struct aes_custom_ghash_key - the powers of GCM's hash subkey H
 * @h_powers: from the highest down to H^1. A back end sets only as many as it uses.
 * @h_powers_xored: for Karatsuba's method, the XOR of each power's halves, twice
 * @padding: lets a vector of four blocks be loaded from the last entry
 */
struct aes_custom_ghash_key {
	u8 h_powers[AES_CUSTOM_H_POWERS][AES_BLOCK_SIZE];
	u8 h_powers_xored[AES_CUSTOM_H_POWERS][AES_BLOCK_SIZE];
	u8 padding[3][AES_BLOCK_SIZE];
};

/* Return: H' times x, the form of H^1 in the key, from H as the block cipher gives it. */
static __always_inline struct aes_custom_block ghash_first_power(const u8 *h)
{
	u64 high = get_unaligned_be64(h), low = get_unaligned_be64(h + 8);
	u64 overflow = (s64)high >> 63;

	/* If the compiler knew that this is a mask, it might branch on the secret instead. */
	OPTIMIZER_HIDE_VAR(overflow);
	return (struct aes_custom_block){
		.low = (low << 1) ^ (overflow & 1),
		.high = (high << 1 | low >> 63) ^ (overflow & GHASH_GF_POLY),
	};
}

/* Set the powers of @h that the method needs. */
typedef void aes_custom_ghash_precompute_t(struct aes_custom_ghash_key *key, const u8 *h);
/* Hash @len bytes into @y, padded with zeros to whole blocks. */
typedef void aes_custom_ghash_update_t(const struct aes_custom_ghash_key *key, u8 *y,
				       const u8 *src, unsigned int len);

/* GHASH for any CPU, in method.c. Both functions wipe the stack that they use. */
aes_custom_ghash_precompute_t aes_custom_ghash_precompute;
aes_custom_ghash_update_t aes_custom_ghash_update;

/* The two methods behind those, which leave secrets on the stack. */
aes_custom_ghash_precompute_t aes_custom_ghash_integer_precompute;
aes_custom_ghash_update_t aes_custom_ghash_integer_update;
aes_custom_ghash_precompute_t aes_custom_ghash_masks_precompute;
aes_custom_ghash_update_t aes_custom_ghash_masks_update;

/* Whether this CPU's 64-bit multiply takes constant time. aes_custom_choose() sets it. */
extern bool aes_custom_ghash_may_multiply;

/* GHASH for any arm64 CPU, inside a SIMD section, in arm64/ghash.c. It needs only H^1. */
aes_custom_ghash_precompute_t aes_custom_ghash_pmull8_precompute;
aes_custom_ghash_update_t aes_custom_ghash_pmull8_update;

#endif
