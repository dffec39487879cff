// SPDX-License-Identifier: GPL-2.0
/* HMAC, and the padding of SHA's messages: FIPS 180-4, section 5. */
#include <crypto/hmac.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../backends/variants.h"
#include "hmac.h"

#define SHA_BLOCK_SIZE AES_CUSTOM_SHA_BLOCK_SIZE
#define EVERY_BYTE 0x0101010101010101ULL

const struct aes_custom_hash_facts aes_custom_hashes[AES_CUSTOM_HASHES] = {
	[AES_CUSTOM_SHA1] = {
		.initial.h = { SHA1_H0, SHA1_H1, SHA1_H2, SHA1_H3, SHA1_H4 },
		.digest_size = SHA1_DIGEST_SIZE,
		.has_library = HAS_SHA1_LIBRARY,
	},
	[AES_CUSTOM_SHA256] = {
		.initial.h = { SHA256_H0, SHA256_H1, SHA256_H2, SHA256_H3,
			       SHA256_H4, SHA256_H5, SHA256_H6, SHA256_H7 },
		.digest_size = SHA256_DIGEST_SIZE,
		.has_library = HAS_SHA256_LIBRARY,
	},
};

/* Return: the hash whose digest has @size bytes. There must be one. */
enum aes_custom_hash aes_custom_hash_with_digest(unsigned int size)
{
	enum aes_custom_hash hash = 0;

	while (hash + 1 < AES_CUSTOM_HASHES && aes_custom_hashes[hash].digest_size != size)
		hash++;
	return hash;
}

static __always_inline unsigned int digest_size(const struct aes_custom_hmac *hmac)
{
	return aes_custom_hashes[hmac->hash].digest_size;
}

static __always_inline unsigned int buffered(const struct aes_custom_hmac *hmac)
{
	return hmac->len % SHA_BLOCK_SIZE;
}

void aes_custom_hmac_update(struct aes_custom_hmac *hmac, const struct aes_custom_ops *ops,
			    const u8 *src, unsigned int len)
{
	aes_custom_sha_t *sha = ops->sha[hmac->hash];
	unsigned int used = buffered(hmac), missing = SHA_BLOCK_SIZE - used;

	hmac->len += len;
	if (used && len >= missing) {
		aes_custom_copy_short(hmac->buffer + used, src, missing);
		sha(&hmac->value, hmac->buffer, 1);
		src += missing;
		len -= missing;
		used = 0;
	}
	aes_custom_copy_short(hmac->buffer + used, src + round_down(len, SHA_BLOCK_SIZE),
			      len % SHA_BLOCK_SIZE);
	if (len >= SHA_BLOCK_SIZE)
		sha(&hmac->value, src, len / SHA_BLOCK_SIZE);
}

/*
 * Encrypt @chunk with CBC, and add its ciphertext to the MAC. The hash must follow the cipher. So first
 * the cipher alone fills the buffer, then both run in one pass, and then the hash alone catches up.
 */
void aes_custom_hmac_update_cbc(struct aes_custom_hmac *hmac, const struct aes_custom_ops *ops,
				const struct aes_custom_key *key,
				const struct aes_custom_chunk *chunk, u8 iv[AES_BLOCK_SIZE])
{
	unsigned int missing = SHA_BLOCK_SIZE - buffered(hmac), hashed = 0;
	unsigned int lead = round_up(missing, AES_BLOCK_SIZE), len = chunk->len;
	aes_custom_cbc_sha_t *cbc_sha = ops->cbc_sha[hmac->hash];
	u8 *dst = chunk->dst;

	if (cbc_sha && len >= lead + SHA_BLOCK_SIZE) {
		struct aes_custom_sha_input input = { &hmac->value, hmac->buffer, dst + missing };

		ops->cbc[AES_CUSTOM_ENCRYPT](key, dst, chunk->src, lead, iv);
		aes_custom_copy_short(hmac->buffer + buffered(hmac), dst, missing);
		cbc_sha(key, dst + lead, chunk->src + lead, len - lead, iv, &input);
		hashed = missing + round_down(len - lead, SHA_BLOCK_SIZE) - SHA_BLOCK_SIZE;
		hmac->len += hashed;
	} else {
		ops->cbc[AES_CUSTOM_ENCRYPT](key, dst, chunk->src, len, iv);
	}
	aes_custom_hmac_update(hmac, ops, dst + hashed, len - hashed);
}

