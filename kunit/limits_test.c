// SPDX-License-Identifier: GPL-2.0
/*
 * The longest texts that the standards allow. The glue checks those lengths and they reach
 * 16 MiB, so these cases run only on the fastest back end.
 */
#include <linux/vmalloc.h>

#include "harness.h"

#define LONG_BYTES (SZ_16M + PAGE_SIZE)
#define LONG_PAGES (LONG_BYTES / PAGE_SIZE)

/* A buffer of LONG_BYTES. Between the checks, all of the text in it is POISON. */
struct long_text {
	struct fixture *f;
	u8 *bytes;
	struct scatterlist *segments;
};

static struct long_text new_long_text(struct kunit *test, enum test_mode mode)
{
	const struct aes_custom_backend *fastest =
		aes_custom_choose(aes_custom_variants, aes_custom_cpu_features(), "auto");
	struct long_text text;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, fastest);
	text.f = aes_test_start_on(test, fastest);
	aes_test_new_packet(text.f, mode, 0, AES_BLOCK_SIZE);
	aes_test_use_generic(text.f);

	text.segments = kunit_kcalloc(test, LONG_PAGES, sizeof(*text.segments), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, text.segments);
	text.bytes = vmalloc(LONG_BYTES);
	KUNIT_ASSERT_NOT_NULL(test, text.bytes);
	memset(text.bytes, POISON, LONG_BYTES);
	sg_init_table(text.segments, LONG_PAGES);
	for (unsigned int i = 0; i < LONG_PAGES; i++)
		sg_set_page(&text.segments[i], vmalloc_to_page(text.bytes + i * PAGE_SIZE),
			    PAGE_SIZE, 0);
	return text;
}

static int crypt_long_text(struct long_text *text, struct transform *t,
			   enum aes_custom_direction direction, unsigned int length)
{
	struct message *m = &text->f->message;
	u8 iv[AES_BLOCK_SIZE];

	cond_resched();
	memcpy(iv, m->iv, sizeof(iv));
	m->length = length;
	return aes_test_request(t, m, direction, text->segments, text->segments, iv);
}

/* Expect that @opener restores the @length bytes that @sealer has encrypted. */
static void expect_round_trip(struct long_text *text, struct transform *sealer,
			      struct transform *opener, unsigned int length)
{
	struct kunit *test = text->f->test;

	KUNIT_EXPECT_EQ(test, crypt_long_text(text, sealer, AES_CUSTOM_ENCRYPT, length), 0);
	KUNIT_EXPECT_EQ(test, crypt_long_text(text, opener, AES_CUSTOM_DECRYPT, length), 0);
	KUNIT_EXPECT_NULL(test, memchr_inv(text->bytes, POISON, length));
	memset(text->bytes, POISON, LONG_BYTES);
}

static void expect_refusal(struct long_text *text, enum aes_custom_direction direction,
			   unsigned int length, int expected)
{
	struct fixture *f = text->f;
	int err = crypt_long_text(text, &f->ours[f->message.mode], direction, length);

	KUNIT_EXPECT_EQ_MSG(f->test, err, expected, "direction %d, length %u", direction, length);
	KUNIT_EXPECT_TRUE_MSG(f->test, !memchr_inv(text->bytes, POISON, LONG_BYTES),
			      "the destination was written, direction %d, length %u",
			      direction, length);
	memset(text->bytes, POISON, LONG_BYTES);
}

/* SP 800-38C, A.1: with a nonce of 15 - q bytes, the text is shorter than 2^8q bytes. */
static void ccm_text_must_fit_its_length_field(struct kunit *test)
{
	struct long_text text = new_long_text(test, CCM);
	struct fixture *f = text.f;

	for (unsigned int q = 2; q <= 3; q++) {
		unsigned int longest = BIT(8 * q) - 1;

		f->message.iv[0] = q - 1;
		expect_round_trip(&text, &f->ours[CCM], &f->generic, longest);
		expect_round_trip(&text, &f->ours[CCM], &f->ours[CCM], longest);
		for (unsigned int excess = 1; excess <= 2; excess++) {
			expect_refusal(&text, AES_CUSTOM_ENCRYPT, longest + excess, -EOVERFLOW);
			expect_refusal(&text, AES_CUSTOM_DECRYPT, longest + excess, -EOVERFLOW);
		}
	}
	vfree(text.bytes);
}

/* That is SP 800-38E's limit. The kernel's drivers write longer units, which must still open. */
static void xts_encrypts_2_to_the_20_blocks_at_most(struct kunit *test)
{
	const unsigned int longest = BIT(20) * AES_BLOCK_SIZE;
	struct long_text text = new_long_text(test, XTS);
	struct fixture *f = text.f;

	expect_round_trip(&text, &f->ours[XTS], &f->generic, longest);
	expect_refusal(&text, AES_CUSTOM_ENCRYPT, longest + 1, -EINVAL);
	expect_refusal(&text, AES_CUSTOM_ENCRYPT, longest + AES_BLOCK_SIZE, -EINVAL);
	expect_round_trip(&text, &f->generic, &f->ours[XTS], longest + AES_BLOCK_SIZE);
	vfree(text.bytes);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(ccm_text_must_fit_its_length_field),
	KUNIT_CASE(xts_encrypts_2_to_the_20_blocks_at_most),
	{}
};

AES_TEST_SUITE(limits, NULL, cases);
