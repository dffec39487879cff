/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Forced into the newest kernel's AES and SHA sources. Its single block, MACs, GHASH, SHA and
 * key schedule are in a library, whose x86 code Kconfig turns off for UML. So the
 * peer module gets a private copy of the library with that code turned on, and
 * the guest's own copy remains as the peer for a CPU without AES instructions.
 */
#ifndef __ASSEMBLY__
#include <crypto/internal/aead.h>
#include <crypto/internal/hash.h>
#include <crypto/internal/skcipher.h>
#include <linux/module.h>

#include "uml.h"

#define CONFIG_CRYPTO_LIB_AES_ARCH 1
#define CONFIG_CRYPTO_LIB_GF128HASH_ARCH 1
#define CONFIG_CRYPTO_LIB_SHA1_ARCH 1
#define CONFIG_CRYPTO_LIB_SHA256_ARCH 1

/* Include the header as on x86, since the size of its key depends on the architecture. */
#define CONFIG_X86 1
#include <crypto/gf128hash.h>
#undef CONFIG_X86

/* SHA-256 asks for the CPU's family, which UML lacks, in a branch for Zhaoxin that is never taken. */
#define x86 loops_per_jiffy

/* The guest exports the same names already. */
#undef __EXPORT_SYMBOL
#define __EXPORT_SYMBOL(...)

int start_aes_library(void);
int start_ghash_library(void);
int start_sha1_library(void);
int start_sha256_library(void);
int start_library_drivers(void);
int start_sha1_drivers(void);
int start_sha256_drivers(void);
int start_aesni_intel(void);

/* A module has one entry point, so start.c calls each source's under the name START. */
#ifdef START
#undef module_init
#undef module_exit
#define module_init(function)	int START(void) __copy(function) __alias(function)
#define module_exit(function)	static void *const unused_exit __maybe_unused = function
#endif

/*
 * The library's block cipher, MACs and hashes get "-x86" after their drivers' names. Its
 * other modes are left out, because aesni-intel's outrank them.
 */
#ifdef LIBRARY_DRIVERS
static inline void rename_driver(struct crypto_alg *alg)
{
	size_t end = strlen(alg->cra_driver_name);

	strscpy(alg->cra_driver_name + end, "-x86", CRYPTO_MAX_ALG_NAME - end);
}

static inline int register_cipher(struct crypto_alg *alg)
{
	rename_driver(alg);
	return crypto_register_alg(alg);
}

static inline int register_macs(struct shash_alg *algs, int count)
{
	for (int i = 0; i < count; i++)
		rename_driver(&algs[i].base);
	return crypto_register_shashes(algs, count);
}

#define crypto_register_alg			register_cipher
#define crypto_register_shashes			register_macs
#define crypto_register_skciphers(algs, count)	0
#define crypto_register_aeads(algs, count)	0
#endif
#endif
