// SPDX-License-Identifier: GPL-2.0
/*
 * The back end for any CPU: the bit-sliced core on 64-bit integers. It is also the
 * fallback, which stands in for the other back ends where SIMD may not be used.
 */
#define VEC_SIMD		0
#define ROUNDS			ROUNDS_BITSLICED
#include "../parameters.h"

#include "sha_library.h"

#include "../template.h"

DEFINE_HASH_OPS(blocks, aes_custom_sha_library,
		OP_PROTO(struct aes_custom_hash_value *value, const u8 *message, unsigned int blocks),
		OP_ARGS(value, message, blocks))

const struct aes_custom_backend aes_custom_portable = {
	.name = "portable",
	.ops = { PARALLEL_OPS, TWO_PASS_GCM_OPS, SERIAL_OPS FOR_EACH_SHA_OP(OWN_OP) },
	.slower_than_kernel = {
		{ 0, AES_CUSTOM_ALL_MODES, "portable is slower than the kernel's AES" },
	},
};
