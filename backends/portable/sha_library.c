// SPDX-License-Identifier: GPL-2.0
/*
 * The library has no call that takes a hash value. So each function here puts one into an empty
 * context, passes whole blocks, of which the library then keeps nothing back, and takes it out again.
 */
#include <linux/string.h>

#include "../../compat.h"
#include "sha_library.h"

static noinline void sha1_library(u32 *h, const u8 *message, size_t len)
{
	struct sha1_ctx ctx = {};

	memcpy(sha1_hash_value(&ctx), h, SHA1_DIGEST_SIZE);
	sha1_update(&ctx, message, len);
	memcpy(h, sha1_hash_value(&ctx), SHA1_DIGEST_SIZE);
}

static noinline void sha256_library(u32 *h, const u8 *message, size_t len)
{
	struct sha256_ctx ctx = {};

	memcpy(sha256_hash_value(&ctx), h, SHA256_DIGEST_SIZE);
	sha256_update(&ctx, message, len);
	memcpy(h, sha256_hash_value(&ctx), SHA256_DIGEST_SIZE);
}

void aes_custom_sha_library(struct aes_custom_hash_value *value, const u8 *message,
			    unsigned int blocks, enum aes_custom_hash hash)
{
	if (HAS_SHA1_LIBRARY && hash == AES_CUSTOM_SHA1)
		sha1_library(value->h, message, blocks * SHA1_BLOCK_SIZE);
	else if (HAS_SHA256_LIBRARY && hash == AES_CUSTOM_SHA256)
		sha256_library(value->h, message, blocks * SHA256_BLOCK_SIZE);
}
