// SPDX-License-Identifier: GPL-2.0
/* SIMD sections, and the fallback where there can be none. */
#include "harness.h"
#include "spy.h"

static struct spy *const spy = &aes_test_spy;

static void simd_section_covers_4k_at_most(struct kunit *test)
{
	struct fixture *f = aes_test_start_on(test, &spy->backend);

	for_each_mode(mode) {
		/* High memory is mapped by the page, and a header can put a block across two. */
		bool straddles = IS_ENABLED(CONFIG_HIGHMEM) && kind_of(mode) != SKCIPHER;

		spy->most_bytes = 0;
		aes_test_new_message(f, mode, SZ_16K);
		aes_test_check(f, ONE_PAGE, IN_PLACE);
		KUNIT_EXPECT_LE(test, spy->most_bytes, SZ_4K);
		KUNIT_EXPECT_GE(test, spy->most_bytes, SZ_4K - (straddles ? AES_BLOCK_SIZE : 0));
	}
}

/* Without high memory, one section is enough even for a segment that crosses a page boundary. */
static void up_to_a_page_takes_one_section(struct kunit *test)
{
	static const unsigned int lengths[] = { 1, 17, 100, 520, 1420, 4000, 4090, 4096, 4111 };
	struct fixture *f = aes_test_start_on(test, &spy->backend);

	for_each_mode(mode) {
		/* With HMAC, a section has several calls. cbc_hmac_test.c counts those. */
		for (unsigned int i = 0; i < 4 * ARRAY_SIZE(lengths) && !has_hmac(mode); i++) {
			unsigned int length = lengths[i / 4];

			if (!aes_test_takes(mode, length))
				length = round_up(length, AES_BLOCK_SIZE);
			if (IS_ENABLED(CONFIG_HIGHMEM) && length > 4000)
				continue;
			aes_test_new_message(f, mode, length);
			spy->calls = 0;
			aes_test_check(f, IS_ENABLED(CONFIG_HIGHMEM) ? ONE_PAGE : MISALIGNED,
				       i % PLACEMENTS);
			KUNIT_EXPECT_EQ_MSG(test, spy->calls, 2, "both ways, mode %d, length %u",
					    mode, length);
		}
	}
}

/* Check each mode, with SIMD forbidden or not while the key is set, and during the requests. */
static void check_modes(struct fixture *f, bool key_forbidden, bool forbidden)
{
	u8 *before = f->message.plain + SZ_8K;

	for_each_mode(mode) {
		size_t bytes = f->ours[mode].base->__crt_alg->cra_ctxsize;
		const void *ctx = crypto_tfm_ctx(f->ours[mode].base);

		for (unsigned int i = 0; i < 6; i++) {
			aes_test_forbid_simd(f->test, key_forbidden);
			aes_test_new_message(f, mode, aes_test_takes(mode, 1021) ? 1021 : 1008);
			memcpy(before, ctx, bytes);
			aes_test_forbid_simd(f->test, forbidden);
			aes_test_check(f, i % LAYOUTS, i / 2);
			KUNIT_EXPECT_EQ_MSG(f->test, memcmp(before, ctx, bytes), 0,
					    "a request wrote to its transform, mode %d", mode);
		}
	}
}

static void fallback_gives_the_same_bytes(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);

	check_modes(f, false, true);
	check_modes(f, true, true);
	check_modes(f, true, false);
}

static void fallback_keeps_out_of_the_back_end(struct kunit *test)
{
	struct fixture *f = aes_test_start_on(test, &spy->backend);

	spy->backend.required_features = 1;
	aes_test_new_message(f, XTS, 100);
	aes_test_check(f, ONE_PAGE, IN_PLACE);
	KUNIT_EXPECT_EQ(test, !!spy->calls, aes_custom_simd_usable());
	spy->calls = 0;
	check_modes(f, true, true);
	KUNIT_EXPECT_EQ(test, spy->calls, 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(simd_section_covers_4k_at_most),
	KUNIT_CASE(up_to_a_page_takes_one_section),
	BACKEND_CASE(fallback_gives_the_same_bytes),
	KUNIT_CASE(fallback_keeps_out_of_the_back_end),
	{}
};

AES_TEST_SUITE(sections, aes_test_init_spy, cases);
