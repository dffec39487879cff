/* SPDX-License-Identifier: GPL-2.0 */
/* The algorithms as the crypto API sees them, for any back end. */
#ifndef AES_CUSTOM_MODES_H
#define AES_CUSTOM_MODES_H

#include <crypto/internal/skcipher.h>

#include "../backends/backend.h"

/* A transform's context. XTS has two keys, and the others one. */
struct aes_custom_ctx {
	const struct aes_custom_backend *backend;
	struct aes_custom_key keys[];
};

#define AES_CUSTOM_CTX_SIZE(keys) \
	(sizeof(struct aes_custom_ctx) + (keys) * sizeof(struct aes_custom_key))

/*
 * Patterns for registration, which fills in the back end and the priority. In
 * cra_name, "aes" stands for the block cipher's name. cra_driver_name is the
 * start of the driver's.
 */
extern const struct crypto_alg aes_custom_cipher;
extern const struct skcipher_alg aes_custom_ecb, aes_custom_cbc, aes_custom_cts,
	aes_custom_ctr, aes_custom_xctr, aes_custom_xts;

#define AES_CUSTOM_MODES 6
extern const struct skcipher_alg *const aes_custom_modes[AES_CUSTOM_MODES];

int aes_custom_setkey(struct crypto_skcipher *tfm, const u8 *key,
		      unsigned int length);

#define AES_CUSTOM_ONE_KEY_MODE(name, driver)		\
	.base.cra_name = name,				\
	.base.cra_driver_name = driver,			\
	.base.cra_ctxsize = AES_CUSTOM_CTX_SIZE(1),	\
	.min_keysize = AES_MIN_KEY_SIZE,		\
	.max_keysize = AES_MAX_KEY_SIZE,		\
	.setkey = aes_custom_setkey

#endif
