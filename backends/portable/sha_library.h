/* SPDX-License-Identifier: GPL-2.0 */
/* SHA from the kernel's library, for HMAC's pads and for the fallback. */
#ifndef AES_CUSTOM_PORTABLE_SHA_LIBRARY_H
#define AES_CUSTOM_PORTABLE_SHA_LIBRARY_H

#include "../sha/sha.h"

/*
 * As aes_custom_sha_t, if the kernel has the library for @hash: see compat.h. Call it outside
 * any SIMD section, since the library may open its own, and wipe the stack afterwards.
 */
void aes_custom_sha_library(struct aes_custom_hash_value *value, const u8 *message,
			    unsigned int blocks, enum aes_custom_hash hash);

#endif
