/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The operations that a back end implements. These rules hold for all of them:
 *
 * - They work on flat memory. Only the key structures have to be aligned.
 * - @dst is either @src itself or memory that does not overlap it.
 * - The glue may cut a message into chunks, and pass them in order, one in each call.
 *   Every chunk but the last is a whole number of blocks. Any chunk may go to the
 *   portable back end instead, so keys and states have one format for all back ends.
 * - No branch or address depends on a key or on data, and neither stays on the stack.
 */
#ifndef AES_CUSTOM_OPS_H
#define AES_CUSTOM_OPS_H

#include "../aes_core.h"

/* KeyExpansion(), FIPS 197 section 5.2. @key_len is 16, 24 or 32. */
typedef void aes_custom_expand_key_t(struct aes_custom_key *key, const u8 *in_key,
				     unsigned int key_len);

/* The block cipher, on one block. */
typedef void aes_custom_block_t(const struct aes_custom_key *key, u8 *dst, const u8 *src);

/* ECB, on one or more whole blocks. */
typedef void aes_custom_ecb_t(const struct aes_custom_key *key, u8 *dst, const u8 *src,
			      unsigned int len);

/*
 * CBC, on one or more whole blocks. With ciphertext stealing, the last chunk goes to
 * the cts operation instead, and must have more than one block. Both replace @iv with
 * the IV that continues the message.
 */
typedef void aes_custom_cbc_t(const struct aes_custom_key *key, u8 *dst, const u8 *src,
			      unsigned int len, u8 iv[AES_BLOCK_SIZE]);

/*
 * CTR, on one or more bytes. It advances @counter past the blocks that it has used.
 * As an exception, @dst may overlap @src if it starts lower: Wi-Fi's FILS does that.
 */
typedef void aes_custom_ctr_t(const struct aes_custom_key *key, u8 *dst, const u8 *src,
			      unsigned int len, u8 counter[AES_BLOCK_SIZE]);

/* XCTR, on one or more bytes. @counter is the first block's number; they start at 1. */
typedef void aes_custom_xctr_t(const struct aes_custom_key *key, u8 *dst, const u8 *src,
			       unsigned int len, const u8 iv[AES_BLOCK_SIZE], u32 counter);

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
 * typedef aes_custom_xts_t - XTS, with ciphertext stealing
 * @key: both keys
 * @dst: the output
 * @src: the input
 * @len: at least one block. A partial block must come with the whole one before it.
 * @iv: for a message's first chunk, the sector's number. For the others, NULL.
 * @tweak: carries the next block's tweak from one chunk to the next. It is a secret,
 *	   which the caller must wipe. NULL if the message is this one chunk.
 */
typedef void aes_custom_xts_t(const struct aes_custom_xts_key *key, u8 *dst, const u8 *src,
			      unsigned int len, const u8 *iv, u8 *tweak);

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

/* The widest back end hashes 32 blocks at once, and a tail can need one vector more. */
#define AES_CUSTOM_H_POWERS 36

/**
 * struct aes_custom_ghash_key - the powers of GCM's hash subkey H; see ghash/ghash.h
 * @h_powers: from the highest down to H^1. A back end sets only as many as it uses.
 * @h_powers_xored: for Karatsuba's method, the XOR of each power's halves, twice
 * @padding: lets a vector of four blocks be loaded from the last entry
 */
struct aes_custom_ghash_key {
	u8 h_powers[AES_CUSTOM_H_POWERS][AES_BLOCK_SIZE];
	u8 h_powers_xored[AES_CUSTOM_H_POWERS][AES_BLOCK_SIZE];
	u8 padding[3][AES_BLOCK_SIZE];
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

/* Compute @key->ghash from @key->aes. */
typedef void aes_custom_gcm_precompute_t(struct aes_custom_gcm_key *key);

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

typedef void aes_custom_gcm_t(const struct aes_custom_gcm_key *key,
			      struct aes_custom_gcm_state *state,
			      const struct aes_custom_chunk *chunk);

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

typedef void aes_custom_ccm_t(const struct aes_custom_key *key,
			      struct aes_custom_ccm_state *state,
			      const struct aes_custom_chunk *chunk);

/**
 * typedef aes_custom_cbc_mac_t - CBC-MAC, which CMAC and XCBC are built on
 * @key: the expanded key
 * @mac: the next input of the block cipher: the newest block, XORed with the previous
 *	 output. It starts as the message's first block, and ends as the MAC.
 * @src: the blocks that follow. A partial one is padded with zeros.
 * @len: their length, which may be 0
 * @subkey: NULL unless the message ends here. It is XORed into the last block.
 */
typedef void aes_custom_cbc_mac_t(const struct aes_custom_key *key, u8 mac[AES_BLOCK_SIZE],
				  const u8 *src, unsigned int len, const u8 *subkey);

/* Each array is indexed by enum aes_custom_direction. */
struct aes_custom_ops {
	aes_custom_xts_t *xts[2];
	aes_custom_gcm_t *gcm[2];
	aes_custom_ccm_t *ccm[2];
	aes_custom_block_t *block[2];
	aes_custom_ecb_t *ecb[2];
	aes_custom_cbc_t *cbc[2];
	aes_custom_cbc_t *cts[2];
	aes_custom_ctr_t *ctr;
	aes_custom_xctr_t *xctr;
	aes_custom_cbc_mac_t *cbc_mac;
	aes_custom_expand_key_t *expand_key;
	aes_custom_gcm_precompute_t *gcm_precompute;
};

#endif
