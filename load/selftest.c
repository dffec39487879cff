// SPDX-License-Identifier: GPL-2.0
/*
 * A known-answer test of every algorithm, key size and direction, before anything is
 * registered. CPUs and emulators have advertised instructions that they then computed wrongly.
 *
 * Byte i of the message is i % 251. Each key is the start of the message, and the IV starts
 * at its byte 100. Whole outputs would take much room, so each algorithm has only a digest:
 * the 64-bit FNV-1a hash of all its outputs. kunit/digests_test.c computes those with the
 * byte-wise reference, and must change whenever the messages here do.
 *
 * The messages go through several passes, which must all give that digest: in one piece, in
 * scattered pieces, and with the fallback taking over either the requests or the keys.
 *
 * A wrong answer rules the back end out, except in an optional row, which it then only does without. So
 * faulty SHA instructions, such as Bochs 2.7's, cost nobody their AES instructions. A fault in those
 * shows in the other algorithms too.
 *
 * The test calls each algorithm as the crypto API would, on a transform that it builds by hand.
 * Calling the back end's plain functions would be shorter, but would leave out the glue: the walks,
 * the MACs' subkeys, CCM's first blocks, RFC 4106's salt and the check of a tag. With priority=0,
 * nothing else tests those as the user's compiler has built them for the user's kernel.
 */
#define pr_fmt(fmt) "aes_custom: " fmt

#include <linux/scatterlist.h>
#include <linux/sched.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "../glue/authenc.h"
#include "load.h"

/* At every vector width, this is two batches or more, and then each shorter kind of step. */
#define WHOLE_BYTES	((3 * 32 - 1) * AES_BLOCK_SIZE)
#define PARTIAL_BYTES	(WHOLE_BYTES + 5)
#define IV_OFFSET	100

#define FNV_BASIS	0xcbf29ce484222325ULL
#define FNV_PRIME	0x100000001b3ULL

#define MAX_SEGMENTS	4

/**
 * struct pass - one way to run the messages
 * @sets_keys: the back end that sets the keys
 * @runs_requests: the one that then uses them
 * @scattered: whether a request has several segments
 * @description: for the log
 */
struct pass {
	const struct aes_custom_backend *sets_keys;
	const struct aes_custom_backend *runs_requests;
	bool scattered;
	const char *description;
};

struct aes_custom_selftest {
	u8 text[PARTIAL_BYTES + AES_BLOCK_SIZE];
	u8 message[PARTIAL_BYTES];
	struct scatterlist segments[MAX_SEGMENTS];
	const struct pass *pass;
	const struct aes_custom_algorithm *algorithm;
	u64 digest;
	struct aes_custom_driver driver;
	/* The crypto API makes transforms only of registered drivers, so we build our own here. */
	void *tfm;
};

static void add_to_digest(struct aes_custom_selftest *test, unsigned int len)
{
	for (unsigned int i = 0; i < len; i++)
		test->digest = (test->digest ^ test->text[i]) * FNV_PRIME;
}

static void before_setkey(struct aes_custom_selftest *test)
{
	test->driver.backend = test->pass->sets_keys;
}

static void before_request(struct aes_custom_selftest *test)
{
	test->driver.backend = test->pass->runs_requests;
}

/*
 * Return: a scatterlist of the text, for a request that reads @len bytes. The cuts fall in the
 * first block, in one further on, and in the last block or the tag.
 */
static struct scatterlist *lay_out(struct aes_custom_selftest *test, unsigned int len)
{
	const unsigned int ends[MAX_SEGMENTS] = { 7, len / 3, len - 3, sizeof(test->text) };

	if (!test->pass->scattered) {
		sg_init_one(test->segments, test->text, sizeof(test->text));
		return test->segments;
	}
	sg_init_table(test->segments, MAX_SEGMENTS);
	for (unsigned int i = 0, start = 0; i < MAX_SEGMENTS; start = ends[i++])
		sg_set_buf(&test->segments[i], test->text + start, ends[i] - start);
	return test->segments;
}

bool aes_custom_test_cipher(struct aes_custom_selftest *test)
{
	const struct cipher_alg *alg = &test->driver.cipher.cra_cipher;
	struct crypto_tfm *tfm = test->tfm;

	tfm->__crt_alg = &test->driver.cipher;
	for (unsigned int size = AES_MIN_KEY_SIZE; size <= AES_MAX_KEY_SIZE; size += 8) {
		before_setkey(test);
		if (alg->cia_setkey(tfm, test->message, size))
			return false;
		before_request(test);
		alg->cia_encrypt(tfm, test->text, test->message);
		add_to_digest(test, AES_BLOCK_SIZE);
		alg->cia_decrypt(tfm, test->text, test->text);
		if (memcmp(test->text, test->message, AES_BLOCK_SIZE))
			return false;
	}
	return true;
}

