// SPDX-License-Identifier: GPL-2.0
#include <crypto/authenc.h>
#include <linux/rtnetlink.h>

#include "../glue/cursor.h"
#include "transform.h"

/* Give @t a request of its own. A copy of a transform can then run beside the original. */
int aes_test_allocate_request(struct transform *t, gfp_t gfp)
{
	if (t->skcipher) {
		t->skcipher_req = skcipher_request_alloc(t->skcipher, gfp);
		if (!t->skcipher_req)
			return -ENOMEM;
		skcipher_request_set_callback(t->skcipher_req, 0, NULL, NULL);
	} else if (t->aead) {
		t->aead_req = aead_request_alloc(t->aead, gfp);
		if (!t->aead_req)
			return -ENOMEM;
		aead_request_set_callback(t->aead_req, 0, NULL, NULL);
	} else if (t->shash) {
		t->desc = kmalloc(sizeof(*t->desc) + crypto_shash_descsize(t->shash), gfp);
		if (!t->desc)
			return -ENOMEM;
		t->desc->tfm = t->shash;
	}
	return 0;
}

void aes_test_free_request(struct transform *t)
{
	skcipher_request_free(t->skcipher_req);
	aead_request_free(t->aead_req);
	kfree(t->desc);
}

/* Call aes_test_free() afterwards, even if this fails. */
int aes_test_allocate(struct transform *t, enum test_kind kind, const char *name)
{
	void *tfm = kind == CIPHER ? (void *)crypto_alloc_cipher(name, 0, 0) :
		    kind == SKCIPHER ? (void *)crypto_alloc_skcipher(name, 0, 0) :
		    kind == AEAD ? (void *)crypto_alloc_aead(name, 0, CRYPTO_ALG_ASYNC) :
		    (void *)crypto_alloc_shash(name, 0, 0);

	memset(t, 0, sizeof(*t));
	if (IS_ERR(tfm))
		return PTR_ERR(tfm);
	if (kind == CIPHER)
		t->base = crypto_cipher_tfm(t->cipher = tfm);
	else if (kind == SKCIPHER)
		t->base = crypto_skcipher_tfm(t->skcipher = tfm);
	else if (kind == AEAD)
		t->base = crypto_aead_tfm(t->aead = tfm);
	else
		t->base = crypto_shash_tfm(t->shash = tfm);
	return aes_test_allocate_request(t, GFP_KERNEL);
}

void aes_test_free(struct transform *t)
{
	aes_test_free_request(t);
	crypto_free_cipher(t->cipher);
	crypto_free_skcipher(t->skcipher);
	crypto_free_aead(t->aead);
	crypto_free_shash(t->shash);
	memset(t, 0, sizeof(*t));
}

/* Put a key for CBC with HMAC into the kernel's format, as ESP does. */
static int set_cbc_hmac_key(struct transform *t, const u8 *key, unsigned int length)
{
	static struct {
		struct rtattr attribute;
		struct crypto_authenc_key_param param;
		u8 keys[MAX_TEST_KEY];
	} formatted = { { RTA_LENGTH(sizeof(formatted.param)), CRYPTO_AUTHENC_KEYA_PARAM } };
	unsigned int aes_length = t->aes_key_length ?:
				  length - min(length, crypto_aead_maxauthsize(t->aead));

	formatted.param.enckeylen = cpu_to_be32(aes_length);
	memcpy(formatted.keys, key + aes_length, length - aes_length);
	memcpy(formatted.keys + length - aes_length, key, aes_length);
	return crypto_aead_setkey(t->aead, (u8 *)&formatted, formatted.attribute.rta_len + length);
}

int aes_test_key(struct transform *t, const u8 *key, unsigned int length)
{
	if (!strncmp(crypto_tfm_alg_name(t->base), "authenc", strlen("authenc")))
		return set_cbc_hmac_key(t, key, length);
	if (t->cipher)
		return crypto_cipher_setkey(t->cipher, key, length);
	if (t->shash)
		return crypto_shash_setkey(t->shash, key, length);
	return t->aead ? crypto_aead_setkey(t->aead, key, length) :
			 crypto_skcipher_setkey(t->skcipher, key, length);
}

