// SPDX-License-Identifier: GPL-2.0
/*
 * The crypto API's list of drivers is private. So this looks a name up as a template looks up its
 * parts, with a spawn. That suits every type of algorithm, and unlike a transform it takes nothing
 * from an engine.
 */
#include <crypto/algapi.h>
#include <linux/mutex.h>
#include <linux/sched.h>

#include "../compat.h"
#include "lookup.h"

/**
 * struct lookup - a hold on a driver
 * @instance: never registered. A spawn must belong to one.
 * @spawn: its member "alg" is the driver
 */
struct lookup {
	struct crypto_instance instance;
	struct crypto_spawn spawn;
};

static DEFINE_MUTEX(finder_lock);
static struct task_struct *finder;

/*
 * Grab only a driver that exists. From Linux 6.12, asking for a tested one sees to that. Older kernels
 * would still have cryptomgr build a template, so a notifier must go before cryptomgr's, and refuse that
 * while aes_custom_is_finding(). No user's request has this mask, so none shares the refusal.
 */
static int grab_existing(struct lookup *lookup, const char *name, u32 excluded)
{
	int err;

	mutex_lock(&finder_lock);
	WRITE_ONCE(finder, current);
	err = crypto_grab_spawn(&lookup->spawn, &lookup->instance, name, CRYPTO_ALG_TESTED,
				CRYPTO_ALG_TESTED | CRYPTO_NOLOAD | excluded);
	WRITE_ONCE(finder, NULL);
	mutex_unlock(&finder_lock);
	return err;
}

bool aes_custom_is_finding(void)
{
	return READ_ONCE(finder) == current;
}

static void copy_and_drop(struct lookup *lookup, int err, struct aes_custom_winner *winner)
{
	const struct crypto_alg *alg = lookup->spawn.alg;

	memset(winner, 0, sizeof(*winner));
	if (err)
		return;
	strscpy(winner->driver, alg->cra_driver_name, sizeof(winner->driver));
	winner->priority = READ_ONCE(alg->cra_priority);
	winner->flags = READ_ONCE(alg->cra_flags);
	crypto_drop_spawn(&lookup->spawn);
}

/* Find the driver that wins @name, among those that are there and have no flag of @excluded. This changes nothing. */
void aes_custom_find(const char *name, u32 excluded, struct aes_custom_winner *winner)
{
	struct lookup lookup = {};

	copy_and_drop(&lookup, grab_existing(&lookup, name, excluded), winner);
}

/* Ask as a user would. If no driver has @name and those flags, the kernel loads one, or builds a template. */
void aes_custom_request(const char *name, u32 type, u32 mask, struct aes_custom_winner *winner)
{
	struct lookup lookup = {};

	copy_and_drop(&lookup, crypto_grab_spawn(&lookup.spawn, &lookup.instance, name, type, mask), winner);
}

/* Give @driver that priority, if it is still there. */
void aes_custom_set_priority(const char *driver, int priority)
{
	struct lookup lookup = {};

	if (grab_existing(&lookup, driver, 0))
		return;
	WRITE_ONCE(lookup.spawn.alg->cra_priority, priority);
	crypto_drop_spawn(&lookup.spawn);
}
