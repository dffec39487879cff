// SPDX-License-Identifier: GPL-2.0
/* Choice, self-test and dispatch, on real and made-up back ends. */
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

static void selftest_passes(struct kunit *test)
{
	const struct aes_custom_backend *backend = aes_test_start(test)->backend;

	KUNIT_EXPECT_EQ(test, aes_custom_selftest(backend, &aes_custom_portable), 0);
	KUNIT_EXPECT_FALSE(test, aes_custom_sha_is_wrong);
}

static void selftest_finds_one_wrong_bit_in_a_wide_batch(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, aes_custom_selftest(&spy->backend, &spy->backend), 0);
	for (spy->faulty_op = 0; spy->faulty_op < OP_NUMBER(sha); spy->faulty_op++)
		KUNIT_EXPECT_EQ_MSG(test, aes_custom_selftest(&spy->backend, &spy->backend),
				    -ELIBBAD, "op %u", spy->faulty_op);
}

static void faulty_sha_costs_only_cbc_with_hmac(struct kunit *test)
{
	for (spy->faulty_op = OP_NUMBER(sha); spy->faulty_op <= OP_COUNT; spy->faulty_op++) {
		expect_choice(test, 0, "auto", &spy->backend);
		KUNIT_EXPECT_EQ_MSG(test, ~aes_custom_offered_modes(&spy->backend, 0),
				    spy->faulty_op < OP_COUNT ? (unsigned int)AES_CUSTOM_CBC_HMAC : 0,
				    "op %u", spy->faulty_op);
	}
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

/* Only a chunk that continues a message gets a wrong tweak. */
static void xts_forgets_its_tweak(const struct aes_custom_xts_key *key, u8 *dst, const u8 *src,
				  unsigned int len, const u8 *iv, u8 *tweak)
{
	aes_custom_portable.ops.xts[AES_CUSTOM_ENCRYPT](key, dst, src, len, iv, tweak);
	if (tweak)
		memset(tweak, 0, AES_BLOCK_SIZE);
}

static void gcm_forgets_its_hash(const struct aes_custom_gcm_key *key,
				 struct aes_custom_gcm_state *state,
				 const struct aes_custom_chunk *chunk)
{
	memset(state->y, 0, sizeof(state->y));
	aes_custom_portable.ops.gcm[AES_CUSTOM_DECRYPT](key, state, chunk);
}

static void selftest_finds_a_fault_between_chunks(struct kunit *test)
{
	spy->backend.ops.xts[AES_CUSTOM_ENCRYPT] = xts_forgets_its_tweak;
	expect_choice(test, 0, "spy", ERR_PTR(-ELIBBAD));
	aes_test_reset_spy();
	spy->backend.ops.gcm[AES_CUSTOM_DECRYPT] = gcm_forgets_its_hash;
	expect_choice(test, 0, "spy", ERR_PTR(-ELIBBAD));
}

/* The next functions make a back end that is right by itself, but keeps H in a place of its own. */
static void precompute_copies_h(struct aes_custom_gcm_key *key)
{
	aes_custom_portable.ops.gcm_precompute(key);
	memcpy(key->ghash.padding[0], key->ghash.h_powers[AES_CUSTOM_H_POWERS - 1], AES_BLOCK_SIZE);
}

static void precompute_moves_h(struct aes_custom_gcm_key *key)
{
	precompute_copies_h(key);
	memset(key->ghash.h_powers[AES_CUSTOM_H_POWERS - 1], 0, AES_BLOCK_SIZE);
}

static const struct aes_custom_gcm_key *with_own_h(const struct aes_custom_gcm_key *key)
{
	static struct aes_custom_gcm_key copy;
	u8 *h = copy.ghash.h_powers[AES_CUSTOM_H_POWERS - 1];

	copy = *key;
	/* After precompute_moves_h(), it accepts the fallback's keys too. */
	if (spy->backend.ops.gcm_precompute == precompute_copies_h ||
	    !memchr_inv(h, 0, AES_BLOCK_SIZE))
		memcpy(h, key->ghash.padding[0], AES_BLOCK_SIZE);
	return &copy;
}

static void seal_with_own_h(const struct aes_custom_gcm_key *key,
			    struct aes_custom_gcm_state *state,
			    const struct aes_custom_chunk *chunk)
{
	aes_custom_portable.ops.gcm[AES_CUSTOM_ENCRYPT](with_own_h(key), state, chunk);
}

static void open_with_own_h(const struct aes_custom_gcm_key *key,
			    struct aes_custom_gcm_state *state,
			    const struct aes_custom_chunk *chunk)
{
	aes_custom_portable.ops.gcm[AES_CUSTOM_DECRYPT](with_own_h(key), state, chunk);
}

static void selftest_finds_keys_that_the_fallback_cannot_share(struct kunit *test)
{
	aes_custom_gcm_precompute_t *const faults[] = { precompute_moves_h, precompute_copies_h };
	const struct aes_custom_backend *const spy_alone[] = { &spy->backend, NULL };

	spy->backend.ops.gcm[AES_CUSTOM_ENCRYPT] = seal_with_own_h;
	spy->backend.ops.gcm[AES_CUSTOM_DECRYPT] = open_with_own_h;
	for (unsigned int i = 0; i < ARRAY_SIZE(faults); i++) {
		spy->backend.ops.gcm_precompute = faults[i];
		KUNIT_EXPECT_EQ(test, PTR_ERR_OR_ZERO(aes_custom_choose(spy_alone, 0, "spy")), 0);
		expect_choice(test, 0, "spy", ERR_PTR(-ELIBBAD));
	}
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

static void block_cipher_without_a_key_gives_zeros(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	struct crypto_cipher *cipher = f->ours[BLOCK].cipher;
	u8 *block = f->message.plain;

	memset(block, POISON, 2 * AES_BLOCK_SIZE);
	crypto_cipher_encrypt_one(cipher, block, block);
	KUNIT_EXPECT_EQ(test, crypto_cipher_setkey(cipher, block, 17), -EINVAL);
	crypto_cipher_decrypt_one(cipher, block + AES_BLOCK_SIZE, block);
	KUNIT_EXPECT_NULL(test, memchr_inv(block, 0, 2 * AES_BLOCK_SIZE));
}

/* The kernel's cmac template clones its block cipher when it is cloned itself. */
static void block_cipher_can_be_cloned(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	const struct message *m = &f->message;
	struct crypto_cipher *clone;

	if (!CAN_CLONE)
		kunit_skip(test, "this kernel clones no transforms");
	clone = crypto_clone_cipher(f->ours[BLOCK].cipher);
	aes_test_free(&f->ours[BLOCK]);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, clone);

	aes_test_new_message(f, ECB, AES_BLOCK_SIZE);
	KUNIT_EXPECT_EQ(test, crypto_cipher_setkey(clone, m->key, m->key_length), 0);
	crypto_cipher_encrypt_one(clone, m->plain, m->plain);
	KUNIT_EXPECT_EQ(test, memcmp(m->plain, m->cipher, AES_BLOCK_SIZE), 0);
	crypto_free_cipher(clone);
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
	unsigned long leaves = aes_custom_names_to_leave(variant, features);
	const char *takes = facts_of(test, variant)->takes;

	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++) {
		enum test_mode mode = aes_test_mode(aes_custom_algorithms[i].alg->cra_name);
		const char *id;

		KUNIT_ASSERT_LT(test, mode, MODES);
		/* A name that a back end does not offer is neither taken nor left. */
		if (!(aes_custom_algorithms[i].mode & aes_custom_offered_modes(variant, features))) {
			KUNIT_EXPECT_FALSE(test, leaves & BIT(i));
			continue;
		}
		id = aes_test_facts[mode].id;
		KUNIT_EXPECT_EQ_MSG(test, !(leaves & BIT(i)),
				    (has_word(takes, "all") || has_word(takes, id)) &&
				    !has_word(left, "all") && !has_word(left, id),
				    "%s, features %#x: %s", variant->name, features, id);
	}
}

