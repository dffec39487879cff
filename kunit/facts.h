/* SPDX-License-Identifier: GPL-2.0 */
/* The rows of tests/facts.def, which explains their fields. */
#ifndef AES_CUSTOM_FACTS_H
#define AES_CUSTOM_FACTS_H

#include <linux/types.h>

enum test_mode {
#define ALGORITHM(id, ...) id,
#define BACKEND(...)
#include "../tests/facts.def"
#undef ALGORITHM
#undef BACKEND
	MODES
};

enum test_kind { CIPHER, SKCIPHER, AEAD, MAC };

extern const struct mode_facts {
	const char *id, *name;
	enum test_kind kind;
	unsigned int keys, salt, iv, unit, least;
	u8 tags[8];
	unsigned int hmac, esn;
	const char *generic, *option, *tested, *vectors;
} aes_test_facts[MODES];

/* The last row has no name. */
extern const struct backend_facts {
	const char *name, *machine;
	unsigned int width;
	const char *flags, *takes, *families, *ciphers;
} aes_test_backend_facts[];

static inline enum test_kind kind_of(enum test_mode mode)
{
	return aes_test_facts[mode].kind;
}

static inline bool has_hmac(enum test_mode mode)
{
	return aes_test_facts[mode].hmac;
}

static inline bool has_esn(enum test_mode mode)
{
	return aes_test_facts[mode].esn;
}

/* Return: the mode of that standard name, or MODES if there is none. */
enum test_mode aes_test_mode(const char *name);
/* Whether a text may have @length bytes, and whether a tag may. Without a tag, that is 0. */
bool aes_test_takes(enum test_mode mode, unsigned int length);
bool aes_test_takes_tag(enum test_mode mode, unsigned int length);
/* The length of a key for @mode, if an AES key has @size bytes. */
unsigned int aes_test_key_length(enum test_mode mode, unsigned int size);

#endif
