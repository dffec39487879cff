// SPDX-License-Identifier: GPL-2.0
/*
 * Who serves each standard name. The rule is that whoever had the work keeps it, unless our priority
 * says otherwise. A priority alone cannot express that, for three reasons:
 *
 * - The kernel builds a template only for a name that no driver has. So our driver at any priority
 *   takes the work from an engine that has only a part, such as the CBC of CBC with HMAC.
 * - An instance takes its priority from its parts: their mean in GCM, and ten times CBC's in authenc.
 *   Any user can have one built, through AF_ALG for example, and it may then outrank our driver.
 * - A new driver deletes the instances over those that it outranks.
 *
 * These are all the cases. An engine is any driver that is asynchronous, and is not ours.
 *
 *	If				Then					In
 *	------------------------------	--------------------------------------	--------------------
 *	priority=N			each name is at N			decide()
 *	priority=auto			each is at its tier's priority...	decide()
 *	...the back end is slower	...or is left to the kernel		decide()
 *	...the kernel's library wins	...or goes just above that		outrank_library()
 *	an engine wins a name's part	the kernel gets to build its template,	yield_to_engine()
 *					and ours stays below it
 *	...but the name has a driver	no template would be built: ours stays	yield_to_engine()
 *	the engine goes			the kernel deletes the instance, and	review_name()
 *					ours wins again
 *	another instance would win	it is lowered, until the unload		lower_instance()
 *	pcrypt's instance is deleted	priority=auto has it built again, and	pcrypt.c
 *					a number reports the loss
 *	a registration fails		no driver of ours wins any name		aes_custom_policy_withdraw()
 *
 * The crypto API has no call that changes a priority, so this writes cra_priority, as the kernel's
 * crypto_user does for an administrator. If a kernel stopped heeding that, tests/guest/priority would fail.
 */
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "../backends/arch.h"
#include "../compat.h"
#include "lookup.h"
#include "pcrypt.h"
#include "policy.h"

/*
 * The kernel's drivers on AES instructions go up to 800. Beating them also displaces most
 * hardware engines, which register at 300 or 400.
 */
#define ABOVE_AES_INSTRUCTIONS	1000
/*
 * Bit-sliced code must not take work from an engine. The kernel's own software goes up to 250
 * in the modes that such a back end takes, and the lowest engine above that is qce, at 275.
 */
#define BELOW_ENGINES		260
/*
 * Any priority wins a name from its template, and the lowest leaves it to every engine that has the
 * whole name. Those go down to 80.
 */
#define BELOW_ALL_DRIVERS	1
/* The priority of aes-generic, which is the kernel's lowest for AES. */
#define GENERIC_PRIORITY	100
/* A look-up by algorithm name passes over a driver at this priority, even if it has no rival. */
#define WITHDRAWN_PRIORITY	(-2)

#define for_each_name(name, policy)					\
	for (struct aes_custom_name *name = (policy)->names;		\
	     name < (policy)->names + aes_custom_algorithm_count; name++)

/* An instance that has none of our drivers in it, and so outlives them. */
struct lowered_instance {
	struct list_head list;
	char driver[CRYPTO_MAX_ALG_NAME];
	int priority;
};

/* This holds for an instance over one of our drivers too. */
static bool is_our_code(const char *driver)
{
	return strstr(driver, "aes-custom");
}

static bool is_engine(const struct aes_custom_winner *winner)
{
	return winner->flags & CRYPTO_ALG_ASYNC && !is_our_code(winner->driver);
}

static bool is_built_on_engine(const struct aes_custom_name *name, const char *driver, u32 flags)
{
	return flags & CRYPTO_ALG_INSTANCE && name->engine[0] && strstr(driver, name->engine);
}

static bool is_automatic(const struct aes_custom_policy *policy)
{
	return policy->requested == AES_CUSTOM_AUTO_PRIORITY;
}

