/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Template: prefetching the text.
 *
 * A disk's pages and a network's packets are seldom in the cache. The CPU's own prefetcher
 * has to find the pattern anew in each page, and a batch has too many instructions for the
 * CPU to run ahead to the next batch's loads. So the modes prefetch 512 bytes ahead.
 *
 * The addresses depend only on the buffers and the length, which are public. They stop at the end of
 * a packet, or of the page of a sector's source, since another CPU may be writing beyond that. A
 * destination at another offset in its page can be prefetched beyond that page, which is harmless.
 */
#ifndef AES_CUSTOM_MODES_PREFETCH_H
#define AES_CUSTOM_MODES_PREFETCH_H

#include <linux/kernel.h>
#include <linux/sizes.h>

#include "../vec/vec.h"

#define PREFETCH_AHEAD		512
#define PREFETCH_LINE		64

static __always_inline void prefetch_lines(const u8 *dst, const u8 *src, unsigned int len)
{
	for_each_unrolled(i, len / PREFETCH_LINE) {
		__builtin_prefetch(src + i * PREFETCH_LINE);
		__builtin_prefetch(dst + i * PREFETCH_LINE);
	}
}

/* Call this at the start of a text of @len bytes. */
static __always_inline void prefetch_start(const u8 *dst, const u8 *src, unsigned int len)
{
	if (PREFETCH_TEXT && len >= PREFETCH_AHEAD)
		prefetch_lines(dst, src, PREFETCH_AHEAD);
}

/* Call this before each step of @len bytes, with @left bytes to go. */
static __always_inline void prefetch_ahead(const u8 *dst, const u8 *src, unsigned int len,
					   unsigned int left)
{
	if (PREFETCH_TEXT && left >= PREFETCH_AHEAD + len)
		prefetch_lines(dst + PREFETCH_AHEAD, src + PREFETCH_AHEAD, len);
}

/*
 * XTS uses the next two instead. dm-crypt sends a page's sectors in order, each as a request
 * of its own, so one sector prefetches for the next, up to the end of the page. Only the
 * page's first sector has to prefetch its own start.
 *
 * Return: the @limit for prefetch_sector_batch().
 */
static __always_inline const u8 *prefetch_sector_start(const u8 *dst, const u8 *src,
						       unsigned int len)
{
	if (PREFETCH_TEXT && IS_ALIGNED((uintptr_t)src, SZ_4K))
		prefetch_lines(dst, src, PREFETCH_AHEAD);
	return PTR_ALIGN(src + len, SZ_4K) - (PREFETCH_AHEAD + BATCH_BYTES);
}

static __always_inline void prefetch_sector_batch(const u8 *dst, const u8 *src, const u8 *limit)
{
	if (PREFETCH_TEXT && src <= limit)
		prefetch_lines(dst + PREFETCH_AHEAD, src + PREFETCH_AHEAD, BATCH_BYTES);
}

#endif
