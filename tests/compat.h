/* SPDX-License-Identifier: GPL-2.0 */
/* As ../compat.h, for what only the tests and the benchmark use. */
#ifndef AES_CUSTOM_TESTS_COMPAT_H
#define AES_CUSTOM_TESTS_COMPAT_H

#include <linux/module.h>

#include "../compat.h"

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 4, 0)
#include <linux/hex.h>
#endif

#ifndef LACKS_INTERNAL_CIPHER_H
#include <crypto/internal/cipher.h>
#endif

#ifndef in_hardirq
#define in_hardirq() in_irq()
#endif

#ifdef LACKS_PROC_OPS
#define proc_ops file_operations
#define proc_read read
#endif

/* The drivers of the kernel's plain C code. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 0, 0)
#define GENERIC_AES "aes-generic"
#else
#define GENERIC_AES "aes-lib"
#endif

#if IS_ENABLED(CONFIG_CRYPTO_GHASH)
#define GENERIC_GHASH "ghash-generic"
#else
#define GENERIC_GHASH "ghash-lib"
#endif

#ifdef LACKS_SHA1_CTX
#define GENERIC_SHA "generic"
#else
#define GENERIC_SHA "lib"
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 4, 0) || LINUX_VERSION_CODE >= KERNEL_VERSION(7, 2, 0)
#define CAN_CLONE false
#define crypto_clone_cipher(cipher) ERR_CAST(cipher)
#define crypto_clone_ahash(hash) ERR_CAST(hash)
#else
#define CAN_CLONE true
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#include <linux/hrtimer.h>

#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(name) MODULE_INFO(import_ns, name)

#define hrtimer_setup aes_custom_hrtimer_setup
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*fn)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = fn;
}
#endif

/* The option that brings crypto_simd_disabled_for_test, renamed in 6.16. */
#ifdef CONFIG_CRYPTO_MANAGER_EXTRA_TESTS
#define CONFIG_CRYPTO_SELFTESTS_FULL 1
#endif

#if defined(KUNIT_CASE) && !defined(KUNIT_EXPECT_NULL)
#define KUNIT_EXPECT_NULL(test, pointer) KUNIT_EXPECT_TRUE(test, !(pointer))
#define KUNIT_ASSERT_NULL(test, pointer) KUNIT_ASSERT_TRUE(test, !(pointer))
#define KUNIT_ASSERT_NULL_MSG(test, pointer, ...) \
	KUNIT_ASSERT_TRUE_MSG(test, !(pointer), __VA_ARGS__)
#define KUNIT_ASSERT_NOT_NULL KUNIT_ASSERT_NOT_ERR_OR_NULL
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 18, 0)
#define AES_CUSTOM_KUNIT_GENERATOR(name) \
	const void *name(const void *prev, char *desc)
#else
#define AES_CUSTOM_KUNIT_GENERATOR(name) \
	const void *name(struct kunit *test, const void *prev, char *desc)
#endif

#endif
