/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A position in a scatterlist, and access to the memory there. This does the job of the
 * kernel's struct scatter_walk, whose functions differ between the kernels that we support.
 */
#ifndef AES_CUSTOM_GLUE_CURSOR_H
#define AES_CUSTOM_GLUE_CURSOR_H

#include <linux/highmem.h>
#include <linux/scatterlist.h>

#include "../compat.h"

struct aes_custom_cursor {
	struct scatterlist *sg;
	unsigned int offset;
};

static __always_inline struct page *cursor_page(const struct aes_custom_cursor *at)
{
	return sg_page(at->sg) + (at->sg->offset + at->offset) / PAGE_SIZE;
}

static __always_inline unsigned int cursor_offset_in_page(const struct aes_custom_cursor *at)
{
	return offset_in_page(at->sg->offset + at->offset);
}

/* Return: how many bytes cursor_map() would make accessible. At a segment's end that is 0. */
static __always_inline unsigned int cursor_contiguous(const struct aes_custom_cursor *at)
{
	unsigned int len = at->sg->length - at->offset;

	/* High memory is mapped a page at a time. Without it, a whole segment is contiguous. */
	if (IS_ENABLED(CONFIG_HIGHMEM))
		return min_t(unsigned int, len, PAGE_SIZE - cursor_offset_in_page(at));
	return len;
}

/* Move on to the next segment that has bytes left. Return: cursor_contiguous() there. */
static __always_inline unsigned int cursor_next(struct aes_custom_cursor *at)
{
	while (at->offset == at->sg->length) {
		at->sg = sg_next(at->sg);
		at->offset = 0;
	}
	return cursor_contiguous(at);
}

static __always_inline void cursor_skip(struct aes_custom_cursor *at, unsigned int len)
{
	while (len) {
		unsigned int n = min(len, cursor_next(at));

		at->offset += n;
		len -= n;
	}
}

/* Mappings must be undone in the reverse order, by one of the next two functions. */
static __always_inline u8 *cursor_map(const struct aes_custom_cursor *at)
{
	if (!IS_ENABLED(CONFIG_HIGHMEM))
		return sg_virt(at->sg) + at->offset;
	return kmap_local_page(cursor_page(at)) + cursor_offset_in_page(at);
}

/* Unmap @mapped, and advance past the @len bytes that were read there. */
static __always_inline void cursor_done_src(struct aes_custom_cursor *at, const u8 *mapped,
					    unsigned int len)
{
	if (IS_ENABLED(CONFIG_HIGHMEM))
		kunmap_local((void *)mapped);
	at->offset += len;
}

/* The same for bytes that were written, which some CPUs must flush from their data cache. */
static __always_inline void cursor_done_dst(struct aes_custom_cursor *at, const u8 *mapped,
					    unsigned int len)
{
	unsigned int pages = DIV_ROUND_UP(cursor_offset_in_page(at) + len, PAGE_SIZE);
	struct page *first __maybe_unused = cursor_page(at);

	cursor_done_src(at, mapped, len);
	for (unsigned int i = 0; i < pages && ARCH_IMPLEMENTS_FLUSH_DCACHE_PAGE; i++)
		flush_dcache_page(first + i);
}

/* Copy @len bytes, across any number of segments, and advance @at. */
void aes_custom_memcpy_from_cursor(u8 *dst, struct aes_custom_cursor *at, unsigned int len);
void aes_custom_memcpy_to_cursor(struct aes_custom_cursor *at, const u8 *src, unsigned int len);
/* The same from one scatterlist to another, which may name the same memory. */
void aes_custom_copy_between_cursors(struct aes_custom_cursor *to, struct aes_custom_cursor *from,
				     unsigned int len);

#endif
