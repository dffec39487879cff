/* SPDX-License-Identifier: GPL-2.0 */
/* CPU features and SIMD sections on arm64. */
#ifndef AES_CUSTOM_ARM64_ARCH_H
#define AES_CUSTOM_ARM64_ARCH_H

#include <asm/neon.h>
#include <asm/simd.h>
#include <crypto/internal/simd.h>
#include <linux/cpufeature.h>

#include "features.h"

/*
 * The kernel saves the vector registers here if it preempts the section. If the
 * section is a softirq's, they are those of the one that it interrupted.
 */
struct aes_custom_section {
	struct user_fpsimd_state saved;
};

/* FPCR has bits that always read as zero. */
#define AES_CUSTOM_NOTHING_SAVED U32_MAX

static inline unsigned int aes_custom_cpu_features(void)
{
	return (cpu_have_named_feature(ASIMD) ? AES_CUSTOM_HAS_NEON : 0) |
	       (cpu_have_named_feature(AES) ? AES_CUSTOM_HAS_CE : 0) |
	       (cpu_have_named_feature(PMULL) ? AES_CUSTOM_HAS_CLMUL : 0);
}

static inline bool aes_custom_simd_usable(void)
{
	return crypto_simd_usable();
}

static __always_inline void aes_custom_simd_begin(struct aes_custom_section *section)
{
	section->saved.fpcr = AES_CUSTOM_NOTHING_SAVED;
	kernel_neon_begin(&section->saved);
}

static __always_inline void aes_custom_simd_end(struct aes_custom_section *section)
{
	kernel_neon_end(&section->saved);
	/* A wipe each time would cost more than a block does. */
	if (NEON_SAVES_TO_CALLER && unlikely(section->saved.fpcr != AES_CUSTOM_NOTHING_SAVED))
		memzero_explicit(section, sizeof(*section));
}

#endif
