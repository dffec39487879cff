// SPDX-License-Identifier: GPL-2.0
/* XTS with ciphertext stealing: IEEE 1619 sections 5.3.2 and 5.4.2. */
#include <crypto/xts.h>

#include "walk.h"

static int xts_setkey(struct crypto_skcipher *tfm, const u8 *key,
		      unsigned int length)
{
	struct aes_custom_ctx *ctx = crypto_skcipher_ctx(tfm);
	unsigned int half = length / 2;

	return xts_verify_key(tfm, key, length) ?:
	       aes_custom_expand_key(&ctx->keys[0], key, half) ?:
	       aes_custom_expand_key(&ctx->keys[1], key + half, half);
}

/*
 * The last whole block is processed, trades its first bytes for the partial
 * block, and is processed again with the other of the last two tweaks.
 */
static noinline int xts_steal(struct skcipher_request *req,
			      enum aes_custom_op op)
{
	unsigned int tail = req->cryptlen % AES_BLOCK_SIZE;
	struct {
		u8 block[AES_BLOCK_SIZE];
		u8 stolen[AES_BLOCK_SIZE];
		struct aes_custom_progress rewound;
	} secret = {};
	struct aes_custom_walk walk __uninitialized;

	if (req->cryptlen < AES_BLOCK_SIZE)
		return -EINVAL;

	aes_custom_walk_start(&walk, req);
	aes_custom_walk_blocks(&walk, op, req->cryptlen / AES_BLOCK_SIZE - 1);

	/* Decryption needs the later tweak first: pass over a dummy block. */
	if (op == AES_CUSTOM_XTS_DECRYPT) {
		secret.rewound = walk.progress;
		aes_custom_walk_buffer(&walk, op, secret.block, 1);
	}
	aes_custom_walk_read(&walk, secret.block, AES_BLOCK_SIZE);
	aes_custom_walk_buffer(&walk, op, secret.block, 1);

	memcpy(secret.stolen, secret.block, AES_BLOCK_SIZE);
	aes_custom_walk_read(&walk, secret.block, tail);
	if (op == AES_CUSTOM_XTS_DECRYPT)
		walk.progress = secret.rewound;
	aes_custom_walk_buffer(&walk, op, secret.block, 1);

	aes_custom_walk_write(&walk, secret.block, AES_BLOCK_SIZE);
	aes_custom_walk_write(&walk, secret.stolen, tail);
	aes_custom_walk_finish(&walk);
	memzero_explicit(&secret, sizeof(secret));
	return 0;
}

static __always_inline int xts_crypt(struct skcipher_request *req,
				     enum aes_custom_op op)
{
	if (unlikely(!req->cryptlen || req->cryptlen % AES_BLOCK_SIZE))
		return xts_steal(req, op);
	return aes_custom_crypt(req, op);
}

static int xts_encrypt(struct skcipher_request *req)
{
	return xts_crypt(req, AES_CUSTOM_XTS_ENCRYPT);
}

static int xts_decrypt(struct skcipher_request *req)
{
	return xts_crypt(req, AES_CUSTOM_XTS_DECRYPT);
}

const struct skcipher_alg aes_custom_xts = {
	.base.cra_name = "xts(aes)",
	.base.cra_driver_name = "xts-aes",
	.base.cra_ctxsize = AES_CUSTOM_CTX_SIZE(2),
	.base.cra_blocksize = AES_BLOCK_SIZE,
	.min_keysize = 2 * AES_MIN_KEY_SIZE,
	.max_keysize = 2 * AES_MAX_KEY_SIZE,
	.ivsize = AES_BLOCK_SIZE,
	.setkey = xts_setkey,
	.encrypt = xts_encrypt,
	.decrypt = xts_decrypt,
};

static_assert(sizeof(struct crypto_skcipher) + AES_CUSTOM_CTX_SIZE(2) <= SZ_4K);
