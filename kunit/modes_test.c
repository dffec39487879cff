// SPDX-License-Identifier: GPL-2.0
/* Seeded comparisons with the reference and with the kernel's generic code. */
#include <linux/vmalloc.h>

#include "harness.h"

#define WIDEST_BATCH	32
/* Enough for two of the widest batches, followed by a tail of every possible length. */
#define EVERY_LENGTH	(3 * WIDEST_BATCH * AES_BLOCK_SIZE)

static void every_length(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);

	for_each_mode(mode) {
		for (unsigned int length = 0; length <= EVERY_LENGTH; length++) {
			if (!aes_test_takes(mode, length))
				continue;
			aes_test_new_message(f, mode, length);
			if (length % AES_BLOCK_SIZE == 0 || length < 50)
				aes_test_check_every_way(f);
			else
				aes_test_check(f, aes_test_below(f, LAYOUTS),
					       aes_test_below(f, PLACEMENTS));
			cond_resched();
		}
	}
}

static void around_a_page_and_64k(struct kunit *test)
{
	static const int distances[] = { -17, -16, -1, 0, 1, 15, 16, 17, 32, 33 };
	struct fixture *f = aes_test_start(test);

	for_each_mode(mode) {
		for (unsigned int i = 0; i < ARRAY_SIZE(distances); i++) {
			if (!aes_test_takes(mode, SZ_4K + distances[i]))
				continue;
			aes_test_new_message(f, mode, SZ_4K + distances[i]);
			aes_test_check_every_way(f);
			aes_test_new_message(f, mode, SZ_64K + distances[i]);
			aes_test_check(f, ONE_PAGE, IN_PLACE);
			aes_test_check(f, SCATTERED, i % PLACEMENTS);
			cond_resched();
		}
	}
}

static void counter_carries_in_every_lane(struct kunit *test)
{
	static const unsigned int widths[] = { 1, 4, 8, 16 };
	struct fixture *f = aes_test_start(test);
	struct message *m = &f->message;

	for (unsigned int i = 0; i < ARRAY_SIZE(widths); i++) {
		for (unsigned int lane = 0; lane < EVERY_LENGTH / 16; lane++) {
			aes_test_new_message(f, CTR,
					     EVERY_LENGTH - (lane & 1 ? 16 : 3));
			memset(m->iv + 16 - widths[i], 0xff, widths[i]);
			m->iv[15] -= lane;
			aes_reference_encrypt(m);
			aes_test_check(f, ONE_PAGE, OUT_OF_PLACE);
			aes_test_check(f, SCATTERED, IN_PLACE);
		}
	}
}

/*
 * XCTR counts from 1 in each request, so its counter's carries can lie megabytes into a
 * request. Call the back end with such a counter instead. The reference can follow, because the
 * keystream of block n is that of block 1 under the IV XOR n XOR 1.
 */
static void xctr_carries_in_every_lane(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	struct message *m = &f->message;
	u8 *stream = m->plain + SZ_4K;
	u8 iv[AES_BLOCK_SIZE];

	aes_test_new_message(f, XCTR, AES_BLOCK_SIZE);
	memset(m->plain, 0, AES_BLOCK_SIZE);
	memcpy(iv, m->iv, sizeof(iv));
	for (unsigned int n = 0; n < 3 * WIDEST_BATCH; n++) {
		u32 counter = BIT(8 + n / WIDEST_BATCH * 8) - 1 - n % WIDEST_BATCH;
		struct aes_custom_section section;
		const struct aes_custom_ops *ops;

		memset(stream, 0, SZ_1K);
		ops = aes_custom_begin(&section, f->backend);
		ops->xctr(&key_of(f, XCTR)->aes, stream, stream, 16 * (WIDEST_BATCH + 5), iv,
			  counter);
		aes_custom_end(&section);
		for (unsigned int i = 0; i < WIDEST_BATCH + 5; i++) {
			put_unaligned_le32(get_unaligned_le32(iv) ^ 1 ^ (counter + i), m->iv);
			aes_reference_encrypt(m);
			KUNIT_ASSERT_EQ_MSG(test, 0,
					    memcmp(stream + 16 * i, m->cipher, 16),
					    "block %u", counter + i);
		}
	}
}

