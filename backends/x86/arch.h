/* SPDX-License-Identifier: GPL-2.0 */
/* SIMD sections on x86-64, real or UML. */
#ifndef AES_CUSTOM_X86_ARCH_H
#define AES_CUSTOM_X86_ARCH_H

#include <asm/fpu/api.h>
#include <asm/simd.h>
#include <crypto/internal/simd.h>

#include "features.h"

struct aes_custom_section {};

unsigned int aes_custom_cpu_features(void);
bool aes_custom_intel_lowers_clock(u32 signature);

static inline bool aes_custom_simd_usable(void)
{
	return crypto_simd_usable();
}

static inline void aes_custom_simd_begin(struct aes_custom_section *section)
{
	kernel_fpu_begin();
}

static inline void aes_custom_simd_end(struct aes_custom_section *section)
{
	kernel_fpu_end();
}

#endif
