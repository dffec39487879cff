// SPDX-License-Identifier: GPL-2.0
/*
 * ce's variant for CPUs without EOR3. The variant for those that also lack PMULL on 64 bits is here
 * too, since only its GCM differs.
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

const struct aes_custom_backend aes_custom_ce_pmull = {
	.name = "ce",
	.required_features = AES_CUSTOM_HAS_NEON | AES_CUSTOM_HAS_CE | AES_CUSTOM_HAS_CLMUL,
	.ops = { PARALLEL_OPS, STITCHED_GCM_OPS, SERIAL_OPS },
};

const struct aes_custom_backend aes_custom_ce_without_pmull = {
	.name = "ce",
	.variant = "without PMULL",
	.required_features = AES_CUSTOM_HAS_NEON | AES_CUSTOM_HAS_CE,
	.ops = { PARALLEL_OPS, TWO_PASS_GCM_OPS, SERIAL_OPS },
	.slower_than_kernel = { AES_CUSTOM_KERNEL_HAS_CLMUL(AES_CUSTOM_HAS_CLMUL) },
};
