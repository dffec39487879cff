// SPDX-License-Identifier: GPL-2.0
/*
 * CBC with HMAC, as IPsec's ESP uses them (RFC 3602, 2404 and 4868). These drivers stand in for the
 * kernel's templates authenc and authencesn, and have their keys, errors and results.
 *
 *	tag = HMAC(associated data || ciphertext)
 *
 * For authencesn, bytes 4 to 7 of the associated data are the high half of a sequence number. They are
 * hashed after the ciphertext instead (RFC 4303, section 2.2.1), but are not moved in memory.
 *
 * Encryption makes one pass. Decryption checks the tag before it decrypts, so no byte of a forged
 * packet's plaintext ever exists.
 */
#include "aead.h"
#include "authenc.h"
#include "hmac.h"
#include "key.h"

struct authenc_key {
	struct aes_custom_key aes;
	struct aes_custom_hmac_key hmac __aligned(AES_BLOCK_SIZE);
	u8 esn;	/* not a bool, which UBSAN would check */
};

/* crypto_authenc_extractkeys() is in the template's module, which insmod must not need. */
static int set_keys(struct crypto_aead *tfm, const u8 *in_key, unsigned int key_len, bool esn)
{
	const struct authenc_key_header *header = (const void *)in_key;
	struct authenc_key *key = aes_custom_ctx(&tfm->base);
	unsigned int aes_len, hmac_len;

	if (key_len < sizeof(*header) || header->rta_len != sizeof(*header) ||
	    header->rta_type != CRYPTO_AUTHENC_KEYA_PARAM)
		return -EINVAL;
	in_key += sizeof(*header);
	aes_len = be32_to_cpu(header->enckeylen);
	if (aes_check_keylen(aes_len) || key_len - sizeof(*header) < aes_len)
		return -EINVAL;
	hmac_len = key_len - sizeof(*header) - aes_len;

	key->esn = esn;
	aes_custom_hmac_setkey(&key->hmac, crypto_aead_alg(tfm)->maxauthsize == SHA1_DIGEST_SIZE ?
			       AES_CUSTOM_SHA1 : AES_CUSTOM_SHA256, in_key, hmac_len);
	return aes_custom_setkey(aead_backend(tfm), &key->aes, in_key + hmac_len, aes_len);
}

static int authenc_setkey(struct crypto_aead *tfm, const u8 *in_key, unsigned int key_len)
{
	return set_keys(tfm, in_key, key_len, false);
}

static int authencesn_setkey(struct crypto_aead *tfm, const u8 *in_key, unsigned int key_len)
{
	return set_keys(tfm, in_key, key_len, true);
}

static int authencesn_setauthsize(struct crypto_aead *tfm, unsigned int tag_len)
{
	return tag_len && tag_len < 4 ? -EINVAL : 0;
}

/* What authencesn's associated data starts with. */
struct esn_header {
	u8 spi[4];
	u8 seq_hi[4];
};

/**
 * struct authenc - a request in progress
 * @hmac: its MAC
 * @section: is open throughout. A packet in several segments so needs only one.
 * @ops: the operations for that section
 * @room: how many more bytes that section may take
 * @req: the request
 * @key: its transform's
 * @esn: for authencesn
 */
struct authenc {
	struct aes_custom_hmac hmac;
	struct aes_custom_section section;
	const struct aes_custom_ops *ops;
	unsigned int room;
	struct aead_request *req;
	const struct authenc_key *key;
	struct esn_header esn;
};

static __always_inline void open_section(struct authenc *a)
{
	a->ops = aes_custom_begin(&a->section, aead_backend(crypto_aead_reqtfm(a->req)));
	a->room = AES_CUSTOM_LAST_SECTION_BYTES;
}

static noinline void next_section(struct authenc *a)
{
	aes_custom_end(&a->section);
	if (a->req->base.flags & CRYPTO_TFM_REQ_MAY_SLEEP)
		cond_resched();
	open_section(a);
}

