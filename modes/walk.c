// SPDX-License-Identifier: GPL-2.0
/*
 * Requests that are long, scattered or end in a partial block.
 *
 * The kernel's skcipher_walk is not used. It allocates when a block straddles
 * two segments, so it can fail halfway through a sector, and it flushes a wrong
 * page for an empty destination segment at offset 0.
 */
#include <linux/sched.h>

#include "walk.h"

/* Return: the bytes from here to the end of the segment or page; at least 1. */
static __always_inline unsigned int cursor_span(struct aes_custom_cursor *at)
{
	while (at->offset == at->segment->length) {
		at->segment = sg_next(at->segment);
		at->offset = 0;
	}
	return min_t(unsigned int, at->segment->length - at->offset,
		     PAGE_SIZE - offset_in_page(at->segment->offset + at->offset));
}

static __always_inline struct page *cursor_page(struct aes_custom_cursor *at)
{
	return sg_page(at->segment) +
	       (at->segment->offset + at->offset) / PAGE_SIZE;
}

static __always_inline u8 *cursor_map(struct aes_custom_cursor *at)
{
	return kmap_local_page(cursor_page(at)) +
	       offset_in_page(at->segment->offset + at->offset);
}

static __always_inline void done_reading(struct aes_custom_cursor *at,
					 const u8 *mapped, unsigned int length)
{
	kunmap_local(mapped);
	at->offset += length;
}

static __always_inline void done_writing(struct aes_custom_cursor *at,
					 const u8 *mapped, unsigned int length)
{
	kunmap_local(mapped);
	flush_dcache_page(cursor_page(at));
	at->offset += length;
}

/* Copy the next @length bytes of the source to @buffer. */
void aes_custom_walk_read(struct aes_custom_walk *walk, u8 *buffer,
			  unsigned int length)
{
	while (length) {
		unsigned int now = min(length, cursor_span(&walk->src));
		const u8 *src = cursor_map(&walk->src);

		memcpy(buffer, src, now);
		done_reading(&walk->src, src, now);
		buffer += now;
		length -= now;
	}
}

/* Copy @buffer to the next @length bytes of the destination. */
void aes_custom_walk_write(struct aes_custom_walk *walk, const u8 *buffer,
			   unsigned int length)
{
	while (length) {
		unsigned int now = min(length, cursor_span(&walk->dst));
		u8 *dst = cursor_map(&walk->dst);

		memcpy(dst, buffer, now);
		done_writing(&walk->dst, dst, now);
		buffer += now;
		length -= now;
	}
}

static __always_inline void run_next(struct aes_custom_walk *walk,
				     enum aes_custom_op op, u8 *dst,
				     const u8 *src, unsigned int blocks)
{
	aes_custom_run(walk->ctx, op, dst, src, blocks, walk->req->iv,
		       &walk->progress);
	walk->progress.blocks += blocks;
}

/* Run @op in place on @buffer, as the next @blocks of the message. */
void aes_custom_walk_buffer(struct aes_custom_walk *walk, enum aes_custom_op op,
			    u8 *buffer, unsigned int blocks)
{
	run_next(walk, op, buffer, buffer, blocks);
}

/* One block that straddles segments, or the start of one. */
static noinline void bounce_block(struct aes_custom_walk *walk,
				  enum aes_custom_op op, unsigned int length)
{
	u8 block[AES_BLOCK_SIZE] = {};

	aes_custom_walk_read(walk, block, length);
	aes_custom_walk_buffer(walk, op, block, 1);
	aes_custom_walk_write(walk, block, length);
	memzero_explicit(block, sizeof(block));
}

/* Run @op from the source to the destination, for the next @blocks. */
void aes_custom_walk_blocks(struct aes_custom_walk *walk, enum aes_custom_op op,
			    unsigned int blocks)
{
	while (blocks) {
		unsigned int span = min3(cursor_span(&walk->src),
					 cursor_span(&walk->dst),
					 (unsigned int)AES_CUSTOM_SECTION_BYTES);
		unsigned int now = min(blocks, span / AES_BLOCK_SIZE);

		if (likely(now)) {
			const u8 *src = cursor_map(&walk->src);
			u8 *dst = cursor_map(&walk->dst);

			run_next(walk, op, dst, src, now);
			done_writing(&walk->dst, dst, now * AES_BLOCK_SIZE);
			done_reading(&walk->src, src, now * AES_BLOCK_SIZE);
			blocks -= now;
		} else {
			bounce_block(walk, op, AES_BLOCK_SIZE);
			blocks--;
		}
		if (blocks && (walk->req->base.flags & CRYPTO_TFM_REQ_MAY_SLEEP))
			cond_resched();
	}
}

/* Run @op over all of @req. Only CTR and XCTR may end in a partial block. */
int aes_custom_walk_request(struct skcipher_request *req, enum aes_custom_op op)
{
	unsigned int partial = req->cryptlen % AES_BLOCK_SIZE;
	struct aes_custom_walk walk __uninitialized;

	if (partial && op != AES_CUSTOM_CTR && op != AES_CUSTOM_XCTR)
		return -EINVAL;

	aes_custom_walk_start(&walk, req);
	aes_custom_walk_blocks(&walk, op, req->cryptlen / AES_BLOCK_SIZE);
	if (partial)
		bounce_block(&walk, op, partial);
	aes_custom_walk_finish(&walk);
	return 0;
}
