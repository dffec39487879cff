/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The module is written for Linux 7.3, and this header makes older kernels look like that.
 * Distributions backport, so it tests for a feature wherever the headers show one. Where only
 * behaviour changed, it goes by the version, and its way for the older kernels is also safe with
 * the change backported. compat.mk has the tests that need make.
 */
#ifndef AES_CUSTOM_COMPAT_H
#define AES_CUSTOM_COMPAT_H

#include <crypto/aes.h>
#include <crypto/algapi.h>
#include <linux/notifier.h>
#include <linux/preempt.h>
#include <linux/types.h>
#include <linux/version.h>

#ifdef LACKS_LINUX_UNALIGNED_H
#include <asm/unaligned.h>
#else
#include <linux/unaligned.h>
#endif

#ifdef LACKS_CRYPTO_SHA2_H
#include <crypto/sha.h>
#else
#include <crypto/sha1.h>
#include <crypto/sha2.h>
#endif
#ifdef SHA1_IN_CRYPTOHASH_H
#include <linux/cryptohash.h>
#endif

/*
 * A SHA library that is a module does not count, since insmod would then fail unless that one is
 * loaded. SHA-1's became optional in 6.0.
 */
#define HAS_SHA256_LIBRARY IS_BUILTIN(CONFIG_CRYPTO_LIB_SHA256)
#define HAS_SHA1_LIBRARY (IS_BUILTIN(CONFIG_CRYPTO_LIB_SHA1) || \
			  (LINUX_VERSION_CODE < KERNEL_VERSION(6, 0, 0) && \
			   !IS_MODULE(CONFIG_CRYPTO_LIB_SHA1)))

#ifdef LACKS_SHA256_CTX
#define sha256_ctx sha256_state
#define sha256_hash_value(context) ((context)->state)
#else
#define sha256_hash_value(context) ((context)->ctx.state.h)
#endif

#ifdef LACKS_SHA1_CTX
#define sha1_ctx sha1_state
#define sha1_hash_value(context) ((context)->state)

/* This takes only whole blocks. */
static inline void sha1_update(struct sha1_ctx *ctx, const u8 *data, size_t len)
{
	u32 workspace[SHA1_WORKSPACE_WORDS];

	for (size_t at = 0; at < len; at += SHA1_BLOCK_SIZE)
		sha1_transform(ctx->state, (const char *)data + at, workspace);
}
#else
#define sha1_hash_value(context) ((context)->state.h)
#endif

#ifdef LACKS_AES_CHECK_KEYLEN
static inline int aes_check_keylen(unsigned int len)
{
	return len == AES_KEYSIZE_128 || len == AES_KEYSIZE_192 || len == AES_KEYSIZE_256 ?
	       0 : -EINVAL;
}
#endif

#ifdef LACKS_GCM_CHECKS
/* SP 800-38D, section 5.2.1.2. */
static inline int crypto_gcm_check_authsize(unsigned int len)
{
	return len == 4 || len == 8 || (len >= 12 && len <= 16) ? 0 : -EINVAL;
}

/* RFC 4106, section 6. */
static inline int crypto_rfc4106_check_authsize(unsigned int len)
{
	return len == 8 || len == 12 || len == 16 ? 0 : -EINVAL;
}

/* The SPI, a sequence number of 4 or 8 bytes, and the IV. */
static inline int crypto_ipsec_check_assoclen(unsigned int len)
{
	return len == 16 || len == 20 ? 0 : -EINVAL;
}
#endif

/* With high memory, the glue never sleeps while it has a page mapped, so an atomic mapping will do. */
#ifdef LACKS_KMAP_LOCAL_PAGE
#define kmap_local_page(page) kmap_atomic(page)
#define kunmap_local(address) kunmap_atomic(address)
#endif

/* In Enterprise Linux 8, a spawn is told its instance by a call of its own. */
#ifdef SPAWN_IS_SET_APART
#define crypto_grab_spawn(spawn, instance, ...) \
	(crypto_set_spawn(spawn, instance), crypto_grab_spawn(spawn, __VA_ARGS__))
#endif

