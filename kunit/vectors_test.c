// SPDX-License-Identifier: GPL-2.0
/* Published answers, through the crypto API. */
#include "harness.h"
#include "vectors.h"

/*
 * Make @vector the fixture's message. Check the reference against it too, since the other
 * suites trust the reference.
 */
static void load_vector(struct fixture *f, const struct vector *vector)
{
	struct message *m = &f->message;
	u8 *published = m->cipher + SZ_1K;
	unsigned int sealed = aes_test_hex(f->test, published, vector->cipher);

	m->mode = vector->mode;
	m->key_length = aes_test_hex(f->test, m->key, vector->key);
	aes_test_hex(f->test, m->iv, vector->iv);
	m->assoc_length = aes_test_hex(f->test, m->plain, vector->assoc ?: "");
	for (unsigned int i = 0; i < sealed; i++)
		m->plain[m->assoc_length + i] = i;
	m->length = vector->plain ?
		    aes_test_hex(f->test, m->plain + m->assoc_length, vector->plain) : sealed;
	/* RFC 3602 publishes no tags, so those are the reference's. */
	m->tag_length = sealed - m->length ?: has_hmac(m->mode) ? 12 : 0;
	m->aes_key_length = AES_KEYSIZE_128;
	aes_reference_encrypt(m);
	KUNIT_ASSERT_EQ_MSG(f->test, memcmp(m->cipher + m->assoc_length, published, sealed), 0,
			    "the reference, on %s", vector->source);
}

static void check_vectors(struct fixture *f, const struct vector *v)
{
	for (; v->key; v++) {
		load_vector(f, v);
		if (aes_test_absent_modes & BIT(v->mode))
			continue;
		aes_test_set_key(f);
		aes_test_check_every_way(f);
	}
}

static void modes_give_published_answers(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);

	check_vectors(f, aes_test_vectors);
	check_vectors(f, aes_test_auth_vectors);
	check_vectors(f, aes_test_cbc_hmac_vectors);
}

static void block_cipher_gives_published_answers(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	const struct message *m = &f->message;
	struct crypto_cipher *tfm = f->ours[BLOCK].cipher;
	u8 room[AES_BLOCK_SIZE + 1], *odd = room + 1;

	for (const struct vector *v = aes_test_vectors; v->key; v++) {
		if (v->mode != ECB)
			continue;
		load_vector(f, v);
		KUNIT_EXPECT_EQ(test, 0,
				crypto_cipher_setkey(tfm, m->key, m->key_length));
		crypto_cipher_encrypt_one(tfm, odd, m->plain);
		KUNIT_EXPECT_EQ_MSG(test, memcmp(odd, m->cipher, 16), 0, "%s",
				    v->source);
		crypto_cipher_decrypt_one(tfm, odd, odd);
		KUNIT_EXPECT_EQ_MSG(test, memcmp(odd, m->plain, 16), 0, "%s",
				    v->source);
	}
}

/* The Monte Carlo test of NIST's AESAVS section 6.4. CBC's relies on the IV being updated. */
static void run_chain(struct fixture *f, const struct chain *chain)
{
	struct message *m = &f->message;
	u8 *block = m->plain;
	u8 outputs[2 * AES_BLOCK_SIZE] = {}, *last = outputs + AES_BLOCK_SIZE;
	u8 expected[AES_BLOCK_SIZE];

	m->mode = chain->mode;
	m->length = AES_BLOCK_SIZE;
	m->key_length = aes_test_hex(f->test, m->key, chain->key);
	aes_test_hex(f->test, last, chain->iv);
	aes_test_hex(f->test, block, chain->first_input);
	aes_test_hex(f->test, expected, chain->last_output);

	for (unsigned int i = 0; i < 100; i++) {
		aes_test_set_key(f);
		memcpy(m->iv, last, AES_BLOCK_SIZE);
		for (unsigned int j = 0; j < 1000; j++) {
			if (aes_test_in_place(&f->ours[m->mode], m, chain->direction,
					      block, m->iv))
				KUNIT_FAIL(f->test, "a request failed");
			memcpy(outputs, last, AES_BLOCK_SIZE);
			memcpy(last, block, AES_BLOCK_SIZE);
			if (m->mode == CBC)
				memcpy(block, outputs, AES_BLOCK_SIZE);
		}
		for (unsigned int j = 0; j < m->key_length; j++)
			m->key[j] ^= outputs[sizeof(outputs) - m->key_length + j];
		cond_resched();
	}
	KUNIT_EXPECT_EQ_MSG(f->test, memcmp(last, expected, AES_BLOCK_SIZE), 0,
			    "the chain from key %s", chain->key);
}

static void monte_carlo_chains(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);

	for (const struct chain *chain = aes_test_chains; chain->key; chain++)
		run_chain(f, chain);
}

static struct kunit_case cases[] = {
	BACKEND_CASE(modes_give_published_answers),
	BACKEND_CASE(block_cipher_gives_published_answers),
	BACKEND_CASE(monte_carlo_chains),
	{}
};

AES_TEST_SUITE(vectors, NULL, cases);
