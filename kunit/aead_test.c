// SPDX-License-Identifier: GPL-2.0
/* What only the authenticated modes have: associated data and tags. */
#include "harness.h"

#define WIDEST_BATCH_BYTES 512

static void every_length_of_associated_data(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);

	for_each_aead(mode) {
		for (unsigned int length = 0; length <= SZ_4K + 300 && mode != RFC4106; length++) {
			if (length == 2 * WIDEST_BATCH_BYTES + 70)
				length = SZ_4K - 20;
			if (length == SZ_4K + 20)
				length = SZ_4K + 240;
			aes_test_new_packet(f, mode, length, length % 3 ? aes_test_below(f, 70) : 0);
			if (length < 50)
				aes_test_check_every_way(f);
			else
				aes_test_check(f, aes_test_below(f, LAYOUTS),
					       aes_test_below(f, PLACEMENTS));
			cond_resched();
		}
	}
}

/* Check a request that is cut at @cut into two segments, with a gap of poison between them. */
static void check_cut(struct fixture *f, unsigned int cut)
{
	const struct message *m = &f->message;
	unsigned int sealed = bytes_out(m, AES_CUSTOM_ENCRYPT);
	u8 *first = f->expected, *second = first + SZ_1K;
	struct scatterlist list[2];
	u8 iv[AES_BLOCK_SIZE];

	memset(first, POISON, SZ_2K);
	memcpy(first, m->plain, cut);
	memcpy(second, m->plain + cut, sealed - cut);
	sg_init_table(list, 2);
	sg_set_buf(&list[0], first, cut);
	sg_set_buf(&list[1], second, sealed - cut);

	for (unsigned int direction = 0; direction < 2; direction++) {
		const u8 *out = direction == AES_CUSTOM_ENCRYPT ? m->cipher : m->plain;
		unsigned int bytes = bytes_out(m, direction), before = min(cut, bytes);

		memcpy(iv, m->iv, sizeof(iv));
		KUNIT_ASSERT_TRUE_MSG(f->test,
				      !aes_test_request(&f->ours[m->mode], m, direction, list,
							list, iv) &&
				      !memcmp(first, out, before) &&
				      !memcmp(second, out + before, bytes - before) &&
				      !memchr_inv(first + cut, POISON, SZ_1K - cut),
				      "mode %d, direction %u, cut at %u", m->mode, direction, cut);
	}
}

/* Cut the request at every byte of the associated data, the text and the tag. */
static void cut_at_every_byte(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);

	for_each_with_tag(mode) {
		aes_test_new_packet(f, mode, mode == RFC4106 ? 20 : 107, 133);
		for (unsigned int cut = 0; cut <= bytes_out(&f->message, AES_CUSTOM_ENCRYPT); cut++)
			check_cut(f, cut);
	}
}

/* Wi-Fi's layout, at the limits of the path for it. */
static void parts_in_their_own_segments(struct kunit *test)
{
	static const unsigned int lengths[] = { 0, 1, 16, 77, 1508, 4352 - 20, 4352 - 19 };
	struct fixture *f = aes_test_start(test);

	for_each_aead(mode) {
		for (unsigned int i = 0; i < ARRAY_SIZE(lengths); i++) {
			aes_test_new_packet(f, mode, mode == RFC4106 || i != 2 ? 20 : 0, lengths[i]);
			for (unsigned int n = 0; n < (lengths[i] < SZ_1K ? 30 : 4); n++)
				aes_test_check(f, BY_PART, IN_PLACE);
			aes_test_check(f, BY_PART, OUT_OF_PLACE);
			cond_resched();
		}
	}
}

static void fill_message(struct fixture *f, u8 byte)
{
	struct message *m = &f->message;

	memset(m->key, byte, sizeof(m->key));
	memset(m->iv + (m->mode == CCM), byte, sizeof(m->iv) - 1);
	memset(m->plain, byte, m->assoc_length + m->length);
	aes_test_set_key(f);
	aes_reference_encrypt(m);
}

/* The integer GHASH comes closest to a wrong carry when all bits are set. */
static void all_ones_and_all_zeros(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	struct message *m = &f->message;

	for_each_with_tag(mode) {
		for (unsigned int i = 0; i < 12; i++) {
			aes_test_new_packet(f, mode, mode == RFC4106 ? 16 : 600 + i,
					    kind_of(mode) == MAC ? 0 : 1100 + i);
			fill_message(f, i % 2 ? 0xff : 0);
			aes_test_check(f, ONE_PAGE, IN_PLACE);

			/* GHASH sees the ciphertext, so make that all ones. */
			for (unsigned int at = 0; at < m->length; at++)
				m->plain[m->assoc_length + at] ^= ~m->cipher[m->assoc_length + at];
			aes_reference_encrypt(m);
			aes_test_check(f, SCATTERED, OUT_OF_PLACE);
		}
	}
}

/*
 * The counter starts at 2, so its low byte carries at block 254. A cut before
 * that decides the lane in which the carry falls.
 */
