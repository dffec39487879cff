// SPDX-License-Identifier: GPL-2.0
/*
 * SSSE3, for CPUs and virtual machines without AES-NI: the bit-sliced core for batches,
 * and vpaes.h for single blocks.
 */
#define VEC_REGISTER		"x"
#define ROUNDS			ROUNDS_BITSLICED_VPAES
#include "../parameters.h"

#include "../rounds/vpaes.h"
#include "features.h"
#include "sse.h"

static __always_inline vec_t vec_test_bit(vec_t v, unsigned int bit)
{
	return look_up(nibble_bit_masks[bit], split_bytes(v).first);
}

#include "../template.h"

const struct aes_custom_backend aes_custom_ssse3 = {
	.name = "ssse3",
	.required_features = AES_CUSTOM_HAS_SSSE3,
	.ops = { PARALLEL_OPS, TWO_PASS_GCM_OPS, SERIAL_OPS },
	.slower_than_kernel = { AES_CUSTOM_X86_SLOW_MODES },
};
