/* SPDX-License-Identifier: GPL-2.0 */
/* The last step of loading: registering the drivers. */
#ifndef AES_CUSTOM_LOAD_REGISTER_H
#define AES_CUSTOM_LOAD_REGISTER_H

#include "policy.h"

struct aes_custom_registration {
	struct aes_custom_driver driver;
	struct crypto_alg *base;
	const struct aes_custom_type *type;
};

/**
 * struct aes_custom_drivers - all that one load has registered
 * @policy: who serves each name
 * @failure: why the drivers were withdrawn, or else empty
 * @prepared: the entries of @list
 * @registered: how many of those are registered
 * @list: in the order of registration
 */
struct aes_custom_drivers {
	struct aes_custom_policy *policy;
	char failure[CRYPTO_MAX_ALG_NAME];
	unsigned int prepared;
	unsigned int registered;
	struct aes_custom_registration list[];
};

struct aes_custom_drivers *aes_custom_register(const struct aes_custom_backend *backend,
					       unsigned long rows, int priority);
void aes_custom_unregister(struct aes_custom_drivers *drivers);

#endif
