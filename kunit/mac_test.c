// SPDX-License-Identifier: GPL-2.0
/* What only the MACs have: a state that the caller keeps, and clones. */
#include "harness.h"

#define LENGTH 70

static void mac_continues_after_export_and_import(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	const struct message *m = &f->message;
	u8 *saved = f->expected;

	for_each_mac(mode) {
		struct transform *t = &f->ours[mode];

		aes_test_new_message(f, mode, LENGTH);
		for (unsigned int cut = 0; cut <= LENGTH; cut++) {
			int err = crypto_shash_init(t->desc);

			for (unsigned int at = 0; at < cut && !err; at++)
				err = crypto_shash_update(t->desc, m->plain + at, 1);
			/* Another message comes in between. */
			err = err ?: crypto_shash_export(t->desc, saved) ?:
			      crypto_shash_digest(t->desc, m->key, 37, t->tag) ?:
			      crypto_shash_import(t->desc, saved) ?:
			      crypto_shash_update(t->desc, NULL, 0) ?:
			      crypto_shash_finup(t->desc, m->plain + cut, LENGTH - cut, t->tag);
			KUNIT_ASSERT_TRUE_MSG(test, !err && !memcmp(t->tag, m->cipher + LENGTH, 16),
					      "mode %d, cut at %u", mode, cut);
		}
	}
}

static int ahash_digest(struct crypto_ahash *tfm, const struct message *m, u8 *tag)
{
	struct ahash_request *req = ahash_request_alloc(tfm, GFP_KERNEL);
	struct scatterlist segment;
	int err;

	if (!req)
		return -ENOMEM;
	sg_init_one(&segment, m->plain, LENGTH);
	ahash_request_set_callback(req, 0, NULL, NULL);
	ahash_request_set_crypt(req, &segment, tag, LENGTH);
	err = crypto_ahash_digest(req);
	ahash_request_free(req);
	return err;
}

/* As TCP-AO does for each segment: clone one that has no key, and key the clone. */
static void cmac_can_be_cloned(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	struct crypto_ahash *pool, *clone;

	if (!CAN_CLONE)
		kunit_skip(test, "this kernel clones no transforms");
	pool = crypto_alloc_ahash("cmac(aes-custom)", 0, CRYPTO_ALG_ASYNC);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, pool);
	KUNIT_EXPECT_STREQ(test, crypto_ahash_driver_name(pool),
			   crypto_tfm_alg_driver_name(f->ours[CMAC].base));
	clone = crypto_clone_ahash(pool);
	crypto_free_ahash(pool);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, clone);

	aes_test_new_message(f, CMAC, LENGTH);
	KUNIT_EXPECT_EQ(test, crypto_ahash_setkey(clone, f->message.key, f->message.key_length), 0);
	KUNIT_EXPECT_EQ(test, ahash_digest(clone, &f->message, f->expected), 0);
	KUNIT_EXPECT_EQ(test, memcmp(f->expected, f->message.cipher + LENGTH, AES_BLOCK_SIZE), 0);

	/* A clone does not inherit the key. */
	pool = clone;
	clone = crypto_clone_ahash(pool);
	crypto_free_ahash(pool);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, clone);
	KUNIT_EXPECT_EQ(test, ahash_digest(clone, &f->message, f->expected), -ENOKEY);
	crypto_free_ahash(clone);
}

static struct kunit_case cases[] = {
	BACKEND_CASE(mac_continues_after_export_and_import),
	BACKEND_CASE(cmac_can_be_cloned),
	{}
};

AES_TEST_SUITE(mac, NULL, cases);
