// SPDX-License-Identifier: GPL-2.0
/*
 * priority=auto takes a standard name, such as xts(aes), only if that slows nobody down.
 * Nothing is timed at load: each back end lists the modes in which it is slower.
 */
#include "../backends/arch.h"
#include "load.h"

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
 * For CBC with HMAC the kernel has only a template, which it builds only if no driver has the name. So
 * any priority wins that name from the template, and the lowest leaves it to every engine. Those go
 * down to 80. engines.c has the case of an engine that serves such a name through the template.
 */
#define BELOW_CBC_HMAC_ENGINES	1

/* Return: the priority for the algorithms of @mode, which is a bit of ops.h. */
int aes_custom_auto_priority(const struct aes_custom_backend *backend, unsigned int mode)
{
	if (mode & AES_CUSTOM_CBC_HMAC)
		return BELOW_CBC_HMAC_ENGINES;
	if (backend->required_features & AES_CUSTOM_AES_INSTRUCTIONS)
		return ABOVE_AES_INSTRUCTIONS;
	return BELOW_ENGINES;
}

/* Return: the first entry of @backend's list that applies to algorithm number @i, or NULL. */
static const struct aes_custom_slow_modes *
find_slow_modes(const struct aes_custom_backend *backend, unsigned int features, unsigned int i)
{
	unsigned int mode = aes_custom_algorithms[i].mode & aes_custom_offered_modes(backend, features);

	for (unsigned int n = 0; n < ARRAY_SIZE(backend->slower_than_kernel); n++) {
		const struct aes_custom_slow_modes *slow = &backend->slower_than_kernel[n];

		if (!(slow->features & ~features) && !(slow->missing_features & features) &&
		    (slow->modes & mode))
			return slow;
	}
	return NULL;
}

/* Return: a bit for each entry of the table of algorithms that is to stay the kernel's. */
unsigned long aes_custom_names_to_leave(const struct aes_custom_backend *backend,
					unsigned int features)
{
	unsigned long left = 0;

	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++)
		if (find_slow_modes(backend, features, i))
			left |= BIT(i);
	return left;
}

/* Write those names to @text, as a line "NAME NAME: reason" per reason. Return: its length. */
int aes_custom_explain_leaving(const struct aes_custom_backend *backend,
			       unsigned int features, char *text, size_t size)
{
	int used = 0;

	text[0] = '\0';
	for (unsigned int n = 0; n < ARRAY_SIZE(backend->slower_than_kernel); n++) {
		const struct aes_custom_slow_modes *slow = &backend->slower_than_kernel[n];
		int start = used;

		for (unsigned int i = 0; i < aes_custom_algorithm_count; i++)
			if (find_slow_modes(backend, features, i) == slow)
				used += scnprintf(text + used, size - used, "%s%s",
						  used > start ? " " : "",
						  aes_custom_algorithms[i].alg->cra_name);
		if (used > start)
			used += scnprintf(text + used, size - used, ": %s\n", slow->reason);
	}
	return used;
}
