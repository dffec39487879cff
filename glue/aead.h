/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the AEADs share. In both of a request's scatterlists, the associated data comes first,
 * and then the text. The tag follows the ciphertext.
 *
 * A request of at most AES_CUSTOM_LAST_SECTION_BYTES is one chunk in two cases, which have
 * inline paths below: if it is linear, with all of it in the first segment, or if it is in place
 * with a segment for each of its three parts, as Wi-Fi's are. Any other request takes the walk
 * in aead_walk.c. On Zen 5, either path is 17% faster than the walk for GCM on 1420 bytes, and 45%
 * on 64.
 */
#ifndef AES_CUSTOM_GLUE_AEAD_H
#define AES_CUSTOM_GLUE_AEAD_H

#include <crypto/algapi.h>

#include "glue.h"
#include "walk.h"

static __always_inline const struct aes_custom_backend *aead_backend(struct crypto_aead *tfm)
{
	return aes_custom_backend_of(crypto_aead_alg(tfm), aead);
}

static __always_inline unsigned int aead_tag_len(struct aead_request *req)
{
	return crypto_aead_authsize(crypto_aead_reqtfm(req));
}

/* The crypto API has already refused a ciphertext that is shorter than its tag. */
static __always_inline unsigned int aead_text_len(struct aead_request *req,
						  enum aes_custom_direction direction)
{
	return req->cryptlen - (direction == AES_CUSTOM_DECRYPT ? aead_tag_len(req) : 0);
}

/* Return: 0 if the two tags are equal, or else -EBADMSG. It takes constant time. */
static __always_inline int aead_verify_tag(const u8 *tag, const u8 *expected, unsigned int len)
{
	return crypto_memneq(tag, expected, len) ? -EBADMSG : 0;
}

/**
 * aead_map_linear() - map a request as one chunk, if it is linear
 * @req: the request
 * @chunk: receives it
 * @assoclen: how much of its associated data is authenticated
 * @direction: whether it encrypts or decrypts
 *
 * Return: whether it is linear. If so, aead_finish_linear() or aead_unmap_linear() must follow.
 */
static __always_inline bool aead_map_linear(struct aead_request *req,
					    struct aes_custom_chunk *chunk, unsigned int assoclen,
					    enum aes_custom_direction direction)
{
	struct aes_custom_cursor src = { req->src }, dst = { req->dst };
	unsigned int len = aead_text_len(req, direction);
	unsigned int src_len = req->assoclen + req->cryptlen;
	unsigned int dst_len = req->assoclen + len +
			       (direction == AES_CUSTOM_ENCRYPT ? aead_tag_len(req) : 0);

	/* A scatterlist that would have no bytes may be NULL, so test for that first. */
	if (unlikely(!src_len || !dst_len ||
		     (u64)req->assoclen + len > AES_CUSTOM_LAST_SECTION_BYTES ||
		     src_len > cursor_contiguous(&src) || dst_len > cursor_contiguous(&dst)))
		return false;
	chunk->assoc = cursor_map(&src);
	chunk->src = chunk->assoc + req->assoclen;
	chunk->dst = cursor_map(&dst) + req->assoclen;
	chunk->assoclen = assoclen;
	chunk->len = len;
	chunk->offset = 0;
	chunk->last = true;
	return true;
}

static __always_inline void aead_unmap_linear(struct aead_request *req,
					      const struct aes_custom_chunk *chunk,
					      enum aes_custom_direction direction)
{
	struct aes_custom_cursor src = { req->src }, dst = { req->dst };
	unsigned int dst_len = req->assoclen + chunk->len +
			       (direction == AES_CUSTOM_ENCRYPT ? aead_tag_len(req) : 0);

	cursor_done_dst(&dst, chunk->dst - req->assoclen, dst_len);
	cursor_done_src(&src, chunk->assoc, req->assoclen + req->cryptlen);
}

