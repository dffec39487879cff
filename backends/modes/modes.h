/* SPDX-License-Identifier: GPL-2.0 */
/* Template: the modes of every variant, and all the operations, in groups for a variant's ops. */
#ifndef AES_CUSTOM_MODES_MODES_H
#define AES_CUSTOM_MODES_MODES_H

#include "cbc.h"
#include "ctr.h"
#include "cts.h"
#include "ecb.h"
#include "gcm_two_pass.h"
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

/*
 * In these each block waits for the one before, so wide vectors cannot help them, and they are
 * written for one lane only. A variant with several lanes borrows them: see x86/serial.h.
 */
#define SERIAL_OPS						\
	.expand_key = expand_key_op,				\
	.block = { block_encrypt_op, block_decrypt_op },	\
	.cbc[AES_CUSTOM_ENCRYPT] = cbc_encrypt_op,		\
	.cts[AES_CUSTOM_ENCRYPT] = cts_encrypt_op,		\
	.ccm = { ccm_encrypt_op, ccm_decrypt_op },		\
	.cbc_mac = cbc_mac_op

/* CBC with HMAC, for a variant that sets SHA_ROUNDS. It too is serial, and for one lane. */
#define SHA_OPS							\
	.sha = { sha1_op, sha256_op },				\
	.cbc_sha = { cbc_sha1_op, cbc_sha256_op }

/* GCM with a 64-bit carry-less multiply... */
#define STITCHED_GCM_OPS					\
	.gcm_precompute = gcm_precompute_op,			\
	.gcm = { gcm_encrypt_op, gcm_decrypt_op }

/* ...and without one. */
#define TWO_PASS_GCM_OPS					\
	.gcm_precompute = gcm_two_pass_precompute_op,		\
	.gcm = { gcm_two_pass_encrypt_op, gcm_two_pass_decrypt_op }

#endif
