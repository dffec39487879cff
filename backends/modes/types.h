/* SPDX-License-Identifier: GPL-2.0 */
/* The keys and states of the modes. They have one format for all back ends. */
#ifndef AES_CUSTOM_MODES_TYPES_H
#define AES_CUSTOM_MODES_TYPES_H

#include "../ghash/ghash.h"
#include "../sha/sha.h"

/**
 * struct aes_custom_xts_key - the two keys of IEEE 1619
 * @crypt_key: Key1, which encrypts the data
 * @tweak_key: Key2, which encrypts the IV to get the first tweak
 */
struct aes_custom_xts_key {
	struct aes_custom_key crypt_key;
	struct aes_custom_key tweak_key __aligned(AES_BLOCK_SIZE);
};

/**
 * struct aes_custom_chunk - the part of a message that one call processes
 * @assoc: an AEAD's associated data, which is authenticated before the text
 * @dst: where the text goes
 * @src: where it comes from
 * @assoclen: the bytes at @assoc. Together with CCM's prefix they are whole blocks, unless
 *	      the associated data ends here.
 * @len: the bytes of text. Only an AEAD takes 0.
 * @offset: the bytes of text in the chunks before this one
 * @last: whether this chunk ends the message. Under UBSAN, each load of a bool would be checked.
 */
struct aes_custom_chunk {
	const u8 *assoc;
	u8 *dst;
	const u8 *src;
	unsigned int assoclen;
	unsigned int len;
	unsigned int offset;
	u8 last;
};

/**
 * struct aes_custom_gcm_key - all that GCM derives from its key
 * @aes: the round keys
 * @ghash: aligned so that no load of 64 bytes in the main loop crosses a cache line
 */
struct aes_custom_gcm_key {
	struct aes_custom_key aes;
	struct aes_custom_ghash_key ghash __aligned(64);
};

/**
 * struct aes_custom_gcm_state - what GCM keeps from one chunk to the next
 * @y: GHASH's running value Y, in the form that ghash/ghash.h describes. It starts at 0.
 * @tag: after the last chunk, all 16 bytes of the tag. The caller must wipe it.
 * @iv: the 96-bit IV
 * @assoclen: the length of all the associated data
 */
struct aes_custom_gcm_state {
	union {
		u8 y[AES_BLOCK_SIZE];
		u8 tag[AES_BLOCK_SIZE];
	};
	const u8 *iv;
	unsigned int assoclen;
};

/* Return: the block len(A) || len(C), byte-swapped, for a message that ends with @chunk. */
static __always_inline struct aes_custom_block
gcm_lengths(const struct aes_custom_gcm_state *state, const struct aes_custom_chunk *chunk)
{
	return (struct aes_custom_block){
		.low = 8 * ((u64)chunk->offset + chunk->len),
		.high = 8 * (u64)state->assoclen,
	};
}

/**
 * struct aes_custom_ccm_state - what CCM keeps from one chunk to the next
 * @mac: the CBC-MAC so far, as aes_custom_cbc_mac_t keeps it. It starts as block B0.
 * @tag: after the last chunk, all 16 bytes of the tag. The caller must wipe it.
 * @ctr0: the first counter block, Ctr0
 * @prefix: the encoded length that CCM puts before the associated data, with its first
 *	    byte lowest. It counts towards that data's whole blocks.
 * @prefix_len: its length: 0, 2 or 6. The call that authenticates it sets this to 0.
 */
struct aes_custom_ccm_state {
	union {
		u8 mac[AES_BLOCK_SIZE];
		u8 tag[AES_BLOCK_SIZE];
	};
	u8 ctr0[AES_BLOCK_SIZE];
	u64 prefix;
	unsigned int prefix_len;
};

/**
 * struct aes_custom_sha_input - the blocks to hash beside a CBC encryption
 * @value: the hash value to update
 * @first: the first block
 * @rest: the others. They are the ciphertext, from a point within the block before this encryption's.
 */
struct aes_custom_sha_input {
	struct aes_custom_hash_value *value;
	const u8 *first;
	const u8 *rest;
};

#endif