/* Check the names that priority=auto leaves, also on CPUs that no guest has. */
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
		KUNIT_EXPECT_EQ_MSG(test, aes_custom_auto_priority(*at, AES_CUSTOM_XTS),
				    facts_of(test, *at)->width ? 1000 : 260, "%s", (*at)->name);
}

static void cbc_hmac_needs_aes_and_sha_instructions(struct kunit *test)
{
	const unsigned int others = ~AES_CUSTOM_CBC_HMAC, sha = AES_CUSTOM_SHA_INSTRUCTIONS;

	for (const struct aes_custom_backend *const *at = aes_custom_variants; *at; at++) {
		KUNIT_EXPECT_EQ_MSG(test, aes_custom_offered_modes(*at, ~0U),
				    facts_of(test, *at)->width ? ~0U : others, "%s", (*at)->name);
		for (unsigned int bit = 1; bit; bit <<= 1)
			if (bit & sha)
				KUNIT_EXPECT_EQ(test, aes_custom_offered_modes(*at, ~bit), others);
	}
}

/* The tests that walk the back ends take their names from modinfo. */
static void modinfo_names_the_back_ends_in_order(struct kunit *test)
{
	char names[128] = "";

	for (const struct aes_custom_backend *const *at = aes_custom_variants; *at; at++) {
		if (at[1] && !strcmp(at[0]->name, at[1]->name))
			continue;
		strlcat(names, at[0]->name, sizeof(names));
		strlcat(names, at[1] ? ", " : "", sizeof(names));
	}
	KUNIT_EXPECT_STREQ(test, (const char *)names, AES_CUSTOM_BACKEND_NAMES);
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

/* The factors that carry most, or that reach one term of the modulus, are too rare for chance. */
static void both_ghash_methods_agree(struct kunit *test)
{
	struct aes_custom_ghash_key *keys = kunit_kcalloc(test, 2, sizeof(*keys), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, keys);
	/* H has one bit set, or all but one. */
	for (unsigned int i = 0; i < 2 * 128; i++) {
		u8 h[AES_BLOCK_SIZE], text[3 * AES_BLOCK_SIZE], y[2][AES_BLOCK_SIZE] = {};

		memset(h, i < 128 ? 0 : 0xff, sizeof(h));
		h[i / 8 % AES_BLOCK_SIZE] ^= BIT(i % 8);
		memset(text, 0xff, sizeof(text));
		aes_custom_ghash_integer_precompute(&keys[0], h);
		aes_custom_ghash_masks_precompute(&keys[1], h);
		aes_custom_ghash_integer_update(&keys[0], y[0], text, 1 + i % sizeof(text));
		aes_custom_ghash_masks_update(&keys[1], y[1], text, 1 + i % sizeof(text));
		KUNIT_ASSERT_EQ_MSG(test, memcmp(&keys[0], &keys[1], sizeof(*keys)), 0, "H %u", i);
		KUNIT_ASSERT_EQ_MSG(test, memcmp(y[0], y[1], AES_BLOCK_SIZE), 0, "H %u", i);
	}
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
	BACKEND_CASE(selftest_passes),
	KUNIT_CASE(selftest_finds_one_wrong_bit_in_a_wide_batch),
	KUNIT_CASE(faulty_sha_costs_only_cbc_with_hmac),
	KUNIT_CASE(faulty_back_end_is_passed_over_or_refused),
	KUNIT_CASE(faulty_variant_gives_way_to_its_siblings),
	KUNIT_CASE(selftest_finds_a_fault_between_chunks),
	KUNIT_CASE(selftest_finds_keys_that_the_fallback_cannot_share),
	KUNIT_CASE(faulty_fallback_fails_the_load),
	BACKEND_CASE(block_cipher_without_a_key_gives_zeros),
	BACKEND_CASE(block_cipher_can_be_cloned),
	KUNIT_CASE(choice_follows_name_and_features),
	KUNIT_CASE(variant_follows_the_features),
	KUNIT_CASE(auto_leaves_what_it_would_slow),
	KUNIT_CASE(auto_outranks_engines_only_on_aes_instructions),
	KUNIT_CASE(cbc_hmac_needs_aes_and_sha_instructions),
	KUNIT_CASE(modinfo_names_the_back_ends_in_order),
#ifdef AES_CUSTOM_X86
	KUNIT_CASE(intel_models_are_told_apart),
	KUNIT_CASE(ghash_multiplies_only_on_intel_and_amd),
	KUNIT_CASE(both_ghash_methods_agree),
	KUNIT_CASE(auto_avoids_512_bits_where_the_clock_drops),
#endif
	KUNIT_CASE(simd_section_covers_4k_at_most),
	KUNIT_CASE(up_to_a_page_takes_one_section),
	BACKEND_CASE(fallback_gives_the_same_bytes),
	KUNIT_CASE(fallback_keeps_out_of_the_back_end),
	{}
};

static struct kunit_suite suite = {
	.name = "aes_custom_load",
	.init = reset_spy,
	.exit = aes_test_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