/* Return: the operations for the next @len bytes, in a new section if the open one is full. */
static __always_inline const struct aes_custom_ops *ops_for(struct authenc *a, unsigned int len)
{
	if (unlikely(len > a->room))
		next_section(a);
	a->room -= len;
	return a->ops;
}

/* Start the MAC, and add the source's first @len bytes to it. @src ends up after those. */
static __always_inline void authenc_start(struct authenc *a, struct aead_request *req,
					  struct aes_custom_cursor *src, unsigned int len)
{
	a->req = req;
	a->key = aes_custom_ctx(req->base.tfm);
	hmac_start(&a->hmac, &a->key->hmac);
	open_section(a);
	if (a->key->esn) {
		aes_custom_memcpy_from_cursor((u8 *)&a->esn, src, sizeof(a->esn));
		aes_custom_hmac_update(&a->hmac, a->ops, a->esn.spi, sizeof(a->esn.spi));
		len -= sizeof(a->esn);
	}
	while (len) {
		unsigned int n = min3(len, cursor_next(src), AES_CUSTOM_SECTION_BYTES);
		const u8 *piece = cursor_map(src);

		aes_custom_hmac_update(&a->hmac, ops_for(a, n), piece, n);
		cursor_done_src(src, piece, n);
		len -= n;
	}
}

/* Return: the tag. */
static __always_inline const u8 *authenc_tag(struct authenc *a)
{
	if (a->key->esn)
		aes_custom_hmac_update(&a->hmac, a->ops, a->esn.seq_hi, sizeof(a->esn.seq_hi));
	aes_custom_hmac_finish(&a->hmac, a->ops, &a->key->hmac);
	return a->hmac.buffer;
}

static __always_inline void authenc_end(struct authenc *a)
{
	aes_custom_end(&a->section);
	memzero_explicit(&a->hmac, sizeof(a->hmac));
	memzero_explicit(&a->esn, sizeof(a->esn));
}

/* Run CBC on the text, which has @len bytes. Encryption also adds its output to the MAC. */
static __always_inline void authenc_cbc(struct authenc *a, struct aes_custom_walk *walk,
					unsigned int len, enum aes_custom_direction direction)
{
	const struct aes_custom_chunk *chunk = &walk->chunk;
	struct aead_request *req = a->req;

	aes_custom_walk_start(walk, &req->base, req->dst, req->src, len, 0);
	/* The section is open between chunks, so only next_section() may sleep. */
	walk->may_sleep = false;
	cursor_skip(&walk->src, req->assoclen);
	cursor_skip(&walk->dst, req->assoclen);
	while (walk->left) {
		const struct aes_custom_ops *ops;

		aes_custom_walk_next(walk);
		ops = ops_for(a, chunk->len);
		if (direction == AES_CUSTOM_ENCRYPT)
			aes_custom_hmac_update_cbc(&a->hmac, ops, &a->key->aes, chunk, req->iv);
		else
			ops->cbc[direction](&a->key->aes, chunk->dst, chunk->src, chunk->len, req->iv);
		aes_custom_walk_done(walk);
	}
}

/* The templates do this, except when authenc decrypts. */
static __always_inline void copy_assoc(struct aead_request *req)
{
	struct aes_custom_cursor src = { req->src }, dst = { req->dst };

	if (req->src != req->dst)
		aes_custom_copy_between_cursors(&dst, &src, req->assoclen);
}

static __always_inline bool has_esn(struct aead_request *req)
{
	const struct authenc_key *key = aes_custom_ctx(req->base.tfm);

	return key->esn;
}

