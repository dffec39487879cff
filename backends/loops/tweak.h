/* SPDX-License-Identifier: GPL-2.0 */
/*
 * XTS's tweaks: multiplication by powers of x, modulo x^128 + x^7 + x^2 + x + 1,
 * in the way that suits each width. IEEE 1619 section 5.2.
 *
 * next_tweaks(v, first, n)	the tweaks that follow v, which are also first
 *				times x^n: from whichever is quicker
 * staggered_tweaks(v, t, n)	lane i gets t times x^(n + i); unless n is 0, v
 *				has the tweaks before those
 */
#ifndef AES_CUSTOM_LOOPS_TWEAK_H
#define AES_CUSTOM_LOOPS_TWEAK_H

#include "layer.h"

/*
 * The vectors of tweaks that one step hands to the next. A whole batch of them takes
 * their arithmetic off the start of a step. At 256 bits there are only 16 registers,
 * and spilling a batch costs more than that saves; four vectors are the fewest that
 * advance by a whole byte. A bit-sliced cipher is so slow that one will do.
 */
#define TWEAK_VECS (BIT_SLICED ? 1 : VEC_BLOCKS == 2 ? BATCH_VECS / 2 : BATCH_VECS)

/* x^128 */
#define TWEAK_FEEDBACK 0x87

#if VEC_BLOCKS == 1

/* Double each half; its top bit goes to the bottom of the other. */
static __always_inline vec_t next_tweaks(vec_t v, vec_t first, unsigned int n)
{
	/* Those bits are known sooner in @first. */
	vec_t tops = vec_crossed_signs(first, n - 1);

	return vec_xor(vec_add(v, v), vec_and(tops, vec_from_halves(TWEAK_FEEDBACK, 1)));
}

static __always_inline vec_t staggered_tweaks(vec_t v, vec_t t, unsigned int n)
{
	return n ? next_tweaks(v, t, n) : t;
}

#else

/*
 * Finish a multiplication by a power of x, up to x^56. @overflow has the bits
 * that each half of @shifted lost. The low half's belong in the high half, and
 * the high half's come back times x^128.
 */
static __always_inline vec_t fold_overflow(vec_t shifted, vec_t overflow)
{
	return shifted ^ vec_bytes_up(overflow, 8) ^
	       vec_multiply(overflow, HIGH, vec_from_halves(TWEAK_FEEDBACK, 0), LOW);
}

/* Times x to the number of blocks in TWEAK_VECS: whole bytes shift across halves. */
static __always_inline vec_t shift_tweaks_by_bytes(vec_t t)
{
	const unsigned int bytes = TWEAK_VECS * VEC_BLOCKS / 8;
	vec_t overflow = vec_bytes_down(t, AES_BLOCK_SIZE - bytes);

	return vec_bytes_up(t, bytes) ^
	       vec_multiply(overflow, LOW, vec_from_halves(TWEAK_FEEDBACK, 0), LOW);
}

static __always_inline vec_t next_tweaks(vec_t v, vec_t first, unsigned int n)
{
	if (n == TWEAK_VECS * VEC_BLOCKS)
		return shift_tweaks_by_bytes(first);
	return fold_overflow(first << n, first >> (64 - n));
}

static __always_inline vec_t staggered_tweaks(vec_t v, vec_t t, unsigned int n)
{
	vec_t powers = LANE_OF_EACH_HALF + n;

	return fold_overflow(t << powers, vec_bits_down(t, 64 - powers));
}

#endif
#endif
