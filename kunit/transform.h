/* SPDX-License-Identifier: GPL-2.0 */
/* One way to use a transform of any kind, ours or the kernel's. */
#ifndef AES_CUSTOM_TRANSFORM_H
#define AES_CUSTOM_TRANSFORM_H

#include <crypto/aead.h>
#include <crypto/hash.h>
#include <crypto/skcipher.h>
#include <linux/scatterlist.h>

#include "../aes_core.h"
#include "../tests/compat.h"
#include "reference.h"

/* Only the members for the transform's kind are set. */
struct transform {
	struct crypto_tfm *base;
	struct crypto_cipher *cipher;
	struct crypto_skcipher *skcipher;
	struct skcipher_request *skcipher_req;
	struct crypto_aead *aead;
	struct aead_request *aead_req;
	struct crypto_shash *shash;
	struct shash_desc *desc;
	/* As in struct message, for the next key. */
	unsigned int aes_key_length;
	/* The MAC that was computed. */
	u8 tag[AES_BLOCK_SIZE];
};

/* The bytes that a request for @m reads, and those that it writes. */
static inline unsigned int bytes_in(const struct message *m,
				    enum aes_custom_direction direction)
{
	return m->assoc_length + m->length +
	       (direction == AES_CUSTOM_DECRYPT ? m->tag_length : 0);
}

static inline unsigned int bytes_out(const struct message *m,
				     enum aes_custom_direction direction)
{
	return bytes_in(m, !direction);
}

int aes_test_allocate(struct transform *t, enum test_kind kind, const char *name);
void aes_test_free(struct transform *t);
int aes_test_allocate_request(struct transform *t, gfp_t gfp);
void aes_test_free_request(struct transform *t);
int aes_test_key(struct transform *t, const u8 *key, unsigned int length);
int aes_test_request(struct transform *t, const struct message *m,
		     enum aes_custom_direction direction, struct scatterlist *src,
		     struct scatterlist *dst, u8 *iv);
int aes_test_in_place(struct transform *t, const struct message *m,
		      enum aes_custom_direction direction, u8 *text, u8 *iv);
int aes_test_by_part(struct transform *t, const struct message *m,
		     enum aes_custom_direction direction, u8 *text, u8 *iv);

#endif
