/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Template: GCM with a 96-bit IV, SP 800-38D section 7:
 *
 *	H  = CIPH_K(0)
 *	J0 = IV || 0^31 || 1
 *	C  = GCTR_K(J0 + 1, P)
 *	S  = GHASH_H(A || 0^v || C || 0^u || len(A) || len(C))
 *	T  = S ^ CIPH_K(J0)
 *
 * AES and the carry-less multiply run on different units of the CPU, so the main loop is
 * stitched: between the rounds of one batch of CTR, it hashes one batch of ciphertext.
 * Decryption hashes the batch that it is decrypting. Encryption has no ciphertext until
 * the rounds end, so it hashes the batch before: its first batch is plain CTR, and its
 * last one is hashed after the loop. Each step of the tail hashes its own ciphertext.
 */
#ifndef AES_CUSTOM_MODES_GCM_H
#define AES_CUSTOM_MODES_GCM_H

#include "../ghash/clmul.h"
#include "ctr.h"

/* GHASH leaves registers for only this many round keys. */
#define GCM_HELD_ROUNDS 4

/**
 * struct gcm - GCM's state
 * @ctr: the position in the text, and the counters
 * @held_key: the key for the first GCM_HELD_ROUNDS of a stitched batch; see hold_round_keys()
 * @ghash_key: the powers of H
 * @y: GHASH's running value in the first lane, and 0 in the others
 * @sum: the products of the tail so far
 * @power: that of H for the tail's next block
 */
struct gcm {
	struct ctr ctr;
	const struct aes_custom_key *held_key;
	const struct aes_custom_ghash_key *ghash_key;
	vec_t y;
	struct ghash_sum sum;
	size_t power;
};

static __always_inline void gcm_precompute(struct aes_custom_gcm_key *key)
{
	vec_t h = vec_bswap128(vec_broadcast(crypt_one(&key->aes, vec_from_halves(0, 0),
						       AES_CUSTOM_ENCRYPT)));
	vec_t tops = h >> 63;

	/* If the compiler knew that these are single bits, it might select by the secret. */
	vec_barrier_var(&tops);
	/* This is ghash_first_power(), without the trip through integer registers. */
	h = (h + h) ^ vec_swap_halves(tops) ^ (-tops & vec_from_halves(0, GHASH_GF_POLY));
	ghash_clmul_precompute(&key->ghash, h);
}

DEFINE_OP(gcm_precompute_op, gcm_precompute,
	  OP_PROTO(struct aes_custom_gcm_key *key), OP_ARGS(key))

/* One stitched batch. */
static __always_inline void gcm_step(struct step *s)
{
	struct gcm *gcm = container_of(s, struct gcm, ctr.step);
	const u8 *ciphertext = s->direction == AES_CUSTOM_ENCRYPT ? s->dst - BATCH_BYTES : s->src;
	vec_t state[BATCH_VECS] __uninitialized;
	struct ghash_sum sum = {};

	for_each_vec(i, BATCH_VECS) {
		state[i] = ctr_next(&gcm->ctr);
		/* The compiler would add a different constant to each, and spill those. */
		vec_barrier_var(&gcm->ctr.counters);
		state[i] = vec_bswap128(state[i]);
	}
	add_first_key(s->key, state, BATCH_VECS, AES_CUSTOM_ENCRYPT);
	/* Hash during the early rounds, so that the reduction overlaps the late ones. */
	for_each_vec(i, BATCH_VECS) {
		ghash_add_part(&sum, gcm->ghash_key, gcm->y, ciphertext, i);
		vec_early_rounds(i < GCM_HELD_ROUNDS ? gcm->held_key : s->key, state, BATCH_VECS,
				 AES_CUSTOM_ENCRYPT, i);
		if (i % 2 || !VEC_PAIRS)
			vec_barrier(state[BATCH_VECS - 1]);
	}
	gcm->y = vec_xor_lanes(ghash_reduce(&sum));
	vec_late_rounds(s->key, state, BATCH_VECS, AES_CUSTOM_ENCRYPT);
	ctr_last_round(s, state, vec_last_key(s->key, AES_CUSTOM_ENCRYPT));
}

/* Encrypt or decrypt the whole batches in @len bytes, and hash them. Return: the tail's length. */
static __always_inline unsigned int gcm_batches(struct gcm *gcm, unsigned int len)
{
	struct aes_custom_key copy __uninitialized;
	struct step *s = &gcm->ctr.step;

	if (len < BATCH_BYTES)
		return len;
	if (s->direction == AES_CUSTOM_ENCRYPT)
		len -= run_batch(s, ctr_step, len);
	gcm->held_key = hold_round_keys(&copy, s->key);
	while (len >= BATCH_BYTES)
		len -= run_batch(s, gcm_step, len);
	if (s->direction == AES_CUSTOM_ENCRYPT)
		gcm->y = ghash_batch(gcm->ghash_key, gcm->y, s->dst - BATCH_BYTES);
	return len;
}

