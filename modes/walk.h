/* SPDX-License-Identifier: GPL-2.0 */
/* From a request's scatterlists to calls of a back end. */
#ifndef AES_CUSTOM_WALK_H
#define AES_CUSTOM_WALK_H

#include <linux/highmem.h>
#include <linux/scatterlist.h>
#include <linux/sizes.h>

#include "../backends/arch.h"
#include "modes.h"

/* The most data in one SIMD section, which may hold off preemption. */
#define AES_CUSTOM_SECTION_BYTES SZ_4K

/* One call of the back end, or of the portable one if SIMD is out of bounds. */
static __always_inline void
aes_custom_run(const struct aes_custom_ctx *ctx, enum aes_custom_op op, u8 *dst,
	       const u8 *src, unsigned int blocks, u8 *iv,
	       struct aes_custom_progress *progress)
{
	const struct aes_custom_backend *backend = ctx->backend;

	if (likely(backend->needs)) {
		if (likely(aes_custom_simd_usable())) {
			aes_custom_simd_begin();
			backend->run[op](ctx->keys, dst, src, blocks, iv,
					 progress);
			aes_custom_simd_end();
			return;
		}
		backend = &aes_custom_portable;
	}
	backend->run[op](ctx->keys, dst, src, blocks, iv, progress);
}

struct aes_custom_cursor {
	struct scatterlist *segment;
	unsigned int offset;
};

/*
 * A position in a request. Reading and writing advance separately. Declare it
 * __uninitialized: clearing it costs as much as a short request.
 */
struct aes_custom_walk {
	struct skcipher_request *req;
	const struct aes_custom_ctx *ctx;
	struct aes_custom_cursor src;
	struct aes_custom_cursor dst;
	struct aes_custom_progress progress;
};

static inline const struct aes_custom_ctx *
aes_custom_request_ctx(struct skcipher_request *req)
{
	return crypto_skcipher_ctx(crypto_skcipher_reqtfm(req));
}

static inline void aes_custom_walk_start(struct aes_custom_walk *walk,
					 struct skcipher_request *req)
{
	walk->req = req;
	walk->ctx = aes_custom_request_ctx(req);
	walk->src = (struct aes_custom_cursor){ .segment = req->src };
	walk->dst = (struct aes_custom_cursor){ .segment = req->dst };
	walk->progress.blocks = 0;
}

static inline void aes_custom_walk_finish(struct aes_custom_walk *walk)
{
	memzero_explicit(walk->progress.tweak, AES_BLOCK_SIZE);
}

void aes_custom_walk_blocks(struct aes_custom_walk *walk, enum aes_custom_op op,
			    unsigned int blocks);
void aes_custom_walk_buffer(struct aes_custom_walk *walk, enum aes_custom_op op,
			    u8 *buffer, unsigned int blocks);
void aes_custom_walk_read(struct aes_custom_walk *walk, u8 *buffer,
			  unsigned int length);
void aes_custom_walk_write(struct aes_custom_walk *walk, const u8 *buffer,
			   unsigned int length);
int aes_custom_walk_request(struct skcipher_request *req, enum aes_custom_op op);

static __always_inline bool aes_custom_in_one_page(struct scatterlist *segment,
						   unsigned int length)
{
	return length <= segment->length &&
	       segment->offset <= PAGE_SIZE - length;
}

/* The usual request: a sector or a page of whole blocks, in one segment. */
static __always_inline bool aes_custom_is_flat(struct skcipher_request *req)
{
	unsigned int length = req->cryptlen;

	return length && length <= AES_CUSTOM_SECTION_BYTES &&
	       !(length % AES_BLOCK_SIZE) &&
	       aes_custom_in_one_page(req->src, length) &&
	       aes_custom_in_one_page(req->dst, length);
}

/* Run @op over all of @req. A flat one takes the short path here. */
static __always_inline int aes_custom_crypt(struct skcipher_request *req,
					    enum aes_custom_op op)
{
	unsigned int length = req->cryptlen;
	struct page *dst_page;
	u8 *src, *dst;

	if (unlikely(!aes_custom_is_flat(req)))
		return aes_custom_walk_request(req, op);

	dst_page = sg_page(req->dst);
	src = kmap_local_page(sg_page(req->src)) + req->src->offset;
	dst = kmap_local_page(dst_page) + req->dst->offset;
	aes_custom_run(aes_custom_request_ctx(req), op, dst, src,
		       length / AES_BLOCK_SIZE, req->iv, NULL);
	kunmap_local(dst);
	kunmap_local(src);
	flush_dcache_page(dst_page);
	return 0;
}

#endif
