/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Template: CBC encryption and SHA in one pass, for HMAC over the ciphertext.
 *
 * Each is a chain, in which every instruction waits for the one before, and each has its own units in
 * the CPU. So they take turns, and both finish in the time of the slower. A block of SHA's covers four
 * of AES's, and it hashes ciphertext from before those.
 */
#ifndef AES_CUSTOM_MODES_CBC_SHA_H
#define AES_CUSTOM_MODES_CBC_SHA_H

#include "../sha/rounds.h"
#include "cbc.h"

#define CBC_BLOCKS_PER_SHA (AES_CUSTOM_SHA_BLOCK_SIZE / AES_BLOCK_SIZE)

/*
 * Encrypt four blocks, which have @left bytes after them, and hash the block at @message. @next is as in
 * cbc_encrypt_block().
 */
static __always_inline void cbc_sha_step(struct cbc *cbc, vec_t *next, unsigned int left,
					 struct sha *sha, const u8 *message,
					 enum aes_custom_hash hash)
{
	unsigned int parts = sha_parts(hash) / CBC_BLOCKS_PER_SHA;

	sha_begin_block(sha, message, hash);
	for_each_unrolled(i, CBC_BLOCKS_PER_SHA) {
		cbc_encrypt_block(cbc, next, i + 1 < CBC_BLOCKS_PER_SHA || left);
		for_each_unrolled(j, SHA_MOST_PARTS / CBC_BLOCKS_PER_SHA)
			if (j < parts)
				sha_part(sha, i * parts + j, hash);
	}
	sha_end_block(sha, hash);
}

static __always_inline void cbc_sha(const struct aes_custom_key *stored_key, u8 *dst, const u8 *src,
				    unsigned int len, u8 iv[AES_BLOCK_SIZE],
				    const struct aes_custom_sha_input *input,
				    enum aes_custom_hash hash)
{
	struct aes_custom_key copy __uninitialized;
	const u8 *message = input->first, *rest = input->rest;
	struct cbc cbc __uninitialized;
	struct sha sha __uninitialized;
	vec_t next;

	cbc_init(&cbc, hold_round_keys(&copy, stored_key), dst, src, iv, AES_CUSTOM_ENCRYPT);
	next = cbc_first_state(&cbc);
	sha_load(&sha, input->value, hash);
	prefetch_start(dst, src, len);
	do {
		prefetch_ahead(cbc.step.dst, cbc.step.src, AES_CUSTOM_SHA_BLOCK_SIZE, len);
		len -= AES_CUSTOM_SHA_BLOCK_SIZE;
		cbc_sha_step(&cbc, &next, len, &sha, message, hash);
		message = rest;
		rest += AES_CUSTOM_SHA_BLOCK_SIZE;
	} while (len >= AES_CUSTOM_SHA_BLOCK_SIZE);
	sha_store(input->value, &sha, hash);
	for (; len; len -= AES_BLOCK_SIZE)
		cbc_encrypt_block(&cbc, &next, len > AES_BLOCK_SIZE);
	vec_store_block(iv, cbc.iv);
}

DEFINE_HASH_OPS(cbc, cbc_sha,
		OP_PROTO(const struct aes_custom_key *key, u8 *dst, const u8 *src, unsigned int len,
			 u8 iv[AES_BLOCK_SIZE], const struct aes_custom_sha_input *input),
		OP_ARGS(key, dst, src, len, iv, input))

#endif
