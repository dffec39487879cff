/* SPDX-License-Identifier: GPL-2.0 */
/* The format of a key for CBC with HMAC, which is the kernel's. */
#ifndef AES_CUSTOM_GLUE_AUTHENC_H
#define AES_CUSTOM_GLUE_AUTHENC_H

#include <crypto/authenc.h>

/* A struct rtattr and its payload. HMAC's key follows, and then AES's. */
struct authenc_key_header {
	u16 rta_len;
	u16 rta_type;
	__be32 enckeylen;
} __packed;

#endif
