// SPDX-License-Identifier: GPL-2.0
/* The module: its parameters, and the order of the steps in load/. */
#define pr_fmt(fmt) "aes_custom: " fmt

#include <linux/fips.h>
#include <linux/module.h>

#include "backends/arch.h"
#include "backends/ghash/ghash.h"
#include "load/register.h"

/* The kernel's templates multiply a priority by up to ten, which must still fit an int. */
#define MAX_PRIORITY 100000000

static char *backend_name = "auto";
static int priority;
static bool automatic;
/* What priority=auto has left to the kernel, and why. */
static char left_text[512];
/* Why the drivers were withdrawn, if they were. */
static char failure_text[sizeof_field(struct aes_custom_drivers, failure) + 1];

static const struct aes_custom_backend *backend;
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
MODULE_PARM_DESC(backend, "auto (default: the fastest that works here), " AES_CUSTOM_BACKEND_NAMES);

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

static int get_text(char *buffer, const struct kernel_param *param)
{
	return strscpy(buffer, param->arg, PAGE_SIZE);
}

static int refuse_value(const char *text, const struct kernel_param *param)
{
	return -EPERM;
}

static const struct kernel_param_ops text_ops = { .set = refuse_value, .get = get_text };
module_param_cb(left_to_kernel, &text_ops, left_text, 0444);
MODULE_PARM_DESC(left_to_kernel, "read-only: the names that priority=auto did not take, and why");
module_param_cb(failure, &text_ops, failure_text, 0444);
MODULE_PARM_DESC(failure, "read-only: empty, or why the module has withdrawn its drivers");

/* Log the names that priority=auto leaves to the kernel. */
static void report_slower_names(const struct aes_custom_backend *chosen)
{
	aes_custom_explain_leaving(chosen, aes_custom_cpu_features(), left_text, sizeof(left_text));
	for (const char *line = left_text, *end; (end = strchr(line, '\n')); line = end + 1)
		pr_info("priority=auto leaves to the kernel %.*s\n", (int)(end - line), line);
}

static int __init aes_custom_init(void)
{
	const struct aes_custom_backend *chosen;

	/* In FIPS mode, the kernel panics if an unsigned module registers an algorithm. */
	if (fips_enabled) {
		pr_err("not loading in FIPS mode: this module has no FIPS 140 validation\n");
		return -EPERM;
	}

	chosen = aes_custom_choose(aes_custom_variants, aes_custom_cpu_features(), backend_name);
	if (IS_ERR(chosen))
		return PTR_ERR(chosen);
	WRITE_ONCE(backend, chosen);
	if (automatic) {
		WRITE_ONCE(priority, aes_custom_auto_priority(chosen, AES_CUSTOM_BLOCK));
		report_slower_names(chosen);
	}

	drivers = aes_custom_register(chosen, automatic ? AES_CUSTOM_AUTO_PRIORITY : priority);
	if (IS_ERR(drivers))
		return PTR_ERR(drivers);
	if (drivers->failure[0]) {
		/* Failing now would free code that may have users: see load/register.c. */
		scnprintf(failure_text, sizeof(failure_text), "%s\n", drivers->failure);
		return 0;
	}
	pr_info("using back end %s\n", chosen->name);
	if (chosen->variant)
		pr_info("using its variant %s\n", chosen->variant);
	if (IS_ENABLED(CONFIG_X86_64) && !aes_custom_ghash_may_multiply)
		pr_info("GHASH avoids this CPU's integer multiply, which may not be constant-time\n");
	return 0;
}

static void __exit aes_custom_exit(void)
{
	aes_custom_unregister(drivers);
}

module_init(aes_custom_init);
module_exit(aes_custom_exit);

MODULE_DESCRIPTION("Constant-time AES with native ECB, CBC, CTS, CTR, XCTR, XTS, GCM, CCM, MACs and CBC with HMAC");
MODULE_LICENSE("GPL");
MODULE_VERSION(AES_CUSTOM_VERSION);
