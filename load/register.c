// SPDX-License-Identifier: GPL-2.0
/*
 * Registering the algorithms, once or twice. For XTS on aesni, the two drivers are:
 *
 *	cra_name		cra_driver_name			priority
 *	xts(aes)		xts-aes-custom-aesni-std	as policy.c decides, if at all
 *	xts(aes-custom)		xts-aes-custom-aesni		OWN_PRIORITY
 *
 * From the first registration on, the load must not fail. The kernel would free the module's code,
 * although anybody may hold that driver by then. Nor can the driver be unregistered, since a look-up
 * may take a reference at any time. So all else that can fail comes first,
 * and if a registration then fails, the module withdraws its drivers and stays loaded.
 */
#define pr_fmt(fmt) "aes_custom: " fmt

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "register.h"

/* Any value would do: only the kernel's templates compete for our own names. */
#define OWN_PRIORITY 300

static void set_names(struct crypto_alg *copy, const struct crypto_alg *original,
		      const struct aes_custom_backend *backend, bool standard)
{
	const char *name = original->cra_name;
	int end_of_aes = strstr(name, "aes") + strlen("aes") - name;

	scnprintf(copy->cra_name, CRYPTO_MAX_ALG_NAME, "%.*s%s%s", end_of_aes, name,
		  standard ? "" : "-custom", name + end_of_aes);
	scnprintf(copy->cra_driver_name, CRYPTO_MAX_ALG_NAME, "%s-custom-%s%s",
		  original->cra_driver_name, backend->name, standard ? "-std" : "");
}

/* Add a driver for @algorithm, under its standard name or under our own. Return: its base. */
static struct crypto_alg *prepare_driver(struct aes_custom_drivers *drivers,
					 const struct aes_custom_algorithm *algorithm,
					 const struct aes_custom_backend *backend, bool standard,
					 int priority)
{
	struct aes_custom_registration *new = &drivers->list[drivers->prepared++];

	new->type = algorithm->type;
	new->base = aes_custom_make_driver(&new->driver, algorithm, backend);
	new->base->cra_module = THIS_MODULE;
	new->base->cra_priority = priority;
	set_names(new->base, algorithm->alg, backend, standard);
	return new->base;
}

/* The kernel tests only the standard names. Those come first, so that code which fails never gets ours. */
static void prepare_drivers(struct aes_custom_drivers *drivers,
			    const struct aes_custom_backend *backend, unsigned long rows)
{
	struct aes_custom_name *names = drivers->policy->names;
	unsigned int i;

	for_each_set_bit(i, &rows, aes_custom_algorithm_count)
		if (names[i].verdict == AES_CUSTOM_TAKEN)
			names[i].standard = prepare_driver(drivers, names[i].algorithm, backend, true,
							   names[i].priority);
	for_each_set_bit(i, &rows, aes_custom_algorithm_count)
		names[i].own = prepare_driver(drivers, names[i].algorithm, backend, false,
					      OWN_PRIORITY + names[i].algorithm->type->priority_offset);
}

/* Register the next driver. Return: whether it is fit to serve. If not, @drivers->failure says why. */
static bool register_next(struct aes_custom_drivers *drivers)
{
	struct aes_custom_registration *next = &drivers->list[drivers->registered];
	const char *name = next->base->cra_driver_name;
	int err = next->type->register_driver(&next->driver);

	if (err) {
		scnprintf(drivers->failure, sizeof(drivers->failure), "cannot register %s: error %d",
			  name, err);
		return false;
	}
	drivers->registered++;

	/* Some kernels test a new driver in the background. A look-up waits for the verdict. */
	if (crypto_has_alg(name, 0, CRYPTO_NOLOAD))
		return true;
	scnprintf(drivers->failure, sizeof(drivers->failure),
		  "the kernel's self-test of %s failed or was cut short", name);
	return false;
}

/**
 * aes_custom_register() - register the algorithms
 * @backend: what they run on
 * @rows: from aes_custom_test_rows()
 * @priority: priority=, as a number or as %AES_CUSTOM_AUTO_PRIORITY
 *
 * Return: ERR_PTR() if nothing was registered. Or else a handle for aes_custom_unregister(), whose
 * member "failure" is empty unless the drivers had to be withdrawn.
 */
struct aes_custom_drivers *aes_custom_register(const struct aes_custom_backend *backend,
					       unsigned long rows, int priority)
{
	struct aes_custom_drivers *drivers;

	drivers = kzalloc(struct_size(drivers, list, 2 * aes_custom_algorithm_count), GFP_KERNEL);
	if (!drivers)
		return ERR_PTR(-ENOMEM);
	drivers->policy = aes_custom_policy_create(backend, rows, priority);
	if (!drivers->policy) {
		kfree(drivers);
		return ERR_PTR(-ENOMEM);
	}
	prepare_drivers(drivers, backend, rows);
	aes_custom_policy_watch(drivers->policy);

	while (drivers->registered < drivers->prepared) {
		if (!register_next(drivers)) {
			aes_custom_policy_withdraw(drivers->policy, drivers->failure);
			pr_err("%s; all drivers are withdrawn, so unload the module\n", drivers->failure);
			return drivers;
		}
	}
	aes_custom_policy_start(drivers->policy);
	return drivers;
}

/**
 * aes_custom_unregister() - undo aes_custom_register()
 * @drivers: what it returned. They must have no transforms, which rmmod sees to.
 */
void aes_custom_unregister(struct aes_custom_drivers *drivers)
{
	aes_custom_policy_stop(drivers->policy);
	while (drivers->registered) {
		struct aes_custom_registration *old = &drivers->list[--drivers->registered];

		/*
		 * The kernel warns if a driver is still held. It holds one itself for a moment after
		 * its self-test, and while it refuses a user of an instance over a module that is going.
		 */
		while (refcount_read(&old->base->cra_refcnt) > 1)
			msleep(20);
		old->type->unregister_driver(&old->driver);
	}
	aes_custom_policy_destroy(drivers->policy);
	kfree(drivers);
}