static void send_in_pieces(struct fixture *f, u8 *text,
			   enum aes_custom_direction direction)
{
	const struct message *m = &f->message;
	struct message piece = {};
	u8 iv[AES_BLOCK_SIZE];

	memcpy(iv, m->iv, sizeof(iv));
	for (unsigned int at = 0; at < m->length; at += piece.length) {
		piece.length = min(m->length - at, 16 * aes_test_below(f, 45));
		KUNIT_ASSERT_EQ(f->test, 0,
				aes_test_in_place(&f->ours[m->mode], &piece, direction,
						  text + at, iv));
	}
	KUNIT_ASSERT_EQ(f->test, memcmp(iv, m->next_iv, sizeof(iv)), 0);
}

static void chained_requests_make_one_message(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	const struct message *m = &f->message;
	u8 *text = m->plain + SZ_8K;

	for (unsigned int i = 0; i < 40; i++) {
		aes_test_new_message(f, i & 1 ? CTR : CBC, SZ_4K + (i & 1) * i);
		memcpy(text, m->plain, m->length);
		send_in_pieces(f, text, AES_CUSTOM_ENCRYPT);
		KUNIT_ASSERT_EQ(test, memcmp(text, m->cipher, m->length), 0);
		send_in_pieces(f, text, AES_CUSTOM_DECRYPT);
		KUNIT_ASSERT_EQ(test, memcmp(text, m->plain, m->length), 0);
	}
}

/* mac80211 decrypts a FILS frame onto the 16 bytes before it. */
static void ctr_can_move_its_text_down(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	struct message *m = &f->message;
	struct scatterlist src, dst;

	for (unsigned int length = 1; length < SZ_8K; length += 1 + length / 16) {
		aes_test_new_message(f, CTR, length);
		sg_init_one(&src, memcpy(f->expected + 16, m->cipher, length), length);
		sg_init_one(&dst, f->expected, length);
		KUNIT_ASSERT_TRUE_MSG(test, !aes_test_request(&f->ours[CTR], m, AES_CUSTOM_DECRYPT,
							      &src, &dst, m->iv) &&
				      !memcmp(f->expected, m->plain, length), "length %u", length);
	}
}

static void refused_length_touches_nothing(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	struct message *m = &f->message;
	u8 *text = m->plain + SZ_8K;
	u8 *iv = text + SZ_8K;

	memset(text, POISON, SZ_16K);
	for_each_mode(mode) {
		aes_test_new_message(f, mode, AES_BLOCK_SIZE);
		for (unsigned int n = 0; n < 2 * (SZ_4K + 20); n++) {
			if (aes_test_takes(mode, n / 2))
				continue;
			m->length = n / 2;
			/* With HMAC, the tag is checked first. */
			KUNIT_ASSERT_EQ_MSG(test, has_hmac(mode) && n % 2 ? -EBADMSG : -EINVAL,
					    aes_test_in_place(&f->ours[mode], m, n % 2,
							      text, iv),
					    "mode %d, length %u", mode, n / 2);
		}
		KUNIT_ASSERT_NULL(test, memchr_inv(text, POISON, SZ_16K));
		if (kind_of(mode) != SKCIPHER)
			continue;
		/* An empty request need not have scatterlists. */
		m->length = 0;
		KUNIT_EXPECT_EQ(test, aes_test_takes(mode, 0) ? 0 : -EINVAL,
				aes_test_request(&f->ours[mode], m, AES_CUSTOM_ENCRYPT,
						 NULL, NULL, iv));
	}
}

