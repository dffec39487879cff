/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The variants in AVX's encoding borrow modes.h's SERIAL_OPS and SHA_OPS from aesni_sse.c. Wide vectors
 * cannot help those, and 512-bit instructions could even lower the clock.
 */
#ifndef AES_CUSTOM_X86_SERIAL_H
#define AES_CUSTOM_X86_SERIAL_H

#include "../ops.h"

aes_custom_expand_key_t aes_custom_aesni_expand_key_op;
aes_custom_block_t aes_custom_aesni_block_encrypt_op, aes_custom_aesni_block_decrypt_op;
aes_custom_cbc_t aes_custom_aesni_cbc_encrypt_op, aes_custom_aesni_cts_encrypt_op;
aes_custom_ccm_t aes_custom_aesni_ccm_encrypt_op, aes_custom_aesni_ccm_decrypt_op;
aes_custom_cbc_mac_t aes_custom_aesni_cbc_mac_op;
aes_custom_sha_t aes_custom_aesni_sha1_op, aes_custom_aesni_sha256_op;
aes_custom_cbc_sha_t aes_custom_aesni_cbc_sha1_op, aes_custom_aesni_cbc_sha256_op;

#define AESNI_SERIAL_OPS								\
	.expand_key = aes_custom_aesni_expand_key_op,					\
	.block = { aes_custom_aesni_block_encrypt_op, aes_custom_aesni_block_decrypt_op }, \
	.cbc[AES_CUSTOM_ENCRYPT] = aes_custom_aesni_cbc_encrypt_op,			\
	.cts[AES_CUSTOM_ENCRYPT] = aes_custom_aesni_cts_encrypt_op,			\
	.ccm = { aes_custom_aesni_ccm_encrypt_op, aes_custom_aesni_ccm_decrypt_op },	\
	.cbc_mac = aes_custom_aesni_cbc_mac_op,						\
	.sha = { aes_custom_aesni_sha1_op, aes_custom_aesni_sha256_op },		\
	.cbc_sha = { aes_custom_aesni_cbc_sha1_op, aes_custom_aesni_cbc_sha256_op }

#endif
