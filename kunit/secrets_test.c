// SPDX-License-Identifier: GPL-2.0
/*
 * No secret stays in memory. A round key or a tweak may lie on the stack in
 * any form, bit-sliced or spilled in pieces, so the search is not for known
 * bytes: a call runs twice, with different keys, IVs and data, and any word of
 * the stack that differs afterwards depends on one of them.
 */
#include "harness.h"

#define SEARCHED_WORDS	(SZ_4K / sizeof(long))
/* An interrupt leaves its own frames on the stack, so retry. One pair of equal runs is a pass. */
#define ATTEMPTS	50

struct probe {
	struct fixture *f;
	void (*call)(struct probe *probe);
	enum aes_custom_direction direction;
	/* Whether a text to decrypt has the right tag. */
	bool genuine;
	/* Whether the call, but not the setting of its key, must do without SIMD. */
	bool fallback;
	unsigned long *stack;
	unsigned long *copy;
	unsigned long copies[2][SEARCHED_WORDS];
};

/* The padding moves the call's frames clear of those that examine them. */
static noinline void call_lower_down(struct probe *probe)
{
	u8 padding[768] = {};

	barrier_data(padding);
	probe->call(probe);
	barrier_data(padding);
}

/*
 * Clear the stack, make the call, and copy the stack. Any other call from here would overwrite
 * the stack that is examined.
 */
static noinline __no_sanitize_address void call_and_copy_stack(struct probe *probe)
{
	probe->stack = (unsigned long *)(__builtin_frame_address(0) - 512) -
		       SEARCHED_WORDS;
	for (unsigned int i = 0; i < SEARCHED_WORDS; i++)
		WRITE_ONCE(probe->stack[i], 0);
	call_lower_down(probe);
	for (unsigned int i = 0; i < SEARCHED_WORDS; i++)
		probe->copy[i] = READ_ONCE(probe->stack[i]);
}

/* This takes only @probe: an argument that varied could be saved on the stack, and look secret. */
static noinline void run_with_new_secrets(struct probe *probe)
{
	struct fixture *f = probe->f;
	struct message *m = &f->message;

	prandom_bytes_state(&f->random, m->key, m->key_length);
	prandom_bytes_state(&f->random, m->iv, sizeof(m->iv));
	prandom_bytes_state(&f->random, m->plain, bytes_out(m, AES_CUSTOM_ENCRYPT));
	/* Counters are public. */
	if (m->mode == CTR || kind_of(m->mode) == AEAD)
		memset(m->iv, 1, sizeof(m->iv));
	aes_test_set_key(f);
	if (probe->genuine)
		aes_test_in_place(&f->ours[m->mode], m, AES_CUSTOM_ENCRYPT, m->plain, m->iv);
	aes_test_forbid_simd(f->test, probe->fallback);
	call_and_copy_stack(probe);
	aes_test_forbid_simd(f->test, false);
}

/* Return: how far below the caller a secret stayed, in bytes, or 0. */
static unsigned int leak_depth(struct probe *probe)
{
	unsigned int depth = 0;

	for (unsigned int attempt = 0; attempt < ATTEMPTS; attempt++) {
		for (probe->copy = probe->copies[0];
		     probe->copy <= probe->copies[1];
		     probe->copy += SEARCHED_WORDS)
			run_with_new_secrets(probe);
		depth = 0;
		for (unsigned int i = 0; i < SEARCHED_WORDS && !depth; i++)
			if (probe->copies[0][i] != probe->copies[1][i])
				depth = (SEARCHED_WORDS - i) * sizeof(long);
		if (!depth)
			break;
	}
	return depth;
}