static int authenc_encrypt(struct aead_request *req)
{
	struct aes_custom_cursor src = { req->src };
	struct aes_custom_walk walk __uninitialized;
	struct authenc a __uninitialized;

	if (req->cryptlen % AES_BLOCK_SIZE || (has_esn(req) && req->assoclen < sizeof(a.esn)))
		return -EINVAL;
	copy_assoc(req);
	authenc_start(&a, req, &src, req->assoclen);
	authenc_cbc(&a, &walk, req->cryptlen, AES_CUSTOM_ENCRYPT);
	aes_custom_memcpy_to_cursor(&walk.dst, authenc_tag(&a), aead_tag_len(req));
	authenc_end(&a);
	return 0;
}

static int authenc_decrypt(struct aead_request *req)
{
	unsigned int len = aead_text_len(req, AES_CUSTOM_DECRYPT);
	struct aes_custom_cursor src = { req->src };
	struct aes_custom_walk walk __uninitialized;
	struct authenc a __uninitialized;
	u8 *received = a.hmac.buffer + AES_CUSTOM_SHA_BLOCK_SIZE;
	const u8 *tag;
	int err;

	if (has_esn(req)) {
		if (req->assoclen < sizeof(a.esn))
			return -EINVAL;
		copy_assoc(req);
	}
	authenc_start(&a, req, &src, req->assoclen + len);
	tag = authenc_tag(&a);
	aes_custom_memcpy_from_cursor(received, &src, aead_tag_len(req));
	err = aead_verify_tag(received, tag, aead_tag_len(req));
	if (!err && len % AES_BLOCK_SIZE)
		err = -EINVAL;
	if (!err)
		authenc_cbc(&a, &walk, len, AES_CUSTOM_DECRYPT);
	authenc_end(&a);
	return err;
}

#define AUTHENC_DEFAULTS							\
	.base.cra_ctxsize = AES_CUSTOM_CTX_SIZE(struct authenc_key),		\
	.base.cra_blocksize = AES_BLOCK_SIZE,					\
	.ivsize = AES_BLOCK_SIZE,						\
	.encrypt = authenc_encrypt,						\
	.decrypt = authenc_decrypt

const struct aead_alg aes_custom_authenc_sha1 = {
	AUTHENC_DEFAULTS,
	.base.cra_name = "authenc(hmac(sha1),cbc(aes))",
	.base.cra_driver_name = "authenc-hmac-sha1-cbc-aes",
	.maxauthsize = SHA1_DIGEST_SIZE,
	.setkey = authenc_setkey,
};
MODULE_ALIAS_CRYPTO("authenc(hmac(sha1),cbc(aes-custom))");

const struct aead_alg aes_custom_authenc_sha256 = {
	AUTHENC_DEFAULTS,
	.base.cra_name = "authenc(hmac(sha256),cbc(aes))",
	.base.cra_driver_name = "authenc-hmac-sha256-cbc-aes",
	.maxauthsize = SHA256_DIGEST_SIZE,
	.setkey = authenc_setkey,
};
MODULE_ALIAS_CRYPTO("authenc(hmac(sha256),cbc(aes-custom))");

const struct aead_alg aes_custom_authencesn_sha1 = {
	AUTHENC_DEFAULTS,
	.base.cra_name = "authencesn(hmac(sha1),cbc(aes))",
	.base.cra_driver_name = "authencesn-hmac-sha1-cbc-aes",
	.maxauthsize = SHA1_DIGEST_SIZE,
	.setkey = authencesn_setkey,
	.setauthsize = authencesn_setauthsize,
};
MODULE_ALIAS_CRYPTO("authencesn(hmac(sha1),cbc(aes-custom))");

const struct aead_alg aes_custom_authencesn_sha256 = {
	AUTHENC_DEFAULTS,
	.base.cra_name = "authencesn(hmac(sha256),cbc(aes))",
	.base.cra_driver_name = "authencesn-hmac-sha256-cbc-aes",
	.maxauthsize = SHA256_DIGEST_SIZE,
	.setkey = authencesn_setkey,
	.setauthsize = authencesn_setauthsize,
};
MODULE_ALIAS_CRYPTO("authencesn(hmac(sha256),cbc(aes-custom))");
