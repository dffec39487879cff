/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Template: the rounds of SHA-1 and SHA-256 on a CPU's instructions. The header that SHA_ROUNDS chooses
 * defines the functions that are declared here. The names are those of FIPS 180-4, section 6.
 *
 * A block comes in parts of four rounds, so that a mode can put work of its own between them. These
 * functions are inlined, so the hash and the round's number are constants.
 */
#ifndef AES_CUSTOM_SHA_ROUNDS_H
#define AES_CUSTOM_SHA_ROUNDS_H

#include "../vec/simd.h"
#include "../vec/wipe.h"
#include "constants.h"
#include "sha.h"

/**
 * struct sha - a hash in progress. Each vector has four words, in the order that the instructions want.
 * @h: the hash value H
 * @v: the working variables, from a on
 * @w: the message schedule's next 16 words. W_t is in number t / 4 % 4.
 * @next_sum: K + W for the next part, where the instructions' header makes that early
 */
struct sha {
	vec_t h[2];
	vec_t v[2];
	vec_t w[4];
	vec_t next_sum;
};

/* Load and store @sha->h. */
static __always_inline void sha_load(struct sha *sha, const struct aes_custom_hash_value *value,
				     enum aes_custom_hash hash);
static __always_inline void sha_store(struct aes_custom_hash_value *value, const struct sha *sha,
				      enum aes_custom_hash hash);
/* Return: the four big-endian words at @message. */
static __always_inline vec_t sha_load_words(const u8 *message, enum aes_custom_hash hash);
/* Step 1, in two halves. Together they make W_t+16 to W_t+19 from the 16 words before those. */
static __always_inline vec_t sha_schedule_start(vec_t w0, vec_t w4, vec_t w8,
						enum aes_custom_hash hash);
static __always_inline vec_t sha_schedule_finish(vec_t sum, vec_t w8, vec_t w12,
						 enum aes_custom_hash hash);
/* Step 3, from round @t to @t + 3. */
static __always_inline void sha_rounds(struct sha *sha, unsigned int t, enum aes_custom_hash hash);
/* Step 4: add the working variables to the hash value. */
static __always_inline void sha_end_block(struct sha *sha, enum aes_custom_hash hash);

typedef u32 u32x4 __vector_bytes(16);

static __always_inline vec_t vec_add32(vec_t a, vec_t b)
{
	return (vec_t)((u32x4)a + (u32x4)b);
}

/* clang fails to unroll a loop up to sha_parts(), so loops go up to this, and skip the rest. */
#define SHA_MOST_PARTS 20

/* Return: how many parts a block has. */
static __always_inline unsigned int sha_parts(enum aes_custom_hash hash)
{
	return (hash == AES_CUSTOM_SHA1 ? 80 : 64) / 4;
}

/* Step 2, and the first 16 words of step 1. */
static __always_inline void sha_begin_block(struct sha *sha, const u8 *message,
					    enum aes_custom_hash hash)
{
	for_each_unrolled(i, 4)
		sha->w[i] = sha_load_words(message + i * VEC_BYTES, hash);
	sha->v[0] = sha->h[0];
	sha->v[1] = sha->h[1];
}

/*
 * Part number @i of a block. The schedule runs ahead, so that no round waits for it. A vector's second
 * half of it comes one part after the first, so that an in-order core does not wait there either.
 */
static __always_inline void sha_part(struct sha *sha, unsigned int i, enum aes_custom_hash hash)
{
	vec_t *w = sha->w;

	sha_rounds(sha, 4 * i, hash);
	if (i && i + 3 < sha_parts(hash))
		w[(i + 3) % 4] = sha_schedule_finish(w[(i + 3) % 4], w[(i + 1) % 4], w[(i + 2) % 4], hash);
	if (i + 4 < sha_parts(hash))
		w[i % 4] = sha_schedule_start(w[i % 4], w[(i + 1) % 4], w[(i + 2) % 4], hash);
}

static __always_inline void sha_blocks(struct aes_custom_hash_value *value, const u8 *message,
				       unsigned int blocks, enum aes_custom_hash hash)
{
	struct sha sha __uninitialized;

	sha_load(&sha, value, hash);
	do {
		sha_begin_block(&sha, message, hash);
		for_each_unrolled(i, SHA_MOST_PARTS)
			if (i < sha_parts(hash))
				sha_part(&sha, i, hash);
		sha_end_block(&sha, hash);
		message += AES_CUSTOM_SHA_BLOCK_SIZE;
	} while (--blocks);
	sha_store(value, &sha, hash);
}

DEFINE_HASH_OPS(blocks, sha_blocks,
		OP_PROTO(struct aes_custom_hash_value *value, const u8 *message, unsigned int blocks),
		OP_ARGS(value, message, blocks))

#endif