static int run_skcipher(struct aes_custom_selftest *test, unsigned int len,
			int (*crypt)(struct skcipher_request *req))
{
	struct scatterlist *text = lay_out(test, len);
	struct skcipher_request req = {};
	u8 iv[AES_BLOCK_SIZE];

	memcpy(iv, test->message + IV_OFFSET, sizeof(iv));
	skcipher_request_set_tfm(&req, test->tfm);
	skcipher_request_set_crypt(&req, text, text, len, iv);
	before_request(test);
	return crypt(&req);
}

/*
 * Return: false if the text does not come back. A refusal to encrypt is no fault here, since ECB and
 * CBC refuse a partial block. It adds nothing to the digest, which so shows a wrong refusal.
 */
static bool skcipher_round_trip(struct aes_custom_selftest *test, unsigned int len)
{
	const struct skcipher_alg *alg = &test->driver.skcipher;

	memcpy(test->text, test->message, len);
	if (run_skcipher(test, len, alg->encrypt))
		return true;
	add_to_digest(test, len);
	return !run_skcipher(test, len, alg->decrypt) &&
	       !memcmp(test->text, test->message, len);
}

bool aes_custom_test_skcipher(struct aes_custom_selftest *test)
{
	struct skcipher_alg *alg = &test->driver.skcipher;
	struct crypto_skcipher *tfm = test->tfm;

	tfm->base.__crt_alg = &alg->base;
	for (unsigned int size = alg->min_keysize; size <= alg->max_keysize;
	     size += alg->min_keysize / 2) {
		before_setkey(test);
		if (alg->setkey(tfm, test->message, size) ||
		    !skcipher_round_trip(test, WHOLE_BYTES) ||
		    !skcipher_round_trip(test, PARTIAL_BYTES))
			return false;
	}
	return true;
}

static int run_aead(struct aes_custom_selftest *test, unsigned int assoclen,
		    unsigned int len, int (*crypt)(struct aead_request *req))
{
	struct scatterlist *text = lay_out(test, len);
	struct aead_request req = {};
	u8 iv[AES_BLOCK_SIZE];

	memcpy(iv, test->message + IV_OFFSET, sizeof(iv));
	/* For CCM, this byte is the size of the length field, less one. */
	iv[0] = 3;
	aead_request_set_tfm(&req, test->tfm);
	aead_request_set_ad(&req, assoclen);
	aead_request_set_crypt(&req, text, text, len - assoclen, iv);
	before_request(test);
	return crypt(&req);
}

/* As skcipher_round_trip(). Of the message's first @len bytes, @assoclen are associated data. */
static bool aead_round_trip(struct aes_custom_selftest *test, unsigned int assoclen,
			    unsigned int len)
{
	const struct aead_alg *alg = &test->driver.aead;
	unsigned int sealed = len + AES_BLOCK_SIZE;

	memcpy(test->text, test->message, len);
	if (run_aead(test, assoclen, len, alg->encrypt))
		return true;
	add_to_digest(test, sealed);
	/* Decrypt twice in place. The second time, the input is the plaintext, and must fail. */
	return !run_aead(test, assoclen, sealed, alg->decrypt) &&
	       !memcmp(test->text, test->message, len) &&
	       run_aead(test, assoclen, sealed, alg->decrypt) == -EBADMSG;
}

/*
 * Set a key of @size bytes. With HMAC that is AES's size, and HMAC's key is three times as
 * long, so that it is shorter than a block in one case and longer in the others. It follows AES's in
 * the message.
 */
static int set_aead_key(struct aes_custom_selftest *test, unsigned int size)
{
	struct authenc_key_header *header = (void *)test->text;
	u8 *keys = (u8 *)(header + 1);

	before_setkey(test);
	if (!test->algorithm->has_authenc_key)
		return test->driver.aead.setkey(test->tfm, test->message, size);
	*header = authenc_key_header(size);
	memcpy(keys, test->message + size, 3 * size);
	memcpy(keys + 3 * size, test->message, size);
	return test->driver.aead.setkey(test->tfm, test->text, sizeof(*header) + 4 * size);
}

bool aes_custom_test_aead(struct aes_custom_selftest *test)
{
	struct crypto_aead *tfm = test->tfm;
	/* CBC takes only whole blocks, which this much associated data leaves. */
	unsigned int assoclen = test->algorithm->alg->cra_blocksize > 1 ? 21 : 20;

	tfm->base.__crt_alg = &test->driver.aead.base;
	tfm->authsize = AES_BLOCK_SIZE;
	/* RFC 4106's keys are 4 bytes longer. A refused size adds nothing to the digest. */
	for (unsigned int size = AES_MIN_KEY_SIZE; size <= AES_MAX_KEY_SIZE + 4; size += 4)
		if (!set_aead_key(test, size) &&
		    !(aead_round_trip(test, assoclen, PARTIAL_BYTES) &&
		      aead_round_trip(test, 700, WHOLE_BYTES) &&
		      aead_round_trip(test, 16, 49)))
			return false;
	return true;
}

