// SPDX-License-Identifier: GPL-2.0
/* The choice of a variant, among real and made-up ones. */
#include "harness.h"
#include "spy.h"

static struct spy *const spy = &aes_test_spy;

/* What expect_choice() chooses from. */
static const struct aes_custom_backend *variants[4];

static int reset_spy(struct kunit *test)
{
	aes_test_reset_spy();
	variants[0] = &spy->backend;
	variants[1] = &aes_custom_portable;
	variants[2] = NULL;
	return 0;
}

static void expect_choice(struct kunit *test, unsigned int features,
			  const char *name, const void *expected)
{
	const void *chosen = aes_custom_choose(variants, features, name);

	KUNIT_EXPECT_PTR_EQ_MSG(test, chosen, expected, "%s, features %u", name,
				features);
}

static void faulty_back_end_is_passed_over_or_refused(struct kunit *test)
{
	expect_choice(test, 0, "auto", &spy->backend);
	spy->faulty_op = OP_NUMBER(xts[AES_CUSTOM_DECRYPT]);
	expect_choice(test, 0, "auto", &aes_custom_portable);
	expect_choice(test, 0, "spy", ERR_PTR(-ELIBBAD));
}

/* Make the spy the first or second variant of its back end, as @place says. Return: the other. */
static struct aes_custom_backend *add_sibling(unsigned int place)
{
	static struct aes_custom_backend sibling;

	sibling = aes_custom_portable;
	sibling.name = "spy";
	sibling.required_features = 1;
	variants[place] = &spy->backend;
	variants[!place] = &sibling;
	variants[2] = &aes_custom_portable;
	return &sibling;
}

static void faulty_variant_gives_way_to_its_siblings(struct kunit *test)
{
	struct aes_custom_backend *sibling = add_sibling(0);

	spy->faulty_op = OP_NUMBER(xts[AES_CUSTOM_DECRYPT]);
	expect_choice(test, 1, "auto", sibling);
	expect_choice(test, 1, "spy", sibling);
	/* The sibling cannot run. */
	expect_choice(test, 0, "auto", &aes_custom_portable);
	expect_choice(test, 0, "spy", ERR_PTR(-ELIBBAD));

	/* A sibling that is tuned for other CPUs is still better than the next back end. */
	add_sibling(1)->preferred_features = 2;
	expect_choice(test, 1, "auto", sibling);
}

static void faulty_fallback_fails_the_load(struct kunit *test)
{
	struct aes_custom_backend simd = aes_custom_portable;
	const struct aes_custom_backend *const spy_last[] = { &simd, &spy->backend, NULL };

	simd.required_features = 1;
	KUNIT_EXPECT_EQ(test, PTR_ERR_OR_ZERO(aes_custom_choose(spy_last, 1, "auto")), 0);
	spy->faulty_op = OP_NUMBER(ctr);
	KUNIT_EXPECT_EQ(test, PTR_ERR_OR_ZERO(aes_custom_choose(spy_last, 1, "auto")),
			-ELIBBAD);
}

static void choice_follows_name_and_features(struct kunit *test)
{
	spy->backend.required_features = 1;
	spy->backend.preferred_features = 2;
	expect_choice(test, 3, "AUTO", &spy->backend);
	expect_choice(test, 1, "auto", &aes_custom_portable);
	expect_choice(test, 2, "auto", &aes_custom_portable);
	expect_choice(test, 1, "Spy", &spy->backend);
	expect_choice(test, 2, "spy", ERR_PTR(-ENODEV));
	expect_choice(test, 3, "sp", ERR_PTR(-EINVAL));
	expect_choice(test, 3, "", ERR_PTR(-EINVAL));
}