static void only_valid_keys_are_taken(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	struct crypto_skcipher *xts = f->ours[XTS].skcipher;
	u8 *key = f->message.plain;

	for_each_algorithm(mode) {
		for (unsigned int length = 0; length < 130; length++) {
			bool valid = false;

			for (unsigned int size = 16; size <= 32; size += 8)
				valid |= length == aes_test_key_length(mode, size);
			KUNIT_EXPECT_EQ_MSG(test, valid ? 0 : -EINVAL,
					    aes_test_key(&f->ours[mode], key, length),
					    "mode %d, length %u", mode, length);
		}
	}

	/* The loop above set an XTS key with equal halves. With this flag, it is refused. */
	crypto_skcipher_set_flags(xts, CRYPTO_TFM_REQ_FORBID_WEAK_KEYS);
	KUNIT_EXPECT_EQ(test, crypto_skcipher_setkey(xts, key, 64), -EINVAL);
	key[63] = 1;
	KUNIT_EXPECT_EQ(test, crypto_skcipher_setkey(xts, key, 64), 0);
}

static void expect_same_skcipher(struct kunit *test, struct crypto_skcipher *ours,
				 struct crypto_skcipher *generic)
{
	KUNIT_EXPECT_EQ(test, crypto_skcipher_chunksize(ours),
			crypto_skcipher_chunksize(generic));
	KUNIT_EXPECT_EQ(test, crypto_skcipher_ivsize(ours),
			crypto_skcipher_ivsize(generic));
	KUNIT_EXPECT_EQ(test, crypto_skcipher_min_keysize(ours),
			crypto_skcipher_min_keysize(generic));
	KUNIT_EXPECT_EQ(test, crypto_skcipher_max_keysize(ours),
			crypto_skcipher_max_keysize(generic));
	KUNIT_EXPECT_EQ(test, crypto_skcipher_reqsize(ours), 0);
}

static void expect_same_aead(struct kunit *test, struct crypto_aead *ours,
			     struct crypto_aead *generic)
{
	KUNIT_EXPECT_EQ(test, crypto_aead_chunksize(ours), crypto_aead_chunksize(generic));
	KUNIT_EXPECT_EQ(test, crypto_aead_ivsize(ours), crypto_aead_ivsize(generic));
	KUNIT_EXPECT_EQ(test, crypto_aead_maxauthsize(ours), crypto_aead_maxauthsize(generic));
	KUNIT_EXPECT_EQ(test, crypto_aead_reqsize(ours), 0);
}

static void expect_same_shape(struct kunit *test, struct transform *ours,
			      struct transform *generic)
{
	const struct crypto_alg *alg = ours->base->__crt_alg;

	KUNIT_EXPECT_EQ(test, alg->cra_blocksize, crypto_tfm_alg_blocksize(generic->base));
	KUNIT_EXPECT_EQ(test, alg->cra_alignmask, 0);
	KUNIT_EXPECT_FALSE(test, alg->cra_flags & (CRYPTO_ALG_ASYNC | CRYPTO_ALG_ALLOCATES_MEMORY));
	if (ours->shash)
		KUNIT_EXPECT_EQ(test, crypto_shash_digestsize(ours->shash),
				crypto_shash_digestsize(generic->shash));
	else if (ours->aead)
		expect_same_aead(test, ours->aead, generic->aead);
	else
		expect_same_skcipher(test, ours->skcipher, generic->skcipher);
}

