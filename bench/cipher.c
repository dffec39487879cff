// SPDX-License-Identifier: GPL-2.0
/* The bare block cipher. A driver's state is its transform. */
#include "../tests/compat.h"
#include "race.h"

static int encrypt(void *tfm, struct message *message, unsigned int calls)
{
	while (calls--)
		crypto_cipher_encrypt_one(tfm, message->dst, message->src);
	return 0;
}

static int decrypt(void *tfm, struct message *message, unsigned int calls)
{
	while (calls--)
		crypto_cipher_decrypt_one(tfm, message->dst, message->src);
	return 0;
}

static void *open_cipher(const char *driver, struct message *message)
{
	struct crypto_cipher *tfm = crypto_alloc_cipher(driver, 0, 0);
	int err;

	if (IS_ERR(tfm))
		return tfm;
	err = crypto_cipher_setkey(tfm, message->key, message->key_bytes);
	if (err) {
		crypto_free_cipher(tfm);
		return ERR_PTR(err);
	}
	return tfm;
}

static void close_cipher(void *tfm)
{
	crypto_free_cipher(tfm);
}

static const struct work works[] = {
	{ "encrypt", encrypt },
	{ "decrypt", decrypt },
	{}
};

const struct kind aes_bench_cipher = {
	.name = "cipher",
	.open = open_cipher,
	.close = close_cipher,
	.works = works,
};

MODULE_IMPORT_NS("CRYPTO_INTERNAL");
