// SPDX-License-Identifier: GPL-2.0
/* What only CBC with HMAC has: its keys, its order of work, and one section across segments. */
#include <linux/vmalloc.h>

#include "../glue/hmac.h"
#include "harness.h"
#include "spy.h"

#define for_each_with_hmac(mode) for (enum test_mode mode = CBC_SHA1; mode < MODES; mode++)

static struct fixture *start(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);

	if (aes_test_absent_modes)
		kunit_skip(test, "it needs a back end with AES instructions, and SHA instructions");
	return f;
}

/* The hash's blocks lie at every offset from the cipher's, and the one pass has every tail. */
static void every_offset_of_the_text(struct kunit *test)
{
	struct fixture *f = start(test);

	for_each_with_hmac(mode) {
		for (unsigned int assoc = 8; assoc < 8 + 64; assoc++) {
			for (unsigned int length = 0; length <= 5 * 64; length += AES_BLOCK_SIZE) {
				aes_test_new_packet(f, mode, assoc, length);
				aes_test_check(f, MISALIGNED, aes_test_below(f, PLACEMENTS));
			}
			cond_resched();
		}
	}
}

static void every_length_of_key_and_tag(struct kunit *test)
{
	struct fixture *f = start(test);
	struct message *m = &f->message;

	for_each_with_hmac(mode) {
		for (unsigned int length = 0; length <= MAX_TEST_KEY - AES_MAX_KEY_SIZE; length++) {
			aes_test_new_message(f, mode, 48);
			prandom_bytes_state(&f->random, m->key, sizeof(m->key));
			m->aes_key_length = 16 + 8 * aes_test_below(f, 3);
			m->key_length = m->aes_key_length + length;
			if (aes_test_takes_tag(mode, length % 33))
				m->tag_length = length % 33;
			aes_reference_encrypt(m);
			aes_test_set_key(f);
			aes_test_check(f, SCATTERED, length % PLACEMENTS);
		}
	}
}

static void keys_are_refused_as_by_the_template(struct kunit *test)
{
	struct fixture *f = start(test);
	u8 *key = f->expected;

	for_each_with_hmac(mode) {
		unsigned int taken = 0;

		aes_test_new_message(f, mode, 0);
		aes_test_use_generic(f);
		/* Each byte of a right header in turn gets other values, at each length of key. */
		for (unsigned int n = 0; n < 8 * 40 * 50; n++) {
			unsigned int value = n / 8 % 40, length = n / 8 / 40;
			int err;

			put_unaligned(8, (u16 *)key);
			put_unaligned(1, (u16 *)key + 1);
			put_unaligned_be32(16, key + 4);
			key[n % 8] = value < 39 ? value : 0xff;
			err = crypto_aead_setkey(f->ours[mode].aead, key, length);
			KUNIT_ASSERT_EQ_MSG(test, err, crypto_aead_setkey(f->generic.aead, key, length),
					    "%*phN, length %u", 8, key, length);
			taken += !err;
		}
		KUNIT_EXPECT_GT(test, taken, 0);
	}
}

/* Decrypt the message from its ciphertext, in two segments, to @dst. Return: the error. */
static int open_to(struct fixture *f, u8 *dst, u8 *iv)
{
	const struct message *m = &f->message;
	unsigned int sealed = bytes_in(m, AES_CUSTOM_DECRYPT), cut = aes_test_below(f, sealed);
	struct scatterlist from[2], to;

	sg_init_table(from, 2);
	sg_set_buf(&from[0], m->cipher, cut);
	sg_set_buf(&from[1], m->cipher + cut, sealed - cut);
	sg_init_one(&to, dst, bytes_out(m, AES_CUSTOM_DECRYPT));
	return aes_test_request(&f->ours[m->mode], m, AES_CUSTOM_DECRYPT, from,
				dst == m->cipher ? from : &to, iv);
}

/* The request must fail with @expected, and leave its text, its source and its IV as they were. */
static void expect_refusal(struct fixture *f, int expected)
{
	struct message *m = &f->message;
	unsigned int sealed = bytes_in(m, AES_CUSTOM_DECRYPT);
	u8 *before = memcpy(m->plain, m->cipher, sealed), iv[AES_BLOCK_SIZE];

	memcpy(iv, m->iv, sizeof(iv));
	memset(f->expected, POISON, sealed);
	KUNIT_EXPECT_EQ(f->test, open_to(f, f->expected, iv), expected);
	KUNIT_EXPECT_EQ(f->test, open_to(f, m->cipher, iv), expected);
	KUNIT_EXPECT_NULL(f->test, memchr_inv(f->expected + m->assoc_length, POISON,
					      sealed - m->assoc_length));
	KUNIT_EXPECT_EQ(f->test, memcmp(m->cipher, before, sealed), 0);
	KUNIT_EXPECT_EQ(f->test, memcmp(iv, m->iv, sizeof(iv)), 0);
}