/* One step of the tail. It hashes its own ciphertext, from the registers. */
static __always_inline void gcm_tail_step(struct step *s)
{
	struct gcm *gcm = container_of(s, struct gcm, ctr.step);
	vec_t state[BATCH_VECS] __uninitialized;
	vec_t last_key;

	for_each_vec(i, s->vecs)
		state[i] = vec_bswap128(ctr_next(&gcm->ctr));
	last_key = rounds_before_last(s->key, state, s->vecs, AES_CUSTOM_ENCRYPT);
	for_each_vec(i, s->vecs) {
		vec_t text = step_load(s, i);
		vec_t out = vec_last_round(state[i], last_key ^ text, AES_CUSTOM_ENCRYPT);

		step_store(s, i, out);
		if (s->direction == AES_CUSTOM_ENCRYPT)
			text = step_is_partial(s, i) ? vec_truncate(out, s->len) : out;
		ghash_add_vec(&gcm->sum, gcm->ghash_key, vec_bswap128(text) ^ gcm->y, gcm->power);
		gcm->y = vec_from_halves(0, 0);
		gcm->power -= VEC_BLOCKS;
	}
}

/*
 * Process the last @len bytes. If @last, the block @lengths follows them. It shares their reduction,
 * unless they take all the powers of H by themselves.
 */
static __always_inline void gcm_tail(struct gcm *gcm, unsigned int len, bool last,
				     struct aes_custom_block lengths)
{
	unsigned int blocks = DIV_ROUND_UP(len, AES_BLOCK_SIZE) + last;

	gcm->sum = (struct ghash_sum){};
	gcm->power = min(blocks, BATCH_BLOCKS);
	run_tail(&gcm->ctr.step, gcm_tail_step, len);
	if (unlikely(blocks > BATCH_BLOCKS)) {
		gcm->y = vec_xor_lanes(ghash_reduce(&gcm->sum));
		gcm->sum = (struct ghash_sum){};
	}
	if (last)
		ghash_add_vec(&gcm->sum, gcm->ghash_key,
			      vec_first_lane(lengths.low, lengths.high) ^ gcm->y, 1);
	gcm->y = vec_xor_lanes(ghash_reduce(&gcm->sum));
}

/* A request has fewer than 2^28 blocks, so the 32-bit counter never wraps. */
static __always_inline void gcm_crypt(const struct aes_custom_gcm_key *key,
				      struct aes_custom_gcm_state *state,
				      const struct aes_custom_chunk *chunk,
				      enum aes_custom_direction direction)
{
	/* Load the IV as 4 + 8 bytes, as RFC 4106's glue stores it: see vec_load_first_lane(). */
	u64 iv_tail = get_unaligned_be64(state->iv + 4);
	u64 j0_high = (u64)get_unaligned_be32(state->iv) << 32 | iv_tail >> 32;
	u64 j0_low = (iv_tail << 32) + 1;
	struct aes_custom_block lengths = gcm_lengths(state, chunk);
	struct aes_custom_block y = aes_custom_load_block(state->y);
	unsigned int len = chunk->len;
	struct gcm gcm = {
		.ctr.step = { &key->aes, direction, chunk->dst, chunk->src, .blocksize = 1 },
		.ghash_key = &key->ghash,
	};

	prefetch_start(chunk->dst, chunk->src, len);
	/* The glue has just stored Y in two halves, so these two loads must stay apart too. */
	OPTIMIZER_HIDE_VAR(y.low);
	gcm.y = vec_first_lane(y.low, y.high);
	gcm.y = ghash_clmul_update(&key->ghash, gcm.y, chunk->assoc, chunk->assoclen);

	ctr_set(&gcm.ctr, j0_low + 1 + chunk->offset / AES_BLOCK_SIZE, j0_high);
	len = gcm_batches(&gcm, len);
	if (len || chunk->last)
		gcm_tail(&gcm, len, chunk->last, lengths);

	/* After the last chunk, Y is S, byte-swapped, and the tag takes its place. */
	if (chunk->last)
		gcm.y = vec_bswap128(gcm.y) ^
			crypt_one(&key->aes, vec_bswap128(vec_from_halves(j0_low, j0_high)),
				  AES_CUSTOM_ENCRYPT);
	vec_store_block(state->y, gcm.y);
}

DEFINE_OP_PAIR(gcm_encrypt_op, gcm_decrypt_op, gcm_crypt,
	       OP_PROTO(const struct aes_custom_gcm_key *key, struct aes_custom_gcm_state *state,
			const struct aes_custom_chunk *chunk),
	       OP_ARGS(key, state, chunk))

#endif
