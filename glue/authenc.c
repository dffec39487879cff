// SPDX-License-Identifier: GPL-2.0
/*
 * CBC with HMAC, as IPsec's ESP uses them (RFC 3602, 2404 and 4868). These drivers stand in for the
 * kernel's templates authenc and authencesn, and have their keys, errors and results.
 *
 *	tag = HMAC(associated data || ciphertext)
 *
 * For authencesn, bytes 4 to 7 of the associated data are the high half of a sequence number. They are
 * hashed after the ciphertext instead (RFC 4303, section 2.2.1), but are not moved in memory.
 */
#include "aead.h"
#include "authenc.h"
#include "key.h"

static enum aes_custom_hash hash_of(const struct aead_alg *alg)
{
	return aes_custom_hash_with_digest(alg->maxauthsize);
}

/* The back end must have the one pass, and the kernel the library that keys and the fallback need. */
bool aes_custom_authenc_is_offered(const struct aes_custom_backend *backend,
				   const struct crypto_alg *alg)
{
	enum aes_custom_hash hash = hash_of(container_of(alg, struct aead_alg, base));

	return backend->ops.cbc_sha[hash] && aes_custom_hashes[hash].has_library;
}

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
	aes_custom_hmac_setkey(&key->hmac, hash_of(crypto_aead_alg(tfm)), in_key, hmac_len);
	aes_custom_wipe_stack();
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

#define AUTHENC_DEFAULTS							\
	.base.cra_ctxsize = AES_CUSTOM_CTX_SIZE(struct authenc_key),		\
	.base.cra_blocksize = AES_BLOCK_SIZE,					\
	.ivsize = AES_BLOCK_SIZE,						\
	.encrypt = aes_custom_authenc_encrypt,					\
	.decrypt = aes_custom_authenc_decrypt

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