static struct probe *new_probe(struct fixture *f, void (*call)(struct probe *))
{
	struct probe *probe = kunit_kzalloc(f->test, sizeof(*probe), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(f->test, probe);
	probe->f = f;
	probe->call = call;
	return probe;
}

static void call_setkey(struct probe *probe)
{
	const struct message *m = &probe->f->message;

	aes_test_key(&probe->f->ours[m->mode], m->key, m->key_length);
}

static void call_request(struct probe *probe)
{
	struct message *m = &probe->f->message;

	aes_test_in_place(&probe->f->ours[m->mode], m, probe->direction, m->plain, m->iv);
}

static void call_by_part(struct probe *probe)
{
	struct message *m = &probe->f->message;

	aes_test_by_part(&probe->f->ours[m->mode], m, probe->direction, m->plain, m->iv);
}

static void call_leaky(struct probe *probe)
{
	u32 copy = get_unaligned_le32(probe->f->message.key);

	barrier_data(&copy);
}

static void search_finds_a_planted_secret(struct kunit *test)
{
	struct fixture *f = aes_test_start_on(test, &aes_custom_portable);

	aes_test_new_message(f, ECB, AES_BLOCK_SIZE);
	KUNIT_EXPECT_NE(test, leak_depth(new_probe(f, call_leaky)), 0);
}

static void setkey_leaves_nothing_on_the_stack(struct kunit *test)
{
	struct probe *probe = new_probe(aes_test_start(test), call_setkey);

	for_each_algorithm(mode) {
		aes_test_new_message(probe->f, mode, AES_BLOCK_SIZE);
		KUNIT_EXPECT_EQ_MSG(test, leak_depth(probe), 0, "mode %d", mode);
	}
}

static void request_leaves_nothing_on_the_stack(struct kunit *test)
{
	static const unsigned int lengths[] = { 0, 16, 21, 112, 512, 1520, 1525, 4384, 4389 };
	struct probe *probe = new_probe(aes_test_start(test), call_request);

	for_each_algorithm(mode) {
		for (unsigned int i = 0; i < 3 * ARRAY_SIZE(lengths); i++) {
			if (!aes_test_takes(mode, lengths[i / 3]))
				continue;
			aes_test_new_message(probe->f, mode, lengths[i / 3]);
			probe->direction = i % 3 > 0;
			probe->genuine = i % 3 > 1;
			KUNIT_EXPECT_EQ_MSG(test, leak_depth(probe), 0,
					    "mode %d, direction %u, length %u",
					    mode, probe->direction, lengths[i / 3]);
		}
	}
}

static void request_by_part_leaves_nothing_on_the_stack(struct kunit *test)
{
	struct probe *probe = new_probe(aes_test_start(test), call_by_part);

	for_each_aead(mode) {
		/* Each message has a new length of tag. */
		for (unsigned int i = 0; i < 18; i++) {
			aes_test_new_message(probe->f, mode, 117);
			probe->direction = i % 3 > 0;
			probe->genuine = i % 3 > 1;
			KUNIT_EXPECT_EQ_MSG(test, leak_depth(probe), 0, "mode %d, call %u", mode, i);
		}
	}
}

static void fallback_leaves_nothing_on_the_stack(struct kunit *test)
{
	struct probe *probe = new_probe(aes_test_start(test), call_request);

	probe->fallback = true;
	for_each_algorithm(mode) {
		for (unsigned int i = 0; i < 3; i++) {
			aes_test_new_message(probe->f, mode,
					     aes_test_takes(mode, 117) ? 117 : 112);
			probe->call = i < 2 ? call_request : call_setkey;
			probe->direction = i % 2;
			KUNIT_EXPECT_EQ_MSG(test, leak_depth(probe), 0, "mode %d, call %u", mode, i);
		}
	}
}

/* Count the nonzero words of @before that are unchanged in @now. */
static unsigned int surviving_words(const unsigned long *now,
				    const unsigned long *before, size_t bytes)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < bytes / sizeof(long); i++)
		count += before[i] && READ_ONCE_NOCHECK(now[i]) == before[i];
	return count;
}

static void freed_transform_holds_no_key(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	void *before = f->message.cipher + SZ_4K;

	for_each_algorithm(mode) {
		const void *keys = crypto_tfm_ctx(f->ours[mode].base);
		size_t bytes = f->ours[mode].base->__crt_alg->cra_ctxsize;

		aes_test_new_message(f, mode, AES_BLOCK_SIZE);
		memcpy(before, keys, bytes);
		KUNIT_EXPECT_GT(test, surviving_words(keys, before, bytes), 40);
		aes_test_free(&f->ours[mode]);
		KUNIT_EXPECT_EQ(test, surviving_words(keys, before, bytes), 0);
	}
}

