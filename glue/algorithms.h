/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The one table of algorithms. A row has an algorithm's type in the crypto API, its definition in this
 * folder, and the digest that the self-test must find, which KUnit's suite aes_custom_digests computes.
 * Its attributes follow, and struct aes_custom_algorithm of load/load.h explains them.
 *
 * They are registered in this order, and the block cipher last. So each comes before the algorithms
 * that a template could build it from, and a user who asks during the load never gets that template.
 *
 * None is registered as it stands: load/register.c copies it into one or two drivers, and gives those
 * their final names. Each definition has a MODULE_ALIAS_CRYPTO() beside it. Without that, a request for
 * its name would not load the module, or would get one of the kernel's templates instead.
 */
#ifndef AES_CUSTOM_GLUE_ALGORITHMS_H
#define AES_CUSTOM_GLUE_ALGORITHMS_H

#include <crypto/internal/aead.h>
#include <crypto/internal/hash.h>
#include <crypto/internal/skcipher.h>

/* One pass gains only on SHA instructions. */
#define CBC_WITH_HMAC									\
	.mode = AES_CUSTOM_CBC_HMAC, .part = "cbc(aes)", .tier = AES_CUSTOM_TIER_LOWEST,	\
	.is_offered = aes_custom_authenc_is_offered, .features = AES_CUSTOM_SHA_INSTRUCTIONS,	\
	.has_authenc_key = true

#define AES_CUSTOM_ALGORITHMS(f)									\
	f(aead, aes_custom_authenc_sha256, 0xd8b72e6a92f2fc24, CBC_WITH_HMAC)				\
	f(aead, aes_custom_authenc_sha1, 0x4db6d54327347f56, CBC_WITH_HMAC)				\
	f(aead, aes_custom_authencesn_sha256, 0x36246dddaef20da7, CBC_WITH_HMAC)			\
	f(aead, aes_custom_authencesn_sha1, 0x08b9e4c5835df4f4, CBC_WITH_HMAC)				\
	f(aead, aes_custom_rfc4106, 0x10ebfcccead2cf6f, .mode = AES_CUSTOM_GCM, .part = "gcm(aes)")	\
	f(aead, aes_custom_gcm, 0xb06e8bddde85b70d, .mode = AES_CUSTOM_GCM, .part = "ctr(aes)")		\
	f(aead, aes_custom_ccm, 0x4b037d22864521f1, .mode = AES_CUSTOM_CCM, .part = "ctr(aes)")		\
	f(shash, aes_custom_cmac, 0x0e16cfb5cc4e73b4, .mode = AES_CUSTOM_CBC_MAC)			\
	f(shash, aes_custom_xcbc, 0xc56b5ca131e1ce38, .mode = AES_CUSTOM_CBC_MAC)			\
	f(shash, aes_custom_cbcmac, 0x731d86d3ba4f60f8, .mode = AES_CUSTOM_CBC_MAC)			\
	f(skcipher, aes_custom_xts, 0x6802c30cacd7516c, .mode = AES_CUSTOM_XTS, .part = "ecb(aes)")	\
	f(skcipher, aes_custom_cts, 0x07bc1510ca319ba8, .mode = AES_CUSTOM_CTS, .part = "cbc(aes)")	\
	f(skcipher, aes_custom_ecb, 0x0015b37e06f0042a, .mode = AES_CUSTOM_ECB)				\
	f(skcipher, aes_custom_cbc, 0x2364f100f44d7225, .mode = AES_CUSTOM_CBC)				\
	f(skcipher, aes_custom_ctr, 0x6c6ce98aabc59f58, .mode = AES_CUSTOM_CTR)				\
	f(skcipher, aes_custom_xctr, 0x0dfe7febf5b3ee68, .mode = AES_CUSTOM_XCTR)

/* Declare each of them. */
#define AES_CUSTOM_DECLARE_ALG(type, alg, ...) extern const struct type##_alg alg;
AES_CUSTOM_ALGORITHMS(AES_CUSTOM_DECLARE_ALG)

struct aes_custom_backend;
bool aes_custom_authenc_is_offered(const struct aes_custom_backend *backend,
				   const struct crypto_alg *alg);

/* The block cipher has no row, since its structure has no member "base". */
extern const struct crypto_alg aes_custom_cipher;
#define AES_CUSTOM_CIPHER_DIGEST 0xd2ecab07f49957a3

#endif
