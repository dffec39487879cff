/* SPDX-License-Identifier: GPL-2.0 */
/*
 * AES and its modes a byte at a time, as the standards' text has them. It uses
 * secrets as indexes, and shares no code with what it checks.
 */
#ifndef AES_CUSTOM_REFERENCE_H
#define AES_CUSTOM_REFERENCE_H

#include <linux/types.h>

/* In the order of aes_custom_modes[]. */
enum test_mode { ECB, CBC, CTS, CTR, XCTR, XTS, MODES };

struct message {
	enum test_mode mode;
	u8 key[64];
	unsigned int key_length;
	u8 iv[16];
	u8 next_iv[16];
	u8 *plain;
	u8 *cipher;
	unsigned int length;
};

u8 aes_reference_sbox(u8 byte);

/* Fill in @message's cipher and next_iv. */
void aes_reference_encrypt(struct message *message);

#endif
