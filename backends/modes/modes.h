/* SPDX-License-Identifier: GPL-2.0 */
/* Template: the modes of every variant, and all the operations, in groups for a variant's ops. */
#ifndef AES_CUSTOM_MODES_MODES_H
#define AES_CUSTOM_MODES_MODES_H

#include "cbc.h"
#include "ctr.h"
#include "cts.h"
#include "ecb.h"
#include "gcm_two_pass.h"
#include "serial_ops.h"
#include "xctr.h"
#include "xts.h"

/* Every variant has its own of these. */
#define PARALLEL_OPS						\
	.ecb = { ecb_encrypt_op, ecb_decrypt_op },		\
	.cbc[AES_CUSTOM_DECRYPT] = cbc_decrypt_op,		\
	.cts[AES_CUSTOM_DECRYPT] = cts_decrypt_op,		\
	.ctr = ctr_crypt_op,					\
	.xctr = xctr_crypt_op,					\
	.xts = { xts_encrypt_op, xts_decrypt_op }

/* Those of serial_ops.h. They end with a comma, and so come last. */
#define OWN_OP(member, op) .member = op,
#if SHA_ROUNDS == SHA_ROUNDS_NONE
#define SERIAL_OPS FOR_EACH_SERIAL_OP(OWN_OP)
#else
#define SERIAL_OPS FOR_EACH_SERIAL_OR_SHA_OP(OWN_OP)
#endif

/* GCM with a 64-bit carry-less multiply... */
#define STITCHED_GCM_OPS					\
	.gcm_precompute = gcm_precompute_op,			\
	.gcm = { gcm_encrypt_op, gcm_decrypt_op }

/* ...and without one. */
#define TWO_PASS_GCM_OPS					\
	.gcm_precompute = gcm_two_pass_precompute_op,		\
	.gcm = { gcm_two_pass_encrypt_op, gcm_two_pass_decrypt_op }

#endif