static void gcm_counter_carries_in_every_lane(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	const struct message *m = &f->message;
	struct scatterlist list[2];
	u8 *text = f->expected;
	unsigned int sealed;

	aes_test_new_packet(f, GCM, 0, (254 + 70) * AES_BLOCK_SIZE);
	sealed = bytes_out(m, AES_CUSTOM_ENCRYPT);
	memcpy(text, m->plain, m->length);
	for (unsigned int lane = 0; lane < 100; lane++) {
		unsigned int cut = (254 - lane) * AES_BLOCK_SIZE;

		sg_init_table(list, 2);
		sg_set_buf(&list[0], text, cut);
		sg_set_buf(&list[1], text + cut, sealed - cut);
		for (unsigned int direction = 0; direction < 2; direction++)
			KUNIT_ASSERT_TRUE_MSG(test,
					      !aes_test_request(&f->ours[GCM], m, direction, list,
								list, f->message.iv) &&
					      !memcmp(text, direction ? m->plain : m->cipher,
						      bytes_out(m, direction)),
					      "direction %u, lane %u", direction, lane);
	}
}

/* Decrypt a copy of the fixture's ciphertext: whole, cut in the tag, or cut into its parts. */
static int open_copy(struct fixture *f, struct transform *t, unsigned int cuts)
{
	const struct message *m = &f->message;
	unsigned int sealed = bytes_in(m, AES_CUSTOM_DECRYPT);
	unsigned int cut = cuts ? sealed - 3 : sealed;
	struct scatterlist list[2];
	u8 iv[AES_BLOCK_SIZE];

	memcpy(f->expected, m->cipher, sealed);
	memcpy(iv, m->iv, sizeof(iv));
	if (cuts == 2)
		return aes_test_by_part(t, m, AES_CUSTOM_DECRYPT, f->expected, iv);
	sg_init_table(list, 2);
	sg_set_buf(&list[0], f->expected, cut);
	sg_set_buf(&list[1], f->expected + cut, sealed - cut);
	return aes_test_request(t, m, AES_CUSTOM_DECRYPT, list, list, iv);
}

static void flip_each_byte(struct fixture *f, u8 *part, unsigned int length, int verdict)
{
	const struct message *m = &f->message;

	for (unsigned int at = 0; at < length; at++) {
		u8 bit = BIT(aes_test_below(f, 8));

		part[at] ^= bit;
		if (part >= m->key && part < m->key + m->key_length)
			aes_test_set_key(f);
		for (unsigned int cuts = 0; cuts <= 2; cuts++)
			KUNIT_ASSERT_EQ_MSG(f->test, open_copy(f, &f->ours[m->mode], cuts),
					    verdict, "mode %d, byte %u of %u", m->mode, at, length);
		part[at] ^= bit;
	}
}

static void one_flipped_bit_is_refused(struct kunit *test)
{
	static const unsigned int lengths[] = { 0, 5, 80, WIDEST_BATCH_BYTES + 77 };
	struct fixture *f = aes_test_start(test);
	struct message *m = &f->message;

	for_each_with_tag(mode) {
		/* RFC 4106 does not authenticate the copy of the IV in the header. */
		unsigned int ignored = mode == RFC4106 ? 8 : 0;
		/* HMAC covers neither CBC's IV nor its key. ESP puts the IV in the header. */
		int of_cipher = has_hmac(mode) ? 0 : -EBADMSG;
		unsigned int salt = aes_test_facts[mode].salt;

		for (unsigned int i = 0; i < ARRAY_SIZE(lengths); i++) {
			aes_test_new_packet(f, mode, 20, lengths[i]);
			KUNIT_ASSERT_EQ(test, open_copy(f, &f->ours[mode], 0), 0);
			flip_each_byte(f, m->cipher, 20 - ignored, -EBADMSG);
			flip_each_byte(f, m->cipher + 20 - ignored, ignored, 0);
			flip_each_byte(f, m->cipher + 20, m->length + m->tag_length, -EBADMSG);
			if (mode == CCM)
				flip_each_byte(f, m->iv + 1, 14 - m->iv[0], -EBADMSG);
			else
				flip_each_byte(f, m->iv, aes_test_facts[mode].iv, of_cipher);
			flip_each_byte(f, m->key, m->key_length - salt, of_cipher);
			flip_each_byte(f, m->key + m->key_length - salt, salt, -EBADMSG);
			cond_resched();
		}
	}
}

static int open_too_short(struct fixture *f, struct transform *t, unsigned int length)
{
	struct scatterlist segment;

	sg_init_one(&segment, f->expected, SZ_1K);
	aead_request_set_ad(t->aead_req, 16);
	aead_request_set_crypt(t->aead_req, &segment, &segment, length, f->message.iv);
	return crypto_aead_setauthsize(t->aead, 16) ?: crypto_aead_decrypt(t->aead_req);
}

