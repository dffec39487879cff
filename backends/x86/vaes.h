/* SPDX-License-Identifier: GPL-2.0 */
/* The part of the vector layer that VAES spells alike at 256 and 512 bits. */
#ifndef AES_CUSTOM_X86_VAES_H
#define AES_CUSTOM_X86_VAES_H

#define KEY_ADDED_FIRST	0
#define SERIAL(op)	aes_custom_aesni_##op

#include "../instructions/rounds.h"
#include "features.h"
#include "serial.h"
#include "wipe.h"

/* An operand that is written as %x. clang 19 misnames registers 16 to 31 there. */
#ifdef __clang__
#define NARROWED "x"
#else
#define NARROWED "v"
#endif

static __always_inline void vec_store_block(u8 *bytes, vec_t v)
{
	asm("vmovups %x1, %0" : "=m"(*(u8 (*)[AES_BLOCK_SIZE])bytes) : NARROWED(v));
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

static __always_inline vec_t vec_shuffle(vec_t v, vec_t order)
{
	asm("vpshufb %2, %1, %0" : "=v"(v) : "v"(v), "v"(order));
	return v;
}

#define SHIFT_LANES(instruction, v, count) ({				\
	vec_t shifted;							\
									\
	asm(instruction " %2, %1, %0" : "=v"(shifted) : "v"(v), "i"(count)); \
	shifted;							\
})

#define vec_bytes_up(v, count)		SHIFT_LANES("vpslldq", v, count)
#define vec_bytes_down(v, count)	SHIFT_LANES("vpsrldq", v, count)

static __always_inline vec_t vec_bits_down(vec_t v, vec_t counts)
{
	asm("vpsrlvq %2, %1, %0" : "=v"(v) : "v"(v), "v"(counts));
	return v;
}

static __always_inline vec_t vec_multiply(vec_t a, enum half of_a, vec_t b,
					  enum half of_b)
{
	asm("vpclmulqdq %3, %2, %1, %0"
	    : "=v"(a) : "v"(a), "v"(b), "i"(of_a | of_b << 4));
	return a;
}

static __always_inline vec_t vec_swap_halves(vec_t v)
{
	asm("vpshufd $0x4e, %1, %0" : "=v"(v) : "v"(v));
	return v;
}

static __always_inline vec_t vec_lane_numbers(void)
{
	return LANE_OF_EACH_HALF & vec_from_halves(~0ULL, 0);
}

#endif
