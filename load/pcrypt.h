/* SPDX-License-Identifier: GPL-2.0 */
/* Keeping names on pcrypt. A set of names is a mask, with a bit for each one that pcrypt.c lists. */
#ifndef AES_CUSTOM_LOAD_PCRYPT_H
#define AES_CUSTOM_LOAD_PCRYPT_H

#include <linux/types.h>

u64 aes_custom_pcrypt_names(void);
u64 aes_custom_keep_pcrypt(u64 names, bool rebuild);
int aes_custom_print_lost_pcrypt(u64 names, char *text, size_t size);

#endif
