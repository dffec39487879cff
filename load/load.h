/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The steps of loading: choose a back end and test it. register.h then registers the algorithms.
 * They are separate from aes_mod.c, so that the KUnit suites can run them too.
 */
#ifndef AES_CUSTOM_LOAD_H
#define AES_CUSTOM_LOAD_H

#include "../glue/glue.h"

/* variants.c: all the variants, best first, ending with portable and NULL. */
extern const struct aes_custom_backend *const aes_custom_variants[];

struct aes_custom_selftest;

/**
 * struct aes_custom_type - how to handle one of the crypto API's types of algorithm
 * @priority_offset: added to the priority, to keep clear of instances of the kernel's templates
 * @copy: copy the algorithm whose base is @alg into @driver, and return the copy's base
 * @register_driver: register that copy
 * @unregister_driver: undo that
 * @test: run the self-test's messages through it, and return false if one fails
 */
struct aes_custom_type {
	int priority_offset;
	struct crypto_alg *(*copy)(struct aes_custom_driver *driver, const struct crypto_alg *alg);
	int (*register_driver)(struct aes_custom_driver *driver);
	void (*unregister_driver)(struct aes_custom_driver *driver);
	bool (*test)(struct aes_custom_selftest *test);
};

/* types.c */
extern const struct aes_custom_type aes_custom_cipher_type, aes_custom_skcipher_type,
	aes_custom_aead_type, aes_custom_shash_type;

/**
 * struct aes_custom_algorithm - an entry in the table of all that the module registers
 * @type: its type in the crypto API
 * @alg: the base of its definition in glue/, which has its standard name
 * @mode: the bit of ops.h for the mode that its requests spend their time in
 * @digest: what the self-test must find
 */
struct aes_custom_algorithm {
	const struct aes_custom_type *type;
	const struct crypto_alg *alg;
	unsigned int mode;
	u64 digest;
};

/* algorithms.c */
extern const struct aes_custom_algorithm aes_custom_algorithms[];
extern const unsigned int aes_custom_algorithm_count;
extern bool aes_custom_sha_is_wrong;

struct crypto_alg *aes_custom_make_driver(struct aes_custom_driver *driver,
					  const struct aes_custom_algorithm *algorithm,
					  const struct aes_custom_backend *backend);
unsigned int aes_custom_offered_modes(const struct aes_custom_backend *backend,
				      unsigned int features);

/* choose.c */
const struct aes_custom_backend *
aes_custom_choose(const struct aes_custom_backend *const *variants,
		  unsigned int features, const char *name);

/* selftest.c */
bool aes_custom_test_cipher(struct aes_custom_selftest *test);
bool aes_custom_test_skcipher(struct aes_custom_selftest *test);
bool aes_custom_test_aead(struct aes_custom_selftest *test);
bool aes_custom_test_shash(struct aes_custom_selftest *test);
int aes_custom_selftest(const struct aes_custom_backend *backend,
			const struct aes_custom_backend *fallback);

/* auto.c */
int aes_custom_auto_priority(const struct aes_custom_backend *backend, unsigned int mode);
unsigned long aes_custom_names_to_leave(const struct aes_custom_backend *backend,
					unsigned int features);
int aes_custom_explain_leaving(const struct aes_custom_backend *backend,
			       unsigned int features, char *text, size_t size);

#endif
