// SPDX-License-Identifier: GPL-2.0
/* The self-test passes each real back end, and finds the faults of a made-up one. */
#include "harness.h"
#include "spy.h"

static struct spy *const spy = &aes_test_spy;

static int test_spy(void)
{
	return aes_custom_selftest(&spy->backend, &aes_custom_portable);
}

/* Return: the rows that @backend offers on this CPU, but that fail their test. */
static unsigned long faulty_rows(struct kunit *test, const struct aes_custom_backend *backend)
{
	unsigned long offered = aes_custom_offered_rows(backend, aes_custom_cpu_features()), rows = offered;

	KUNIT_EXPECT_EQ(test, aes_custom_test_rows(backend, &aes_custom_portable, &rows), 0);
	return offered ^ rows;
}

static void selftest_passes(struct kunit *test)
{
	const struct aes_custom_backend *backend = aes_test_start(test)->backend;

	KUNIT_EXPECT_EQ(test, aes_custom_selftest(backend, &aes_custom_portable), 0);
	KUNIT_EXPECT_EQ(test, faulty_rows(test, backend), 0);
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
	unsigned long with_hmac = 0;

	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++)
		if (has_hmac(aes_test_mode(aes_custom_algorithms[i].alg->cra_name)))
			with_hmac |= BIT(i);
	for (spy->faulty_op = OP_NUMBER(sha); spy->faulty_op <= OP_COUNT; spy->faulty_op++) {
		KUNIT_EXPECT_EQ(test, test_spy(), 0);
		KUNIT_EXPECT_EQ_MSG(test, faulty_rows(test, &spy->backend),
				    spy->faulty_op < OP_COUNT ? with_hmac : 0, "op %u", spy->faulty_op);
	}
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
	KUNIT_EXPECT_EQ(test, test_spy(), -ELIBBAD);
	aes_test_reset_spy();
	spy->backend.ops.gcm[AES_CUSTOM_DECRYPT] = gcm_forgets_its_hash;
	KUNIT_EXPECT_EQ(test, test_spy(), -ELIBBAD);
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

	spy->backend.ops.gcm[AES_CUSTOM_ENCRYPT] = seal_with_own_h;
	spy->backend.ops.gcm[AES_CUSTOM_DECRYPT] = open_with_own_h;
	for (unsigned int i = 0; i < ARRAY_SIZE(faults); i++) {
		spy->backend.ops.gcm_precompute = faults[i];
		KUNIT_EXPECT_EQ(test, aes_custom_selftest(&spy->backend, &spy->backend), 0);
		KUNIT_EXPECT_EQ(test, test_spy(), -ELIBBAD);
	}
}

static struct kunit_case cases[] = {
	BACKEND_CASE(selftest_passes),
	KUNIT_CASE(selftest_finds_one_wrong_bit_in_a_wide_batch),
	KUNIT_CASE(faulty_sha_costs_only_cbc_with_hmac),
	KUNIT_CASE(selftest_finds_a_fault_between_chunks),
	KUNIT_CASE(selftest_finds_keys_that_the_fallback_cannot_share),
	{}
};

AES_TEST_SUITE(selftest, aes_test_init_spy, cases);
