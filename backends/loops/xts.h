/* SPDX-License-Identifier: GPL-2.0 */
/* XTS with ciphertext stealing: IEEE 1619 sections 5.3 and 5.4. */
#ifndef AES_CUSTOM_LOOPS_XTS_H
#define AES_CUSTOM_LOOPS_XTS_H

#include "steps.h"
#include "tweak.h"

/*
 * Between the rounds, the CPU's other units work out the next step's tweaks.
 * Done in one go, that arithmetic would leave the AES units idle.
 */
static __always_inline void xts_step(struct stream *s)
{
	vec_t state[BATCH_VECS] __uninitialized;
	vec_t last_keys[BATCH_VECS] __uninitialized;
	vec_t *tweaks = s->extra;
	vec_t newest = tweaks[s->vecs - 1], tweak = newest;
	vec_t last_key = vec_last_key(s->key, s->direction);

	for_each_vec(i, s->vecs)
		state[i] = vec_xor(input(s, i), tweaks[i]);
	start_rounds(s->key, state, s->vecs, s->direction);
	for_each_vec(i, BATCH_VECS) {
		vec_late_round(s->key, state, s->vecs, s->direction, i);
		if (i >= s->vecs)
			continue;
		vec_keep_order(&state[s->vecs - 1]);
		last_keys[i] = vec_xor(last_key, tweaks[i]);
		if (VEC_BLOCKS > 1)
			tweak = next_tweaks(tweak, tweaks[i], s->bytes / AES_BLOCK_SIZE);
		else
			tweak = next_tweaks(tweak, newest, i + 1);
		vec_keep_order(&tweak);
		tweaks[i] = tweak;
	}
	for_each_vec(i, s->vecs)
		output(s, i, vec_last_round(state[i], last_keys[i], s->direction));
}

/* With less than a batch of tweaks at hand, a step starts by working out the rest. */
static __always_inline void xts_plain_step(struct stream *s)
{
	vec_t state[BATCH_VECS] __uninitialized;
	vec_t tweaks[BATCH_VECS + TWEAK_VECS] __uninitialized;
	bool partial = is_partial(s, 0);
	unsigned int stride = partial ? s->bytes / AES_BLOCK_SIZE : TWEAK_VECS * VEC_BLOCKS;
	vec_t first_key = vec_first_key(s->key, s->direction), last_key;

	for_each_unrolled(i, TWEAK_VECS)
		tweaks[i] = s->extra[i];
	for_each_vec(i, s->vecs) {
		state[i] = vec_xor(vec_xor(input(s, i), first_key), tweaks[i]);
		tweaks[i + TWEAK_VECS] = next_tweaks(tweaks[i], tweaks[i], stride);
	}
	last_key = inner_rounds(s->key, state, s->vecs, s->direction);
	for_each_vec(i, s->vecs)
		output(s, i, vec_xor(vec_last_round(state[i], last_key, s->direction), tweaks[i]));
	/* Part of a vector ends a call, and then only the very next tweak matters. */
	if (partial)
		s->extra[0] = tweaks[TWEAK_VECS];
	else
		for_each_unrolled(i, TWEAK_VECS)
			s->extra[i] = tweaks[s->vecs + i];
}

static __always_inline vec_t xts_block(struct stream *s, vec_t block, vec_t tweak)
{
	return vec_xor(crypt_one(s->key, vec_xor(block, tweak), s->direction), tweak);
}

/*
 * The last whole block is processed, trades its first bytes for the partial
 * block, and is processed again with the other of the last two tweaks.
 * Decryption needs the later tweak first, so the steps have left that block out.
 */
static __always_inline void xts_steal(struct stream *s, vec_t tweak,
				      unsigned int tail)
{
	vec_t block, part;

	if (s->direction == AES_CUSTOM_ENCRYPT) {
		block = vec_load_block(s->dst - AES_BLOCK_SIZE);
	} else {
		block = xts_block(s, vec_load_block(s->src),
				  next_tweaks(tweak, tweak, 1));
		s->src += AES_BLOCK_SIZE;
		s->dst += AES_BLOCK_SIZE;
	}
	part = vec_load_part(s->src, tail);
	vec_store_part(s->dst, block, tail);
	vec_store_block(s->dst - AES_BLOCK_SIZE,
			xts_block(s, fill_up(part, block, tail), tweak));
}

static __always_inline void xts_loop(struct stream *s, unsigned int bytes,
				     u8 *iv, struct aes_custom_progress *done)
{
	unsigned int tail = bytes % AES_BLOCK_SIZE;
	vec_t tweaks[TWEAK_VECS] __uninitialized;
	vec_t first;

	if (done && done->blocks)
		first = vec_load_block(done->state);
	else
		first = crypt_one(&s->key[1], load_fresh_iv(iv), AES_CUSTOM_ENCRYPT);
	for_each_vec(i, ARRAY_SIZE(tweaks))
		tweaks[i] = staggered_tweaks(i ? tweaks[i - 1] : first, first,
					     i * VEC_BLOCKS);
	s->extra = tweaks;
	if (tail && s->direction == AES_CUSTOM_DECRYPT)
		bytes -= AES_BLOCK_SIZE;
	take_steps(s, TWEAK_VECS < BATCH_VECS ? xts_plain_step : xts_step,
		   bytes - tail, AES_BLOCK_SIZE);
	if (tail)
		xts_steal(s, tweaks[0], tail);
	else if (done)
		vec_store_block(done->state, tweaks[0]);
}

DEFINE_OP(xts_encrypt, xts_loop, AES_CUSTOM_ENCRYPT)
DEFINE_OP(xts_decrypt, xts_loop, AES_CUSTOM_DECRYPT)

#endif
