/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An architecture that has back ends of its own provides these:
 *
 * aes_custom_cpu_features()	the features that both the CPU and the kernel support
 * AES_CUSTOM_AES_INSTRUCTIONS	the feature that every back end on AES instructions requires
 * AES_CUSTOM_SHA_INSTRUCTIONS	the features that such a back end needs for CBC with HMAC
 * AES_CUSTOM_CONSTANT_TIME_MUL	the feature that lets GHASH multiply integers, or 0 for none
 * aes_custom_simd_usable()	whether this context may use vector registers
 * struct aes_custom_simd_state	what a SIMD section keeps on its caller's stack
 * aes_custom_simd_begin()	open a section; nothing may sleep inside it
 * aes_custom_simd_end()	close it, and leave no secret where the kernel saves registers
 *
 * Call them only from files that are built without SIMD flags. With those flags, the
 * compiler may use a vector register before the section has begun.
 */
#ifndef AES_CUSTOM_ARCH_H
#define AES_CUSTOM_ARCH_H

#include "variants.h"

#if defined(AES_CUSTOM_X86)
#include "x86/arch.h"
#elif defined(AES_CUSTOM_ARM64)
#include "arm64/arch.h"
#else

#define AES_CUSTOM_AES_INSTRUCTIONS 0
#define AES_CUSTOM_SHA_INSTRUCTIONS 0
#define AES_CUSTOM_CONSTANT_TIME_MUL 0

struct aes_custom_simd_state {};

static inline unsigned int aes_custom_cpu_features(void)
{
	return 0;
}

static inline bool aes_custom_simd_usable(void)
{
	return false;
}

static inline void aes_custom_simd_begin(struct aes_custom_simd_state *state)
{
}

static inline void aes_custom_simd_end(struct aes_custom_simd_state *state)
{
}

#endif
#endif
