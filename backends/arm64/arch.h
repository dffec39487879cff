/* SPDX-License-Identifier: GPL-2.0 */
/* CPU features and SIMD sections on arm64. */
#ifndef AES_CUSTOM_ARM64_ARCH_H
#define AES_CUSTOM_ARM64_ARCH_H

#include <asm/neon.h>
#include <asm/simd.h>
#include <crypto/internal/simd.h>
#include <linux/cpufeature.h>

#include "../../compat.h"
#include "features.h"

/*
 * From Linux 6.8, the kernel saves a section's registers if it is preempted, or if a softirq opens
 * another. They may hold keys, and it never wipes them. Up to 6.18 they go into the task, which
 * is freed as it is. From 6.19 they go into this buffer: the preempted section's, or the softirq's.
 */
struct aes_custom_simd_state {
	struct user_fpsimd_state saved;
};

/* This marks a buffer as clean. No real FPCR has this value: some of its bits are 0. */
#define AES_CUSTOM_NOTHING_SAVED U32_MAX

static inline unsigned int aes_custom_cpu_features(void)
{
	return (cpu_have_named_feature(ASIMD) ? AES_CUSTOM_HAS_NEON : 0) |
	       (cpu_have_named_feature(AES) ? AES_CUSTOM_HAS_CE : 0) |
	       (cpu_have_named_feature(PMULL) ? AES_CUSTOM_HAS_CLMUL : 0) |
	       (cpu_have_named_feature(SHA1) ? AES_CUSTOM_HAS_SHA1 : 0) |
	       (cpu_have_named_feature(SHA2) ? AES_CUSTOM_HAS_SHA2 : 0) |
	       (cpu_have_named_feature(SHA3) ? AES_CUSTOM_HAS_SHA3 : 0);
}

static inline bool aes_custom_simd_usable(void)
{
	return crypto_simd_usable();
}

static __always_inline void aes_custom_simd_begin(struct aes_custom_simd_state *state)
{
	state->saved.fpcr = AES_CUSTOM_NOTHING_SAVED;
	kernel_neon_begin(&state->saved);
}

/* Wipe @buffer only if it was used: a wipe costs more than encrypting a block. */
static __always_inline void aes_custom_wipe_saved(struct user_fpsimd_state *buffer)
{
	if (likely(buffer->fpcr == AES_CUSTOM_NOTHING_SAVED))
		return;
	memzero_explicit(buffer, sizeof(*buffer));
	buffer->fpcr = AES_CUSTOM_NOTHING_SAVED;
}

void aes_custom_clear_registers(void);

static __always_inline void aes_custom_simd_end(struct aes_custom_simd_state *state)
{
	/* Otherwise our keys would be saved with another driver's section, which nobody wipes. */
	if (NEON_SAVES_TO_TASK || NEON_SAVES_TO_CALLER)
		aes_custom_clear_registers();
	kernel_neon_end(&state->saved);
	if (NEON_SAVES_TO_CALLER)
		aes_custom_wipe_saved(&state->saved);
	/* If we are a softirq that has interrupted a section, the task's buffer is that section's. */
	if (NEON_SAVES_TO_TASK && !task_is_in_neon_section())
		aes_custom_wipe_saved(task_neon_buffer());
}

#endif