bool aes_custom_test_shash(struct aes_custom_selftest *test)
{
	static const unsigned int lengths[] = { 7, WHOLE_BYTES, PARTIAL_BYTES };
	struct shash_alg *alg = &test->driver.shash;
	struct crypto_shash *tfm = test->tfm;

	SHASH_DESC_ON_STACK(desc, tfm);

	tfm->base.__crt_alg = &alg->base;
	desc->tfm = tfm;
	for (unsigned int size = AES_MIN_KEY_SIZE; size <= AES_MAX_KEY_SIZE; size += 8) {
		for (unsigned int i = 0; i < ARRAY_SIZE(lengths); i++) {
			unsigned int half = lengths[i] / 2;

			before_setkey(test);
			if (alg->setkey(tfm, test->message, size))
				return false;
			before_request(test);
			if (alg->init(desc) || alg->update(desc, test->message, half) ||
			    alg->finup(desc, test->message + half, lengths[i] - half, test->text))
				return false;
			add_to_digest(test, AES_BLOCK_SIZE);
		}
	}
	return true;
}

/* Return: whether @test->algorithm gives the right answers in @pass. */
static bool run_pass(struct aes_custom_selftest *test, const struct pass *pass)
{
	const struct aes_custom_algorithm *algorithm = test->algorithm;

	test->pass = pass;
	aes_custom_make_driver(&test->driver, algorithm, pass->sets_keys);
	memset(test->tfm, 0, SZ_4K);
	test->digest = FNV_BASIS;
	return algorithm->type->test(test) && test->digest == algorithm->digest;
}

static int run_passes(struct aes_custom_selftest *test, const struct aes_custom_backend *backend,
		      const struct aes_custom_backend *fallback)
{
	const struct pass passes[] = {
		{ backend, backend, false, "" },
		{ backend, backend, true, " in a scattered request" },
		{ backend, fallback, false, " when the fallback uses its key" },
		{ fallback, backend, false, " with a key from the fallback" },
	};
	/* The fallback has nobody to share keys with. */
	unsigned int count = backend == fallback ? 2 : ARRAY_SIZE(passes);

	for (unsigned int i = 0; i < count; i++) {
		if (!run_pass(test, &passes[i])) {
			pr_warn("back end %s%s%s gives wrong answers for %s%s\n", backend->name,
				backend->variant ? " " : "", backend->variant ?: "",
				test->algorithm->alg->cra_name, passes[i].description);
			return -ELIBBAD;
		}
		cond_resched();
	}
	return 0;
}

/* Return: 0, -ELIBBAD for a wrong answer, or -ENOMEM. */
static int test_algorithm(const struct aes_custom_algorithm *algorithm,
			  const struct aes_custom_backend *backend,
			  const struct aes_custom_backend *fallback)
{
	struct aes_custom_selftest *test = kzalloc(sizeof(*test), GFP_KERNEL);
	int err;

	if (!test)
		return -ENOMEM;
	for (unsigned int i = 0; i < PARTIAL_BYTES; i++)
		test->message[i] = i % 251;
	test->algorithm = algorithm;
	test->tfm = kmalloc(SZ_4K, GFP_KERNEL);
	err = test->tfm ? run_passes(test, backend, fallback) : -ENOMEM;
	kfree(test->tfm);
	kfree(test);
	return err;
}

/**
 * aes_custom_selftest() - check a back end in the algorithms that every one must have
 * @backend: one that this CPU can run
 * @fallback: the one that stands in for it where SIMD is forbidden; it may be @backend
 *
 * Return: 0, -ELIBBAD for a wrong answer, or -ENOMEM.
 */
int aes_custom_selftest(const struct aes_custom_backend *backend,
			const struct aes_custom_backend *fallback)
{
	int err = 0;

	for (unsigned int i = 0; i < aes_custom_algorithm_count && !err; i++)
		if (!aes_custom_algorithms[i].is_offered)
			err = test_algorithm(&aes_custom_algorithms[i], backend, fallback);
	return err;
}

/**
 * aes_custom_test_rows() - check the optional algorithms
 * @backend: one that has passed aes_custom_selftest()
 * @fallback: as there
 * @rows: from aes_custom_offered_rows(). A wrong answer takes its row out, and casts doubt on the
 *	  instructions, so every optional row that needs the same ones goes too.
 *
 * Return: 0 or -ENOMEM.
 */
int aes_custom_test_rows(const struct aes_custom_backend *backend,
			 const struct aes_custom_backend *fallback, unsigned long *rows)
{
	const struct aes_custom_algorithm *table = aes_custom_algorithms;

	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++) {
		int err;

		if (!table[i].is_offered || !(*rows & BIT(i)))
			continue;
		err = test_algorithm(&table[i], backend, fallback);
		if (err == -ENOMEM)
			return err;
		for (unsigned int j = 0; j < aes_custom_algorithm_count && err; j++)
			if (table[j].is_offered && table[j].features == table[i].features)
				*rows &= ~BIT(j);
	}
	return 0;
}
