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

struct authenc_key {
	struct aes_custom_key aes;
	struct aes_custom_hmac_key hmac __aligned(AES_BLOCK_SIZE);
	u8 esn;	/* not a bool, which UBSAN would check */
};

int aes_custom_authenc_encrypt(struct aead_request *req);
int aes_custom_authenc_decrypt(struct aead_request *req);

#endif
