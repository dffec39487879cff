/* SPDX-License-Identifier: GPL-2.0 */
/* The switch with which the kernel's own self-tests reach a driver's fallback. */
#ifndef AES_CUSTOM_TESTS_FORBID_SIMD_H
#define AES_CUSTOM_TESTS_FORBID_SIMD_H

#include <crypto/internal/simd.h>

#include "compat.h"

/* On every CPU. Return: false if this kernel has no SIMD, or no such switch. */
static inline bool forbid_simd(bool forbidden)
{
#if defined(CONFIG_CRYPTO_SELFTESTS_FULL) && defined(crypto_simd_usable)
	unsigned int cpu;

	for_each_possible_cpu(cpu)
		per_cpu(crypto_simd_disabled_for_test, cpu) = forbidden;
	return true;
#else
	return false;
#endif
}

#endif
