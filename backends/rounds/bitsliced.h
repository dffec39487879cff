/* SPDX-License-Identifier: GPL-2.0 */
/*
 * cipher.h for back ends without AES instructions.
 *
 * A bit-sliced cipher converts a batch to planes, runs all the rounds with all their keys,
 * and converts back. A mode cannot put work between those rounds. So vec_late_rounds() is
 * the whole cipher here, the first and the last key are 0, and the other parts do nothing.
 *
 * The back end defines its vector layer first, and:
 *
 * STATE_BLOCKS		the blocks in one bit-sliced state, which is eight planes
 * MAX_STATES		the states in a batch
 * MAX_SINGLE_BLOCKS	if it also has a cipher for single blocks, the most blocks for
 *			which that one is faster than a batch
 */
#ifndef AES_CUSTOM_ROUNDS_BITSLICED_H
#define AES_CUSTOM_ROUNDS_BITSLICED_H

#if !defined(VEC_BLOCKS) || !defined(STATE_BLOCKS) || !defined(MAX_STATES)
#error "the vector layer, STATE_BLOCKS and MAX_STATES must come first"
#endif

#define BATCH_VECS	((unsigned int)MAX_STATES * STATE_BLOCKS)
#define BIT_SLICED	1
#define for_each_vec(i, count) for (unsigned int i = 0; i < (count); i++)

#include <linux/kernel.h>

#include "cipher.h"

/* The whole cipher, in place, on @states times STATE_BLOCKS blocks. */
static void bitsliced_crypt(const struct aes_custom_key *key, vec_t *blocks, unsigned int states,
			    enum aes_custom_direction direction);

#ifdef MAX_SINGLE_BLOCKS
static vec_t single_encrypt(const struct aes_custom_key *key, vec_t block);
static vec_t single_decrypt(const struct aes_custom_key *key, vec_t block);
#endif

static __maybe_unused void expand_key_op(struct aes_custom_key *key, const u8 *in_key,
					 unsigned int key_len)
{
	aes_custom_expand_key(key, in_key, key_len);
}

/*
 * The cipher is a function call here, so its spills lie below the operation's own frame.
 * The wipe therefore ignores that frame's end, and clears the stack to a fixed depth.
 */
static __always_inline unsigned long vec_frame_bottom(void)
{
	return 0;
}

/* Wipe the part of the stack below the one that aes_custom_wipe_stack() reaches. */
static noinline __maybe_unused __no_sanitize_address void wipe_further_down(void)
{
	/* This is a little less than one wipe's depth, so that the two leave no gap. */
	u8 padding[AES_CUSTOM_WIPE_BYTES - 128] __uninitialized;

	aes_custom_wipe_stack();
	barrier_data(padding);
}

static __always_inline void vec_wipe_stack(unsigned long frame_bottom)
{
	/* The frames for a batch of 16 blocks are too deep for one wipe. */
	if (BATCH_VECS > 8)
		wipe_further_down();
	aes_custom_wipe_stack();
}

static __always_inline vec_t vec_first_key(const struct aes_custom_key *key,
					   enum aes_custom_direction direction)
{
	return vec_from_halves(0, 0);
}

static __always_inline void
vec_early_round(const struct aes_custom_key *key, vec_t *state, unsigned int vecs,
		enum aes_custom_direction direction, unsigned int early)
{
}

static __always_inline void
vec_late_rounds(const struct aes_custom_key *key, vec_t *state,
		unsigned int vecs, enum aes_custom_direction direction)
{
#ifdef MAX_SINGLE_BLOCKS
	if (vecs <= MAX_SINGLE_BLOCKS) {
		for_each_vec(i, vecs)
			state[i] = direction == AES_CUSTOM_ENCRYPT ?
				   single_encrypt(key, state[i]) : single_decrypt(key, state[i]);
		return;
	}
#endif
	for (unsigned int i = vecs; i % STATE_BLOCKS; i++)
		state[i] = vec_from_halves(0, 0);
	bitsliced_crypt(key, state, DIV_ROUND_UP(vecs, STATE_BLOCKS), direction);
}

static __always_inline vec_t vec_last_key(const struct aes_custom_key *key,
					  enum aes_custom_direction direction)
{
	return vec_from_halves(0, 0);
}

static __always_inline vec_t vec_last_round(vec_t v, vec_t key,
					    enum aes_custom_direction direction)
{
	return vec_xor(v, key);
}

#endif
