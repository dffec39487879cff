// SPDX-License-Identifier: GPL-2.0
/*
 * CBC with ciphertext stealing, as in RFC 3962: CBC of the message padded with
 * zeros, with the last two blocks swapped and the result cut to length. The IV
 * that comes back is CBC's.
 */
#include <crypto/algapi.h>

#include "walk.h"

/* @tail: the bytes in the last block, 1 to 16. */
static void encrypt_last_two(struct aes_custom_walk *walk, u8 *pair,
			     unsigned int tail)
{
	aes_custom_walk_read(walk, pair, AES_BLOCK_SIZE + tail);
	aes_custom_walk_buffer(walk, AES_CUSTOM_CBC_ENCRYPT, pair, 2);
	aes_custom_walk_write(walk, pair + AES_BLOCK_SIZE, AES_BLOCK_SIZE);
	aes_custom_walk_write(walk, pair, tail);
}

static void decrypt_last_two(struct aes_custom_walk *walk, u8 *pair,
			     unsigned int tail)
{
	aes_custom_walk_read(walk, pair + AES_BLOCK_SIZE, AES_BLOCK_SIZE);
	/* What was cut off shows through the last block's padding. */
	if (tail < AES_BLOCK_SIZE) {
		memcpy(pair, pair + AES_BLOCK_SIZE, AES_BLOCK_SIZE);
		aes_custom_walk_buffer(walk, AES_CUSTOM_BLOCK_DECRYPT, pair, 1);
	}
	aes_custom_walk_read(walk, pair, tail);
	aes_custom_walk_buffer(walk, AES_CUSTOM_CBC_DECRYPT, pair, 2);
	aes_custom_walk_write(walk, pair, AES_BLOCK_SIZE + tail);
}

static noinline int cts_steal(struct skcipher_request *req,
			      enum aes_custom_op cbc)
{
	u8 pair[2 * AES_BLOCK_SIZE] = {};
	struct aes_custom_walk walk __uninitialized;
	unsigned int before_last, tail;

	if (req->cryptlen < AES_BLOCK_SIZE)
		return -EINVAL;
	before_last = (req->cryptlen - 1) / AES_BLOCK_SIZE;
	tail = req->cryptlen - before_last * AES_BLOCK_SIZE;

	aes_custom_walk_start(&walk, req);
	aes_custom_walk_blocks(&walk, cbc, before_last - 1);
	if (cbc == AES_CUSTOM_CBC_ENCRYPT)
		encrypt_last_two(&walk, pair, tail);
	else
		decrypt_last_two(&walk, pair, tail);
	aes_custom_walk_finish(&walk);
	memzero_explicit(pair, sizeof(pair));
	return 0;
}

/*
 * With whole blocks nothing is stolen, so CBC can take them all in its wide
 * batches. The last two then come out swapped, each chained to the wrong block.
 */
static noinline int cts_decrypt_flat(struct skcipher_request *req)
{
	u8 before[AES_BLOCK_SIZE], swapped[2][AES_BLOCK_SIZE];
	u8 plain[2][AES_BLOCK_SIZE];
	unsigned int at = req->cryptlen - sizeof(swapped);
	struct scatterlist *src = req->src, *dst = req->dst;

	if (at)
		memcpy_from_page(before, sg_page(src),
				 src->offset + at - AES_BLOCK_SIZE, AES_BLOCK_SIZE);
	else
		memcpy(before, req->iv, AES_BLOCK_SIZE);
	memcpy_from_page((u8 *)swapped, sg_page(src), src->offset + at,
			 sizeof(swapped));

	aes_custom_crypt(req, AES_CUSTOM_CBC_DECRYPT);
	memcpy(req->iv, swapped[0], AES_BLOCK_SIZE);

	for (unsigned int i = 0; i < 2; i++) {
		memcpy_from_page(plain[i], sg_page(dst),
				 dst->offset + at + (1 - i) * AES_BLOCK_SIZE,
				 AES_BLOCK_SIZE);
		crypto_xor(plain[i], before, AES_BLOCK_SIZE);
		crypto_xor(plain[i], swapped[i], AES_BLOCK_SIZE);
	}
	memcpy_to_page(sg_page(dst), dst->offset + at, (u8 *)plain, sizeof(plain));
	memzero_explicit(plain, sizeof(plain));
	memzero_explicit(swapped, sizeof(swapped));
	memzero_explicit(before, sizeof(before));
	return 0;
}

static int cts_encrypt(struct skcipher_request *req)
{
	if (req->cryptlen == AES_BLOCK_SIZE)
		return aes_custom_crypt(req, AES_CUSTOM_CBC_ENCRYPT);
	return cts_steal(req, AES_CUSTOM_CBC_ENCRYPT);
}

static int cts_decrypt(struct skcipher_request *req)
{
	if (req->cryptlen == AES_BLOCK_SIZE)
		return aes_custom_crypt(req, AES_CUSTOM_CBC_DECRYPT);
	if (aes_custom_is_flat(req))
		return cts_decrypt_flat(req);
	return cts_steal(req, AES_CUSTOM_CBC_DECRYPT);
}

const struct skcipher_alg aes_custom_cts = {
	AES_CUSTOM_ONE_KEY_MODE("cts(cbc(aes))", "cts-cbc-aes"),
	.base.cra_blocksize = AES_BLOCK_SIZE,
	.ivsize = AES_BLOCK_SIZE,
	.encrypt = cts_encrypt,
	.decrypt = cts_decrypt,
};