/* Return: the priority that priority=auto gives to the algorithms of @tier. */
int aes_custom_auto_priority(const struct aes_custom_backend *backend, enum aes_custom_tier tier)
{
	if (tier == AES_CUSTOM_TIER_LOWEST)
		return BELOW_ALL_DRIVERS;
	if (backend->required_features & AES_CUSTOM_AES_INSTRUCTIONS)
		return ABOVE_AES_INSTRUCTIONS;
	return BELOW_ENGINES;
}

/*
 * Return: why @algorithm is slower on @backend than the kernel's is on a CPU with @features, or NULL if
 * it is not. Nothing is timed: each back end lists those modes.
 */
const char *aes_custom_why_slower(const struct aes_custom_backend *backend, unsigned int features,
				  const struct aes_custom_algorithm *algorithm)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(backend->slower_than_kernel); i++) {
		const struct aes_custom_slow_modes *slow = &backend->slower_than_kernel[i];

		if (!(slow->features & ~features) && !(slow->missing_features & features) &&
		    (slow->modes & algorithm->mode))
			return slow->reason;
	}
	return NULL;
}

/* The library's drivers, such as ctr-aes-lib, are on every CPU, so one that wins has left no engine any work. */
static void outrank_library(struct aes_custom_name *name, const struct aes_custom_winner *winner)
{
	const char *suffix = strrchr(winner->driver, '-');

	if (suffix && !strcmp(suffix, "-lib"))
		name->wanted = max(name->wanted, winner->priority + 1);
}

/* Set @name's first verdict, and if that is to take it, its priority. */
static void decide(const struct aes_custom_policy *policy, struct aes_custom_name *name,
		   const struct aes_custom_backend *backend, bool passed)
{
	const struct aes_custom_algorithm *algorithm = name->algorithm;
	unsigned int features = aes_custom_cpu_features();
	const char *slower = aes_custom_why_slower(backend, features, algorithm);
	int tier = aes_custom_auto_priority(backend, algorithm->tier);
	struct aes_custom_winner winner = {};

	name->wanted = algorithm->type->priority_offset;
	if (!aes_custom_offers(backend, features, algorithm)) {
		name->verdict = AES_CUSTOM_LEFT_NOT_OFFERED;
	} else if (!passed) {
		name->verdict = AES_CUSTOM_LEFT_FAULTY;
	} else if (!policy->requested) {
		name->verdict = AES_CUSTOM_LEFT_WITHOUT_PRIORITY;
	} else if (!is_automatic(policy)) {
		name->wanted += policy->requested;
	} else if (slower) {
		name->verdict = AES_CUSTOM_LEFT_SLOWER;
		strscpy(name->detail, slower, sizeof(name->detail));
	} else {
		name->wanted += tier;
		name->spares_engines = tier != ABOVE_AES_INSTRUCTIONS;
		if (policy->listening)
			aes_custom_find(algorithm->alg->cra_name, 0, &winner);
		outrank_library(name, &winner);
	}
	name->priority = name->wanted;
}

static void set_priority(struct aes_custom_policy *policy, struct aes_custom_name *name, int priority)
{
	spin_lock(&policy->lock);
	name->priority = priority;
	WRITE_ONCE(name->standard->cra_priority, priority);
	spin_unlock(&policy->lock);
}

static void find_engine(struct aes_custom_policy *policy, struct aes_custom_name *name)
{
	struct aes_custom_winner part;

	aes_custom_find(name->algorithm->part, 0, &part);
	spin_lock(&policy->lock);
	strscpy(name->engine, is_engine(&part) ? part.driver : "", sizeof(name->engine));
	spin_unlock(&policy->lock);
}

/*
 * Find out what the name would get without our driver. If that is nothing yet, ask for it, so that the
 * kernel loads a driver of its own or builds its template. A new instance deletes ESP's instances over
 * our driver if it outranks that, so ours goes to the bottom meanwhile. It still serves, and goes on
 * doing so if the kernel cannot build yet, as in an initramfs that lacks the template.
 *
 * Return: the priority that ours is to have.
 */