/* Section 5.1.1: pad the message, and hash the rest of it. That leaves the digest in the buffer. */
static __always_inline void sha_finish(struct aes_custom_hmac *hmac, const struct aes_custom_ops *ops)
{
	unsigned int used = buffered(hmac);
	unsigned int padded = round_up(used + 1 + sizeof(u64), SHA_BLOCK_SIZE);
	const u32 *h = hmac->value.h;

	/* A fixed number of zeros is faster than just enough of them. */
	for_each_unrolled(i, SHA_BLOCK_SIZE / sizeof(u64))
		put_unaligned_le64(i ? 0 : 0x80, hmac->buffer + used + i * sizeof(u64));
	put_unaligned_be64(8 * hmac->len, hmac->buffer + padded - sizeof(u64));
	ops->sha[hmac->hash](&hmac->value, hmac->buffer, padded / SHA_BLOCK_SIZE);
	for_each_unrolled(i, ARRAY_SIZE(hmac->value.h) / 2) {
		put_unaligned_be64((u64)h[2 * i] << 32 | h[2 * i + 1], hmac->buffer + i * sizeof(u64));
		barrier();
	}
}

/* Leave the MAC at the start of @hmac->buffer. */
void aes_custom_hmac_finish(struct aes_custom_hmac *hmac, const struct aes_custom_ops *ops,
			    const struct aes_custom_hmac_key *key)
{
	sha_finish(hmac, ops);
	hmac->value = key->outer;
	hmac->len = SHA_BLOCK_SIZE + digest_size(hmac);
	sha_finish(hmac, ops);
}

/* Set @value to the hash value after the block K0 ^ @pads. K0 is in @hmac->buffer, with room after it. */
static void hash_pad(struct aes_custom_hash_value *value, struct aes_custom_hmac *hmac, u64 pads)
{
	u8 *block = hmac->buffer + SHA_BLOCK_SIZE;

	for (unsigned int i = 0; i < SHA_BLOCK_SIZE; i += sizeof(u64))
		put_unaligned_le64(get_unaligned_le64(hmac->buffer + i) ^ pads, block + i);
	*value = aes_custom_hashes[hmac->hash].initial;
	aes_custom_portable.ops.sha[hmac->hash](value, block, 1);
}

/* A key may have any length. This uses the kernel's library, so call it outside any SIMD section. */
void aes_custom_hmac_setkey(struct aes_custom_hmac_key *key, enum aes_custom_hash hash,
			    const u8 *in_key, unsigned int key_len)
{
	struct aes_custom_hmac hmac = { .value = aes_custom_hashes[hash].initial, .hash = hash };

	/* K0 is the key, or the digest of one that is longer than a block, followed by zeros. */
	if (key_len > SHA_BLOCK_SIZE) {
		aes_custom_hmac_update(&hmac, &aes_custom_portable.ops, in_key, key_len);
		sha_finish(&hmac, &aes_custom_portable.ops);
		memset(hmac.buffer + digest_size(&hmac), 0, SHA_BLOCK_SIZE);
	} else {
		memcpy(hmac.buffer, in_key, key_len);
	}
	hash_pad(&key->inner, &hmac, HMAC_IPAD_VALUE * EVERY_BYTE);
	hash_pad(&key->outer, &hmac, HMAC_OPAD_VALUE * EVERY_BYTE);
	key->hash = hash;
	memzero_explicit(&hmac, sizeof(hmac));
}
