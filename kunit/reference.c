// SPDX-License-Identifier: GPL-2.0
/* The reference's modes that keep a message's length. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "reference.h"

static void xts_block(const struct schedule *ks, u8 *block, u8 *tweak)
{
	bool overflow = tweak[15] & 0x80;

	aes_reference_add(block, tweak, 16);
	aes_reference_block(ks, block);
	aes_reference_add(block, tweak, 16);
	for (unsigned int i = 15; i; i--)
		tweak[i] = tweak[i] << 1 | tweak[i - 1] >> 7;
	tweak[0] = tweak[0] << 1 ^ (overflow ? 0x87 : 0);
}

static void increment(u8 *counter)
{
	for (int i = 15; i >= 0; i--)
		if (++counter[i])
			break;
}

/* Encrypt the block at @offset of @m. Only the last block may be partial. */
static void encrypt_at(struct message *m, const struct schedule *ks,
		       unsigned int offset, u8 *tweak)
{
	unsigned int length = min(m->length - offset, 16U);
	const u8 *in = m->plain + offset;
	u8 *out = m->cipher + offset;
	bool steal = false;
	u8 block[16] = {};

	switch (m->mode) {
	case CBC:
	case CTS:
		memcpy(block, m->next_iv, 16);
		aes_reference_add(block, in, length);
		aes_reference_block(ks, block);
		memcpy(m->next_iv, block, 16);
		steal = m->mode == CTS && offset && offset + length == m->length;
		break;
	case CTR:
		memcpy(block, m->next_iv, 16);
		increment(m->next_iv);
		aes_reference_block(ks, block);
		aes_reference_add(block, in, length);
		break;
	case XCTR:
		for (unsigned int i = 0; i < 4; i++)
			block[i] = (offset / 16 + 1) >> 8 * i;
		aes_reference_add(block, m->iv, 16);
		aes_reference_block(ks, block);
		aes_reference_add(block, in, length);
		break;
	case XTS:
		steal = length < 16;
		if (steal)
			memcpy(block, out - 16, 16);
		memcpy(block, in, length);
		xts_block(ks, block, tweak);
		break;
	default:
		memcpy(block, in, 16);
		aes_reference_block(ks, block);
	}

	memcpy(out, steal ? out - 16 : block, length);
	if (steal)
		memcpy(out - 16, block, 16);
}

void aes_reference_encrypt(struct message *m)
{
	unsigned int key_length = m->key_length / aes_test_facts[m->mode].keys;
	struct schedule ks;
	u8 tweak[16];

	memcpy(m->next_iv, m->iv, 16);
	if (kind_of(m->mode) == AEAD || kind_of(m->mode) == MAC) {
		aes_reference_authenticate(m);
		return;
	}
	memcpy(tweak, m->iv, 16);
	if (m->mode == XTS) {
		aes_reference_expand(&ks, m->key + key_length, key_length);
		aes_reference_block(&ks, tweak);
	}
	aes_reference_expand(&ks, m->key, key_length);
	for (unsigned int offset = 0; offset < m->length; offset += 16)
		encrypt_at(m, &ks, offset, tweak);
}
