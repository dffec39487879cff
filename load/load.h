/* SPDX-License-Identifier: GPL-2.0 */
/* The steps of loading, apart from the module so that KUnit can take them. */
#ifndef AES_CUSTOM_LOAD_H
#define AES_CUSTOM_LOAD_H

#include "../modes/modes.h"

const struct aes_custom_backend *
aes_custom_choose(const struct aes_custom_backend *const *backends,
		  unsigned int features, const char *name);

int aes_custom_selftest(const struct aes_custom_backend *backend);

/* The kernel exports its lock on the algorithms, but from a private header. */
extern struct rw_semaphore crypto_alg_sem;

struct aes_custom_drivers;

struct aes_custom_drivers *
aes_custom_register(const struct aes_custom_backend *backend, int priority);
void aes_custom_unregister(struct aes_custom_drivers *drivers);

#endif
