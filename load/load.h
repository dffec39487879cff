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

/* Where priority=auto puts a name. */
enum aes_custom_tier {
	/* Above the kernel's drivers for this kind of CPU. */
	AES_CUSTOM_TIER_BACKEND,
	/* Below every driver, for a name that the kernel's software serves only through a template. */
	AES_CUSTOM_TIER_LOWEST,
};

/**
 * struct aes_custom_algorithm - a row of the table in glue/algorithms.h
 * @type: its type in the crypto API
 * @alg: the base of its definition in glue/, which has its standard name
 * @digest: what the self-test must find
 * @mode: the bit of ops.h for the mode that its requests spend their time in
 * @part: NULL, or the name that the kernel's template for it builds on. If an engine wins that
 *	  name, this one yields to the template.
 * @tier: its place under priority=auto
 * @is_offered: NULL if every back end has it, or else whether this one has, in this kernel. Such a
 *		row is optional: if it gives a wrong answer, the back end only does without it.
 * @features: the bits of aes_custom_cpu_features() that it needs besides the back end's
 * @has_authenc_key: whether its key is HMAC's and AES's, after a struct authenc_key_header
 */
struct aes_custom_algorithm {
	const struct aes_custom_type *type;
	const struct crypto_alg *alg;
	u64 digest;
	unsigned int mode;
	const char *part;
	enum aes_custom_tier tier;
	bool (*is_offered)(const struct aes_custom_backend *backend, const struct crypto_alg *alg);
	unsigned int features;
	bool has_authenc_key;
};

/* algorithms.c. A set of rows is a mask, with a bit for each index. */
extern const struct aes_custom_algorithm aes_custom_algorithms[];
extern const unsigned int aes_custom_algorithm_count;

struct crypto_alg *aes_custom_make_driver(struct aes_custom_driver *driver,
					  const struct aes_custom_algorithm *algorithm,
					  const struct aes_custom_backend *backend);
bool aes_custom_offers(const struct aes_custom_backend *backend, unsigned int features,
		       const struct aes_custom_algorithm *algorithm);
unsigned long aes_custom_offered_rows(const struct aes_custom_backend *backend,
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
int aes_custom_test_rows(const struct aes_custom_backend *backend,
			 const struct aes_custom_backend *fallback, unsigned long *rows);

#endif
