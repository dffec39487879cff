/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Template: CBC, SP 800-38A section 6.2. With C_0 = IV:
 *
 *	C_j = CIPH_K(P_j ^ C_j-1)
 *	P_j = CIPH^-1_K(C_j) ^ C_j-1
 *
 * Encryption needs the previous block's result, so it takes one block at a time.
 * Decryption has all the C_j from the start, so it takes a batch at a time.
 */
#ifndef AES_CUSTOM_MODES_CBC_H
#define AES_CUSTOM_MODES_CBC_H

#include "step.h"

/**
 * struct cbc - CBC's state
 * @step: the position in the text
 * @iv: C_j-1 for the next block, in every lane
 */
struct cbc {
	struct step step;
	vec_t iv;
};

static __always_inline void cbc_init(struct cbc *cbc, const struct aes_custom_key *key, u8 *dst,
				     const u8 *src, const u8 *iv,
				     enum aes_custom_direction direction)
{
	cbc->step = (struct step){ key, direction, dst, src, .blocksize = AES_BLOCK_SIZE };
	cbc->iv = vec_broadcast(vec_load_first_lane(iv));
}

/* Return: the first block's state, ready for inner_rounds(). */
static __always_inline vec_t cbc_first_state(const struct cbc *cbc)
{
	return vec_xor(xor_first_key(cbc->step.key, vec_load_block(cbc->step.src)), cbc->iv);
}

/*
 * Encrypt the block whose state is @next. If there is @more text, replace that with the state of
 * the block after it. The last round so runs twice: once to start that block as early as possible,
 * and once, off the critical path, for the ciphertext.
 */
static __always_inline void cbc_encrypt_block(struct cbc *cbc, vec_t *next, bool more)
{
	vec_t state[BATCH_VECS] __uninitialized;
	struct step *s = &cbc->step;
	vec_t last_key;

	state[0] = *next;
	last_key = inner_rounds(s->key, state, 1, AES_CUSTOM_ENCRYPT);
	s->src += AES_BLOCK_SIZE;
	if (more)
		*next = last_round_chained(s->key, state[0], last_key, vec_load_block(s->src));
	cbc->iv = vec_last_round(state[0], last_key, AES_CUSTOM_ENCRYPT);
	vec_store_block(s->dst, cbc->iv);
	s->dst += AES_BLOCK_SIZE;
}

/* @len is at least one block. */
static __always_inline void cbc_encrypt_blocks(struct cbc *cbc, unsigned int len)
{
	const struct aes_custom_key *key = cbc->step.key;
	struct aes_custom_key copy __uninitialized;
	vec_t next;

	cbc->step.key = hold_round_keys(&copy, key);
	next = cbc_first_state(cbc);
	do {
		len -= AES_BLOCK_SIZE;
		cbc_encrypt_block(cbc, &next, len);
	} while (len);
	cbc->step.key = key;
}

static __always_inline void cbc_decrypt_step(struct step *s)
{
	struct cbc *cbc = container_of(s, struct cbc, step);
	vec_t state[BATCH_VECS] __uninitialized;
	vec_t last_key, previous, held __uninitialized;

	for_each_vec(i, s->vecs)
		state[i] = step_load(s, i);
	previous = vec_shift_in(cbc->iv, state[0]);
	cbc->iv = vec_load_block(s->src + s->len - AES_BLOCK_SIZE);
	last_key = rounds_before_last(s->key, state, s->vecs, AES_CUSTOM_DECRYPT);

	for_each_vec(i, s->vecs) {
		vec_t plain = vec_last_round(state[i], vec_xor(last_key, previous),
					     AES_CUSTOM_DECRYPT);

		/* Load the next vector's C_j-1 first: in place, the store overwrites it. */
		if (i + 1 < s->vecs)
			previous = vec_load(s->src + (i + 1) * VEC_BYTES - AES_BLOCK_SIZE);
		step_store_paired(s, i, plain, &held);
	}
}

static __always_inline void cbc_crypt(const struct aes_custom_key *key, u8 *dst, const u8 *src,
				      unsigned int len, u8 iv[AES_BLOCK_SIZE],
				      enum aes_custom_direction direction)
{
	struct cbc cbc __uninitialized;

	cbc_init(&cbc, key, dst, src, iv, direction);
	if (direction == AES_CUSTOM_ENCRYPT)
		cbc_encrypt_blocks(&cbc, len);
	else
		run_steps(&cbc.step, cbc_decrypt_step, len);
	vec_store_block(iv, cbc.iv);
}

DEFINE_OP_PAIR(cbc_encrypt_op, cbc_decrypt_op, cbc_crypt,
	       OP_PROTO(const struct aes_custom_key *key, u8 *dst, const u8 *src,
			unsigned int len, u8 iv[AES_BLOCK_SIZE]),
	       OP_ARGS(key, dst, src, len, iv))

#endif
