/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Blocks, keys and planes.
 *
 * The bit-sliced state of a batch of blocks is eight words, called planes. Plane i holds
 * bit i of every byte. A 64-bit word has room for four blocks, and the byte s[row, column]
 * of a block is at bit
 *
 *	16 * row + 4 * column + block
 *
 * of each plane. docs/core.md draws this, and the layouts of 128-bit words.
 */
#ifndef AES_CUSTOM_CORE_TYPES_H
#define AES_CUSTOM_CORE_TYPES_H

#include <crypto/aes.h>
#include <linux/string.h>
#include <linux/types.h>

#include "../compat.h"

#define AES_CUSTOM_MAX_ROUNDS		14
#define AES_CUSTOM_MAX_ROUND_KEYS	(AES_CUSTOM_MAX_ROUNDS + 1)
#define AES_CUSTOM_PLANES		8
#define AES_CUSTOM_CORE_BLOCKS		4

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
 * @round_keys: for each direction, the round keys in the order of their use. In FIPS 197
 *		those are w of section 5.2, and dw of section 5.3.5 from its end.
 * @w: encryption's round keys again, as the words of section 5.2
 * @rounds: Nr, which is 10, 12 or 14. It is 0 until a key has been set.
 * @has_planes: whether @planes is filled in. Only the core's key schedule does that: AES
 *		instructions have no use for planes.
 * @planes: w, bit-sliced. Each round key is repeated for all the blocks of a batch, and is
 *	    laid out as the state is in its round: see rounds.h.
 */
struct aes_custom_key {
	union {
		u8 round_keys[2][AES_CUSTOM_MAX_ROUND_KEYS][AES_BLOCK_SIZE];
		__le32 w[4 * AES_CUSTOM_MAX_ROUND_KEYS];
	};
	unsigned int rounds;
	bool has_planes;
	u64 planes[AES_CUSTOM_MAX_ROUND_KEYS][AES_CUSTOM_PLANES];
};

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

/* memzero_explicit() for one block. In some kernels, that function is always a call. */
static __always_inline void aes_custom_wipe_block(u8 *bytes)
{
	aes_custom_store_block(bytes, (struct aes_custom_block){});
	barrier_data(bytes);
}

/*
 * The shift by @count bytes, below 8. With gcc the modulo is free, and shows UBSAN that it need
 * not check. clang would make a multiply of it.
 */
#ifdef __clang__
#define BYTE_SHIFT(count) (8 * (count))
#else
#define BYTE_SHIFT(count) (8 * (count) % 64)
#endif

/* Return: the @count bytes at @bytes, 1 to 16, padded with zeros. No other byte is read. */
static __always_inline struct aes_custom_block
aes_custom_load_partial(const u8 *bytes, unsigned int count)
{
	struct aes_custom_block block = {};

	/* Two loads, one from each end, cover any length without a loop. They may overlap. */
	if (count > 8) {
		block.low = get_unaligned_le64(bytes);
		block.high = get_unaligned_le64(bytes + count - 8) >> BYTE_SHIFT(16 - count);
	} else if (count >= 4) {
		block.low = get_unaligned_le32(bytes) |
			    (u64)get_unaligned_le32(bytes + count - 4) << BYTE_SHIFT(count - 4);
	} else {
		block.low = bytes[0] | (u64)bytes[count / 2] << BYTE_SHIFT(count / 2) |
			    (u64)bytes[count - 1] << BYTE_SHIFT(count - 1);
	}
	return block;
}

/* Store the first @count bytes of @block, 1 to 16. No other byte is written. */
static __always_inline void
aes_custom_store_partial(u8 *bytes, struct aes_custom_block block, unsigned int count)
{
	if (count > 8) {
		put_unaligned_le64(block.high << BYTE_SHIFT(16 - count), bytes + count - 8);
		put_unaligned_le64(block.low, bytes);
	} else if (count >= 4) {
		put_unaligned_le32(block.low >> BYTE_SHIFT(count - 4), bytes + count - 4);
		put_unaligned_le32(block.low, bytes);
	} else {
		bytes[count - 1] = block.low >> BYTE_SHIFT(count - 1);
		bytes[count / 2] = block.low >> BYTE_SHIFT(count / 2);
		bytes[0] = block.low;
	}
}

/* memcpy() for a few blocks at most, where its call would cost more than the copy. */
static __always_inline void aes_custom_copy_short(u8 *dst, const u8 *src, unsigned int len)
{
	/* Around KASAN's checks, the compiler would spill the bytes to a frame that nothing wipes. */
	if (IS_ENABLED(CONFIG_KASAN)) {
		memcpy(dst, src, len);
		return;
	}
	for (; len > AES_BLOCK_SIZE; len -= AES_BLOCK_SIZE) {
		aes_custom_store_block(dst, aes_custom_load_block(src));
		/* This keeps the compiler from turning the loop back into that call. */
		barrier();
		dst += AES_BLOCK_SIZE;
		src += AES_BLOCK_SIZE;
	}
	if (len)
		aes_custom_store_partial(dst, aes_custom_load_partial(src, len), len);
}

/* clang would apply "unroll 32" too early, before inlining has made the bound a constant. */
#ifdef __clang__
#define AES_CUSTOM_UNROLL _Pragma("clang loop unroll(full)")
#else
#define AES_CUSTOM_UNROLL _Pragma("GCC unroll 32")
#endif

/* A for loop that is fully unrolled, so that the arrays it indexes can stay in registers. */
#define for_each_unrolled(i, count) \
	AES_CUSTOM_UNROLL \
	for (unsigned int i = 0; i < (count); i++)

#endif
