// SPDX-License-Identifier: GPL-2.0
/* Give the algorithms their names and priorities, and register them. */
#define pr_fmt(fmt) "aes_custom: " fmt

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "load.h"

/* Only the kernel's templates compete for our own names. */
#define OWN_PRIORITY		300
/* The kernel's own drivers start here. */
#define GENERIC_PRIORITY	100

struct registration {
	struct aes_custom_driver driver;
	struct crypto_alg *base;
	const struct aes_custom_kind *kind;
};

struct aes_custom_drivers {
	struct notifier_block watch;
	unsigned long left;
	unsigned int count;
	struct registration registered[];
};

static void set_names(struct crypto_alg *alg, const struct crypto_alg *pattern,
		      const struct aes_custom_backend *backend, bool standard)
{
	const char *name = pattern->cra_name;
	int up_to_aes = strchrnul(name, ')') - name;

	scnprintf(alg->cra_name, CRYPTO_MAX_ALG_NAME, "%.*s%s%s", up_to_aes, name,
		  standard ? "" : "-custom", name + up_to_aes);
	scnprintf(alg->cra_driver_name, CRYPTO_MAX_ALG_NAME, "%s-custom-%s%s",
		  pattern->cra_driver_name, backend->name, standard ? "-std" : "");
}

static int register_driver(struct aes_custom_drivers *drivers,
			   const struct aes_custom_algorithm *algorithm,
			   const struct aes_custom_backend *backend,
			   bool standard, int priority)
{
	struct registration *new = &drivers->registered[drivers->count];
	const char *name;
	int err;

	new->kind = algorithm->kind;
	new->base = aes_custom_make_driver(&new->driver, algorithm, backend);
	new->base->cra_module = THIS_MODULE;
	new->base->cra_priority = priority + new->kind->rank;
	set_names(new->base, algorithm->pattern, backend, standard);
	name = new->base->cra_driver_name;

	err = new->kind->add(&new->driver);
	if (err) {
		pr_err("cannot register %s: error %d\n", name, err);
		return err;
	}
	/* For demote_instance(). */
	smp_store_release(&drivers->count, drivers->count + 1);

	/* The kernel's own test runs in the background; a look-up waits for it. */
	if (!crypto_has_alg(name, 0, CRYPTO_NOLOAD)) {
		pr_err("the kernel's self-test of %s failed or was cut short\n", name);
		return -ELIBBAD;
	}
	return 0;
}

static int register_names(struct aes_custom_drivers *drivers,
			  const struct aes_custom_backend *backend,
			  bool standard, int priority)
{
	int err = 0;

	for (unsigned int i = 0; i < aes_custom_algorithm_count && !err; i++)
		if (!standard || !(drivers->left & BIT(i)))
			err = register_driver(drivers, &aes_custom_algorithms[i], backend,
					      standard, priority);
	return err;
}

/*
 * Any program can name a template over our drivers, such as xts(ecb(aes)). The
 * instance takes a priority from its parts, and as the newer of two equals would
 * then serve everybody. So it goes below our own driver of its name. pcrypt is
 * spared: it only spreads our driver's work over the CPUs, and must win to do so.
 *
 * Kernels differ in which of the two events carries the instance itself.
 */
static int demote_instance(struct notifier_block *watch, unsigned long event, void *data)
{
	struct aes_custom_drivers *drivers = container_of(watch, typeof(*drivers), watch);
	struct crypto_alg *alg = data;

	if ((event != CRYPTO_MSG_ALG_REGISTER && event != CRYPTO_MSG_ALG_LOADED) ||
	    !(alg->cra_flags & CRYPTO_ALG_INSTANCE) ||
	    !strstr(alg->cra_driver_name, "aes-custom") ||
	    str_has_prefix(alg->cra_driver_name, "pcrypt("))
		return NOTIFY_DONE;

	/* Under a name that we left, it goes below them all, and keeps its place among its like. */
	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++)
		if ((drivers->left & BIT(i)) && alg->cra_priority >= GENERIC_PRIORITY &&
		    !strcmp(alg->cra_name, aes_custom_algorithms[i].pattern->cra_name))
			WRITE_ONCE(alg->cra_priority, min(alg->cra_priority / 16, GENERIC_PRIORITY - 1));

	/* Pairs with register_driver(), which may still be at work. */
	for (unsigned int i = smp_load_acquire(&drivers->count); i--;) {
		const struct crypto_alg *ours = drivers->registered[i].base;

		if (!strcmp(alg->cra_name, ours->cra_name) &&
		    alg->cra_priority >= ours->cra_priority)
			WRITE_ONCE(alg->cra_priority, ours->cra_priority - 1);
	}
	return NOTIFY_DONE;
}

/**
 * aes_custom_register() - register every algorithm
 * @backend: what they run on
 * @priority: if not 0, register them under the standard names too
 * @left: except those of the table's entries with a bit here
 *
 * Return: a handle for aes_custom_unregister(), or ERR_PTR() with nothing left
 * registered.
 */
struct aes_custom_drivers *
aes_custom_register(const struct aes_custom_backend *backend, int priority,
		    unsigned long left)
{
	struct aes_custom_drivers *drivers;
	int err;

	drivers = kzalloc(struct_size(drivers, registered, 2 * aes_custom_algorithm_count),
			  GFP_KERNEL);
	if (!drivers)
		return ERR_PTR(-ENOMEM);

	drivers->left = left;
	/* Ahead of the kernel's manager, which keeps the first event to itself. */
	drivers->watch.priority = 1;
	drivers->watch.notifier_call = demote_instance;
	err = crypto_register_notifier(&drivers->watch) ?:
	      register_names(drivers, backend, false, OWN_PRIORITY);
	if (!err && priority)
		err = register_names(drivers, backend, true, priority);
	if (!err)
		return drivers;
	aes_custom_unregister(drivers);
	return ERR_PTR(err);
}

/*
 * rmmod gets here only when nothing is in use. A failed load has no such
 * guarantee: the kernel's self-test or an early user may hold a driver, and the
 * module's code is freed next. So admit no new user, by name or through a template,
 * and wait for the old ones.
 *
 * The public interface cannot do that. Unregistering a driver that is in use is a
 * WARN, and leaves its instances half removed. Waiting first is a race: until the
 * driver and its instances are marked dead under crypto_alg_sem, a look-up can take
 * a new reference, and a module that is still loading does not refuse one.
 */
static void wait_until_unused(struct crypto_alg *alg)
{
	LIST_HEAD(instances);

	down_write(&crypto_alg_sem);
	alg->cra_flags |= CRYPTO_ALG_DEAD;
	crypto_remove_spawns(alg, &instances, NULL);
	up_write(&crypto_alg_sem);
	crypto_remove_final(&instances);

	for (unsigned int naps = 1; refcount_read(&alg->cra_refcnt) > 1; naps++) {
		msleep(20);
		if (naps % 500 == 0)
			pr_warn("waiting for the users of %s to close it\n",
				alg->cra_driver_name);
	}
}

/**
 * aes_custom_unregister() - undo aes_custom_register()
 * @drivers: what it returned
 */
void aes_custom_unregister(struct aes_custom_drivers *drivers)
{
	crypto_unregister_notifier(&drivers->watch);
	while (drivers->count) {
		struct registration *old = &drivers->registered[--drivers->count];

		wait_until_unused(old->base);
		old->kind->remove(&old->driver);
	}
	kfree(drivers);
}
