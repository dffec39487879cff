/* SPDX-License-Identifier: GPL-2.0 */
/* The bits of aes_custom_cpu_features() on x86-64, and the slow modes that variants share. */
#ifndef AES_CUSTOM_X86_FEATURES_H
#define AES_CUSTOM_X86_FEATURES_H

#include <linux/bits.h>

#define AES_CUSTOM_HAS_SSE2		BIT(0)
#define AES_CUSTOM_HAS_AESNI		BIT(1)	/* and SSSE3 */
#define AES_CUSTOM_HAS_VAES		BIT(2)	/* and AVX2, VPCLMULQDQ */
#define AES_CUSTOM_HAS_AVX512		BIT(3)	/* F, BW and VL */
#define AES_CUSTOM_HAS_FAST_ZMM		BIT(4)	/* 512 bits do not lower the clock */
#define AES_CUSTOM_HAS_CLMUL		BIT(5)	/* PCLMULQDQ */
#define AES_CUSTOM_HAS_SSSE3		BIT(6)
#define AES_CUSTOM_HAS_SOME_AES		BIT(7)	/* AES-NI even without SSSE3, or PadLock */
#define AES_CUSTOM_HAS_AVX		BIT(8)
#define AES_CUSTOM_HAS_SKYLAKE_CORE	BIT(9)	/* up to Comet Lake */
#define AES_CUSTOM_CONSTANT_TIME_MUL	BIT(10)	/* of 64 bits by 64 */
#define AES_CUSTOM_HAS_SHA_NI		BIT(11)

#define AES_CUSTOM_AES_INSTRUCTIONS	AES_CUSTOM_HAS_AESNI
#define AES_CUSTOM_SHA_INSTRUCTIONS	AES_CUSTOM_HAS_SHA_NI

/* Where GCM without the carry-less multiply is slower than the kernel's. */
#define AES_CUSTOM_X86_SLOW_GCM								\
	AES_CUSTOM_KERNEL_HAS_CLMUL(AES_CUSTOM_HAS_CLMUL),				\
	{ .missing_features = AES_CUSTOM_CONSTANT_TIME_MUL, .modes = AES_CUSTOM_GCM,	\
	  .reason = "without this CPU's multiplier, GHASH is slower than the kernel's tables" }

/* Where both of the back ends without AES instructions are slower than the kernel. */
#define AES_CUSTOM_X86_SLOW_MODES							\
	AES_CUSTOM_KERNEL_HAS_AES(AES_CUSTOM_HAS_SOME_AES),				\
	AES_CUSTOM_X86_SLOW_GCM,							\
	{ 0, AES_CUSTOM_SERIAL_MODES, "a block at a time, the kernel's tables are faster" }

#endif
