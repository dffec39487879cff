// SPDX-License-Identifier: GPL-2.0
/* Which names a load takes, also on CPUs that no guest has. tests/guest/engines has the rivals. */
#include "harness.h"

static const struct backend_facts *facts_of(struct kunit *test,
					    const struct aes_custom_backend *variant)
{
	const struct backend_facts *facts = aes_test_backend_facts;

	while (facts->name && strcmp(facts->name, variant->name))
		facts++;
	KUNIT_ASSERT_TRUE_MSG(test, facts->name, "%s is not in tests/facts.def", variant->name);
	return facts;
}

static bool has_word(const char *words, const char *word)
{
	for (; *words; words += strspn(words, " ")) {
		size_t length = strcspn(words, " ");

		if (length == strlen(word) && !strncmp(words, word, length))
			return true;
		words += length;
	}
	return false;
}

/* On a CPU with @features, auto must take what the facts say, but for the algorithms in @left. */
static void expect_auto(struct kunit *test, const struct aes_custom_backend *variant,
			unsigned int features, const char *left)
{
	const char *takes = facts_of(test, variant)->takes ?: "";

	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++) {
		const struct aes_custom_algorithm *algorithm = &aes_custom_algorithms[i];
		enum test_mode mode = aes_test_mode(algorithm->alg->cra_name);
		const char *id;

		KUNIT_ASSERT_LT(test, mode, MODES);
		if (!aes_custom_offers(variant, features, algorithm))
			continue;
		id = aes_test_facts[mode].id;
		KUNIT_EXPECT_EQ_MSG(test, !aes_custom_why_slower(variant, features, algorithm),
				    (has_word(takes, "all") || has_word(takes, id)) &&
				    !has_word(left, "all") && !has_word(left, id),
				    "%s, features %#x: %s", variant->name, features, id);
	}
}

static void auto_leaves_what_it_would_slow(struct kunit *test)
{
	const unsigned int safe = AES_CUSTOM_CONSTANT_TIME_MUL;
	const char *gcm __maybe_unused = "GCM RFC4106";

	for (const struct aes_custom_backend *const *at = aes_custom_variants; *at; at++)
		expect_auto(test, *at, (*at)->required_features | AES_CUSTOM_SHA_INSTRUCTIONS | safe, "");
#if defined(AES_CUSTOM_X86)
	expect_auto(test, &aes_custom_vaes512, ~0U, "");
	expect_auto(test, &aes_custom_aesni_sse, AES_CUSTOM_HAS_CLMUL, "");
	/* A CPU with the carry-less multiply gets the variant without if the others are faulty. */
	expect_auto(test, &aes_custom_aesni_without_clmul, ~0U, gcm);
	expect_auto(test, &aes_custom_aesni_without_clmul, 0, gcm);
	expect_auto(test, &aes_custom_ssse3, 0, gcm);
	expect_auto(test, &aes_custom_ssse3, AES_CUSTOM_HAS_CLMUL | safe, gcm);
	expect_auto(test, &aes_custom_ssse3, AES_CUSTOM_HAS_SOME_AES, "all");
#elif defined(AES_CUSTOM_ARM64)
	expect_auto(test, &aes_custom_ce_without_pmull, ~0U, gcm);
	expect_auto(test, &aes_custom_neon, AES_CUSTOM_HAS_CE, "all");
#endif
}

static void auto_outranks_engines_only_on_aes_instructions(struct kunit *test)
{
	for (const struct aes_custom_backend *const *at = aes_custom_variants; *at; at++)
		KUNIT_EXPECT_EQ_MSG(test, aes_custom_auto_priority(*at, AES_CUSTOM_TIER_BACKEND),
				    facts_of(test, *at)->width ? 1000 : 260, "%s", (*at)->name);
}

static void cbc_hmac_needs_aes_and_sha_instructions(struct kunit *test)
{
	unsigned long all = GENMASK(aes_custom_algorithm_count - 1, 0), others = 0;

	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++)
		if (!has_hmac(aes_test_mode(aes_custom_algorithms[i].alg->cra_name)))
			others |= BIT(i);
	for (const struct aes_custom_backend *const *at = aes_custom_variants; *at; at++) {
		KUNIT_EXPECT_EQ_MSG(test, aes_custom_offered_rows(*at, ~0U),
				    facts_of(test, *at)->width ? all : others, "%s", (*at)->name);
		for (unsigned int bit = 1; bit; bit <<= 1)
			if (bit & AES_CUSTOM_SHA_INSTRUCTIONS)
				KUNIT_EXPECT_EQ(test, aes_custom_offered_rows(*at, ~bit), others);
	}
}

/* A review goes up the table, and must have settled a part before the names that are built on it. */
static void each_part_is_a_later_row(struct kunit *test)
{
	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++) {
		const char *part = aes_custom_algorithms[i].part;
		bool found = !part;

		for (unsigned int j = i + 1; j < aes_custom_algorithm_count && !found; j++)
			found = !strcmp(aes_custom_algorithms[j].alg->cra_name, part);
		KUNIT_EXPECT_TRUE_MSG(test, found, "%s", part);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(auto_leaves_what_it_would_slow),
	KUNIT_CASE(auto_outranks_engines_only_on_aes_instructions),
	KUNIT_CASE(cbc_hmac_needs_aes_and_sha_instructions),
	KUNIT_CASE(each_part_is_a_later_row),
	{}
};

AES_TEST_SUITE(policy, NULL, cases);
