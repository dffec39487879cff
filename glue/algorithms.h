/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The one table of algorithms. A row has an algorithm's type in the crypto API, its definition in this
 * folder, the bit of ops.h for the mode that its requests spend their time in, and the digest that the
 * self-test must find. KUnit's suite aes_custom_digests computes those.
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

#define AES_CUSTOM_ALGORITHMS(f)								\
	f(aead, aes_custom_authenc_sha256, AES_CUSTOM_CBC_SHA256, 0xd8b72e6a92f2fc24)		\
	f(aead, aes_custom_authenc_sha1, AES_CUSTOM_CBC_SHA1, 0x4db6d54327347f56)		\
	f(aead, aes_custom_authencesn_sha256, AES_CUSTOM_CBC_SHA256, 0x36246dddaef20da7)	\
	f(aead, aes_custom_authencesn_sha1, AES_CUSTOM_CBC_SHA1, 0x08b9e4c5835df4f4)		\
	f(aead, aes_custom_rfc4106, AES_CUSTOM_GCM, 0x10ebfcccead2cf6f)				\
	f(aead, aes_custom_gcm, AES_CUSTOM_GCM, 0xb06e8bddde85b70d)				\
	f(aead, aes_custom_ccm, AES_CUSTOM_CCM, 0x4b037d22864521f1)				\
	f(shash, aes_custom_cmac, AES_CUSTOM_CBC_MAC, 0x0e16cfb5cc4e73b4)			\
	f(shash, aes_custom_xcbc, AES_CUSTOM_CBC_MAC, 0xc56b5ca131e1ce38)			\
	f(shash, aes_custom_cbcmac, AES_CUSTOM_CBC_MAC, 0x731d86d3ba4f60f8)			\
	f(skcipher, aes_custom_xts, AES_CUSTOM_XTS, 0x6802c30cacd7516c)				\
	f(skcipher, aes_custom_cts, AES_CUSTOM_CTS, 0x07bc1510ca319ba8)				\
	f(skcipher, aes_custom_ecb, AES_CUSTOM_ECB, 0x0015b37e06f0042a)				\
	f(skcipher, aes_custom_cbc, AES_CUSTOM_CBC, 0x2364f100f44d7225)				\
	f(skcipher, aes_custom_ctr, AES_CUSTOM_CTR, 0x6c6ce98aabc59f58)				\
	f(skcipher, aes_custom_xctr, AES_CUSTOM_XCTR, 0x0dfe7febf5b3ee68)

/* Declare each of them. */
#define AES_CUSTOM_DECLARE_ALG(type, alg, ...) extern const struct type##_alg alg;
AES_CUSTOM_ALGORITHMS(AES_CUSTOM_DECLARE_ALG)

/* The block cipher has no row, since its structure has no member "base". */
extern const struct crypto_alg aes_custom_cipher;
#define AES_CUSTOM_CIPHER_DIGEST 0xd2ecab07f49957a3

#endif
