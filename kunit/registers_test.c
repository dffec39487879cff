// SPDX-License-Identifier: GPL-2.0
/*
 * From Linux 6.8, arm64 saves the vector registers of a section that is preempted or interrupted:
 * in the task, or from 6.19 in a buffer of the section's. The kernel wipes neither. These cases
 * run on ce, which holds round keys in registers as they are, and search both places for them.
 */
#include <linux/interrupt.h>

#include "harness.h"

static struct fixture *start_on_ce(struct kunit *test)
{
	const struct aes_custom_backend *ce = &aes_custom_ce_without_pmull;
	struct fixture *f;

	if (!NEON_SAVES_TO_TASK && !NEON_SAVES_TO_CALLER)
		kunit_skip(test, "this kernel saves no section's registers");
	if (!aes_custom_usable(ce, aes_custom_cpu_features()))
		kunit_skip(test, "this CPU cannot run ce");
	f = aes_test_start_on(test, ce);
	aes_test_new_message(f, ECB, 8 * AES_BLOCK_SIZE);
	return f;
}

static unsigned int round_keys_in(struct fixture *f, const u8 *bytes, size_t size)
{
	const struct aes_custom_key *key = &key_of(f, ECB)->aes;
	unsigned int count = 0;

	for (size_t at = 0; at + AES_BLOCK_SIZE <= size; at += sizeof(long))
		for (unsigned int round = 0; round <= key->rounds; round++)
			count += !memcmp(bytes + at, key->round_keys[AES_CUSTOM_ENCRYPT][round],
					 AES_BLOCK_SIZE);
	return count;
}

/* Count the round keys in the task, which is freed as it is, and in a section's @buffer. */
static unsigned int saved_round_keys(struct fixture *f, const struct user_fpsimd_state *buffer)
{
	return round_keys_in(f, (const u8 *)current, sizeof(*current)) +
	       round_keys_in(f, (const u8 *)buffer, sizeof(*buffer));
}

/* Open @section, and leave round keys in the registers. */
static void begin_and_encrypt(struct fixture *f, struct aes_custom_section *section)
{
	const struct aes_custom_ops *ops = aes_custom_begin(section, f->backend);

	ops->ecb[AES_CUSTOM_ENCRYPT](&key_of(f, ECB)->aes, f->expected, f->message.plain,
				     f->message.length);
}

static void preempted_section_leaves_no_key(struct kunit *test)
{
	struct fixture *f = start_on_ce(test);
	struct aes_custom_section section = {};
	unsigned int saved;

	/* The second turn meets whatever the first has left to mark a buffer as clean. */
	for (unsigned int turn = 0; turn < 2; turn++) {
		begin_and_encrypt(f, &section);
		/* Sleeping makes the kernel save the registers, as preemption would. */
		schedule_timeout_uninterruptible(1);
		saved = saved_round_keys(f, &section.simd.saved);
		aes_custom_end(&section);

		KUNIT_EXPECT_GT(test, saved, 0);
		KUNIT_EXPECT_EQ(test, saved_round_keys(f, &section.simd.saved), 0);
	}
}

/* Another driver's section inherits the registers, and the kernel saves all 32 of them. */
static void later_section_saves_no_key(struct kunit *test)
{
	struct fixture *f = start_on_ce(test);
	struct aes_custom_section section = {};
	struct user_fpsimd_state theirs = {};

	preempt_disable();
	begin_and_encrypt(f, &section);
	aes_custom_end(&section);
	kernel_neon_begin(&theirs);
	preempt_enable();
	schedule_timeout_uninterruptible(1);
	kernel_neon_end(&theirs);
	KUNIT_EXPECT_EQ(test, saved_round_keys(f, &theirs), 0);
}

struct interruption {
	struct tasklet_struct tasklet;
	struct fixture *f;
	struct aes_custom_section section;
	bool happened;
};

static void encrypt_in_softirq(struct tasklet_struct *tasklet)
{
	struct interruption *softirq = container_of(tasklet, struct interruption, tasklet);

	begin_and_encrypt(softirq->f, &softirq->section);
	aes_custom_end(&softirq->section);
	softirq->happened = true;
}

/* The softirq's section must hand the task's registers back, and neither may leave a key. */
static void interrupted_section_leaves_no_key(struct kunit *test)
{
	struct interruption *softirq = kunit_kzalloc(test, sizeof(*softirq), GFP_KERNEL);
	struct aes_custom_section section = {};
	const u64 pattern = REPEAT_BYTE(POISON);
	bool happened;
	u64 restored;

	KUNIT_ASSERT_NOT_NULL(test, softirq);
	if (IS_ENABLED(CONFIG_PREEMPT_RT))
		kunit_skip(test, "under PREEMPT_RT, no softirq interrupts a section");
	softirq->f = start_on_ce(test);
	tasklet_setup(&softirq->tasklet, encrypt_in_softirq);

	begin_and_encrypt(softirq->f, &section);
	asm volatile(".arch_extension fp; fmov d8, %0" : : "r"(pattern));
	local_bh_disable();
	tasklet_schedule(&softirq->tasklet);
	local_bh_enable();
	happened = READ_ONCE(softirq->happened);
	asm volatile(".arch_extension fp; fmov %0, d8" : "=r"(restored));
	aes_custom_end(&section);
	tasklet_kill(&softirq->tasklet);

	KUNIT_EXPECT_TRUE(test, happened);
	KUNIT_EXPECT_EQ(test, restored, pattern);
	KUNIT_EXPECT_EQ(test, saved_round_keys(softirq->f, &section.simd.saved), 0);
	KUNIT_EXPECT_EQ(test, saved_round_keys(softirq->f, &softirq->section.simd.saved), 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(preempted_section_leaves_no_key),
	KUNIT_CASE(later_section_saves_no_key),
	KUNIT_CASE(interrupted_section_leaves_no_key),
	{}
};

AES_TEST_SUITE(registers, NULL, cases);
