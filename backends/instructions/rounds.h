/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The method of the back ends that have AES instructions, at any width. Such a
 * back end sets these before it includes this header:
 *
 * VEC_BLOCKS		the blocks in a vector
 * VEC_REGISTER		the asm constraint for one
 * KEY_ADDED_FIRST	1 if its instruction for a round starts with
 *			AddRoundKey, as on arm64; 0 if it ends with it, as on x86
 */
#ifndef AES_CUSTOM_INSTRUCTIONS_ROUNDS_H
#define AES_CUSTOM_INSTRUCTIONS_ROUNDS_H

/* Enough to fill two AES units that take four cycles a round. */
#define BATCH_VECS	8U
#define BIT_SLICED	0
#define for_each_vec	for_each_unrolled

#include "../loops/vectors.h"
#include "../loops/shuffle.h"

/* Eight rounds are late ones. */
static_assert(BATCH_VECS == 8);

/* A round with MixColumns. */
static __always_inline vec_t vec_round(vec_t v, vec_t key,
				       enum aes_custom_direction direction);

#if KEY_ADDED_FIRST
/* The round without it, after which vec_last_round() has only a key to add. */
static __always_inline vec_t
vec_round_before_last(vec_t v, vec_t key, enum aes_custom_direction direction);
#else
#define vec_round_before_last vec_round
#endif

static __always_inline void one_round(vec_t *state, unsigned int vecs,
				      const u8 *round_key,
				      enum aes_custom_direction direction)
{
	vec_t key = vec_load_block(round_key);

	for_each_vec(i, vecs)
		state[i] = vec_round(state[i], key, direction);
}

/* The key that is used @n rounds before the last. */
static __always_inline const u8 *
key_from_end(const struct aes_custom_key *key,
	     enum aes_custom_direction direction, unsigned int n)
{
	return *(key->round_keys[direction] + key->rounds - n);
}

static __always_inline vec_t vec_first_key(const struct aes_custom_key *key,
					   enum aes_custom_direction direction)
{
	if (KEY_ADDED_FIRST)
		return vec_from_halves(0, 0);
	return vec_load_block(key->round_keys[direction][0]);
}

static __always_inline void
vec_early_rounds(const struct aes_custom_key *key, vec_t *state,
		 unsigned int vecs, enum aes_custom_direction direction)
{
	const u8 (*keys)[AES_BLOCK_SIZE] = key->round_keys[direction];

	if (KEY_ADDED_FIRST)
		one_round(state, vecs, keys[0], direction);
	one_round(state, vecs, keys[1], direction);
	/* Longer keys have two or four rounds more. */
	if (key->rounds > 10) {
		for_each_unrolled(i, 2)
			one_round(state, vecs, keys[2 + i], direction);
		if (key->rounds > 12)
			for_each_unrolled(i, 2)
				one_round(state, vecs, keys[4 + i], direction);
	}
}

static __always_inline void
vec_late_round(const struct aes_custom_key *key, vec_t *state, unsigned int vecs,
	       enum aes_custom_direction direction, unsigned int late)
{
	const u8 *round_key = key_from_end(key, direction, 8 - late);
	vec_t before_last;

	if (late < 7) {
		one_round(state, vecs, round_key, direction);
		return;
	}
	before_last = vec_load_block(round_key);
	for_each_vec(i, vecs)
		state[i] = vec_round_before_last(state[i], before_last, direction);
}

static __always_inline vec_t vec_last_key(const struct aes_custom_key *key,
					  enum aes_custom_direction direction)
{
	return vec_load_block(key_from_end(key, direction, 0));
}

/* The loops spill most at 256 bits, where there are only 16 registers, and with clang. */
#define SPILL_BYTES ((VEC_BLOCKS == 1 ? 288 : VEC_BLOCKS == 2 ? 640 : 512) + \
		     (IS_ENABLED(CONFIG_CC_IS_CLANG) ? 192 : 0))

/* As aes_custom_wipe_stack(), in a few stores over SPILL_BYTES: the loops spill little. */
static noinline void wipe_spills(void);

static __always_inline void vec_wipe_stack(void)
{
	/* KASAN's checks make the loops spill: GCM's takes 3,200 bytes at the widest. */
	if (IS_ENABLED(CONFIG_KASAN) && VEC_BLOCKS > 2)
		wipe_further_down();
	if (IS_ENABLED(CONFIG_KASAN))
		aes_custom_wipe_stack();
	else
		wipe_spills();
}

#endif
