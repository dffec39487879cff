/* SPDX-License-Identifier: GPL-2.0 */
/* Template: the instructions that aesni's variants in AVX's encoding share, besides avx.h. */
#ifndef AES_CUSTOM_X86_AVX_ONE_LANE_H
#define AES_CUSTOM_X86_AVX_ONE_LANE_H

#include "avx.h"

typedef s32 s32x4 __vector_bytes(16);

static __always_inline vec_t vec_swapped_sign_masks(vec_t v)
{
	s32x4 tops;

	asm("vpshufd $0x5f, %1, %0" : "=x"(tops) : "x"(v));
	return (vec_t)(tops >> 31);
}

static __always_inline vec_t vec_inv_mix_columns(vec_t v)
{
	asm("vaesimc %1, %0" : "=x"(v) : "x"(v));
	return v;
}

static __always_inline vec_t vec_shuffle_from(vec_t v, const vec_t *orders, unsigned int i)
{
	asm("vpshufb %c3(%2), %1, %0" : "=x"(v) : "x"(v), "r"(orders), "i"(i * sizeof(vec_t)));
	return v;
}

#endif