static int yield_to_engine(struct aes_custom_policy *policy, struct aes_custom_name *name, bool may_build)
{
	struct aes_custom_winner other;

	aes_custom_find(name->standard->cra_name, AES_CUSTOM_ALG_OURS, &other);
	if (!other.driver[0] && may_build) {
		set_priority(policy, name, BELOW_ALL_DRIVERS);
		aes_custom_request(name->standard->cra_name, 0, AES_CUSTOM_ALG_OURS, &other);
	}
	if (is_built_on_engine(name, other.driver, other.flags))
		return min(name->wanted, other.priority - 1);
	return name->wanted;
}

static enum aes_custom_verdict judge(const struct aes_custom_name *name,
				     const struct aes_custom_winner *winner)
{
	if (is_built_on_engine(name, winner->driver, winner->flags))
		return AES_CUSTOM_HANDED_TO_TEMPLATE;
	if (is_our_code(winner->driver))
		return AES_CUSTOM_TAKEN;
	return name->spares_engines && is_engine(winner) ? AES_CUSTOM_HANDED_TO_ENGINE : AES_CUSTOM_LOST;
}

static void review_name(struct aes_custom_policy *policy, struct aes_custom_name *name, bool may_build)
{
	enum aes_custom_verdict before = name->verdict;
	struct aes_custom_winner winner;
	int priority;

	if (name->algorithm->part)
		find_engine(policy, name);
	aes_custom_find(name->standard->cra_name, 0, &winner);
	if (is_automatic(policy))
		outrank_library(name, &winner);
	priority = name->engine[0] ? yield_to_engine(policy, name, may_build) : name->wanted;
	/* Otherwise a priority that an administrator has set through crypto_user stays. */
	if (priority != name->priority)
		set_priority(policy, name, priority);

	aes_custom_find(name->standard->cra_name, 0, &winner);
	/* A signal can cut a look-up short. */
	if (!winner.driver[0])
		return;
	name->verdict = judge(name, &winner);
	strscpy(name->detail, winner.driver, sizeof(name->detail));
	if (name->verdict != before)
		aes_custom_log_verdict(name);
}

static void review_names(struct aes_custom_policy *policy, bool may_build)
{
	/* Once rmmod has begun, a look-up passes over our drivers. */
	if (!policy->serving || !policy->listening || !try_module_get(THIS_MODULE))
		return;
	/* The table has each part after the names that are built from it. */
	for (unsigned int i = aes_custom_algorithm_count; i--;)
		if (policy->names[i].standard)
			review_name(policy, &policy->names[i], may_build);
	module_put(THIS_MODULE);
}

/*
 * Bring the verdicts up to date. The kernel tells nobody when a driver goes, so this is for whoever
 * reads them. That may be any user, so it has nothing loaded or built.
 */
void aes_custom_policy_review(struct aes_custom_policy *policy)
{
	flush_work(&policy->review.work);
	mutex_lock(&policy->mutex);
	review_names(policy, false);
	mutex_unlock(&policy->mutex);
}

static void review_in_background(struct work_struct *work)
{
	struct aes_custom_policy *policy = container_of(work, struct aes_custom_policy, review.work);

	mutex_lock(&policy->mutex);
	policy->listening = policy->listening || try_register_crypto_notifier(&policy->notifier);
	if (!policy->listening)
		queue_delayed_work(system_long_wq, &policy->review, HZ / 10);
	review_names(policy, true);
	mutex_unlock(&policy->mutex);
}

