// SPDX-License-Identifier: GPL-2.0
/* What policy.c has decided, in words for the log and for sysfs. aes-custom-status reads the latter. */
#define pr_fmt(fmt) "aes_custom: " fmt

#include "policy.h"

/* A name's detail follows these words. */
static const char *const words[] = {
	[AES_CUSTOM_TAKEN] = "taken: it goes to ",
	[AES_CUSTOM_LEFT_WITHOUT_PRIORITY] = "left to the kernel: no priority is set",
	[AES_CUSTOM_LEFT_NOT_OFFERED] =
		"left to the kernel: this back end, CPU or kernel lacks what it needs",
	[AES_CUSTOM_LEFT_FAULTY] = "left to the kernel: the instructions that it needs gave a wrong answer",
	[AES_CUSTOM_LEFT_SLOWER] = "left to the kernel: ",
	[AES_CUSTOM_HANDED_TO_ENGINE] = "handed back: priority=auto stays below ",
	[AES_CUSTOM_HANDED_TO_TEMPLATE] = "handed back: a part outranks ours, so it goes to ",
	[AES_CUSTOM_LOST] = "lost: it is outranked by ",
	[AES_CUSTOM_WITHDRAWN] = "withdrawn: ",
};

void aes_custom_log_verdict(const struct aes_custom_name *name)
{
	pr_info("%s: %s%s\n", name->algorithm->alg->cra_name, words[name->verdict], name->detail);
}

/* Write a line "NAME: verdict: reason" for each standard name, as of now. Return: the length. */
int aes_custom_print_verdicts(struct aes_custom_policy *policy, char *text, size_t size)
{
	int used = 0;

	aes_custom_policy_review(policy);
	mutex_lock(&policy->mutex);
	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++) {
		const struct aes_custom_name *name = &policy->names[i];

		used += scnprintf(text + used, size - used, "%s: %s%s\n",
				  name->algorithm->alg->cra_name, words[name->verdict], name->detail);
	}
	mutex_unlock(&policy->mutex);
	return used;
}

/* Write a line "NAME NAME: reason" for each reason that priority=auto has to leave names. Return: the length. */
int aes_custom_print_slower_names(struct aes_custom_policy *policy, char *text, size_t size)
{
	const struct aes_custom_name *names = policy->names;
	unsigned long left = 0;
	int used = 0;

	mutex_lock(&policy->mutex);
	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++)
		if (names[i].verdict == AES_CUSTOM_LEFT_SLOWER)
			left |= BIT(i);
	while (left) {
		unsigned int first = __ffs(left);

		for (unsigned int i = first; i < aes_custom_algorithm_count; i++) {
			if (!(left & BIT(i)) || strcmp(names[i].detail, names[first].detail))
				continue;
			used += scnprintf(text + used, size - used, "%s%s", i > first ? " " : "",
					  names[i].algorithm->alg->cra_name);
			left &= ~BIT(i);
		}
		used += scnprintf(text + used, size - used, ": %s\n", names[first].detail);
	}
	mutex_unlock(&policy->mutex);
	return used;
}
