/* SPDX-License-Identifier: GPL-2.0 */
/*
 * HMAC, FIPS 198-1, over SHA-1 or SHA-256:
 *
 *	MAC = H((K0 ^ opad) || H((K0 ^ ipad) || text))
 *
 * The back ends hash only whole blocks, and hmac.c gathers and pads those. A function that takes
 * @ops runs inside its caller's SIMD section.
 */
#ifndef AES_CUSTOM_GLUE_HMAC_H
#define AES_CUSTOM_GLUE_HMAC_H

#include "../backends/ops.h"

/**
 * struct aes_custom_hash_facts - what HMAC must know of a hash
 * @initial: its initial hash value, from section 5.3 of FIPS 180-4
 * @digest_size: in bytes. No two hashes have the same.
 * @has_library: whether this kernel's library has it
 */
struct aes_custom_hash_facts {
	struct aes_custom_hash_value initial;
	unsigned int digest_size;
	bool has_library;
};

extern const struct aes_custom_hash_facts aes_custom_hashes[AES_CUSTOM_HASHES];

/**
 * struct aes_custom_hmac_key - all that HMAC derives from its key
 * @inner: the hash value after the block K0 ^ ipad
 * @outer: the one after K0 ^ opad
 * @hash: which of the two it is
 */
struct aes_custom_hmac_key {
	struct aes_custom_hash_value inner;
	struct aes_custom_hash_value outer;
	enum aes_custom_hash hash;
};

/**
 * struct aes_custom_hmac - a MAC in progress
 * @value: the hash value after the whole blocks so far
 * @buffer: starts with the bytes after those, and has room for any padding. It ends up with the MAC.
 * @len: all the bytes so far
 * @hash: as in the key
 *
 * Declare it __uninitialized, and wipe it afterwards.
 */
struct aes_custom_hmac {
	struct aes_custom_hash_value value;
	u8 buffer[2 * AES_CUSTOM_SHA_BLOCK_SIZE];
	u64 len;
	enum aes_custom_hash hash;
};

static __always_inline void hmac_start(struct aes_custom_hmac *hmac,
				       const struct aes_custom_hmac_key *key)
{
	hmac->value = key->inner;
	hmac->len = AES_CUSTOM_SHA_BLOCK_SIZE;
	hmac->hash = key->hash;
}

static __always_inline void hmac_wipe(struct aes_custom_hmac *hmac)
{
	for_each_unrolled(i, sizeof(hmac->value) / AES_BLOCK_SIZE)
		aes_custom_wipe_block((u8 *)&hmac->value + i * AES_BLOCK_SIZE);
	for_each_unrolled(i, sizeof(hmac->buffer) / AES_BLOCK_SIZE)
		aes_custom_wipe_block(hmac->buffer + i * AES_BLOCK_SIZE);
}

enum aes_custom_hash aes_custom_hash_with_digest(unsigned int size);
void aes_custom_hmac_setkey(struct aes_custom_hmac_key *key, enum aes_custom_hash hash,
			    const u8 *in_key, unsigned int key_len);
void aes_custom_hmac_update(struct aes_custom_hmac *hmac, const struct aes_custom_ops *ops,
			    const u8 *src, unsigned int len);
void aes_custom_hmac_update_cbc(struct aes_custom_hmac *hmac, const struct aes_custom_ops *ops,
				const struct aes_custom_key *key,
				const struct aes_custom_chunk *chunk, u8 iv[AES_BLOCK_SIZE]);
void aes_custom_hmac_finish(struct aes_custom_hmac *hmac, const struct aes_custom_ops *ops,
			    const struct aes_custom_hmac_key *key);

#endif
