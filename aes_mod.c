// SPDX-License-Identifier: GPL-2.0
/* The module: its parameters, and the order of the steps in load/. */
#define pr_fmt(fmt) "aes_custom: " fmt

#include <linux/fips.h>
#include <linux/module.h>

#include "backends/arch.h"
#include "backends/ghash/ghash.h"
#include "load/pcrypt.h"
#include "load/register.h"

/* The kernel's templates multiply a priority by up to ten, which must still fit an int. */
#define MAX_PRIORITY 100000000

static char *backend_name = "auto";
static int priority;
static bool automatic;

static const struct aes_custom_backend *backend;
/* The read-only parameters use this, so it changes only under the kernel's lock for those. */
static struct aes_custom_drivers *drivers;

static int get_backend(char *buffer, const struct kernel_param *param)
{
	const struct aes_custom_backend *chosen = READ_ONCE(backend);

	return sysfs_emit(buffer, "%s\n", chosen ? chosen->name : backend_name);
}

static const struct kernel_param_ops backend_ops = {
	.set = param_set_charp,
	.get = get_backend,
	.free = param_free_charp,
};
module_param_cb(backend, &backend_ops, &backend_name, 0444);
#define LIST_NAME(name, flags, ...) ", " #name
MODULE_PARM_DESC(backend, "auto (default: the fastest that works here)" AES_CUSTOM_BACKENDS(LIST_NAME));

/* With "modinfo -F backends", the status command judges a backend= that has not been tried yet. */
#define LIST_FLAGS(name, flags, ...) #name ":" flags ";"
MODULE_INFO(backends, AES_CUSTOM_BACKENDS(LIST_FLAGS));

static int set_priority(const char *text, const struct kernel_param *param)
{
	automatic = !strcasecmp(text, "auto");
	if (automatic)
		return 0;
	if (!kstrtoint(text, 10, &priority) && priority >= 0 &&
	    priority <= MAX_PRIORITY)
		return 0;
	pr_err("priority=%s: expected a whole number from 0 to %d, or auto\n", text,
	       MAX_PRIORITY);
	return -EINVAL;
}

static const struct kernel_param_ops priority_ops = {
	.set = set_priority,
	.get = param_get_int,
};
module_param_cb(priority, &priority_ops, &priority, 0444);
MODULE_PARM_DESC(priority,
		 "0 (default): only the aes-custom names. auto: also aes, xts(aes) and so on, where that slows no sector, full packet or page. Above 0: all of those, at this priority; 1000 beats the kernel's CPU drivers and most hardware engines");

static int print_requested_priority(char *text)
{
	return automatic ? sysfs_emit(text, "auto\n") : sysfs_emit(text, "%d\n", priority);
}

static int print_verdicts(char *text)
{
	return aes_custom_print_verdicts(drivers->policy, text, PAGE_SIZE);
}

static int print_left_to_kernel(char *text)
{
	return aes_custom_print_slower_names(drivers->policy, text, PAGE_SIZE);
}

static int print_lost_pcrypt(char *text)
{
	return aes_custom_print_lost_pcrypt(drivers->policy->lost_pcrypt, text, PAGE_SIZE);
}

static int print_failure(char *text)
{
	return drivers->failure[0] ? sysfs_emit(text, "%s\n", drivers->failure) : 0;
}

static int get_report(char *buffer, const struct kernel_param *param)
{
	int (*const *print)(char *text) = param->arg;

	return drivers ? (*print)(buffer) : 0;
}

static int refuse_value(const char *text, const struct kernel_param *param)
{
	return -EPERM;
}

static const struct kernel_param_ops report_ops = { .set = refuse_value, .get = get_report };

/* A parameter that reads as print_NAME() writes it. The status command knows these by "read-only". */
#define REPORT(name, description)					\
	static int (*name##_printer)(char *text) = print_##name;	\
	module_param_cb(name, &report_ops, &name##_printer, 0444);	\
	MODULE_PARM_DESC(name, "read-only: " description)

REPORT(requested_priority, "priority= as it was given, which may be auto");
REPORT(verdicts, "each standard name, whether the module has taken it, and why");
REPORT(left_to_kernel, "the names that priority=auto did not take, and why");
REPORT(lost_pcrypt, "the names whose pcrypt instance the load has deleted");
REPORT(failure, "empty, or why the module has withdrawn its drivers");

static void publish(struct aes_custom_drivers *registered)
{
	kernel_param_lock(THIS_MODULE);
	drivers = registered;
	kernel_param_unlock(THIS_MODULE);
}

static void log_slower_names(void)
{
	char text[512] = "";

	aes_custom_print_slower_names(drivers->policy, text, sizeof(text));
	for (const char *line = text, *end; (end = strchr(line, '\n')); line = end + 1)
		pr_info("priority=auto leaves to the kernel %.*s\n", (int)(end - line), line);
}

static int __init aes_custom_init(void)
{
	unsigned int features = aes_custom_cpu_features();
	const struct aes_custom_backend *chosen;
	struct aes_custom_drivers *registered;
	unsigned long rows;
	int err;

	/* In FIPS mode, the kernel panics if an unsigned module registers an algorithm. */
	if (fips_enabled) {
		pr_err("not loading in FIPS mode: this module has no FIPS 140 validation\n");
		return -EPERM;
	}

	chosen = aes_custom_choose(aes_custom_variants, features, backend_name);
	if (IS_ERR(chosen))
		return PTR_ERR(chosen);
	WRITE_ONCE(backend, chosen);
	if (automatic)
		WRITE_ONCE(priority, aes_custom_auto_priority(chosen, AES_CUSTOM_TIER_BACKEND));
	rows = aes_custom_offered_rows(chosen, features);
	err = aes_custom_test_rows(chosen, &aes_custom_portable, &rows);
	if (err)
		return err;

	registered = aes_custom_register(chosen, rows, automatic ? AES_CUSTOM_AUTO_PRIORITY : priority);
	if (IS_ERR(registered))
		return PTR_ERR(registered);
	publish(registered);
	/* Failing now would free code that may have users: see load/register.c. */
	if (registered->failure[0])
		return 0;
	log_slower_names();
	pr_info("using back end %s\n", chosen->name);
	if (chosen->variant)
		pr_info("using its variant %s\n", chosen->variant);
	if (IS_ENABLED(CONFIG_X86_64) && !aes_custom_ghash_may_multiply)
		pr_info("GHASH avoids this CPU's integer multiply, which may not be constant-time\n");
	return 0;
}

static void __exit aes_custom_exit(void)
{
	struct aes_custom_drivers *registered = drivers;

	publish(NULL);
	aes_custom_unregister(registered);
}

module_init(aes_custom_init);
module_exit(aes_custom_exit);

MODULE_DESCRIPTION("Constant-time AES with native ECB, CBC, CTS, CTR, XCTR, XTS, GCM, CCM, MACs and CBC with HMAC");
MODULE_LICENSE("GPL");
MODULE_VERSION(AES_CUSTOM_VERSION);
