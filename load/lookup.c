// SPDX-License-Identifier: GPL-2.0
/*
 * The crypto API's list of drivers is private. So this looks a name up as a template looks up its
 * parts, with a spawn. That suits every type of algorithm, and unlike a transform it takes nothing
 * from an engine.
 */
#include <crypto/algapi.h>
#include <linux/notifier.h>
#include <linux/sched.h>

#include "../compat.h"
#include "lookup.h"

/**
 * struct lookup - a hold on a driver
 * @instance: never registered. A spawn must belong to one.
 * @spawn: its member "alg" is the driver
 * @notifier: sees each request for a template
 * @task: the one that is looking
 */
struct lookup {
	struct crypto_instance instance;
	struct crypto_spawn spawn;
	struct notifier_block notifier;
	struct task_struct *task;
};

static int refuse_template(struct notifier_block *notifier, unsigned long event, void *larval)
{
	struct lookup *lookup = container_of(notifier, struct lookup, notifier);

	return event == CRYPTO_MSG_ALG_REQUEST && current == lookup->task ? NOTIFY_BAD : NOTIFY_DONE;
}

/*
 * Grab only a driver that exists. From Linux 6.12, asking for a tested one sees to that. Older kernels
 * would still have cryptomgr build a template, so a notifier goes before cryptomgr's and refuses. No
 * user's request has this mask, so none shares that refusal.
 */
static int grab_existing(struct lookup *lookup, const char *name)
{
	int err;

	lookup->task = current;
	lookup->notifier = (struct notifier_block){ .notifier_call = refuse_template, .priority = 1 };
	err = crypto_register_notifier(&lookup->notifier);
	if (err)
		return err;
	err = crypto_grab_spawn(&lookup->spawn, &lookup->instance, name, CRYPTO_ALG_TESTED,
				CRYPTO_ALG_TESTED | CRYPTO_NOLOAD);
	crypto_unregister_notifier(&lookup->notifier);
	return err;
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

/* Find the driver that wins @name among those that are there. This changes nothing. */
void aes_custom_find(const char *name, struct aes_custom_winner *winner)
{
	struct lookup lookup = {};

	copy_and_drop(&lookup, grab_existing(&lookup, name), winner);
}

/*
 * Ask as a user would, for an algorithm of @type, or of any if that is 0. If no driver has @name, the
 * kernel loads one, or builds a template.
 */
void aes_custom_request(const char *name, u32 type, struct aes_custom_winner *winner)
{
	struct lookup lookup = {};
	int err = crypto_grab_spawn(&lookup.spawn, &lookup.instance, name, type,
				    type ? CRYPTO_ALG_TYPE_MASK : 0);

	copy_and_drop(&lookup, err, winner);
}

/* Give @driver that priority, if it is still there. */
void aes_custom_set_priority(const char *driver, int priority)
{
	struct lookup lookup = {};

	if (grab_existing(&lookup, driver))
		return;
	WRITE_ONCE(lookup.spawn.alg->cra_priority, priority);
	crypto_drop_spawn(&lookup.spawn);
}