/* Return: the highest priority that @instance may have, as far as @name is concerned. */
static int ceiling(const struct aes_custom_policy *policy, const struct aes_custom_name *name,
		   const struct crypto_alg *instance)
{
	bool ours = is_our_code(instance->cra_driver_name);

	if (name->own && !strcmp(instance->cra_name, name->own->cra_name))
		return name->own->cra_priority - 1;
	if (strcmp(instance->cra_name, name->algorithm->alg->cra_name) ||
	    is_built_on_engine(name, instance->cra_driver_name, instance->cra_flags))
		return INT_MAX;
	/* Below all of the kernel's drivers. Dividing keeps the order among several such instances. */
	if (!name->standard && ours && instance->cra_priority >= GENERIC_PRIORITY)
		return min(instance->cra_priority / 16, GENERIC_PRIORITY - 1);
	/* priority=auto is to outrank all software. At the lowest tier, even the kernel's tables would win. */
	if (name->standard && (ours || (name->priority != WITHDRAWN_PRIORITY &&
					(is_automatic(policy) || name->algorithm->tier == AES_CUSTOM_TIER_LOWEST))))
		return name->priority - 1;
	return INT_MAX;
}

static void lower_instance(struct aes_custom_policy *policy, struct crypto_alg *instance)
{
	struct lowered_instance *record = NULL;
	int priority = instance->cra_priority;

	/* pcrypt only spreads another driver's work over the CPUs, and must win to do so. */
	if (str_has_prefix(instance->cra_driver_name, "pcrypt("))
		return;
	if (!is_our_code(instance->cra_driver_name)) {
		record = kmalloc(sizeof(*record), GFP_KERNEL);
		if (!record)
			return;
		strscpy(record->driver, instance->cra_driver_name, sizeof(record->driver));
		record->priority = priority;
	}
	spin_lock(&policy->lock);
	for_each_name(name, policy)
		if (policy->has_drivers)
			priority = min(priority, ceiling(policy, name, instance));
	if (record && priority < record->priority) {
		list_add_tail(&record->list, &policy->lowered);
		record = NULL;
	}
	WRITE_ONCE(instance->cra_priority, priority);
	spin_unlock(&policy->lock);
	kfree(record);
}

static void restore_instances(struct aes_custom_policy *policy)
{
	struct lowered_instance *record, *next;
	LIST_HEAD(lowered);

	spin_lock(&policy->lock);
	list_splice_init(&policy->lowered, &lowered);
	spin_unlock(&policy->lock);
	list_for_each_entry_safe(record, next, &lowered, list) {
		aes_custom_set_priority(record->driver, record->priority);
		kfree(record);
	}
}

/* Beside an engine any driver may matter, since a better hash deletes the template's instance. */
static void queue_review_for(struct aes_custom_policy *policy, const struct crypto_alg *alg)
{
	spin_lock(&policy->lock);
	for_each_name(name, policy)
		if (policy->has_drivers && name->standard &&
		    (name->engine[0] || !strcmp(alg->cra_name, name->standard->cra_name)))
			queue_delayed_work(system_long_wq, &policy->review, 0);
	spin_unlock(&policy->lock);
}

/*
 * The crypto API calls this for each new algorithm: before its self-test, if it has one, and after. Old
 * kernels pass a larval with its names the second time. It also calls this before it builds a template.
 */
static int meet_algorithm(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct aes_custom_policy *policy = container_of(notifier, struct aes_custom_policy, notifier);
	struct crypto_alg *alg = data;

	if (event == CRYPTO_MSG_ALG_REQUEST)
		return aes_custom_is_finding() ? NOTIFY_BAD : NOTIFY_DONE;
	if ((alg->cra_flags & (CRYPTO_ALG_INSTANCE | CRYPTO_ALG_LARVAL)) == CRYPTO_ALG_INSTANCE)
		lower_instance(policy, alg);
	if (event == CRYPTO_MSG_ALG_LOADED && !is_our_code(alg->cra_driver_name))
		queue_review_for(policy, alg);
	return NOTIFY_DONE;
}

/**
 * aes_custom_policy_create() - decide which standard names to register, and at what priority
 * @backend: what the drivers are to run on
 * @rows: from aes_custom_test_rows()
 * @requested: priority=, as a number or as %AES_CUSTOM_AUTO_PRIORITY
 *
 * Return: NULL without memory. The names to register have the verdict %AES_CUSTOM_TAKEN.
 */
