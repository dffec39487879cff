// SPDX-License-Identifier: GPL-2.0
/*
 * aesni's variant for other CPUs with AVX, such as Haswell and Zen 2. AVX's third operand saves the
 * copies that SSE's encoding needs. GCM gains 3% to 10% from that on Zen 3, and the other modes little.
 */
#define VEC_REGISTER		"x"
#define ROUNDS			ROUNDS_KEY_LAST
#define XTS_LOOP		xts_loop_tweaks_on_stack
#define XTS_NEXT_TWEAK		tweak_by_known_carries
#define PREFETCH_TEXT		1
#define ROUNDS_READ_MEMORY	1
#include "../parameters.h"

#include "avx_one_lane.h"
#include "features.h"
#include "serial.h"
#include "wipe.h"

#include "../template.h"

const struct aes_custom_backend aes_custom_aesni_avx = {
	.name = "aesni",
	.variant = "with AVX",
	.required_features = AES_CUSTOM_HAS_AESNI | AES_CUSTOM_HAS_CLMUL | AES_CUSTOM_HAS_AVX,
	.ops = { PARALLEL_OPS, STITCHED_GCM_OPS, AESNI_SERIAL_OPS },
};
