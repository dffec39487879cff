/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AES_CUSTOM_VECTORS_H
#define AES_CUSTOM_VECTORS_H

#include "../aes_core.h"
#include "reference.h"

/* All values are in hex. Each table ends with an entry that has no key. */
struct vector {
	const char *source;
	enum test_mode mode;
	/* The ciphertext ends with the tag, if there is one. */
	const char *key, *iv, *plain, *cipher, *assoc;
};

struct chain {
	enum test_mode mode;
	enum aes_custom_direction direction;
	const char *key, *iv, *first_input, *last_output;
};

extern const char *const aes_test_expansions[3];
extern const struct vector aes_test_vectors[], aes_test_auth_vectors[], aes_test_cbc_hmac_vectors[];
extern const struct chain aes_test_chains[];

#endif
