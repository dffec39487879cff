// SPDX-License-Identifier: GPL-2.0
/* The self-test's digests must owe nothing to the module's code. load/selftest.c has the messages. */
#include "harness.h"

#define WHOLE	(95 * AES_BLOCK_SIZE)
#define PARTIAL	(WHOLE + 5)

/* Each message's associated data, and its length with that. The lists end with a length of 0. */
static const struct lengths {
	unsigned int assoc, all;
} messages[][4] = {
	[CIPHER] = { { 0, AES_BLOCK_SIZE } },
	[SKCIPHER] = { { 0, WHOLE }, { 0, PARTIAL } },
	[AEAD] = { { 20, PARTIAL }, { 700, WHOLE }, { 16, 49 } },
	[MAC] = { { 0, 7 }, { 0, WHOLE }, { 0, PARTIAL } },
};

/* Return: the FNV-1a hash @digest, continued over the reference's output for one message. */
static u64 add_output(u64 digest, struct message *m, const struct lengths *lengths)
{
	m->assoc_length = has_hmac(m->mode) && lengths->assoc == 20 ? 21 : lengths->assoc;
	m->length = lengths->all - m->assoc_length;
	if (!aes_test_takes(m->mode, m->length) || (m->mode == RFC4106 && lengths->assoc > 20))
		return digest;
	aes_reference_encrypt(m);
	for (unsigned int i = kind_of(m->mode) == MAC ? m->length : 0;
	     i < bytes_out(m, AES_CUSTOM_ENCRYPT); i++)
		digest = (digest ^ m->cipher[i]) * 0x100000001b3;
	return digest;
}

static void digests_are_the_references(struct kunit *test)
{
	struct message *m = &aes_test_start_on(test, &aes_custom_portable)->message;

	for (unsigned int i = 0; i < PARTIAL; i++)
		m->plain[i] = i % 251;
	memcpy(m->key, m->plain, sizeof(m->key));
	memcpy(m->iv, m->plain + 100, sizeof(m->iv));

	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++) {
		const char *name = aes_custom_algorithms[i].alg->cra_name;
		enum test_mode mode = aes_test_mode(name);
		enum test_kind kind = kind_of(mode);
		u64 digest = 0xcbf29ce484222325;

		m->mode = mode;
		m->iv[0] = kind == AEAD ? 3 : 100;
		m->tag_length = kind == AEAD || kind == MAC ? AES_BLOCK_SIZE : 0;
		for (unsigned int size = AES_MIN_KEY_SIZE; size <= AES_MAX_KEY_SIZE; size += 8) {
			m->key_length = has_hmac(mode) ? 4 * size : aes_test_key_length(mode, size);
			m->aes_key_length = size;
			for (const struct lengths *at = messages[kind]; at->all; at++)
				digest = add_output(digest, m, at);
		}
		KUNIT_EXPECT_EQ_MSG(test, aes_custom_algorithms[i].digest, digest,
				    "%s must have %#018llx", name, digest);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(digests_are_the_references),
	{}
};

AES_TEST_SUITE(digests, NULL, cases);