/* Encrypt with our driver and the generic one, decrypt the results, and compare each time. */
static void expect_same_results(struct fixture *f)
{
	const struct message *m = &f->message;
	unsigned int bytes = bytes_out(m, AES_CUSTOM_ENCRYPT);
	u8 *text[2] = { m->plain + SZ_4K, m->plain + SZ_8K };
	u8 iv[2][AES_BLOCK_SIZE];
	int err[2];

	memcpy(text[0], m->plain, bytes);
	memcpy(text[1], m->plain, bytes);
	for (unsigned int direction = 0; direction < 2; direction++) {
		for (unsigned int i = 0; i < 2; i++) {
			memcpy(iv[i], m->iv, AES_BLOCK_SIZE);
			err[i] = aes_test_in_place(i ? &f->generic : &f->ours[m->mode], m,
						   direction, text[i], iv[i]);
		}
		/* The kernel's CCM scribbles on the IV, which no caller may count on. */
		if (m->mode == CCM)
			memcpy(iv[1], m->iv, AES_BLOCK_SIZE);
		/* Its authencesn scribbles on the tag too, which lies beyond a decryption's output. */
		if (has_esn(m->mode))
			bytes = bytes_out(m, direction);
		KUNIT_EXPECT_TRUE_MSG(f->test, err[0] == err[1] &&
				      (err[0] || (!memcmp(text[0], text[1], bytes) &&
						  !memcmp(iv[0], iv[1], AES_BLOCK_SIZE))),
				      "mode %d, direction %u, length %u", m->mode,
				      direction, m->length);
		/* The kernel's CBC encrypts the whole blocks before it refuses a partial one. */
		memcpy(text[1], text[0], bytes);
	}
}

static void same_as_the_kernels_generic_modes(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	struct message *m = &f->message;

	for_each_mode(mode) {
		if (mode == XCTR && !IS_ENABLED(CONFIG_CRYPTO_XCTR)) {
			kunit_info(test, "skipping XCTR: this kernel has none\n");
			continue;
		}
		aes_test_new_message(f, mode, EVERY_LENGTH);
		if (kind_of(mode) == MAC)
			m->assoc_length = 0;
		aes_test_use_generic(f);
		expect_same_shape(test, &f->ours[mode], &f->generic);
		for (m->length = 0; m->length <= EVERY_LENGTH;
		     m->length += m->length < 80 ? 1 : 13)
			expect_same_results(f);
	}
}

/* call_op() in a SIMD section, with the message's key. If @as_block, the bare cipher instead. */
static void call_backend(struct fixture *f, enum test_mode mode,
			 enum aes_custom_direction direction, const struct aes_custom_chunk *chunk,
			 u8 *iv, u8 *tag, bool as_block)
{
	const union test_key *key = key_of(f, f->message.mode);
	struct aes_custom_section section;
	const struct aes_custom_ops *ops = aes_custom_begin(&section, f->backend);

	if (as_block)
		ops->block[direction](&key->aes, chunk->dst, chunk->src);
	else
		call_op(ops, mode, direction, key, chunk, iv, tag);
	aes_custom_end(&section);
}

/* Pass the fixture's message to the back end, with each buffer next to a guard page. */
static void check_between_guards(struct fixture *f, bool as_block,
				 enum aes_custom_direction direction, u8 **pages, bool at_end)
{
	const struct message *m = &f->message;
	unsigned int iv_length = m->mode == GCM ? 12 : AES_BLOCK_SIZE;
	const u8 *texts[] = { m->plain + m->assoc_length, m->cipher + m->assoc_length };
	u8 *src = pages[0] + (at_end ? PAGE_SIZE - m->length : 0);
	u8 *dst = pages[1] + (at_end ? PAGE_SIZE - m->length : 0);
	u8 *iv = pages[2] + (at_end ? PAGE_SIZE - iv_length : 0);
	u8 *assoc = pages[3] + (at_end ? PAGE_SIZE - m->assoc_length : 0);
	struct aes_custom_chunk chunk = { assoc, dst, src, m->assoc_length, m->length, 0, true };
	u8 tag[AES_BLOCK_SIZE];

	memcpy(iv, m->iv, iv_length);
	memcpy(assoc, m->plain, m->assoc_length);
	memcpy(src, texts[direction], m->length);
	call_backend(f, m->mode, direction, &chunk, iv, tag, as_block);
	KUNIT_EXPECT_TRUE_MSG(f->test, !memcmp(dst, texts[!direction], m->length) &&
			      !memcmp(tag, texts[1] + m->length, m->tag_length),
			      "mode %d, direction %d, length %u", m->mode, direction, m->length);
}

