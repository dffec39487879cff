/* SPDX-License-Identifier: GPL-2.0 */
/* SHA-1 and SHA-256, FIPS 180-4: what the glue and the back ends both know of them. */
#ifndef AES_CUSTOM_SHA_H
#define AES_CUSTOM_SHA_H

#include <linux/types.h>

/* The hashes. @f gets each as a constant's name spells it, and as a function's does. */
#define AES_CUSTOM_FOR_EACH_HASH(f, ...)	\
	f(SHA1, sha1, __VA_ARGS__)		\
	f(SHA256, sha256, __VA_ARGS__)

#define AES_CUSTOM_HASH_CONSTANT(HASH, ...) AES_CUSTOM_##HASH,

enum aes_custom_hash {
	AES_CUSTOM_FOR_EACH_HASH(AES_CUSTOM_HASH_CONSTANT)
	AES_CUSTOM_HASHES
};

#define AES_CUSTOM_SHA_BLOCK_SIZE 64U

/* The hash value of section 6, as the words H_0 to H_7. SHA-1 has only five, and then zeros. */
struct aes_custom_hash_value {
	u32 h[8];
};

/* Sections 6.1.2 and 6.2.2: update @value with one or more @blocks of a padded message. */
typedef void aes_custom_sha_t(struct aes_custom_hash_value *value, const u8 *message,
			      unsigned int blocks);

#endif