static void aead_refuses_what_the_generic_one_does(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	struct message *m = &f->message;

	for_each_aead(mode) {
		struct transform *both[] = { &f->ours[mode], &f->generic };

		aes_test_new_message(f, mode, 40);
		aes_test_use_generic(f);
		m->tag_length = 16;
		for (unsigned int n = 0; n < 2 * 35; n++) {
			unsigned int length = n / 2;
			bool tag = aes_test_takes_tag(mode, length);
			bool assoc = mode == RFC4106 ? length == 16 || length == 20 :
						       !has_esn(mode) || length >= 8;
			struct transform *t = both[n % 2];

			KUNIT_EXPECT_EQ(test, crypto_aead_setauthsize(t->aead, length),
					tag ? 0 : -EINVAL);
			if (length < 16)
				KUNIT_EXPECT_EQ(test, open_too_short(f, t, length), -EINVAL);
			m->assoc_length = length;
			for (unsigned int direction = 0; direction < 2; direction++)
				KUNIT_EXPECT_EQ(test, assoc ? 0 : -EINVAL,
						aes_test_in_place(t, m, direction, f->expected,
								  m->iv));
		}
	}
}

static void ccm_takes_every_nonce_and_tag_length(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	struct message *m = &f->message;

	for (unsigned int nonce = 7; nonce <= 13; nonce++) {
		for (unsigned int tag = 4; tag <= 16; tag += 2) {
			aes_test_new_message(f, CCM, aes_test_below(f, 300));
			m->iv[0] = 14 - nonce;
			m->tag_length = tag;
			aes_reference_encrypt(m);
			aes_test_check_every_way(f);
		}
	}
}

static void ccm_encodes_long_associated_data(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	struct message *m = &f->message;

	for (unsigned int length = 0xff00 - 1; length <= 0xff00 + 1; length++) {
		aes_test_new_packet(f, CCM, length, 21);
		aes_test_check(f, ONE_PAGE, IN_PLACE);
		aes_test_check(f, SCATTERED, OUT_OF_PLACE);
	}

	/* SP 800-38C, example 4 */
	aes_test_new_packet(f, CCM, SZ_64K, 32);
	m->key_length = aes_test_hex(test, m->key, "404142434445464748494a4b4c4d4e4f");
	aes_test_hex(test, m->iv, "01101112131415161718191a1b1c");
	for (unsigned int i = 0; i < SZ_64K + 32; i++)
		m->plain[i] = i < SZ_64K ? i : i + 0x20;
	m->tag_length = aes_test_hex(test, f->expected, "b4ac6bec93e8598e7f0dadbcea5b");
	aes_reference_encrypt(m);
	KUNIT_ASSERT_EQ(test, memcmp(m->cipher + SZ_64K + 32, f->expected, m->tag_length), 0);
	aes_test_set_key(f);
	aes_test_check(f, SCATTERED, IN_PLACE);
}

/* Encrypt with our CCM and the generic one, and expect the same result. Return: the error. */
static int seal_with_both(struct fixture *f)
{
	struct message *m = &f->message;
	u8 *texts[] = { m->cipher, f->expected };
	u8 iv[AES_BLOCK_SIZE];
	int err[2];

	for (unsigned int i = 0; i < 2; i++) {
		memcpy(iv, m->iv, sizeof(iv));
		memcpy(texts[i], m->plain, MAX_MESSAGE);
		err[i] = aes_test_in_place(i ? &f->generic : &f->ours[CCM], m,
					   AES_CUSTOM_ENCRYPT, texts[i], iv);
	}
	KUNIT_EXPECT_EQ(f->test, err[0], err[1]);
	KUNIT_EXPECT_EQ(f->test, memcmp(texts[0], texts[1], MAX_MESSAGE), 0);
	KUNIT_EXPECT_EQ(f->test, err[0],
			aes_test_in_place(&f->ours[CCM], m, AES_CUSTOM_DECRYPT, texts[0], m->iv));
	return err[0];
}

static void ccm_refuses_what_the_generic_one_does(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	struct message *m = &f->message;

	aes_test_new_message(f, CCM, 40);
	aes_test_use_generic(f);
	for (unsigned int flags = 0; flags < 256; flags += flags < 10 ? 1 : 35) {
		m->iv[0] = flags;
		KUNIT_EXPECT_EQ(test, seal_with_both(f), flags >= 1 && flags <= 7 ? 0 : -EINVAL);
	}
	/* The template wrongly takes the length between these two. limits_test.c has that one. */
	m->iv[0] = 1;
	for (m->length = SZ_64K - 1; m->length <= SZ_64K + 1; m->length += 2)
		KUNIT_EXPECT_EQ(test, seal_with_both(f), m->length > SZ_64K ? -EOVERFLOW : 0);
}

static struct kunit_case cases[] = {
	BACKEND_CASE(every_length_of_associated_data),
	BACKEND_CASE(cut_at_every_byte),
	BACKEND_CASE(parts_in_their_own_segments),
	BACKEND_CASE(all_ones_and_all_zeros),
	BACKEND_CASE(gcm_counter_carries_in_every_lane),
	BACKEND_CASE(one_flipped_bit_is_refused),
	BACKEND_CASE(aead_refuses_what_the_generic_one_does),
	BACKEND_CASE(ccm_takes_every_nonce_and_tag_length),
	BACKEND_CASE(ccm_encodes_long_associated_data),
	BACKEND_CASE(ccm_refuses_what_the_generic_one_does),
	{}
};

AES_TEST_SUITE(aead, NULL, cases);
