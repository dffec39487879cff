/* SPDX-License-Identifier: GPL-2.0 */
/* CBC with HMAC: between authenc.c, which has the keys, and authenc_crypt.c, which has the requests. */
#ifndef AES_CUSTOM_GLUE_AUTHENC_H
#define AES_CUSTOM_GLUE_AUTHENC_H

#include <crypto/authenc.h>

#include "hmac.h"

struct aead_request;

/* The kernel's format for a key: a struct rtattr and its payload. HMAC's key follows, and then AES's. */
struct authenc_key_header {
	u16 rta_len;
	u16 rta_type;
	__be32 enckeylen;
} __packed;

/* Return: the header for a key whose last @aes_len bytes are AES's. */
static inline struct authenc_key_header authenc_key_header(unsigned int aes_len)
{
	return (struct authenc_key_header){
		.rta_len = sizeof(struct authenc_key_header),
		.rta_type = CRYPTO_AUTHENC_KEYA_PARAM,
		.enckeylen = cpu_to_be32(aes_len),
	};
}

struct authenc_key {
	struct aes_custom_key aes;
	struct aes_custom_hmac_key hmac __aligned(AES_BLOCK_SIZE);
	u8 esn;	/* not a bool, which UBSAN would check */
};

int aes_custom_authenc_encrypt(struct aead_request *req);
int aes_custom_authenc_decrypt(struct aead_request *req);

#endif
