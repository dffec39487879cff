// SPDX-License-Identifier: GPL-2.0
/*
 * ce's variant for CPUs with the SHA-3 extension, such as Neoverse V1, V2 and N2 and Apple's
 * cores. Its parameters are ce_pmull.c's. Kbuild lets the compiler use that extension, and it then
 * turns each a ^ b ^ c into one EOR3: after the last round, in XTS's tweaks and in GHASH's sums.
 */
#define VEC_REGISTER		"w"
#define VEC_HAS_PMULL8		1
#define ROUNDS			ROUNDS_KEY_FIRST
#define SHA_ROUNDS		SHA_ROUNDS_CE
#define XTS_LOOP		xts_loop_key_first
#define XTS_NEXT_TWEAK		tweak_by_known_carries
#define HOLD_ROUND_KEYS		1
#define VEC_PAIRS		1
#include "../parameters.h"

#include "ce.h"
#include "features.h"
#include "wipe.h"

#include "../template.h"

const struct aes_custom_backend aes_custom_ce_eor3 = {
	.name = "ce",
#ifdef __ARM_FEATURE_SHA3
	.variant = "with EOR3",
#endif
	.required_features = AES_CUSTOM_HAS_NEON | AES_CUSTOM_HAS_CE | AES_CUSTOM_HAS_CLMUL |
			     AES_CUSTOM_HAS_SHA3,
	.ops = { PARALLEL_OPS, STITCHED_GCM_OPS, SERIAL_OPS },
};
