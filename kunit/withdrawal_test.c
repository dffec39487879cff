// SPDX-License-Identifier: GPL-2.0
/* What is left after a driver has failed the kernel's self-test. tests/guest/load has a name that is taken. */
#include "harness.h"
#include "spy.h"

/* High enough to win every name. */
#define PRIORITY 5000

/* The kernel must serve @name, and with none of our code. */
static void expect_the_kernels(struct kunit *test, enum test_kind kind, const char *name)
{
	struct transform t = {};

	KUNIT_EXPECT_EQ_MSG(test, aes_test_allocate(&t, kind, name), 0, "%s", name);
	if (t.base)
		KUNIT_EXPECT_NULL(test, strstr(crypto_tfm_alg_driver_name(t.base), "custom"));
	aes_test_free(&t);
}

static void expect_withdrawn(struct kunit *test, struct aes_custom_drivers *drivers,
			     const char *failure)
{
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, drivers);
	KUNIT_EXPECT_STREQ(test, (const char *)drivers->failure, failure);
	KUNIT_EXPECT_GT(test, drivers->registered, 0);
	for_each_mode(mode)
		expect_the_kernels(test, kind_of(mode), aes_test_facts[mode].name);
	for (unsigned int i = 0; i < drivers->prepared; i++) {
		const char *name = drivers->list[i].base->cra_name;

		if (strstr(name, "custom"))
			KUNIT_EXPECT_FALSE_MSG(test, crypto_has_alg(name, 0, CRYPTO_NOLOAD), "%s", name);
	}
	aes_custom_unregister(drivers);
	KUNIT_EXPECT_FALSE(test, crypto_has_alg("gcm-aes-custom-spy-std", 0, CRYPTO_NOLOAD));
}

/* The kernel has no test for our own names, so the faulty code must never get one of those. */
static void wrong_driver_serves_nobody(struct kunit *test)
{
	struct aes_custom_drivers *drivers;

	if (!IS_ENABLED(CONFIG_CRYPTO_SELFTESTS_FULL))
		kunit_skip(test, "this kernel was built without its self-tests");
	aes_test_reset_spy();
	aes_test_spy.faulty_op = OP_NUMBER(cbc_mac);
	/* The kernel warns of the failure. These two lines excuse that to clean_log of guest.sh. */
	pr_info("aes_custom: provoking a failed self-test\n");
	drivers = aes_test_register(&aes_test_spy.backend, PRIORITY);
	pr_info("aes_custom: done provoking\n");

	KUNIT_EXPECT_FALSE(test, crypto_has_alg("cmac-aes-custom-spy", 0, CRYPTO_NOLOAD));
	KUNIT_EXPECT_FALSE(test, crypto_has_alg("cmac-aes-custom-spy-std", 0, CRYPTO_NOLOAD));
	expect_withdrawn(test, drivers,
			 "the kernel's self-test of cmac-aes-custom-spy-std failed or was cut short");
}

static struct kunit_case cases[] = {
	KUNIT_CASE(wrong_driver_serves_nobody),
	{}
};

AES_TEST_SUITE(withdrawal, NULL, cases);
