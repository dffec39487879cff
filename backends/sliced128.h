/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The bit-sliced core on 128-bit vectors: eight blocks, 32 bits a row. The
 * including file defines plane_t and its instructions first:
 *
 * plane_rotate_up(), plane_rotate_left()	as in core/rounds.h
 * plane_transpose_bytes(x)	a block's bytes, from by columns to by rows
 * plane_test_bytes(x, bit)	0xff for each byte that has the one bit of bit
 */
#ifndef AES_CUSTOM_SLICED128_H
#define AES_CUSTOM_SLICED128_H

#include "../core/transpose.h"

typedef plane_t unaligned_plane_t __aligned(1);

static __always_inline plane_t load_by_rows(const void *block)
{
	return plane_transpose_bytes(*(const unaligned_plane_t *)block);
}

static __always_inline void
planes_from_blocks(plane_t *s, const struct aes_custom_block *blocks)
{
	for_each_unrolled(i, AES_CUSTOM_PLANES)
		s[i] = load_by_rows(&blocks[i]);
	transpose_bits(s);
}

static __always_inline void planes_to_blocks(struct aes_custom_block *blocks,
					     plane_t *s)
{
	transpose_bits(s);
	for_each_unrolled(i, AES_CUSTOM_PLANES)
		*(unaligned_plane_t *)&blocks[i] = plane_transpose_bytes(s[i]);
}

/* Made as needed: stored, two XTS keys at this width would not fit a page. */
static __always_inline plane_t plane_of_key(const struct aes_custom_key *key,
					    unsigned int round,
					    unsigned int bit)
{
	const u8 *round_key = key->round_keys[AES_CUSTOM_ENCRYPT][round];
	u64 mask = 0x0101010101010101ULL << bit;

	return plane_test_bytes(load_by_rows(round_key),
				VECTOR(plane_t, mask, mask));
}

#include "../core/rounds.h"

#define BATCH_VECS 8U

static noinline void sliced_crypt(const struct aes_custom_key *key,
				  struct aes_custom_block *blocks,
				  enum aes_custom_direction direction)
{
	crypt_batch(key, blocks, direction);
}

#include "sliced.h"

#endif