/* Put a MAC's key and message next to a guard page. Go through the glue, which reads them too. */
static void check_mac_between_guards(struct fixture *f, u8 *page, bool at_end)
{
	struct message *m = &f->message;
	unsigned int sealed = bytes_out(m, AES_CUSTOM_ENCRYPT), plain = sealed - m->tag_length;
	struct transform *t = &f->ours[m->mode];
	u8 *text = page + (at_end ? PAGE_SIZE - plain : 0);
	u8 *key = page + (at_end ? PAGE_SIZE - m->key_length : 0);
	struct aes_custom_chunk chunk = { text, text, text, plain, plain, 0, true };

	KUNIT_ASSERT_EQ(f->test, aes_test_key(t, memcpy(key, m->key, m->key_length),
					      m->key_length), 0);
	memcpy(text, m->plain, plain);
	KUNIT_ASSERT_EQ(f->test, crypto_shash_digest(t->desc, text, plain, t->tag), 0);
	KUNIT_EXPECT_EQ(f->test, memcmp(t->tag, m->cipher + plain, m->tag_length), 0);

	/* CCM on the same bytes, for its accesses alone: a stray one is an oops. */
	for (unsigned int direction = 0; direction < 2; direction++)
		call_backend(f, CCM, direction, &chunk, m->iv, t->tag, false);
}

/* Try both directions, with the buffers at the start and at the end of their pages. */
static void check_length_between_guards(struct fixture *f, enum test_mode mode, bool as_block,
					unsigned int length, u8 **pages)
{
	aes_test_new_message(f, mode, length);
	for (unsigned int n = 0; n < 4; n++)
		check_between_guards(f, as_block, n % 2, pages, n / 2);
}

/* An access past either end of a vmalloc() area faults, even from assembly. */
static void no_access_beyond_guard_pages(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	u8 *pages[4];

	for (unsigned int i = 0; i < ARRAY_SIZE(pages); i++) {
		pages[i] = vmalloc(PAGE_SIZE);
		KUNIT_ASSERT_NOT_NULL(test, pages[i]);
	}
	check_length_between_guards(f, ECB, true, AES_BLOCK_SIZE, pages);
	for_each_mode(mode) {
		/* The glue never passes an empty text but to an AEAD, nor one block to CTS. */
		unsigned int length = mode == GCM ? 0 : mode == CTS ? AES_BLOCK_SIZE + 1 : 1;

		if (kind_of(mode) != SKCIPHER && mode != GCM)
			continue;
		for (; length <= SZ_1K + 32; length += length < 144 ? 1 : 8)
			if (aes_test_takes(mode, length))
				check_length_between_guards(f, mode, false, length, pages);
	}
	for_each_mac(mode) {
		for (unsigned int n = 0; n < 2 * 70; n++) {
			aes_test_new_message(f, mode, n / 2);
			check_mac_between_guards(f, pages[0], n % 2);
		}
	}
	for (unsigned int i = 0; i < ARRAY_SIZE(pages); i++)
		vfree(pages[i]);
}

static struct kunit_case cases[] = {
	BACKEND_CASE(every_length),
	BACKEND_CASE(around_a_page_and_64k),
	BACKEND_CASE(counter_carries_in_every_lane),
	BACKEND_CASE(xctr_carries_in_every_lane),
	BACKEND_CASE(chained_requests_make_one_message),
	BACKEND_CASE(ctr_can_move_its_text_down),
	BACKEND_CASE(refused_length_touches_nothing),
	BACKEND_CASE(only_valid_keys_are_taken),
	BACKEND_CASE(same_as_the_kernels_generic_modes),
	BACKEND_CASE(no_access_beyond_guard_pages),
	{}
};

AES_TEST_SUITE(modes, NULL, cases);
