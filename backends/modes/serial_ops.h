/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The operations in which each block waits for the one before. Wide vectors cannot help them, so they
 * are written for one lane only, and a variant with several lanes borrows them: see x86/serial.h.
 *
 * @f gets each one's member of struct aes_custom_ops, and its function's name.
 */
#ifndef AES_CUSTOM_MODES_SERIAL_OPS_H
#define AES_CUSTOM_MODES_SERIAL_OPS_H

#include "../sha/sha.h"

#define FOR_EACH_SERIAL_OP(f)				\
	f(expand_key, expand_key_op)			\
	f(block[AES_CUSTOM_ENCRYPT], block_encrypt_op)	\
	f(block[AES_CUSTOM_DECRYPT], block_decrypt_op)	\
	f(cbc[AES_CUSTOM_ENCRYPT], cbc_encrypt_op)	\
	f(cts[AES_CUSTOM_ENCRYPT], cts_encrypt_op)	\
	f(ccm[AES_CUSTOM_ENCRYPT], ccm_encrypt_op)	\
	f(ccm[AES_CUSTOM_DECRYPT], ccm_decrypt_op)	\
	f(cbc_mac, cbc_mac_op)

/* The hashes alone, and with CBC in one pass. */
#define FOR_EACH_SHA_OP(f) AES_CUSTOM_FOR_EACH_HASH(HASH_OP, f, sha, blocks)
#define FOR_EACH_CBC_SHA_OP(f) AES_CUSTOM_FOR_EACH_HASH(HASH_OP, f, cbc_sha, cbc)
#define HASH_OP(HASH, hash, f, member, name) f(member[AES_CUSTOM_##HASH], hash##_##name##_op)

/* All that a variant with SHA_ROUNDS has. */
#define FOR_EACH_SERIAL_OR_SHA_OP(f) FOR_EACH_SERIAL_OP(f) FOR_EACH_SHA_OP(f) FOR_EACH_CBC_SHA_OP(f)

#endif
