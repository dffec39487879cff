/* SPDX-License-Identifier: GPL-2.0 */
/* Asking the crypto API which driver a name gets. All of these may sleep. */
#ifndef AES_CUSTOM_LOAD_LOOKUP_H
#define AES_CUSTOM_LOAD_LOOKUP_H

#include <linux/crypto.h>

/**
 * struct aes_custom_winner - a copy of what matters in the driver that a name gets
 * @driver: its cra_driver_name, or empty if there is none
 * @priority: its cra_priority
 * @flags: its cra_flags
 */
struct aes_custom_winner {
	char driver[CRYPTO_MAX_ALG_NAME];
	int priority;
	u32 flags;
};

/*
 * A flag for our drivers, by which a look-up can pass over them. The kernel hands its own out from the
 * low end, and ignores one that is in no request's mask.
 */
#define AES_CUSTOM_ALG_OURS 0x80000000

void aes_custom_find(const char *name, u32 excluded, struct aes_custom_winner *winner);
void aes_custom_request(const char *name, u32 type, u32 mask, struct aes_custom_winner *winner);
void aes_custom_set_priority(const char *driver, int priority);
bool aes_custom_is_finding(void);

#endif
