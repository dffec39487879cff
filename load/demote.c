// SPDX-License-Identifier: GPL-2.0
/*
 * Lowering the priority of the kernel's template instances, where they would outrank our drivers.
 *
 * Any user can ask for xts(ecb(aes)), through AF_ALG for example. The kernel then builds an
 * instance of its XTS template over our ECB, gives it our ECB's priority, and registers it as
 * xts(aes). As the newer of two equals it would win that name, and every disk that is opened
 * afterwards would run on the slow template.
 *
 * Tiers of priority, with each mode above its parts, would cure that case, but not these:
 *
 * - On ssse3, sse2 and neon, priority=auto takes CTR and leaves CCM to the kernel. Our CTR must
 *   outrank the kernel's, and ccm_base over it then outranks the kernel's own CCM too.
 * - GCM's template takes the mean of its CTR's and its GHASH's priorities, up to Linux 6.12 at least.
 *   GHASH is the kernel's. So under a low priority=, gcm_base over our CTR beats our own GCM.
 * - priority=auto keeps CBC with HMAC below every engine. But its template takes ten times its CBC's
 *   priority, so an instance over any CBC, even the kernel's tables, would outrank ours.
 *
 * The crypto API has no call that changes a priority, so this writes cra_priority of an
 * algorithm that we do not own, as the kernel's crypto_user does for an administrator. It
 * touches only instances that are built on our drivers, and for that last case any of those
 * names. If a kernel stopped heeding that, tests/guest/priority would fail.
 */
#include "register.h"

/* The priority of aes-generic, which is the kernel's lowest for AES. */
#define GENERIC_PRIORITY 100

/* pcrypt is exempt: it only spreads our driver's work over the CPUs, and must win to do so. */
static bool is_rival_instance(const struct aes_custom_drivers *drivers, const struct crypto_alg *alg)
{
	if (!(alg->cra_flags & CRYPTO_ALG_INSTANCE) || str_has_prefix(alg->cra_driver_name, "pcrypt("))
		return false;
	if (strstr(alg->cra_driver_name, "aes-custom"))
		return true;
	/* Once our drivers are withdrawn, the kernel's instances must serve. */
	return str_has_prefix(alg->cra_name, "authenc") && !READ_ONCE(drivers->failure[0]);
}

/*
 * Under a name that priority=auto has left to the kernel, the instance goes below all of the
 * kernel's drivers. Dividing keeps the order among several such instances.
 */
static void demote_below_kernel(const struct aes_custom_drivers *drivers, struct crypto_alg *alg)
{
	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++)
		if ((drivers->left_to_kernel & BIT(i)) && alg->cra_priority >= GENERIC_PRIORITY &&
		    !strcmp(alg->cra_name, aes_custom_algorithms[i].alg->cra_name))
			WRITE_ONCE(alg->cra_priority,
				   min(alg->cra_priority / 16, GENERIC_PRIORITY - 1));
}

/* Under a name that we have registered, it goes just below our own driver. */
static void demote_below_ours(const struct aes_custom_drivers *drivers, struct crypto_alg *alg)
{
	/* Pairs with smp_store_release() in register_next(), which may still be running. */
	for (unsigned int i = smp_load_acquire(&drivers->registered); i--;) {
		const struct crypto_alg *ours = drivers->list[i].base;
		int priority = READ_ONCE(ours->cra_priority);

		/* Under a name that engines.c has handed back, the instance must serve. */
		if (priority == AES_CUSTOM_WITHDRAWN_PRIORITY && !READ_ONCE(drivers->failure[0]))
			continue;
		if (!strcmp(alg->cra_name, ours->cra_name) && alg->cra_priority >= priority)
			WRITE_ONCE(alg->cra_priority, priority - 1);
	}
}

/* Call this for each new algorithm. */
void aes_custom_demote_instance(const struct aes_custom_drivers *drivers, struct crypto_alg *alg)
{
	if (is_rival_instance(drivers, alg)) {
		demote_below_kernel(drivers, alg);
		demote_below_ours(drivers, alg);
	}
}
