/* SPDX-License-Identifier: GPL-2.0 */
/* The newest kernel's arm64 loops, as far as <crypto/aes.h> does not declare them. */
#ifndef AES_CUSTOM_COUNT_DRIVER_H
#define AES_CUSTOM_COUNT_DRIVER_H

#include <crypto/aes.h>

typedef void bare_fn(u8 *dst, const u8 *src, const u32 *key, int rounds, int blocks);
typedef void chained_fn(u8 *dst, const u8 *src, const u32 *key, int rounds, int blocks, u8 *iv);
typedef void ccm_fn(u8 *dst, const u8 *src, u32 bytes, const u32 *key, u32 rounds, u8 *mac,
		    u8 *counter, const u8 *final_iv);

bare_fn aesbs_ecb_encrypt, aesbs_ecb_decrypt;
chained_fn aesbs_xts_encrypt, aesbs_xts_decrypt, aesbs_ctr_encrypt, aesbs_cbc_decrypt;
ccm_fn ce_aes_ccm_encrypt, ce_aes_ccm_decrypt;

void neon_aes_mac_update(const u8 *src, const u32 *key, int rounds, size_t blocks, u8 *state,
			 int encrypt_before, int encrypt_after);
void pmull_gcm_encrypt(int bytes, u8 *dst, const u8 *src, const void *powers, void *hash,
		       u8 *counter, const void *key, int rounds, u8 *tag);
int pmull_gcm_decrypt(int bytes, u8 *dst, const u8 *src, const void *powers, void *hash,
		      u8 *counter, const void *key, int rounds, const u8 *lengths,
		      const u8 *tag, u64 tag_bytes);
void pmull_ghash_update_p8(size_t blocks, void *hash, const u8 *src, const void *key);
void sha1_ce_transform(u32 *state, const u8 *data, size_t blocks);
void sha256_ce_transform(u32 *state, const u8 *data, size_t blocks);

int main(int argc, char **argv);

#endif
