/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The table of variants, best first. A load takes the first one that suits the CPU and passes its
 * self-test. The variants of one back end stand together, and the fallback is last.
 *
 * The list of names is for modinfo, which needs them as one string.
 */
#ifndef AES_CUSTOM_VARIANTS_H
#define AES_CUSTOM_VARIANTS_H

#include "backend.h"

#if defined(AES_CUSTOM_X86)

#define AES_CUSTOM_BACKEND_NAMES "vaes512, vaes256, aesni, ssse3, sse2, portable"
#define AES_CUSTOM_VARIANTS(f)			\
	f(aes_custom_vaes512)			\
	f(aes_custom_vaes256)			\
	f(aes_custom_aesni_skylake)		\
	f(aes_custom_aesni_avx)			\
	f(aes_custom_aesni_sse)			\
	f(aes_custom_aesni_without_clmul)	\
	f(aes_custom_ssse3)			\
	f(aes_custom_sse2)			\
	f(aes_custom_portable)

#elif defined(AES_CUSTOM_ARM64)

#define AES_CUSTOM_BACKEND_NAMES "ce, neon, portable"
#define AES_CUSTOM_VARIANTS(f)			\
	f(aes_custom_ce_eor3)			\
	f(aes_custom_ce_pmull)			\
	f(aes_custom_ce_without_pmull)		\
	f(aes_custom_neon)			\
	f(aes_custom_portable)

#else

#define AES_CUSTOM_BACKEND_NAMES "portable"
#define AES_CUSTOM_VARIANTS(f) f(aes_custom_portable)

#endif

/* Declare each of them. */
#define AES_CUSTOM_DECLARATOR(variant) variant,
extern const struct aes_custom_backend AES_CUSTOM_VARIANTS(AES_CUSTOM_DECLARATOR) aes_custom_portable;

#endif
