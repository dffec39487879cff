// SPDX-License-Identifier: GPL-2.0
/*
 * aesni's variant for Intel's Skylake and its successors up to Comet Lake, which have
 * no VAES. These cores are usually shared with a sibling thread, so each instruction
 * counts, and it lets them load their own operands.
 *
 * Their one AES unit takes four cycles a round, so XTS's half batches are enough to fill it.
 */
#define VEC_REGISTER		"x"
#define ROUNDS			ROUNDS_KEY_LAST
#define XTS_LOOP		xts_loop_half_batches
#define XTS_NEXT_TWEAK		tweak_by_known_carries
#define PREFETCH_TEXT		1
#define KEYS_IN_REGISTERS	3
#define CLMUL_READS_MEMORY	1
#define ROUNDS_READ_MEMORY	1
#include "../parameters.h"

#include "avx_one_lane.h"
#include "features.h"
#include "serial.h"
#include "wipe.h"

#include "../template.h"

const struct aes_custom_backend aes_custom_aesni_skylake = {
	.name = "aesni",
	.variant = "for Skylake",
	.required_features = AES_CUSTOM_HAS_AESNI | AES_CUSTOM_HAS_CLMUL | AES_CUSTOM_HAS_AVX,
	.preferred_features = AES_CUSTOM_HAS_SKYLAKE_CORE,
	.ops = { PARALLEL_OPS, STITCHED_GCM_OPS, AESNI_SERIAL_OPS },
};
