// SPDX-License-Identifier: GPL-2.0
/*
 * Times drivers through the crypto API, taking turns. Write a line for each,
 *
 *	KIND WORK KEY_BYTES REQUEST_BYTES OFFSET DATA DRIVER
 *
 * to the parameter "run", and read back a line for each, with the picoseconds
 * per call in each turn. Those whose lines differ only in DRIVER must give the
 * same bytes, or the write fails with EBADMSG. DATA is one of data_names[]. A
 * WORK with "-fallback" after it runs with SIMD forbidden.
 */
#include <linux/crypto.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/random.h>
#include <linux/sched.h>
#include <linux/vmalloc.h>

#include "../tests/forbid_simd.h"
#include "race.h"

#define MAX_CONTENDERS	12
#define WARM_UP_TURNS	5
#define TURNS		21
#define MAX_PACKET	SZ_32K

enum word { KIND, WORK, KEY_BYTES, REQUEST_BYTES, OFFSET, DATA, DRIVER, WORDS };

static const char *const data_names[] = {
	[HOT] = "hot",
	[COLD] = "cold",
	[COLD_IN_PLACE] = "cold-in-place",
};

static const struct kind *const kinds[] = {
	&aes_bench_aead,
	&aes_bench_cipher,
	&aes_bench_mac,
	&aes_bench_skcipher,
};

struct contender {
	const struct kind *kind;
	const struct work *work;
	struct message *message;
	enum data data;
	bool fallback;
	void *state;
	unsigned int calls;
	u64 picoseconds[TURNS];
};

struct race {
	u8 src[MAX_BYTES], dst[MAX_BYTES], expected[MAX_BYTES];
	u8 key[MAX_KEY_BYTES];
	/* A source and a destination, whose pages lie side by side. */
	u8 *packets;
	/* Allocated separately: an engine may map an IV for DMA, which rules out vmalloc(). */
	struct message *message[MAX_CONTENDERS];
	struct contender contender[MAX_CONTENDERS];
	unsigned int contenders;
};

static struct race *the_race;
static char report[PAGE_SIZE];

static unsigned int turn_ns = 500000;
module_param(turn_ns, uint, 0600);
MODULE_PARM_DESC(turn_ns, "how long each contender runs at a time");

static int call(struct contender *c, unsigned int calls)
{
	int err;

	/* Forbid SIMD only in UML. On a real machine, other users' requests would lose it too. */
	if (c->fallback && !(IS_ENABLED(CONFIG_UML) && forbid_simd(true)))
		return -EOPNOTSUPP;
	err = c->work->run(c->state, c->message, calls);
	if (c->fallback)
		forbid_simd(false);
	return err;
}

static int find_work(struct contender *c, char **words)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(kinds); i++) {
		c->kind = kinds[i];
		if (strcmp(c->kind->name, words[KIND]))
			continue;
		for (c->work = c->kind->works; c->work->name; c->work++) {
			size_t length = str_has_prefix(words[WORK], c->work->name);

			c->fallback = !strcmp(words[WORK] + length, "-fallback");
			if (length && (c->fallback || !words[WORK][length]))
				return 0;
		}
	}
	return -EOPNOTSUPP;
}

static int find_data(struct contender *c, char **words)
{
	int found = match_string(data_names, ARRAY_SIZE(data_names), words[DATA]);

	if (found < 0)
		return found;
	c->data = found;
	if (c->data == HOT)
		return 0;
	return c->message->bytes > PAGE_SIZE ? -EINVAL : aes_bench_get_cold_pages();
}

static void map_pages(struct scatterlist *list, u8 *buffer, unsigned int bytes)
{
	sg_init_table(list, DIV_ROUND_UP(bytes, PAGE_SIZE));
	for (unsigned int at = 0; at < bytes; at += PAGE_SIZE)
		sg_set_page(list++, vmalloc_to_page(buffer + at),
			    min_t(unsigned int, bytes - at, PAGE_SIZE), 0);
}

static int make_message(struct race *race, struct contender *c, char **words)
{
	struct message *message = c->message;
	unsigned int bytes, offset;

	if (kstrtouint(words[KEY_BYTES], 10, &message->key_bytes) ||
	    kstrtouint(words[REQUEST_BYTES], 10, &message->bytes) ||
	    kstrtouint(words[OFFSET], 10, &offset) || offset >= PAGE_SIZE ||
	    message->key_bytes > sizeof(race->key) ||
	    !message->bytes || message->bytes > MAX_BYTES)
		return -EINVAL;
	message->data = HOT;
	message->left_in_page = 0;
	message->key = race->key;
	crypto_init_wait(&message->wait);
	bytes = message->bytes + c->kind->wrapping;
	if (!c->kind->wrapping && !offset) {
		message->src = race->src;
		message->dst = race->dst;
		map_pages(message->src_list, message->src, bytes);
		map_pages(message->dst_list, message->dst, bytes);
		return 0;
	}
	if (offset + bytes > MAX_PACKET)
		return -EINVAL;
	message->src = memcpy(race->packets + offset, race->src, bytes);
	message->dst = race->packets + MAX_PACKET + offset;
	sg_init_one(message->src_list, message->src, bytes);
	sg_init_one(message->dst_list, message->dst, bytes);
	return 0;
}

static bool same_job(char **a, char **b)
{
	for (unsigned int i = 0; i < DRIVER; i++)
		if (strcmp(a[i], b[i]))
			return false;
	return true;
}

