// SPDX-License-Identifier: GPL-2.0
/*
 * Keeping CBC with HMAC on an engine whose CBC outranks ours, such as CAAM.
 *
 * No engine has authencesn, so tunnels with long sequence numbers reach one only through the kernel's
 * template. The kernel builds none while our driver has that name. So if such an engine is there, or
 * comes later, priority=auto hands those names back.
 */
#include "register.h"

static void hand_back_cbc_hmac(struct aes_custom_drivers *drivers)
{
	/* Pairs with smp_store_release() in register_next(), which may still be running. */
	for (unsigned int i = smp_load_acquire(&drivers->registered); i--;) {
		struct crypto_alg *ours = drivers->list[i].base;

		if (str_has_prefix(ours->cra_name, "authenc") && !strstr(ours->cra_name, "aes-custom"))
			WRITE_ONCE(ours->cra_priority, AES_CUSTOM_WITHDRAWN_PRIORITY);
	}
}

/* Call this once all our drivers are registered. */
void aes_custom_look_for_engine(struct aes_custom_drivers *drivers)
{
	struct crypto_skcipher *tfm;

	if (!drivers->auto_cbc)
		return;
	tfm = crypto_alloc_skcipher(drivers->auto_cbc->cra_name, 0, CRYPTO_NOLOAD);
	if (IS_ERR(tfm) || crypto_skcipher_tfm(tfm)->__crt_alg != drivers->auto_cbc)
		hand_back_cbc_hmac(drivers);
	if (!IS_ERR(tfm))
		crypto_free_skcipher(tfm);
}

/* Call this for each new algorithm. Old kernels pass a placeholder with its names, so go by those. */
void aes_custom_notice_engine(struct aes_custom_drivers *drivers, const struct crypto_alg *alg)
{
	const struct crypto_alg *cbc = drivers->auto_cbc;

	if (cbc && !strcmp(alg->cra_name, cbc->cra_name) && alg->cra_priority >= cbc->cra_priority &&
	    !strstr(alg->cra_driver_name, "aes-custom"))
		hand_back_cbc_hmac(drivers);
}
