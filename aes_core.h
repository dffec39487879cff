/* SPDX-License-Identifier: GPL-2.0 */
/*
 * AES as FIPS 197 defines it, bit-sliced: no secret is ever an index or a
 * branch condition. The core knows nothing of modes or of the crypto API.
 *
 * The state of a batch of blocks is eight words, called planes. Plane i holds
 * bit i of every byte. A 64-bit word has room for four blocks, and the byte
 * s[row, column] of a block is at bit
 *
 *	16 * row + 4 * column + block
 *
 * of each plane. In a 128-bit word, each row's 16 bits are followed by the same
 * for four more blocks. docs/core.md draws this.
 */
#ifndef AES_CUSTOM_CORE_H
#define AES_CUSTOM_CORE_H

#include <crypto/aes.h>
#include <linux/types.h>

#include "compat.h"

#define AES_CUSTOM_MAX_ROUNDS	14
#define AES_CUSTOM_PLANES	8
#define AES_CUSTOM_CORE_BLOCKS	4

enum aes_custom_direction {
	AES_CUSTOM_ENCRYPT,
	AES_CUSTOM_DECRYPT,
};

/* Bytes 0 to 7 and 8 to 15 of a block, each read as a little-endian number. */
struct aes_custom_block {
	u64 low;
	u64 high;
};

/**
 * struct aes_custom_key - an expanded key
 * @round_keys: for each direction, the round keys in the order of their use:
 *		w of section 5.2, and dw of section 5.3.5 backwards
 * @planes: w as 64-bit planes, the same for each block of a batch
 * @rounds: Nr, which is 10, 12 or 14
 *
 * It needs no more than the alignment of a u64.
 */
struct aes_custom_key {
	u8 round_keys[2][AES_CUSTOM_MAX_ROUNDS + 1][AES_BLOCK_SIZE];
	u64 planes[AES_CUSTOM_MAX_ROUNDS + 1][AES_CUSTOM_PLANES];
	unsigned int rounds;
};

int aes_custom_expand_key(struct aes_custom_key *key, const u8 *bytes,
			  unsigned int length);
void aes_custom_core_crypt(const struct aes_custom_key *key,
			   struct aes_custom_block *blocks,
			   enum aes_custom_direction direction);
void aes_custom_wipe_stack(void);

static inline struct aes_custom_block aes_custom_load_block(const u8 *bytes)
{
	return (struct aes_custom_block){
		.low = get_unaligned_le64(bytes),
		.high = get_unaligned_le64(bytes + 8),
	};
}

static inline void aes_custom_store_block(u8 *bytes,
					  struct aes_custom_block block)
{
	put_unaligned_le64(block.low, bytes);
	put_unaligned_le64(block.high, bytes + 8);
}

/* Clang would apply a count before inlining has made the bound a constant. */
#ifdef __clang__
#define AES_CUSTOM_UNROLL _Pragma("clang loop unroll(full)")
#else
#define AES_CUSTOM_UNROLL _Pragma("GCC unroll 16")
#endif

/* Unrolled, so that a small array of words can live in registers. */
#define for_each_unrolled(i, count) \
	AES_CUSTOM_UNROLL \
	for (unsigned int i = 0; i < (count); i++)

#endif
