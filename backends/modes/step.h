/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Template: the loop that the parallel modes share.
 *
 * A mode writes one "step" function, which processes a given number of vectors. The loop
 * calls it for each whole batch, and then with shorter lengths for the tail. With AES instructions,
 * every call is inlined with a constant number of vectors, and becomes straight code in registers.
 *
 * A mode with a state of its own embeds struct step in it, and its step function gets back
 * to that state with container_of().
 */
#ifndef AES_CUSTOM_MODES_STEP_H
#define AES_CUSTOM_MODES_STEP_H

#include <linux/kernel.h>

#include "../rounds/cipher.h"
#include "prefetch.h"
#include "types.h"

/**
 * struct step - the arguments of one step
 * @key: the expanded key
 * @direction: whether the mode encrypts or decrypts
 * @dst: where the step writes
 * @src: where it reads
 * @blocksize: as cra_blocksize: 1 if the text may end in a partial block, or else 16
 * @len: the bytes in this step
 * @vecs: the vectors that hold those bytes; the last one may be partly filled
 */
struct step {
	const struct aes_custom_key *key;
	enum aes_custom_direction direction;
	u8 *dst;
	const u8 *src;
	unsigned int blocksize;
	unsigned int len;
	unsigned int vecs;
};

typedef void step_fn(struct step *s);

/* Return: whether vector @i of the step is only partly filled. */
static __always_inline bool step_is_partial(const struct step *s, unsigned int i)
{
	return s->blocksize < VEC_BYTES && s->len < (i + 1) * VEC_BYTES;
}

static __always_inline vec_t step_load(const struct step *s, unsigned int i)
{
	if (step_is_partial(s, i))
		return vec_load_partial(s->src + i * VEC_BYTES, s->len - i * VEC_BYTES);
	return vec_load(s->src + i * VEC_BYTES);
}

static __always_inline void step_store(const struct step *s, unsigned int i, vec_t v)
{
	if (step_is_partial(s, i))
		vec_store_partial(s->dst + i * VEC_BYTES, v, s->len - i * VEC_BYTES);
	else
		vec_store(s->dst + i * VEC_BYTES, v);
}


/*
 * Call these two for each @i in turn. Where vectors go in pairs, an even @i also loads the next
 * one into @pair, and leaves its store in @held for the next. Only a lone vector can be partial.
 */
static __always_inline vec_t step_load_paired(const struct step *s, unsigned int i, vec_t pair[2])
{
#if VEC_PAIRS
	if (s->vecs > 1) {
		if (i % 2 == 0)
			vec_load_pair(pair, s->src, i * VEC_BYTES);
		return pair[i % 2];
	}
#endif
	return step_load(s, i);
}

static __always_inline void step_store_paired(const struct step *s, unsigned int i, vec_t v,
					      vec_t *held)
{
	if (!VEC_PAIRS || s->vecs == 1) {
		step_store(s, i, v);
	} else if (i % 2 == 0) {
		*held = v;
	} else {
		step_store(s, i - 1, *held);
		step_store(s, i, v);
	}
}

static __always_inline void step_advance(struct step *s, unsigned int len)
{
	/*
	 * If gcc can see that these pointers are linear, it gives the loop a separate counter,
	 * and spends instructions on recomputing them afterwards.
	 */
	OPTIMIZER_HIDE_VAR(s->src);
	OPTIMIZER_HIDE_VAR(s->dst);
	s->src += len;
	s->dst += len;
}

/* Call @fn on the next @len bytes, which take @vecs vectors. Return: @len. */
static __always_inline unsigned int run_step(struct step *s, step_fn *fn, unsigned int vecs,
					     unsigned int len)
{
	s->vecs = vecs;
	s->len = len;
	fn(s);
	step_advance(s, len);
	return len;
}

/* Call @fn on the next batch, with @left bytes to go. Return: the length of a batch. */
static __always_inline unsigned int run_batch(struct step *s, step_fn *fn, unsigned int left)
{
	prefetch_ahead(s->dst, s->src, BATCH_BYTES, left);
	return run_step(s, fn, BATCH_VECS, BATCH_BYTES);
}

/*
 * Call @fn on the last @len bytes, which are fewer than a batch.
 *
 * With AES instructions, the steps are half a batch, single vectors, and a partial vector.
 * They do not depend on each other, so the CPU overlaps them. A bit-sliced cipher costs
 * the same for any number of blocks, so it takes the whole tail in one step.
 */
static __always_inline void run_tail(struct step *s, step_fn *fn, unsigned int len)
{
	if (!len)
		return;
	if (BIT_SLICED) {
		run_step(s, fn, DIV_ROUND_UP(len, VEC_BYTES), len);
		return;
	}
	if (len >= BATCH_BYTES / 2)
		len -= run_step(s, fn, BATCH_VECS / 2, BATCH_BYTES / 2);
	while (len >= VEC_BYTES)
		len -= run_step(s, fn, 1, VEC_BYTES);
	/* With whole blocks and two lanes, the length of a partial vector is a constant. */
	if (s->blocksize < VEC_BYTES && len)
		run_step(s, fn, 1, 2 * s->blocksize == VEC_BYTES ? s->blocksize : len);
}

/* Call @fn on all of the next @len bytes. */
static __always_inline void run_steps(struct step *s, step_fn *fn, unsigned int len)
{
	const struct aes_custom_key *key = s->key;
	struct aes_custom_key copy __uninitialized;

	s->key = hold_round_keys(&copy, key);
	prefetch_start(s->dst, s->src, len);
	while (len >= BATCH_BYTES)
		len -= run_batch(s, fn, len);
	run_tail(s, fn, len);
	s->key = key;
}

#endif
