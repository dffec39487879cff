// SPDX-License-Identifier: GPL-2.0
/* glue/algorithms.h's table as an array. Registration, the self-test and the tests all read it. */
#include "../backends/arch.h"
#include "load.h"

#define ENTRY(type, alg, mode, digest) { &aes_custom_##type##_type, &(alg).base, mode, digest },

const struct aes_custom_algorithm aes_custom_algorithms[] = {
	AES_CUSTOM_ALGORITHMS(ENTRY)
	{ &aes_custom_cipher_type, &aes_custom_cipher, AES_CUSTOM_BLOCK, AES_CUSTOM_CIPHER_DIGEST },
};

const unsigned int aes_custom_algorithm_count = ARRAY_SIZE(aes_custom_algorithms);

/**
 * aes_custom_make_driver() - put an algorithm on a back end
 * @driver: receives a copy of it, still under its standard name
 * @algorithm: an entry of the table
 * @backend: what it is to run on
 *
 * Return: the base of that copy.
 */
struct crypto_alg *aes_custom_make_driver(struct aes_custom_driver *driver,
					  const struct aes_custom_algorithm *algorithm,
					  const struct aes_custom_backend *backend)
{
	driver->backend = backend;
	return algorithm->type->copy(driver, algorithm->alg);
}

/* Whether the back end that was tested last gave a wrong answer in CBC with HMAC. */
bool aes_custom_sha_is_wrong;

/*
 * Return: the set of modes that @backend offers on a CPU with @features. All are there but CBC with
 * HMAC, which gains only on AES and SHA instructions, and needs the kernel's library beside those.
 */
unsigned int aes_custom_offered_modes(const struct aes_custom_backend *backend,
				      unsigned int features)
{
	unsigned int needed = backend->required_features ? AES_CUSTOM_SHA_INSTRUCTIONS : 0;
	unsigned int modes = AES_CUSTOM_ALL_MODES & ~AES_CUSTOM_CBC_HMAC;

	if (backend->ops.cbc_sha[AES_CUSTOM_SHA1] && !(needed & ~features) && !aes_custom_sha_is_wrong)
		modes |= (HAS_SHA1_LIBRARY ? AES_CUSTOM_CBC_SHA1 : 0) |
			 (HAS_SHA256_LIBRARY ? AES_CUSTOM_CBC_SHA256 : 0);
	return modes;
}
