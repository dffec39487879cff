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
 * last one is hashed after the loop. The associated data and the tail are not stitched.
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
 */
struct gcm {
	struct ctr ctr;
	const struct aes_custom_key *held_key;
	const struct aes_custom_ghash_key *ghash_key;
	vec_t y;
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

/* Run the stitched loop on the whole batches in @len bytes. Return: the tail's length. */
static __always_inline unsigned int gcm_batches(struct gcm *gcm, unsigned int len)
{
	struct aes_custom_key copy __uninitialized;

	gcm->held_key = hold_round_keys(&copy, gcm->ctr.step.key);
	while (len >= BATCH_BYTES)
		len -= run_batch(&gcm->ctr.step, gcm_step, len);
	return len;
}

/* In these two, @lengths is the block len(A) || len(C), to be hashed if @chunk is the last. */
static __always_inline void gcm_encrypt_text(struct gcm *gcm, const struct aes_custom_chunk *chunk,
					     unsigned int len, struct aes_custom_block lengths)
{
	struct step *s = &gcm->ctr.step;
	const u8 *unhashed = s->dst;

	if (len >= BATCH_BYTES) {
		len -= run_batch(s, ctr_step, len);
		len = gcm_batches(gcm, len);
		unhashed = s->dst - BATCH_BYTES;
	}
	run_tail(s, ctr_step, len);
	gcm->y = ghash_clmul_update(gcm->ghash_key, gcm->y, unhashed, s->dst - unhashed,
				    chunk->last, vec_first_lane(lengths.low, lengths.high));
}

static __always_inline void gcm_decrypt_text(struct gcm *gcm, const struct aes_custom_chunk *chunk,
					     unsigned int len, struct aes_custom_block lengths)
{
	struct step *s = &gcm->ctr.step;
	vec_t lengths_vec;

	len = gcm_batches(gcm, len);
	lengths_vec = vec_first_lane(lengths.low, lengths.high);
	/* Hash the tail first: in place, decrypting overwrites it. */
	if (len || chunk->last)
		gcm->y = ghash_tail(gcm->ghash_key, gcm->y, s->src, len, chunk->last, lengths_vec);
	run_tail(s, ctr_step, len);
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
	gcm.y = ghash_clmul_update(&key->ghash, gcm.y, chunk->assoc, chunk->assoclen, false,
				   vec_from_halves(0, 0));

	ctr_set(&gcm.ctr, j0_low + 1 + chunk->offset / AES_BLOCK_SIZE, j0_high);
	if (direction == AES_CUSTOM_ENCRYPT)
		gcm_encrypt_text(&gcm, chunk, len, lengths);
	else
		gcm_decrypt_text(&gcm, chunk, len, lengths);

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