static void refused_packet_is_never_decrypted(struct kunit *test)
{
	struct fixture *f = start(test);
	struct message *m = &f->message;

	for_each_with_hmac(mode) {
		for (unsigned int length = 16; length < SZ_16K; length += length) {
			aes_test_new_message(f, mode, length);
			m->cipher[aes_test_below(f, bytes_in(m, AES_CUSTOM_DECRYPT))] ^= 1;
			expect_refusal(f, -EBADMSG);

			/* A right tag over a partial block. */
			m->length -= 3;
			aes_reference_encrypt(m);
			expect_refusal(f, -EINVAL);
		}
	}
}

/* An access past either end of a vmalloc() area faults, even from assembly. */
static void no_access_beyond_guard_pages(struct kunit *test)
{
	struct fixture *f = start(test);
	struct message *m = &f->message;
	u8 *pages[2] = { vmalloc(PAGE_SIZE), vmalloc(PAGE_SIZE) };

	KUNIT_ASSERT_TRUE(test, pages[0] && pages[1]);
	for (unsigned int i = 0; i < (MODES - CBC_SHA1) * 2 * 24 * 4; i++) {
		enum test_mode mode = CBC_SHA1 + i % (MODES - CBC_SHA1);
		unsigned int n = i / (MODES - CBC_SHA1);
		unsigned int len = AES_BLOCK_SIZE * (1 + n / 2 % 24), at = n % 2 ? PAGE_SIZE - len : 0;
		struct aes_custom_chunk chunk = { .dst = pages[0] + at, .src = pages[1] + at, .len = len };
		struct aes_custom_section section;
		const struct aes_custom_ops *ops;
		struct aes_custom_hmac_key key;
		struct aes_custom_hmac hmac;

		if (has_esn(mode))
			continue;
		aes_test_new_packet(f, mode, 19 * (n / 2 / 24), len);
		memcpy(pages[1] + at, m->plain + m->assoc_length, len);
		aes_custom_hmac_setkey(&key, aes_custom_hash_with_digest(aes_test_facts[mode].hmac),
				       m->key + m->key_length - aes_test_facts[mode].hmac,
				       aes_test_facts[mode].hmac);
		hmac_start(&hmac, &key);
		ops = aes_custom_begin(&section, f->backend);
		aes_custom_hmac_update(&hmac, ops, m->plain, m->assoc_length);
		aes_custom_hmac_update_cbc(&hmac, ops, &key_of(f, mode)->aes, &chunk, m->iv);
		aes_custom_hmac_finish(&hmac, ops, &key);
		aes_custom_end(&section);
		KUNIT_EXPECT_EQ(test, memcmp(hmac.buffer, m->cipher + m->assoc_length + len,
					     m->tag_length), 0);
	}
	vfree(pages[0]);
	vfree(pages[1]);
}

/* Run the message by its parts. Return: the bytes that the first section gave its back end. */
static unsigned int first_sections_bytes(struct fixture *f, enum aes_custom_direction direction)
{
	const struct message *m = &f->message;
	struct transform *t = &f->ours[m->mode];
	struct aes_custom_driver *driver =
		container_of(crypto_aead_alg(t->aead), struct aes_custom_driver, aead);
	u8 iv[AES_BLOCK_SIZE];

	memcpy(f->expected, direction ? m->cipher : m->plain, bytes_in(m, direction));
	memcpy(iv, m->iv, sizeof(iv));
	aes_test_spy.all_bytes = 0;
	aes_test_spy.driver_to_leave = &driver->backend;
	KUNIT_EXPECT_EQ(f->test, aes_test_by_part(t, m, direction, f->expected, iv), 0);
	aes_test_spy.driver_to_leave = NULL;
	driver->backend = &aes_test_spy.backend;
	KUNIT_EXPECT_EQ(f->test, memcmp(f->expected, direction ? m->plain : m->cipher,
					bytes_out(m, direction)), 0);
	return aes_test_spy.all_bytes;
}

/* This also shows that the fallback can take over in the middle of a request. */
static void section_takes_a_packet_but_little_over_4k(struct kunit *test)
{
	struct fixture *f;

	aes_test_reset_spy();
	f = aes_test_start_on(test, &aes_test_spy.backend);
	for_each_with_hmac(mode) {
		for (unsigned int direction = 0; direction < 2; direction++) {
			/* Decryption passes the text twice. HMAC's outer block comes last. */
			aes_test_new_packet(f, mode, 24, 1424);
			KUNIT_EXPECT_GE(test, first_sections_bytes(f, direction),
					(1 + direction) * 1424 + 64);
			aes_test_new_packet(f, mode, 24, SZ_16K);
			KUNIT_EXPECT_LE(test, first_sections_bytes(f, direction), 4352 + 3 * 64);
			aes_test_new_packet(f, mode, SZ_16K, 16);
			KUNIT_EXPECT_LE(test, first_sections_bytes(f, direction), 4352 + 3 * 64);
		}
	}
}

static struct kunit_case cases[] = {
	BACKEND_CASE(every_offset_of_the_text),
	BACKEND_CASE(every_length_of_key_and_tag),
	BACKEND_CASE(keys_are_refused_as_by_the_template),
	BACKEND_CASE(refused_packet_is_never_decrypted),
	BACKEND_CASE(no_access_beyond_guard_pages),
	KUNIT_CASE(section_takes_a_packet_but_little_over_4k),
	{}
};

AES_TEST_SUITE(cbc_hmac, NULL, cases);