/* How a key is set: its size as an AES key, and whether the fallback sets it. */
struct keying {
	unsigned int size;
	bool fallback;
};

static void set_key_by(struct fixture *f, struct transform *t, enum test_mode mode,
		       struct keying how)
{
	aes_test_forbid_simd(f->test, how.fallback);
	KUNIT_EXPECT_EQ(f->test, aes_test_key(t, f->message.key,
					      aes_test_key_length(mode, how.size)), 0);
	aes_test_forbid_simd(f->test, false);
}

/* Return: whether two contexts are equal. The room around their aligned keys must be empty. */
static bool same_context(const struct transform *pair)
{
	size_t all = pair->base->__crt_alg->cra_ctxsize, used = all - (AES_CUSTOM_CTX_ALIGN - 1);

	for (unsigned int i = 0; i < 2; i++) {
		const u8 *start = crypto_tfm_ctx(pair[i].base), *keys = aes_custom_ctx(pair[i].base);

		if (memchr_inv(start, 0, keys - start) ||
		    memchr_inv(keys + used, 0, start + all - (keys + used)))
			return false;
	}
	return !memcmp(aes_custom_ctx(pair[0].base), aes_custom_ctx(pair[1].base), used);
}

/* A transform that has had an old key must equal one that has had only the new key. */
static void check_rekeying(struct fixture *f, enum test_mode mode, struct keying old,
			   struct keying new)
{
	const char *driver = crypto_tfm_alg_driver_name(f->ours[mode].base);
	struct transform pair[2];
	bool same;

	for (unsigned int i = 0; i < 2; i++)
		KUNIT_ASSERT_EQ(f->test, aes_test_allocate(&pair[i], kind_of(mode), driver), 0);
	prandom_bytes_state(&f->random, f->message.key, sizeof(f->message.key));
	set_key_by(f, &pair[0], mode, old);
	KUNIT_EXPECT_FALSE(f->test, same_context(pair));

	prandom_bytes_state(&f->random, f->message.key, sizeof(f->message.key));
	set_key_by(f, &pair[0], mode, new);
	set_key_by(f, &pair[1], mode, new);
	same = same_context(pair);
	aes_test_free(&pair[0]);
	aes_test_free(&pair[1]);
	KUNIT_ASSERT_TRUE_MSG(f->test, same, "mode %d, sizes %u and %u, by the fallback %d and %d",
			      mode, old.size, new.size, old.fallback, new.fallback);
}

static void check_all_rekeyings(struct fixture *f, bool old_by_fallback, bool new_by_fallback)
{
	struct keying old = { .fallback = old_by_fallback }, new = { .fallback = new_by_fallback };

	for_each_algorithm(mode)
		for (old.size = AES_MIN_KEY_SIZE; old.size <= AES_MAX_KEY_SIZE; old.size += 8)
			for (new.size = AES_MIN_KEY_SIZE; new.size <= AES_MAX_KEY_SIZE; new.size += 8)
				check_rekeying(f, mode, old, new);
}

static void new_key_leaves_nothing_of_the_old(struct kunit *test)
{
	check_all_rekeyings(aes_test_start(test), false, false);
}

/* The fallback stores more forms of a key than a back end with SIMD does. */
static void new_key_leaves_nothing_across_the_fallback(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);

	/* If this skips the case, it must do so before check_rekeying() has allocated anything. */
	aes_test_forbid_simd(test, true);
	check_all_rekeyings(f, true, false);
	check_all_rekeyings(f, false, true);
	check_all_rekeyings(f, true, true);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(search_finds_a_planted_secret),
	BACKEND_CASE(setkey_leaves_nothing_on_the_stack),
	BACKEND_CASE(request_leaves_nothing_on_the_stack),
	BACKEND_CASE(request_by_part_leaves_nothing_on_the_stack),
	BACKEND_CASE(fallback_leaves_nothing_on_the_stack),
	BACKEND_CASE(new_key_leaves_nothing_of_the_old),
	BACKEND_CASE(new_key_leaves_nothing_across_the_fallback),
	BACKEND_CASE(freed_transform_holds_no_key),
	{}
};

AES_TEST_SUITE(secrets, NULL, cases);
