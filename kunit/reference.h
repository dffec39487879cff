/* SPDX-License-Identifier: GPL-2.0 */
/*
 * AES and its modes a byte at a time, as the standards' text has them. It uses
 * secrets as indexes, and shares no code with what it checks.
 */
#ifndef AES_CUSTOM_REFERENCE_H
#define AES_CUSTOM_REFERENCE_H

#include "../backends/sha/sha.h"
#include "facts.h"

#define MAX_TEST_KEY 168

/*
 * @plain holds the associated data and then @length bytes of text. So does
 * @cipher, where the tag follows. To a MAC, all of it is associated data.
 * With HMAC, @key is AES's and then HMAC's. @aes_key_length splits it, unless that is 0
 * and HMAC's key is as long as its digest.
 */
struct message {
	enum test_mode mode;
	u8 key[MAX_TEST_KEY];
	unsigned int key_length;
	unsigned int aes_key_length;
	u8 iv[16];
	u8 next_iv[16];
	u8 *plain;
	u8 *cipher;
	unsigned int assoc_length;
	unsigned int length;
	unsigned int tag_length;
};

/* Fill in @message's cipher and next_iv. */
void aes_reference_encrypt(struct message *message);

/* The building blocks of the reference. */

struct schedule {
	u8 w[60][4];
	unsigned int nr;
};

u8 aes_reference_multiply(u8 a, u8 b);
u8 aes_reference_sbox(u8 byte);
void aes_reference_add(u8 *to, const u8 *from, unsigned int length);
void aes_reference_expand(struct schedule *ks, const u8 *key, unsigned int length);
void aes_reference_block(const struct schedule *ks, u8 *state);
void aes_reference_authenticate(struct message *message);
void aes_reference_sha_blocks(enum aes_custom_hash which, u32 *h, const u8 *message, unsigned int blocks);
void aes_reference_cbc_hmac(struct message *message, u8 *text, u8 *tag);

#endif
