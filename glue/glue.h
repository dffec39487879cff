/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The glue presents the modes to the crypto API. It checks a request, cuts its scatterlists
 * into flat chunks, and calls a back end for each one inside a SIMD section.
 */
#ifndef AES_CUSTOM_GLUE_H
#define AES_CUSTOM_GLUE_H

#include <linux/kernel.h>
#include <linux/module.h>

#include "../backends/variants.h"
#include "algorithms.h"

/* One algorithm on one back end. */
struct aes_custom_driver {
	union {
		struct crypto_alg cipher;
		struct skcipher_alg skcipher;
		struct aead_alg aead;
		struct shash_alg shash;
	};
	const struct aes_custom_backend *backend;
};

/* Return: the back end of @alg, which is the member @type of a driver. */
#define aes_custom_backend_of(alg, type) container_of(alg, struct aes_custom_driver, type)->backend

/*
 * A transform's context holds only keys, and starts with a struct aes_custom_key. The crypto
 * API aligns it to as little as 8 bytes, but a load across two cache lines is slow, so the
 * keys start at the next multiple of 64.
 */
#define AES_CUSTOM_CTX_ALIGN	64
#define AES_CUSTOM_CTX_SIZE(type) (sizeof(type) + AES_CUSTOM_CTX_ALIGN - 1)

static __always_inline void *aes_custom_ctx(struct crypto_tfm *tfm)
{
	return PTR_ALIGN(crypto_tfm_ctx(tfm), AES_CUSTOM_CTX_ALIGN);
}

#endif
