// SPDX-License-Identifier: GPL-2.0
/* glue/algorithms.h's table as an array. Registration, the self-test and the tests all read it. */
#include "../backends/arch.h"
#include "load.h"

#define ROW(kind, definition, ...) \
	{ .type = &aes_custom_##kind##_type, .alg = &(definition).base, .digest = __VA_ARGS__ },

const struct aes_custom_algorithm aes_custom_algorithms[] = {
	AES_CUSTOM_ALGORITHMS(ROW)
	{ &aes_custom_cipher_type, &aes_custom_cipher, AES_CUSTOM_CIPHER_DIGEST, AES_CUSTOM_BLOCK },
};

static_assert(ARRAY_SIZE(aes_custom_algorithms) <= 32, "a set of rows must fit in any CPU's long");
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

/* Return: whether @backend offers @algorithm on a CPU with @features. */
bool aes_custom_offers(const struct aes_custom_backend *backend, unsigned int features,
		       const struct aes_custom_algorithm *algorithm)
{
	/* A back end that needs no instructions for AES takes none for anything else. */
	if (backend->required_features && algorithm->features & ~features)
		return false;
	return !algorithm->is_offered || algorithm->is_offered(backend, algorithm->alg);
}

/* Return: the set of all those rows. */
unsigned long aes_custom_offered_rows(const struct aes_custom_backend *backend,
				      unsigned int features)
{
	unsigned long rows = 0;

	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++)
		if (aes_custom_offers(backend, features, &aes_custom_algorithms[i]))
			rows |= BIT(i);
	return rows;
}