/*
 * Feed a MAC one segment at a time. The number and the lengths of the segments decide whether
 * digest(), finup() or final() ends it, so that the tests reach all three.
 */
static int feed_mac(struct transform *t, struct aes_custom_cursor *at, unsigned int length)
{
	bool first = true, finished = false;
	int err = crypto_shash_init(t->desc);

	for (; length && !err; first = false) {
		unsigned int now = min(length, cursor_next(at));
		const u8 *piece = cursor_map(at);

		length -= now;
		finished = !length && (first || now % 2);
		if (!finished)
			err = crypto_shash_update(t->desc, piece, now);
		else if (first)
			err = crypto_shash_digest(t->desc, piece, now, t->tag);
		else
			err = crypto_shash_finup(t->desc, piece, now, t->tag);
		cursor_done_src(at, piece, now);
	}
	return err ?: finished ? 0 : crypto_shash_final(t->desc, t->tag);
}

/* Treat a MAC as an AEAD with no text: write the tag after the message, or check the tag there. */
static int mac_request(struct transform *t, unsigned int length, bool write,
		       struct scatterlist *src, struct scatterlist *dst)
{
	struct aes_custom_cursor from = { src }, to = { write ? dst : src };
	int err = feed_mac(t, &from, length);

	cursor_skip(&to, length);
	for (unsigned int i = 0; i < AES_BLOCK_SIZE && !err; i++) {
		u8 *byte;

		cursor_next(&to);
		byte = cursor_map(&to);
		if (write)
			*byte = t->tag[i];
		else if (*byte != t->tag[i])
			err = -EBADMSG;
		cursor_done_dst(&to, byte, 1);
	}
	return err;
}

/* Run one request on @src and @dst. Only the lengths come from @m. */
int aes_test_request(struct transform *t, const struct message *m,
		     enum aes_custom_direction direction, struct scatterlist *src,
		     struct scatterlist *dst, u8 *iv)
{
	bool encrypt = direction == AES_CUSTOM_ENCRYPT;

	if (t->shash)
		return mac_request(t, m->assoc_length + m->length, encrypt, src, dst);
	if (t->aead) {
		aead_request_set_ad(t->aead_req, m->assoc_length);
		aead_request_set_crypt(t->aead_req, src, dst,
				       bytes_in(m, direction) - m->assoc_length, iv);
		return crypto_aead_setauthsize(t->aead, m->tag_length) ?:
		       encrypt ? crypto_aead_encrypt(t->aead_req) :
				 crypto_aead_decrypt(t->aead_req);
	}
	skcipher_request_set_crypt(t->skcipher_req, src, dst, m->length, iv);
	return encrypt ? crypto_skcipher_encrypt(t->skcipher_req) :
			 crypto_skcipher_decrypt(t->skcipher_req);
}

/* The same on @text, in one segment. This one takes the block cipher too. */
int aes_test_in_place(struct transform *t, const struct message *m,
		      enum aes_custom_direction direction, u8 *text, u8 *iv)
{
	struct scatterlist segment;

	if (t->cipher) {
		if (direction == AES_CUSTOM_ENCRYPT)
			crypto_cipher_encrypt_one(t->cipher, text, text);
		else
			crypto_cipher_decrypt_one(t->cipher, text, text);
		return 0;
	}
	sg_init_one(&segment, text, bytes_out(m, AES_CUSTOM_ENCRYPT));
	return aes_test_request(t, m, direction, &segment, &segment, iv);
}

/* aes_test_in_place(), with a segment each for the associated data, the text and the tag. */
int aes_test_by_part(struct transform *t, const struct message *m,
		     enum aes_custom_direction direction, u8 *text, u8 *iv)
{
	struct scatterlist list[3];

	sg_init_table(list, 3);
	sg_set_buf(&list[0], text, m->assoc_length);
	sg_set_buf(&list[1], text + m->assoc_length, m->length);
	sg_set_buf(&list[2], text + m->assoc_length + m->length, m->tag_length);
	return aes_test_request(t, m, direction, list, list, iv);
}