static void variant_follows_the_features(struct kunit *test)
{
	const struct aes_custom_backend *next = add_sibling(0);

	spy->backend.required_features = 3;
	expect_choice(test, 3, "auto", &spy->backend);
	expect_choice(test, 1, "auto", next);
	expect_choice(test, 1, "spy", next);
	expect_choice(test, 2, "spy", ERR_PTR(-ENODEV));
	spy->backend.preferred_features = 4;
	expect_choice(test, 7, "auto", &spy->backend);
	expect_choice(test, 3, "auto", next);
	expect_choice(test, 3, "spy", next);
	expect_choice(test, 5, "auto", next);
}

#ifdef AES_CUSTOM_X86
static void intel_models_are_told_apart(struct kunit *test)
{
	const unsigned int steady = AES_CUSTOM_HAS_FAST_ZMM;
	const unsigned int skylake = AES_CUSTOM_HAS_SKYLAKE_CORE;

	KUNIT_EXPECT_EQ(test, aes_custom_intel_features(0), steady);
	KUNIT_EXPECT_EQ(test, aes_custom_intel_features(0x306c3), steady);  /* Haswell */
	KUNIT_EXPECT_EQ(test, aes_custom_intel_features(0x50654), skylake); /* Skylake-SP */
	KUNIT_EXPECT_EQ(test, aes_custom_intel_features(0x906ea), steady | skylake); /* Coffee Lake */
	KUNIT_EXPECT_EQ(test, aes_custom_intel_features(0x606a6), 0);	    /* Ice Lake-SP */
	KUNIT_EXPECT_EQ(test, aes_custom_intel_features(0x806c1), 0);	    /* Tiger Lake */
	KUNIT_EXPECT_EQ(test, aes_custom_intel_features(0x806f8), steady);  /* Sapphire Rapids */
}

/* Return: whether a load on a CPU of @vendor's lets GHASH multiply. */
static bool multiplies_on(struct kunit *test, const char *vendor)
{
	expect_choice(test, aes_custom_vendor_features(vendor, 0x6f2), "spy", &spy->backend);
	return aes_custom_ghash_may_multiply;
}

static void ghash_multiplies_only_on_intel_and_amd(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, multiplies_on(test, "GenuineIntel"));
	KUNIT_EXPECT_FALSE(test, multiplies_on(test, "CentaurHauls"));
	KUNIT_EXPECT_TRUE(test, multiplies_on(test, "AuthenticAMD"));
	KUNIT_EXPECT_FALSE(test, multiplies_on(test, "  Shanghai  "));
	KUNIT_EXPECT_FALSE(test, multiplies_on(test, "GenuineTMx86"));
	KUNIT_EXPECT_FALSE(test, multiplies_on(test, ""));
}

static void auto_avoids_512_bits_where_the_clock_drops(struct kunit *test)
{
	unsigned int features = aes_custom_cpu_features();

	if (!aes_custom_usable(&aes_custom_vaes512, features))
		kunit_skip(test, "this CPU cannot run vaes512");
	KUNIT_EXPECT_PTR_EQ(test, &aes_custom_vaes512,
			    aes_custom_choose(aes_custom_variants,
					      features | AES_CUSTOM_HAS_FAST_ZMM,
					      "auto"));
	KUNIT_EXPECT_PTR_EQ(test, &aes_custom_vaes256,
			    aes_custom_choose(aes_custom_variants,
					      features & ~AES_CUSTOM_HAS_FAST_ZMM,
					      "auto"));
}
#endif

static struct kunit_case cases[] = {
	KUNIT_CASE(faulty_back_end_is_passed_over_or_refused),
	KUNIT_CASE(faulty_variant_gives_way_to_its_siblings),
	KUNIT_CASE(faulty_fallback_fails_the_load),
	KUNIT_CASE(choice_follows_name_and_features),
	KUNIT_CASE(variant_follows_the_features),
#ifdef AES_CUSTOM_X86
	KUNIT_CASE(intel_models_are_told_apart),
	KUNIT_CASE(ghash_multiplies_only_on_intel_and_amd),
	KUNIT_CASE(auto_avoids_512_bits_where_the_clock_drops),
#endif
	{}
};

AES_TEST_SUITE(choose, reset_spy, cases);
