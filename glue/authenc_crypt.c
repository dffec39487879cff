// SPDX-License-Identifier: GPL-2.0
/*
 * The requests of CBC with HMAC.
 *
 * Encryption makes one pass. Decryption makes two, and checks the tag between them, so no byte of a
 * forged packet's plaintext ever exists. One pass could hide CBC's tenth of the time. But it would have
 * to encrypt such a packet again, and a flood of those would cost more than with the kernel's template.
 *
 * A request may sleep while it has a page mapped. That is safe, since no CPU with these drivers has
 * high memory.
 */
#include "aead.h"
#include "authenc.h"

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

static __always_inline void authenc_start(struct authenc *a, struct aead_request *req,
					  const struct authenc_key *key)
{
	a->req = req;
	a->key = key;
	hmac_start(&a->hmac, &a->key->hmac);
	open_section(a);
}

/* Add the SPI to the MAC, once @a->esn is set. */
static __always_inline void add_spi(struct authenc *a)
{
	aes_custom_hmac_update(&a->hmac, a->ops, a->esn.spi, sizeof(a->esn.spi));
}

/* Add a request's first @len bytes to the MAC, from flat memory. */
static __always_inline void add_linear(struct authenc *a, const u8 *src, unsigned int len)
{
	if (a->key->esn) {
		memcpy(&a->esn, src, sizeof(a->esn));
		add_spi(a);
		src += sizeof(a->esn);
		len -= sizeof(a->esn);
	}
	aes_custom_hmac_update(&a->hmac, ops_for(a, len), src, len);
}

/* The same from a scatterlist. @src ends up after them. */
static __always_inline void add_scattered(struct authenc *a, struct aes_custom_cursor *src,
					  unsigned int len)
{
	if (a->key->esn) {
		aes_custom_memcpy_from_cursor((u8 *)&a->esn, src, sizeof(a->esn));
		add_spi(a);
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
	hmac_wipe(&a->hmac);
	memzero_explicit(&a->esn, sizeof(a->esn));
}

/* Run CBC on @chunk. Encryption also adds its output to the MAC. */
static __always_inline void authenc_chunk(struct authenc *a, const struct aes_custom_chunk *chunk,
					  enum aes_custom_direction direction)
{
	const struct aes_custom_ops *ops = ops_for(a, chunk->len);

	if (direction == AES_CUSTOM_ENCRYPT)
		aes_custom_hmac_update_cbc(&a->hmac, ops, &a->key->aes, chunk, a->req->iv);
	else
		ops->cbc[direction](&a->key->aes, chunk->dst, chunk->src, chunk->len, a->req->iv);
}

/* Run CBC on the text, which has @len bytes. Return: the destination, after that. */
static __always_inline struct aes_custom_cursor authenc_walk(struct authenc *a, unsigned int len,
							     enum aes_custom_direction direction)
{
	struct aes_custom_walk walk __uninitialized;
	struct aead_request *req = a->req;

	aes_custom_walk_start(&walk, &req->base, req->dst, req->src, len, 0);
	/* The section is open between chunks, so only next_section() may sleep. */
	walk.may_sleep = false;
	cursor_skip(&walk.src, req->assoclen);
	cursor_skip(&walk.dst, req->assoclen);
	while (walk.left) {
		aes_custom_walk_next(&walk);
		authenc_chunk(a, &walk.chunk, direction);
		aes_custom_walk_done(&walk);
	}
	return walk.dst;
}

/* The templates copy the associated data to the destination, except when authenc decrypts. */
static __always_inline void copy_assoc(struct aead_request *req)
{
	struct aes_custom_cursor src = { req->src }, dst = { req->dst };

	if (req->src != req->dst)
		aes_custom_copy_between_cursors(&dst, &src, req->assoclen);
}

/* On Zen 3, the linear paths are 8% to 10% faster than the scattered ones on 64 bytes. */
static __always_inline void encrypt_linear(struct authenc *a, const struct aes_custom_chunk *chunk)
{
	if (chunk->dst != chunk->src)
		aes_custom_copy_short(chunk->dst - chunk->assoclen, chunk->assoc, chunk->assoclen);
	add_linear(a, chunk->assoc, chunk->assoclen);
	authenc_chunk(a, chunk, AES_CUSTOM_ENCRYPT);
	aes_custom_copy_short(chunk->dst + chunk->len, authenc_tag(a), aead_tag_len(a->req));
}

static __always_inline int decrypt_linear(struct authenc *a, const struct aes_custom_chunk *chunk)
{
	int err;

	add_linear(a, chunk->assoc, chunk->assoclen + chunk->len);
	err = aead_verify_tag(chunk->src + chunk->len, authenc_tag(a), aead_tag_len(a->req));
	if (!err)
		authenc_chunk(a, chunk, AES_CUSTOM_DECRYPT);
	return err;
}

static noinline void encrypt_scattered(struct authenc *a)
{
	struct aes_custom_cursor src = { a->req->src }, dst;

	copy_assoc(a->req);
	add_scattered(a, &src, a->req->assoclen);
	dst = authenc_walk(a, a->req->cryptlen, AES_CUSTOM_ENCRYPT);
	aes_custom_memcpy_to_cursor(&dst, authenc_tag(a), aead_tag_len(a->req));
}

/* As with the templates, a wrong tag counts before a wrong length. */
static noinline int decrypt_scattered(struct authenc *a, unsigned int len)
{
	u8 *received = a->hmac.buffer + AES_CUSTOM_SHA_BLOCK_SIZE;
	struct aes_custom_cursor src = { a->req->src };
	const u8 *tag;

	add_scattered(a, &src, a->req->assoclen + len);
	tag = authenc_tag(a);
	aes_custom_memcpy_from_cursor(received, &src, aead_tag_len(a->req));
	if (aead_verify_tag(received, tag, aead_tag_len(a->req)))
		return -EBADMSG;
	if (len % AES_BLOCK_SIZE)
		return -EINVAL;
	authenc_walk(a, len, AES_CUSTOM_DECRYPT);
	return 0;
}

static __always_inline int authenc_request(struct aead_request *req,
					   enum aes_custom_direction direction)
{
	const struct authenc_key *key = aes_custom_ctx(req->base.tfm);
	unsigned int len = aead_text_len(req, direction);
	bool encrypt = direction == AES_CUSTOM_ENCRYPT;
	struct aes_custom_chunk chunk __uninitialized;
	struct authenc a __uninitialized;
	int err = 0;

	if ((key->esn && req->assoclen < sizeof(a.esn)) || (encrypt && len % AES_BLOCK_SIZE))
		return -EINVAL;
	if (!encrypt && key->esn)
		copy_assoc(req);

	authenc_start(&a, req, key);
	if (len && len % AES_BLOCK_SIZE == 0 && aead_map_linear(req, &chunk, req->assoclen, direction)) {
		if (encrypt)
			encrypt_linear(&a, &chunk);
		else
			err = decrypt_linear(&a, &chunk);
		aead_unmap_linear(req, &chunk, direction);
	} else if (encrypt) {
		encrypt_scattered(&a);
	} else {
		err = decrypt_scattered(&a, len);
	}
	authenc_end(&a);
	return err;
}

int aes_custom_authenc_encrypt(struct aead_request *req)
{
	return authenc_request(req, AES_CUSTOM_ENCRYPT);
}

int aes_custom_authenc_decrypt(struct aead_request *req)
{
	return authenc_request(req, AES_CUSTOM_DECRYPT);
}
