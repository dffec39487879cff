/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Template: rounds.h on x86's SHA extensions, which exist only in SSE encoding.
 *
 * They want a vector's first variable in its top word. SHA-256's two vectors are abef and cdgh.
 * SHA-1's are abcd and e. Its instructions do not keep e up to date: they derive it from the a of four
 * rounds before. So from the first round on, v[1] holds that older abcd.
 */
#ifndef AES_CUSTOM_SHA_SHA_NI_H
#define AES_CUSTOM_SHA_SHA_NI_H

#include "rounds.h"

/* Word i of the result is the word of @v whose number is in bits 2i and 2i + 1 of @order. */
static __always_inline vec_t shuffle_words(vec_t v, unsigned int order)
{
	asm("pshufd %2, %1, %0" : "=x"(v) : "x"(v), "i"(order));
	return v;
}

#define REVERSE_WORDS	0x1b
#define SWAP_PAIRS	0xb1

/* That @half of @a, followed by that half of @b. */
static __always_inline vec_t zip_halves(vec_t a, vec_t b, enum half half)
{
	if (half == LOW)
		asm("punpcklqdq %1, %0" : "+x"(a) : "x"(b));
	else
		asm("punpckhqdq %1, %0" : "+x"(a) : "x"(b));
	return a;
}

static __always_inline void sha_load(struct sha *sha, const struct aes_custom_hash_value *value,
				     enum aes_custom_hash hash)
{
	vec_t abcd = vec_load((const u8 *)&value->h[0]), efgh = vec_load((const u8 *)&value->h[4]);

	if (hash == AES_CUSTOM_SHA1) {
		sha->h[0] = shuffle_words(abcd, REVERSE_WORDS);
		sha->h[1] = shuffle_words(efgh, REVERSE_WORDS);
	} else {
		sha->h[0] = shuffle_words(zip_halves(efgh, abcd, LOW), SWAP_PAIRS);
		sha->h[1] = shuffle_words(zip_halves(efgh, abcd, HIGH), SWAP_PAIRS);
	}
}

static __always_inline void sha_store(struct aes_custom_hash_value *value, const struct sha *sha,
				      enum aes_custom_hash hash)
{
	vec_t abcd = sha->h[0], efgh = sha->h[1];

	if (hash != AES_CUSTOM_SHA1) {
		abcd = zip_halves(sha->h[1], sha->h[0], HIGH);
		efgh = zip_halves(sha->h[1], sha->h[0], LOW);
	}
	vec_store((u8 *)&value->h[0], shuffle_words(abcd, REVERSE_WORDS));
	vec_store((u8 *)&value->h[4], shuffle_words(efgh, REVERSE_WORDS));
}

/* SHA-1's instructions want the first word of the message on top too. */
static __always_inline vec_t sha_load_words(const u8 *message, enum aes_custom_hash hash)
{
	if (hash == AES_CUSTOM_SHA1)
		return vec_bswap128(vec_load(message));
	return vec_shuffle(vec_load(message), vec_from_halves(0x0405060700010203, 0x0c0d0e0f08090a0b));
}

static __always_inline vec_t sha_schedule_start(vec_t w0, vec_t w4, vec_t w8,
						enum aes_custom_hash hash)
{
	if (hash == AES_CUSTOM_SHA1) {
		asm("sha1msg1 %1, %0" : "+x"(w0) : "x"(w4));
		return w0 ^ w8;
	}
	asm("sha256msg1 %1, %0" : "+x"(w0) : "x"(w4));
	return w0;
}

static __always_inline vec_t sha_schedule_finish(vec_t sum, vec_t w8, vec_t w12,
						 enum aes_custom_hash hash)
{
	vec_t w9 = w12;

	if (hash == AES_CUSTOM_SHA1) {
		asm("sha1msg2 %1, %0" : "+x"(sum) : "x"(w12));
	} else {
		asm("palignr $4, %1, %0" : "+x"(w9) : "x"(w8));
		sum = vec_add32(sum, w9);
		asm("sha256msg2 %1, %0" : "+x"(sum) : "x"(w12));
	}
	return sum;
}

/* Return: @addend, plus in its top word the e that follows four rounds after @older_abcd. */
static __always_inline vec_t sha1_add_e(vec_t older_abcd, vec_t addend)
{
	asm("sha1nexte %1, %0" : "+x"(older_abcd) : "x"(addend));
	return older_abcd;
}

/* Two rounds, with the low half of K + W. The old abef is the new cdgh. Return: the new abef. */
static __always_inline vec_t sha256_two_rounds(vec_t abef, vec_t cdgh, vec_t k_plus_w)
{
	asm("sha256rnds2 %2, %1, %0" : "+x"(cdgh) : "x"(abef), "Yz"(k_plus_w));
	return cdgh;
}

static __always_inline void sha_rounds(struct sha *sha, unsigned int t, enum aes_custom_hash hash)
{
	vec_t *v = sha->v, w = sha->w[t / 4 % 4];

	if (hash == AES_CUSTOM_SHA1) {
		w = t ? sha1_add_e(v[1], w) : vec_add32(v[1], w);
		v[1] = v[0];
		/* The last operand chooses f_t and K_t. */
		asm("sha1rnds4 %2, %1, %0" : "+x"(v[0]) : "x"(w), "i"(t / 20));
	} else {
		/* In C, gcc would load each K before the loop, and then spill it. */
		asm("paddd %c2(%1), %0" : "+x"(w) : "r"(sha256_k), "i"(t * sizeof(u32)));
		v[1] = sha256_two_rounds(v[0], v[1], w);
		v[0] = sha256_two_rounds(v[1], v[0], vec_swap_halves(w));
	}
}

static __always_inline void sha_end_block(struct sha *sha, enum aes_custom_hash hash)
{
	sha->h[0] = vec_add32(sha->v[0], sha->h[0]);
	sha->h[1] = hash == AES_CUSTOM_SHA1 ? sha1_add_e(sha->v[1], sha->h[1]) :
					      vec_add32(sha->v[1], sha->h[1]);
}

#endif
