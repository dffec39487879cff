// SPDX-License-Identifier: GPL-2.0
/*
 * Registering the algorithms, once or twice. For XTS on aesni, the two drivers are:
 *
 *	cra_name		cra_driver_name			priority
 *	xts(aes)		xts-aes-custom-aesni-std	from priority=, unless that is 0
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

#include "../backends/arch.h"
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

/*
 * Add a driver for each algorithm that @backend offers: under its standard name if @standard, or else
 * under our own. @priority is as for aes_custom_register().
 */
static void prepare_drivers(struct aes_custom_drivers *drivers,
			    const struct aes_custom_backend *backend, bool standard, int priority)
{
	unsigned int offered = aes_custom_offered_modes(backend, aes_custom_cpu_features());

	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++) {
		const struct aes_custom_algorithm *algorithm = &aes_custom_algorithms[i];
		struct aes_custom_registration *new = &drivers->list[drivers->prepared];

		if (!(algorithm->mode & offered) || (standard && (drivers->left_to_kernel & BIT(i))))
			continue;
		new->type = algorithm->type;
		new->base = aes_custom_make_driver(&new->driver, algorithm, backend);
		new->base->cra_module = THIS_MODULE;
		new->base->cra_priority = priority == AES_CUSTOM_AUTO_PRIORITY ?
					  aes_custom_auto_priority(backend, algorithm->mode) : priority;
		new->base->cra_priority += new->type->priority_offset;
		set_names(new->base, algorithm->alg, backend, standard);
		if (priority == AES_CUSTOM_AUTO_PRIORITY && algorithm->mode == AES_CUSTOM_CBC &&
		    (offered & AES_CUSTOM_CBC_HMAC))
			drivers->auto_cbc = new->base;
		drivers->prepared++;
	}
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
	/* Publish the entry to the notifier, which can run on any CPU. */
	smp_store_release(&drivers->registered, drivers->registered + 1);

	/* Some kernels test a new driver in the background. A look-up waits for the verdict. */
	if (crypto_has_alg(name, 0, CRYPTO_NOLOAD))
		return true;
	scnprintf(drivers->failure, sizeof(drivers->failure),
		  "the kernel's self-test of %s failed or was cut short", name);
	return false;
}

/*
 * Hand every name back. That matters most for a driver that has failed the kernel's self-test. The
 * kernel never gives it out, but while it holds its name, the kernel builds no template for that.
 *
 * An instance that somebody has had built over our drivers meanwhile stays until the unload. Its
 * parts have passed the kernel's tests.
 */
static void withdraw(struct aes_custom_drivers *drivers)
{
	for (unsigned int i = 0; i < drivers->registered; i++)
		WRITE_ONCE(drivers->list[i].base->cra_priority, AES_CUSTOM_WITHDRAWN_PRIORITY);
	pr_err("%s; all drivers are withdrawn, so unload the module\n", drivers->failure);
}

/* The crypto API calls this for each new algorithm. Kernels differ in the event that has it. */
static int meet_algorithm(struct notifier_block *notifier, unsigned long event, void *alg)
{
	struct aes_custom_drivers *drivers = container_of(notifier, typeof(*drivers), notifier);

	if (event == CRYPTO_MSG_ALG_REGISTER || event == CRYPTO_MSG_ALG_LOADED) {
		aes_custom_demote_instance(drivers, alg);
		aes_custom_notice_engine(drivers, alg);
	}
	return NOTIFY_DONE;
}

/**
 * aes_custom_register() - register every algorithm
 * @backend: what they run on
 * @priority: if not 0, register them under the standard names too, at this priority. With
 *	      %AES_CUSTOM_AUTO_PRIORITY, auto.c says which of those names, and at what priority.
 *
 * Return: ERR_PTR() if nothing was registered. Or else a handle for aes_custom_unregister(), whose
 * member "failure" is empty unless the drivers had to be withdrawn.
 */
struct aes_custom_drivers *aes_custom_register(const struct aes_custom_backend *backend, int priority)
{
	struct aes_custom_drivers *drivers;
	int err;

	drivers = kzalloc(struct_size(drivers, list, 2 * aes_custom_algorithm_count), GFP_KERNEL);
	if (!drivers)
		return ERR_PTR(-ENOMEM);
	if (priority == AES_CUSTOM_AUTO_PRIORITY)
		drivers->left_to_kernel = aes_custom_names_to_leave(backend, aes_custom_cpu_features());
	/* The kernel tests only the standard names. Code that fails there must not get ours first. */
	if (priority)
		prepare_drivers(drivers, backend, true, priority);
	prepare_drivers(drivers, backend, false, OWN_PRIORITY);

	drivers->notifier.notifier_call = meet_algorithm;
	/* Ours must run before cryptomgr's notifier, which stops the chain. */
	drivers->notifier.priority = 1;
	err = crypto_register_notifier(&drivers->notifier);
	if (err) {
		kfree(drivers);
		return ERR_PTR(err);
	}

	while (drivers->registered < drivers->prepared) {
		if (!register_next(drivers)) {
			withdraw(drivers);
			return drivers;
		}
	}
	aes_custom_look_for_engine(drivers);
	return drivers;
}

/**
 * aes_custom_unregister() - undo aes_custom_register()
 * @drivers: what it returned. They must have no transforms, which rmmod sees to.
 */
void aes_custom_unregister(struct aes_custom_drivers *drivers)
{
	crypto_unregister_notifier(&drivers->notifier);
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
	kfree(drivers);
}