/* Store or verify @tag, wipe it, and unmap the request. Return: 0 or -EBADMSG. */
static __always_inline int aead_finish_linear(struct aead_request *req,
					      const struct aes_custom_chunk *chunk, u8 *tag,
					      enum aes_custom_direction direction)
{
	int err = 0;

	if (direction == AES_CUSTOM_ENCRYPT)
		aes_custom_copy_short(chunk->dst + chunk->len, tag, aead_tag_len(req));
	else
		err = aead_verify_tag(chunk->src + chunk->len, tag, aead_tag_len(req));
	aes_custom_wipe_block(tag);
	aead_unmap_linear(req, chunk, direction);
	return err;
}

/*
 * As aead_map_linear(), for a request in place whose first three segments are the associated
 * data, the text and the tag. High memory is left to the walk, since a segment may cross a page.
 * If this returns true, aead_finish_parts() must follow.
 */
static __always_inline bool aead_map_parts(struct aead_request *req, struct aes_custom_chunk *chunk,
					   unsigned int assoclen,
					   enum aes_custom_direction direction)
{
	unsigned int len = aead_text_len(req, direction);
	struct scatterlist *text;

	/* Each segment that is read here exists, since bytes are left after those before it. */
	if (IS_ENABLED(CONFIG_HIGHMEM) || req->src != req->dst || !len ||
	    (u64)req->assoclen + len > AES_CUSTOM_LAST_SECTION_BYTES ||
	    req->src->length != req->assoclen)
		return false;
	text = sg_next(req->src);
	if (text->length != len || sg_next(text)->length < aead_tag_len(req))
		return false;
	chunk->assoc = sg_virt(req->src);
	chunk->dst = sg_virt(text);
	chunk->src = chunk->dst;
	chunk->assoclen = assoclen;
	chunk->len = len;
	chunk->offset = 0;
	chunk->last = true;
	return true;
}

/* As aead_finish_linear(), after aead_map_parts(). */
static __always_inline int aead_finish_parts(struct aead_request *req,
					     const struct aes_custom_chunk *chunk, u8 *tag,
					     enum aes_custom_direction direction)
{
	struct aes_custom_cursor text = { sg_next(req->src) }, tag_at = { sg_next(text.sg) };
	u8 *mapped_tag = sg_virt(tag_at.sg);
	int err = 0;

	if (direction == AES_CUSTOM_ENCRYPT) {
		aes_custom_copy_short(mapped_tag, tag, aead_tag_len(req));
		cursor_done_dst(&tag_at, mapped_tag, aead_tag_len(req));
	} else {
		err = aead_verify_tag(mapped_tag, tag, aead_tag_len(req));
	}
	aes_custom_wipe_block(tag);
	cursor_done_dst(&text, chunk->dst, chunk->len);
	return err;
}

/**
 * struct aes_custom_aead_walk - a position in an AEAD's request
 * @text: the position in the text, and the current chunk
 * @req: the request
 * @assoc_left: the associated data that has not been in a chunk yet
 * @assoc_ignored: the bytes between that data and the text: RFC 4106's IV, or else none
 * @prefix_len: the bytes that the mode puts before the next associated data; see CCM's state
 * @in_text: whether the walk has reached the text
 * @assoc: holds associated data that is short or not contiguous
 *
 * Declare it __uninitialized.
 */
struct aes_custom_aead_walk {
	struct aes_custom_walk text;
	struct aead_request *req;
	unsigned int assoc_left;
	unsigned int assoc_ignored;
	unsigned int prefix_len;
	bool in_text;
	u8 assoc[2 * AES_BLOCK_SIZE];
};

const struct aes_custom_chunk *
aes_custom_aead_walk_start(struct aes_custom_aead_walk *walk, struct aead_request *req,
			   unsigned int assoclen, unsigned int prefix_len,
			   enum aes_custom_direction direction);
const struct aes_custom_chunk *aes_custom_aead_walk_next(struct aes_custom_aead_walk *walk);
int aes_custom_aead_walk_finish(struct aes_custom_aead_walk *walk, u8 *tag,
				enum aes_custom_direction direction);

#endif
