/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What an architecture with tuned back ends provides:
 *
 * AES_CUSTOM_ARCH_BACKENDS(f)	f(name) for each back end, fastest first
 * aes_custom_cpu_features()	what both the CPU and the kernel support
 * aes_custom_simd_usable()	may this context use vector registers?
 * struct aes_custom_section	what a SIMD section keeps on its caller's stack
 * aes_custom_simd_begin()	open one, in which nothing may sleep
 * aes_custom_simd_end()	close it, and leave no secret in that structure
 *
 * Call these only from files that are built without SIMD flags.
 */
#ifndef AES_CUSTOM_ARCH_H
#define AES_CUSTOM_ARCH_H

#include "backend.h"

#if defined(AES_CUSTOM_X86)
#include "x86/arch.h"
#elif defined(AES_CUSTOM_ARM64)
#include "arm64/arch.h"
#else

#define AES_CUSTOM_ARCH_BACKENDS(...)

struct aes_custom_section {};

static inline unsigned int aes_custom_cpu_features(void)
{
	return 0;
}

static inline bool aes_custom_simd_usable(void)
{
	return false;
}

static inline void aes_custom_simd_begin(struct aes_custom_section *section)
{
}

static inline void aes_custom_simd_end(struct aes_custom_section *section)
{
}

#endif
#endif
