/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The code is written for Linux 7.3. This header makes kernels back to 5.15 match.
 * Distributions backport, so it asks for a feature wherever the compiler can see one.
 */
#ifndef AES_CUSTOM_COMPAT_H
#define AES_CUSTOM_COMPAT_H

#include <linux/types.h>
#include <linux/version.h>

#ifdef UNALIGNED_IS_IN_ASM
#include <asm/unaligned.h>
#else
#include <linux/unaligned.h>
#endif

#if defined(CONFIG_ARM64) && defined(CONFIG_KERNEL_MODE_NEON)
#include <asm/neon.h>
#include <asm/simd.h>

/* Both came in 6.19. Before, the kernel had room of its own for the registers. */
#ifdef scoped_ksimd
#define NEON_SAVES_TO_CALLER true
#else
#define NEON_SAVES_TO_CALLER false
#define kernel_neon_begin(...) kernel_neon_begin()
#define kernel_neon_end(...) kernel_neon_end()
#endif
#endif

/*
 * From 6.15, x86's kernel_fpu_begin() holds softirqs off. Under PREEMPT_RT they are
 * threads, which it has always held off, and UML lets them use SIMD anyway.
 */
#define FPU_BEGIN_ADMITS_SOFTIRQS (LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0) && \
				   !IS_ENABLED(CONFIG_PREEMPT_RT) && !IS_ENABLED(CONFIG_UML))

/* The kernel's self-test wants the one that its generic driver has. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define CBCMAC_BLOCK_SIZE 1
#else
#define CBCMAC_BLOCK_SIZE 16
#endif

#ifndef __uninitialized
#if __has_attribute(__uninitialized__)
#define __uninitialized __attribute__((__uninitialized__))
#else
#define __uninitialized
#endif
#endif

#endif
