/* SPDX-License-Identifier: GPL-2.0 */
/* The last step of loading: registering the drivers, and keeping them ahead of the templates. */
#ifndef AES_CUSTOM_LOAD_REGISTER_H
#define AES_CUSTOM_LOAD_REGISTER_H

#include <linux/notifier.h>

#include "load.h"

struct aes_custom_registration {
	struct aes_custom_driver driver;
	struct crypto_alg *base;
	const struct aes_custom_type *type;
};

/**
 * struct aes_custom_drivers - all that one load has registered
 * @notifier: calls aes_custom_demote_instance()
 * @left_to_kernel: a bit for each algorithm that is not to get its standard name
 * @failure: why the drivers were withdrawn, or else empty
 * @prepared: the entries of @list
 * @registered: how many of those are registered. It grows while the notifier may be reading.
 * @list: in the order of registration
 */
struct aes_custom_drivers {
	struct notifier_block notifier;
	unsigned long left_to_kernel;
	char failure[CRYPTO_MAX_ALG_NAME];
	unsigned int prepared;
	unsigned int registered;
	struct aes_custom_registration list[];
};

/* register.c */
#define AES_CUSTOM_AUTO_PRIORITY (-1)

struct aes_custom_drivers *aes_custom_register(const struct aes_custom_backend *backend, int priority);
void aes_custom_unregister(struct aes_custom_drivers *drivers);

/* demote.c */
int aes_custom_demote_instance(struct notifier_block *notifier, unsigned long event, void *data);

#endif
