/* SPDX-License-Identifier: GPL-2.0 */
/* The last step of loading: registering the drivers, and keeping them ahead of the templates. */
#ifndef AES_CUSTOM_LOAD_REGISTER_H
#define AES_CUSTOM_LOAD_REGISTER_H

#include <linux/notifier.h>

#include "load.h"

/* For aes_custom_register(): priority=auto. */
#define AES_CUSTOM_AUTO_PRIORITY	(-1)
/* A look-up by algorithm name passes over a driver at this priority, even if it has no rival. */
#define AES_CUSTOM_WITHDRAWN_PRIORITY	(-2)

struct aes_custom_registration {
	struct aes_custom_driver driver;
	struct crypto_alg *base;
	const struct aes_custom_type *type;
};

/**
 * struct aes_custom_drivers - all that one load has registered
 * @notifier: tells demote.c and engines.c of each new algorithm
 * @left_to_kernel: a bit for each algorithm that is not to get its standard name
 * @auto_cbc: our cbc(aes), if priority=auto takes CBC with HMAC too; or else NULL
 * @failure: why the drivers were withdrawn, or else empty
 * @prepared: the entries of @list
 * @registered: how many of those are registered. It grows while the notifier may be reading.
 * @list: in the order of registration
 */
struct aes_custom_drivers {
	struct notifier_block notifier;
	unsigned long left_to_kernel;
	const struct crypto_alg *auto_cbc;
	char failure[CRYPTO_MAX_ALG_NAME];
	unsigned int prepared;
	unsigned int registered;
	struct aes_custom_registration list[];
};

/* register.c */
struct aes_custom_drivers *aes_custom_register(const struct aes_custom_backend *backend, int priority);
void aes_custom_unregister(struct aes_custom_drivers *drivers);

/* demote.c */
void aes_custom_demote_instance(const struct aes_custom_drivers *drivers, struct crypto_alg *alg);

/* engines.c */
void aes_custom_look_for_engine(struct aes_custom_drivers *drivers);
void aes_custom_notice_engine(struct aes_custom_drivers *drivers, const struct crypto_alg *alg);

#endif