/*
 * Before 5.8, a request for a template holds the lock of the crypto API's notifiers until another thread
 * has built that, which needs the lock too. Whoever waits to change the chain meanwhile blocks them both,
 * for good. So there we only try the lock, which no public header declares.
 */
#if LINUX_VERSION_CODE < KERNEL_VERSION(5, 8, 0)
extern struct blocking_notifier_head crypto_chain;

static inline bool try_change_crypto_chain(int (*change)(struct raw_notifier_head *, struct notifier_block *),
					   struct notifier_block *notifier)
{
	if (!down_write_trylock(&crypto_chain.rwsem))
		return false;
	change(container_of(&crypto_chain.head, struct raw_notifier_head, head), notifier);
	up_write(&crypto_chain.rwsem);
	return true;
}

#define try_register_crypto_notifier(nb) try_change_crypto_chain(raw_notifier_chain_register, nb)
#define try_unregister_crypto_notifier(nb) try_change_crypto_chain(raw_notifier_chain_unregister, nb)
#else
#define try_register_crypto_notifier(nb) (!crypto_register_notifier(nb))
#define try_unregister_crypto_notifier(nb) (!crypto_unregister_notifier(nb))
#endif

#ifdef LACKS_CRYPTO_SIMD_USABLE
#define crypto_simd_usable() may_use_simd()
#endif

#if defined(CONFIG_ARM64) && defined(CONFIG_KERNEL_MODE_NEON)
#include <asm/neon.h>
#include <asm/simd.h>
#include <linux/sched.h>

/*
 * From 6.19, kernel_neon_begin() and kernel_neon_end() take a buffer for the saved registers.
 * The macro scoped_ksimd came with that change.
 */
#ifdef scoped_ksimd
#define NEON_SAVES_TO_CALLER true
#else
#define NEON_SAVES_TO_CALLER false
#define kernel_neon_begin(...) kernel_neon_begin()
#define kernel_neon_end(...) kernel_neon_end()
#endif

/*
 * From 6.8 to 6.18, the buffer is in the task. TIF_KERNEL_FPSTATE came with it, and is set while
 * the task has a section open. Before 6.8 nothing interrupts a section, so nothing is saved.
 */
#if defined(TIF_KERNEL_FPSTATE) && !defined(scoped_ksimd)
#define NEON_SAVES_TO_TASK true
#define task_neon_buffer() (&current->thread.kernel_fpsimd_state)
#define task_is_in_neon_section() test_thread_flag(TIF_KERNEL_FPSTATE)
#else
#define NEON_SAVES_TO_TASK false
#define task_neon_buffer() NULL
#define task_is_in_neon_section() false
#endif
#endif

/*
 * Whether a softirq can interrupt a SIMD section on x86, and is then denied SIMD. From 6.15,
 * kernel_fpu_begin() disables softirqs. Under PREEMPT_RT they run in threads, which cannot
 * preempt a section, and UML never denies SIMD.
 */
#define FPU_BEGIN_ADMITS_SOFTIRQS (LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0) && \
				   !IS_ENABLED(CONFIG_PREEMPT_RT) && !IS_ENABLED(CONFIG_UML))

/*
 * x86 guards a task's vector registers by disabling softirqs, as when it restores them after a
 * signal. Before 5.18 it still offers SIMD to a hard interrupt that lands there, which would
 * corrupt them.
 */
#define simd_is_wrongly_offered() (LINUX_VERSION_CODE < KERNEL_VERSION(5, 18, 0) && \
				   unlikely(hardirq_count()) && softirq_count())

/*
 * The kernel's self-test requires our cbcmac to have the same block size as its own. That
 * changed in 6.16, to make way for CRYPTO_AHASH_ALG_BLOCK_ONLY.
 */
#ifdef LACKS_BLOCK_ONLY
#define CBCMAC_BLOCK_SIZE 1
#else
#define CBCMAC_BLOCK_SIZE 16
#endif

/* This exempts a variable from the clearing that CONFIG_INIT_STACK_ALL_ZERO adds. */
#ifndef __uninitialized
#if __has_attribute(__uninitialized__)
#define __uninitialized __attribute__((__uninitialized__))
#else
#define __uninitialized
#endif
#endif

#endif
