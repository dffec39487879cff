/* SPDX-License-Identifier: GPL-2.0 */
/* The back ends of arm64, and the bits of aes_custom_cpu_features(). */
#ifndef AES_CUSTOM_ARM64_FEATURES_H
#define AES_CUSTOM_ARM64_FEATURES_H

#include <linux/bits.h>

#include "../backend.h"

#define AES_CUSTOM_HAS_NEON	BIT(0)
#define AES_CUSTOM_HAS_CE	BIT(1)

extern const struct aes_custom_backend aes_custom_ce, aes_custom_neon;

#define AES_CUSTOM_ARCH_BACKENDS &aes_custom_ce, &aes_custom_neon,

#endif
