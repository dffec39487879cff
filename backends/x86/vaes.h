/* SPDX-License-Identifier: GPL-2.0 */
/* The part of the vector layer that VAES spells alike at 256 and 512 bits. */
#ifndef AES_CUSTOM_X86_VAES_H
#define AES_CUSTOM_X86_VAES_H

static __always_inline void vec_store_block(u8 *bytes, vec_t v)
{
	asm("vmovups %x1, %0" : "=m"(*(u8 (*)[AES_BLOCK_SIZE])bytes) : "v"(v));
}

static __always_inline vec_t vec_round(vec_t v, vec_t key,
				       enum aes_custom_direction direction)
{
	if (direction == AES_CUSTOM_ENCRYPT)
		asm("vaesenc %1, %0, %0" : "+v"(v) : "v"(key));
	else
		asm("vaesdec %1, %0, %0" : "+v"(v) : "v"(key));
	return v;
}

static __always_inline vec_t vec_last_round(vec_t v, vec_t key,
					    enum aes_custom_direction direction)
{
	if (direction == AES_CUSTOM_ENCRYPT)
		asm("vaesenclast %1, %0, %0" : "+v"(v) : "v"(key));
	else
		asm("vaesdeclast %1, %0, %0" : "+v"(v) : "v"(key));
	return v;
}

static __always_inline vec_t vec_reverse_bytes(vec_t v)
{
	vec_t order = vec_from_halves(0x08090a0b0c0d0e0f, 0x0001020304050607);

	asm("vpshufb %2, %1, %0" : "=v"(v) : "v"(v), "v"(order));
	return v;
}

/*
 * Finish a multiplication by a power of x, up to x^56. @overflow has the bits
 * that each half of @shifted lost. The low half's belong in the high half, and
 * the high half's come back times x^7 + x^2 + x + 1.
 */
static __always_inline vec_t fold_overflow(vec_t shifted, vec_t overflow)
{
	vec_t carried, reduced;

	asm("vpslldq $8, %1, %0" : "=v"(carried) : "v"(overflow));
	asm("vpclmulqdq $0x01, %2, %1, %0"
	    : "=v"(reduced) : "v"(overflow), "v"(vec_from_halves(0x87, 0)));
	return shifted ^ carried ^ reduced;
}

#define BATCH_TWEAK_BYTES (BATCH_VECS * VEC_BLOCKS / 8)

/* Times x to the number of blocks in a batch: whole bytes shift across halves. */
static __always_inline vec_t tweak_of_next_batch(vec_t t)
{
	vec_t shifted, overflow, reduced;

	asm("vpsrldq %2, %1, %0"
	    : "=v"(overflow) : "v"(t), "i"(AES_BLOCK_SIZE - BATCH_TWEAK_BYTES));
	asm("vpslldq %2, %1, %0" : "=v"(shifted) : "v"(t), "i"(BATCH_TWEAK_BYTES));
	asm("vpclmulqdq $0x00, %2, %1, %0"
	    : "=v"(reduced) : "v"(overflow), "v"(vec_from_halves(0x87, 0)));
	return shifted ^ reduced;
}

static __always_inline vec_t vec_next_tweak(vec_t v, vec_t first, unsigned int n)
{
	if (n == BATCH_VECS * VEC_BLOCKS)
		return tweak_of_next_batch(first);
	return fold_overflow(first << n, first >> (64 - n));
}

static __always_inline vec_t vec_stagger_tweaks(vec_t v, vec_t t, unsigned int n)
{
	vec_t powers = LANE_OF_EACH_HALF + n, overflow;

	/* For x^0 this shifts by 64, which C leaves undefined and x86 does not. */
	asm("vpsrlvq %2, %1, %0" : "=v"(overflow) : "v"(t), "v"(64 - powers));
	return fold_overflow(t << powers, overflow);
}

static __always_inline vec_t vec_lane_numbers(void)
{
	return LANE_OF_EACH_HALF & vec_from_halves(~0ULL, 0);
}

#include "rounds.h"

#endif