struct aes_custom_policy *aes_custom_policy_create(const struct aes_custom_backend *backend,
						   unsigned long rows, int requested)
{
	struct aes_custom_policy *policy;

	policy = kzalloc(struct_size(policy, names, aes_custom_algorithm_count), GFP_KERNEL);
	if (!policy)
		return NULL;
	policy->requested = requested;
	INIT_DELAYED_WORK(&policy->review, review_in_background);
	mutex_init(&policy->mutex);
	spin_lock_init(&policy->lock);
	INIT_LIST_HEAD(&policy->lowered);

	policy->notifier.notifier_call = meet_algorithm;
	/* Ours must run before cryptomgr's notifier, which stops the chain. */
	policy->notifier.priority = 1;
	/* If a template's request has caused this load, it waits for us. The review then tries again. */
	for (unsigned int tries = 50; tries && !policy->listening; tries--)
		if (try_register_crypto_notifier(&policy->notifier))
			policy->listening = true;
		else
			msleep(20);

	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++) {
		policy->names[i].algorithm = &aes_custom_algorithms[i];
		decide(policy, &policy->names[i], backend, rows & BIT(i));
	}
	return policy;
}

static void set_has_drivers(struct aes_custom_policy *policy, bool has_drivers)
{
	spin_lock(&policy->lock);
	policy->has_drivers = has_drivers;
	spin_unlock(&policy->lock);
}

/* Call this once each name has its drivers, and before the first is registered. */
void aes_custom_policy_watch(struct aes_custom_policy *policy)
{
	for_each_name(name, policy)
		if (name->standard && name->algorithm->part)
			name->standard->cra_flags |= AES_CUSTOM_ALG_OURS;
	if (policy->requested && policy->listening)
		policy->on_pcrypt = aes_custom_pcrypt_names();
	set_has_drivers(policy, true);
}

/*
 * Call this if a registration fails, in the place of aes_custom_policy_start(). It matters most for a
 * driver that has failed the kernel's self-test. The kernel never gives that out, but while it holds its
 * name, the kernel builds no template either.
 *
 * An instance that somebody has had built over our drivers meanwhile stays until the unload. Its
 * parts have passed the kernel's tests.
 */
void aes_custom_policy_withdraw(struct aes_custom_policy *policy, const char *failure)
{
	for_each_name(name, policy) {
		if (name->own)
			WRITE_ONCE(name->own->cra_priority, WITHDRAWN_PRIORITY);
		if (!name->standard)
			continue;
		set_priority(policy, name, WITHDRAWN_PRIORITY);
		name->verdict = AES_CUSTOM_WITHDRAWN;
		strscpy(name->detail, failure, sizeof(name->detail));
	}
	restore_instances(policy);
	policy->lost_pcrypt = aes_custom_keep_pcrypt(policy->on_pcrypt, true);
}

/* Call this once all drivers are registered. */
void aes_custom_policy_start(struct aes_custom_policy *policy)
{
	mutex_lock(&policy->mutex);
	policy->serving = true;
	review_names(policy, true);
	if (!policy->listening)
		queue_delayed_work(system_long_wq, &policy->review, HZ / 10);
	policy->lost_pcrypt = aes_custom_keep_pcrypt(policy->on_pcrypt, is_automatic(policy));
	mutex_unlock(&policy->mutex);
}

/* Call this before the drivers are unregistered... */
void aes_custom_policy_stop(struct aes_custom_policy *policy)
{
	set_has_drivers(policy, false);
	cancel_delayed_work_sync(&policy->review);
	restore_instances(policy);
	if (policy->requested && policy->listening)
		policy->on_pcrypt = aes_custom_pcrypt_names();
}

/* ...and this after. Once ours have gone, no priority speaks against pcrypt. */
void aes_custom_policy_destroy(struct aes_custom_policy *policy)
{
	aes_custom_keep_pcrypt(policy->on_pcrypt, true);
	while (policy->listening && !try_unregister_crypto_notifier(&policy->notifier))
		msleep(20);
	kfree(policy);
}
