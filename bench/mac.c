// SPDX-License-Identifier: GPL-2.0
/* The MACs, on a whole message in one call. A driver's state is its descriptor. */
#include <crypto/hash.h>

#include "race.h"

static int digest(void *desc, struct message *message, unsigned int calls)
{
	int err = 0;

	while (calls-- && !err) {
		next_message(message);
		err = crypto_shash_digest(desc, message->src, message->bytes, message->dst);
	}
	return err;
}

static void *open_mac(const char *driver, struct message *message)
{
	struct crypto_shash *tfm = crypto_alloc_shash(driver, 0, 0);
	struct shash_desc *desc;
	int err;

	if (IS_ERR(tfm))
		return tfm;
	desc = kmalloc(sizeof(*desc) + crypto_shash_descsize(tfm), GFP_KERNEL);
	err = desc ? crypto_shash_setkey(tfm, message->key, message->key_bytes) : -ENOMEM;
	if (err) {
		kfree(desc);
		crypto_free_shash(tfm);
		return ERR_PTR(err);
	}
	desc->tfm = tfm;
	return desc;
}

static void close_mac(void *state)
{
	struct shash_desc *desc = state;

	crypto_free_shash(desc->tfm);
	kfree(desc);
}

static const struct work works[] = {
	{ "digest", digest },
	{}
};

const struct kind aes_bench_mac = {
	.name = "shash",
	.open = open_mac,
	.close = close_mac,
	.works = works,
};
