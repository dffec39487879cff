/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The operations that a back end implements. modes/types.h has their structures. These rules hold
 * for all of them:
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

#include <linux/bits.h>

#include "modes/types.h"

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

/* Compute @key->ghash from @key->aes. */
typedef void aes_custom_gcm_precompute_t(struct aes_custom_gcm_key *key);

/* GCM, on one chunk. */
typedef void aes_custom_gcm_t(const struct aes_custom_gcm_key *key,
			      struct aes_custom_gcm_state *state,
			      const struct aes_custom_chunk *chunk);

/* CCM, on one chunk. */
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

/* CBC encryption of at least 64 bytes. Beside each 64, it hashes one block of @input. */
typedef void aes_custom_cbc_sha_t(const struct aes_custom_key *key, u8 *dst, const u8 *src,
				  unsigned int len, u8 iv[AES_BLOCK_SIZE],
				  const struct aes_custom_sha_input *input);

/*
 * Each array is indexed by enum aes_custom_direction, but for the last two, which are by hash. A back
 * end with both of those offers CBC with HMAC. The fallback has only sha, which sha/sha.h describes.
 */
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
	aes_custom_sha_t *sha[AES_CUSTOM_HASHES];
	aes_custom_cbc_sha_t *cbc_sha[AES_CUSTOM_HASHES];
};

/* The same modes as bits of a set, in which a variant says where it is slower than the kernel. */
#define AES_CUSTOM_BLOCK	BIT(0)
#define AES_CUSTOM_ECB		BIT(1)
#define AES_CUSTOM_CBC		BIT(2)
#define AES_CUSTOM_CTS		BIT(3)
#define AES_CUSTOM_CTR		BIT(4)
#define AES_CUSTOM_XCTR		BIT(5)
#define AES_CUSTOM_XTS		BIT(6)
#define AES_CUSTOM_GCM		BIT(7)
#define AES_CUSTOM_CCM		BIT(8)
#define AES_CUSTOM_CBC_MAC	BIT(9)
#define AES_CUSTOM_CBC_HMAC	BIT(10)

#define AES_CUSTOM_ALL_MODES	(~0U)
/* In these each block waits for the one before, at least when they encrypt. */
#define AES_CUSTOM_SERIAL_MODES \
	(AES_CUSTOM_BLOCK | AES_CUSTOM_CBC | AES_CUSTOM_CTS | AES_CUSTOM_CCM | AES_CUSTOM_CBC_MAC)

#endif
