/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The table of back ends, best first, with the fallback last. A row has the name that backend= takes,
 * the flags that /proc/cpuinfo lists on a CPU that can run it, and its variants, best first. A load
 * takes the first variant that suits the CPU and passes its self-test.
 */
#ifndef AES_CUSTOM_VARIANTS_H
#define AES_CUSTOM_VARIANTS_H

#include "backend.h"

#if defined(AES_CUSTOM_X86)

#define AES_CUSTOM_TABLE(row, f)									\
	row(vaes512, "aes avx2 vaes vpclmulqdq avx512f avx512bw avx512vl", f(aes_custom_vaes512))	\
	row(vaes256, "aes avx2 vaes vpclmulqdq", f(aes_custom_vaes256))					\
	row(aesni, "aes ssse3", f(aes_custom_aesni_skylake) f(aes_custom_aesni_avx)			\
				f(aes_custom_aesni_sse) f(aes_custom_aesni_without_clmul))		\
	row(ssse3, "ssse3", f(aes_custom_ssse3))							\
	row(sse2, "", f(aes_custom_sse2))								\
	row(portable, "", f(aes_custom_portable))

#elif defined(AES_CUSTOM_ARM64)

#define AES_CUSTOM_TABLE(row, f)									\
	row(ce, "asimd aes", f(aes_custom_ce_eor3) f(aes_custom_ce_pmull)				\
			     f(aes_custom_ce_without_pmull))						\
	row(neon, "asimd", f(aes_custom_neon))								\
	row(portable, "", f(aes_custom_portable))

#else

#define AES_CUSTOM_TABLE(row, f) row(portable, "", f(aes_custom_portable))

#endif

/* Apply @f to each row, or to each variant. */
#define AES_CUSTOM_BACKENDS(f) AES_CUSTOM_TABLE(f, AES_CUSTOM_DECLARATOR)
#define AES_CUSTOM_VARIANTS(f) AES_CUSTOM_TABLE(AES_CUSTOM_VARIANTS_OF, f)
#define AES_CUSTOM_VARIANTS_OF(name, flags, ...) __VA_ARGS__

/* Declare each of them. */
#define AES_CUSTOM_DECLARATOR(variant) variant,
extern const struct aes_custom_backend AES_CUSTOM_VARIANTS(AES_CUSTOM_DECLARATOR) aes_custom_portable;

#endif