/* Only drivers that give the same bytes are worth comparing. */
static int check_output(struct race *race, struct contender *c, struct contender *model)
{
	struct message *message = c->message;
	unsigned int bytes = message->bytes + c->kind->wrapping;
	int err;

	memset(message->dst, 0, bytes);
	err = call(model, 1);
	if (err)
		return err;
	memcpy(race->expected, message->dst, bytes);
	memset(message->dst, 0, bytes);
	return call(c, 1) ?: memcmp(race->expected, message->dst, bytes) ? -EBADMSG : 0;
}

/* Add the contender that the next of @lines describes. */
static int enter(struct race *race, char **lines)
{
	struct contender *c = &race->contender[race->contenders];
	char **words = lines + WORDS * race->contenders;
	unsigned int first = 0;
	int err = find_work(c, words);

	while (!same_job(lines + WORDS * first, words))
		first++;
	c->message = race->message[first];
	if (!err && first == race->contenders)
		err = make_message(race, c, words);
	err = err ?: find_data(c, words);
	if (err)
		return err;

	c->state = c->kind->open(words[DRIVER], c->message);
	if (IS_ERR(c->state))
		return PTR_ERR(c->state);
	c->calls = 1;
	if (first == race->contenders++)
		return 0;
	return check_output(race, c, &race->contender[first]);
}

static int take_turn(struct contender *c, unsigned int turn)
{
	u64 start = ktime_get_ns();
	int err = call(c, c->calls);
	u64 ns = ktime_get_ns() - start;

	c->picoseconds[turn] = div_u64(1000 * ns, c->calls);
	/* A coarse clock may show no time at all for a few calls. */
	ns = max_t(u64, ns, turn_ns / 32 + 1);
	c->calls = div64_u64((u64)c->calls * turn_ns, ns) + 1;
	cond_resched();
	return err;
}

static int run_race(struct race *race, char **words, int count)
{
	int err = 0;

	if (!count || count % WORDS || count > WORDS * MAX_CONTENDERS)
		return -EINVAL;
	while (WORDS * race->contenders < count && !err)
		err = enter(race, words);
	/* Switch to cold data only now, since check_output() needed the one hot buffer. */
	for (unsigned int i = 0; i < race->contenders; i++)
		race->contender[i].message->data = race->contender[i].data;
	/* The warm-up also finds how many calls fill a turn. */
	for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++)
		for (unsigned int i = 0; i < race->contenders && !err; i++)
			err = take_turn(&race->contender[i], max(turn, 0));
	return err;
}

static void finish_race(struct race *race)
{
	int used = 0;

	for (unsigned int i = 0; i < race->contenders; i++) {
		struct contender *c = &race->contender[i];

		for (unsigned int turn = 0; turn < TURNS; turn++)
			used += scnprintf(report + used, sizeof(report) - used,
					  "%llu%c", c->picoseconds[turn],
					  turn + 1 < TURNS ? ' ' : '\n');
		c->kind->close(c->state);
	}
	race->contenders = 0;
}

/* The kernel serializes the accesses to a module's parameters. */
static int set_run(const char *text, const struct kernel_param *param)
{
	int count, err = -ENOMEM;
	char **words = argv_split(GFP_KERNEL, text, &count);

	if (the_race && words) {
		err = run_race(the_race, words, count);
		finish_race(the_race);
	}
	if (err)
		report[0] = '\0';
	if (words)
		argv_free(words);
	return err;
}

static int get_run(char *buffer, const struct kernel_param *param)
{
	return strscpy(buffer, report, PAGE_SIZE);
}

static const struct kernel_param_ops run_ops = { .set = set_run, .get = get_run };
module_param_cb(run, &run_ops, NULL, 0600);
MODULE_PARM_DESC(run, "write a race to run, and read its timings");

/* Tell whether a driver exists. AF_ALG could too, but a kernel may restrict it or lack it. */
static int set_find(const char *name, const struct kernel_param *param)
{
	return crypto_has_alg(name, 0, 0) ? 0 : -ENOENT;
}

static const struct kernel_param_ops find_ops = { .set = set_find };
module_param_cb(find, &find_ops, NULL, 0200);
MODULE_PARM_DESC(find, "write a driver's name; fails if the kernel cannot provide it");

static void free_race(struct race *race)
{
	for (unsigned int i = 0; i < MAX_CONTENDERS; i++)
		kfree(race->message[i]);
	kfree(race->packets);
	vfree(race);
}

static int __init bench_init(void)
{
	struct race *race = vzalloc(sizeof(*race));
	bool whole;

	if (!race)
		return -ENOMEM;
	race->packets = kmalloc(2 * MAX_PACKET, GFP_KERNEL);
	whole = race->packets;
	for (unsigned int i = 0; i < MAX_CONTENDERS && whole; i++) {
		race->message[i] = kzalloc(sizeof(struct message), GFP_KERNEL);
		whole = race->message[i];
	}
	if (!whole) {
		free_race(race);
		return -ENOMEM;
	}
	get_random_bytes(race->key, sizeof(race->key));
	get_random_bytes(race->src, sizeof(race->src));
	the_race = race;
	return 0;
}

static void __exit bench_exit(void)
{
	struct race *race = the_race;

	kernel_param_lock(THIS_MODULE);
	the_race = NULL;
	kernel_param_unlock(THIS_MODULE);
	aes_bench_free_cold_pages();
	free_race(race);
}

module_init(bench_init);
module_exit(bench_exit);

MODULE_DESCRIPTION("Benchmark for aes-custom and the kernel's AES drivers");
MODULE_LICENSE("GPL");
