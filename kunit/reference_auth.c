// SPDX-License-Identifier: GPL-2.0
/* The reference's authenticated modes. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "../compat.h"
#include "reference.h"

/* SP 800-38D section 6.3, a bit at a time: @x becomes x * y. */
static void gcm_multiply(u8 *x, const u8 *y)
{
	u64 v[2] = { get_unaligned_be64(y), get_unaligned_be64(y + 8) }, z[2] = {};

	for (unsigned int i = 0; i < 128; i++) {
		bool last_bit = v[1] & 1;

		if (x[i / 8] & 0x80 >> i % 8) {
			z[0] ^= v[0];
			z[1] ^= v[1];
		}
		v[1] = v[1] >> 1 | v[0] << 63;
		v[0] = v[0] >> 1 ^ (last_bit ? 0xe1ULL << 56 : 0);
	}
	put_unaligned_be64(z[0], x);
	put_unaligned_be64(z[1], x + 8);
}

/* Section 6.4, on @bytes padded with zeros. */
static void ghash(u8 *y, const u8 *h, const u8 *bytes, unsigned int length)
{
	for (unsigned int at = 0; at < length; at += 16) {
		aes_reference_add(y, bytes + at, min(length - at, 16U));
		gcm_multiply(y, h);
	}
}

/* Section 6.5: add the key stream, counting in the block's last 32 bits. */
static void gctr(const struct schedule *ks, u8 *counter, u8 *text, unsigned int length)
{
	for (unsigned int at = 0; at < length; at += 16) {
		u8 block[16];

		memcpy(block, counter, 16);
		aes_reference_block(ks, block);
		aes_reference_add(text + at, block, min(length - at, 16U));
		put_unaligned_be32(get_unaligned_be32(counter + 12) + 1, counter + 12);
	}
}

/* Section 7.1, and RFC 4106 sections 4, 5 and 8.1. */
static void gcm(struct message *m, u8 *text, u8 *tag)
{
	unsigned int salt = m->mode == RFC4106 ? 4 : 0;
	unsigned int assoc_length = m->assoc_length - 2 * salt;
	u8 h[16] = {}, counter[16], lengths[16];
	struct schedule ks;

	aes_reference_expand(&ks, m->key, m->key_length - salt);
	aes_reference_block(&ks, h);
	memcpy(counter, m->key + m->key_length - salt, salt);
	memcpy(counter + salt, m->iv, 12 - salt);
	put_unaligned_be32(2, counter + 12);
	gctr(&ks, counter, text, m->length);

	put_unaligned_be64(8ULL * assoc_length, lengths);
	put_unaligned_be64(8ULL * m->length, lengths + 8);
	ghash(tag, h, m->plain, assoc_length);
	ghash(tag, h, text, m->length);
	ghash(tag, h, lengths, 16);
	put_unaligned_be32(1, counter + 12);
	gctr(&ks, counter, tag, 16);
}

/* A CBC-MAC that takes a byte at a time. */
struct cbc_mac {
	struct schedule ks;
	u8 y[16];
	unsigned int at;
};

static void feed(struct cbc_mac *mac, const u8 *bytes, unsigned int length)
{
	while (length--) {
		mac->y[mac->at++] ^= *bytes++;
		mac->at %= 16;
		if (!mac->at)
			aes_reference_block(&mac->ks, mac->y);
	}
}

static void pad_with_zeros(struct cbc_mac *mac)
{
	static const u8 zero;

	while (mac->at)
		feed(mac, &zero, 1);
}

/* SP 800-38C section 6.1, with the formats of appendix A. */
static void ccm(struct message *m, u8 *text, u8 *tag)
{
	unsigned int q = m->iv[0] + 1, a = m->assoc_length;
	u8 block[16], counter[16] = {};
	struct cbc_mac mac = {};

	aes_reference_expand(&mac.ks, m->key, m->key_length);
	memcpy(counter, m->iv, 16 - q);
	memcpy(block, counter, 16);
	block[0] = 64 * (a > 0) + 8 * (m->tag_length - 2) / 2 + q - 1;
	for (unsigned int i = 0; i < min(q, 4U); i++)
		block[15 - i] = m->length >> 8 * i;
	feed(&mac, block, 16);

	put_unaligned_be16(0xfffe, block);
	put_unaligned_be32(a, block + 2);
	if (a >= 0x10000 - 0x100)
		feed(&mac, block, 6);
	else if (a)
		feed(&mac, block + 4, 2);
	feed(&mac, m->plain, a);
	pad_with_zeros(&mac);
	feed(&mac, text, m->length);
	pad_with_zeros(&mac);

	memcpy(tag, mac.y, 16);
	gctr(&mac.ks, counter, tag, 16);
	gctr(&mac.ks, counter, text, m->length);
}

/* SP 800-38B section 6.1 */
static void double_subkey(u8 *k)
{
	bool overflow = k[0] & 0x80;

	for (unsigned int i = 0; i < 15; i++)
		k[i] = k[i] << 1 | k[i + 1] >> 7;
	k[15] = k[15] << 1 ^ (overflow ? 0x87 : 0);
}

/* SP 800-38B section 6.2, and RFC 3566 section 4. */
static void mac(struct message *m, u8 *tag)
{
	unsigned int length = m->assoc_length + m->length;
	unsigned int before_last = length ? (length - 1) / 16 * 16 : 0;
	bool whole = length - before_last == 16;
	u8 last[16] = {}, k1[16];
	struct cbc_mac mac = {};

	aes_reference_expand(&mac.ks, m->key, m->key_length);
	if (m->mode == CMAC) {
		aes_reference_block(&mac.ks, last);
		double_subkey(last);
		if (!whole)
			double_subkey(last);
	} else if (m->mode == XCBC) {
		memset(last, whole ? 2 : 3, 16);
		aes_reference_block(&mac.ks, last);
		memset(k1, 1, 16);
		aes_reference_block(&mac.ks, k1);
		aes_reference_expand(&mac.ks, k1, 16);
	}
	aes_reference_add(last, m->plain + before_last, length - before_last);
	if (!whole && m->mode != CBCMAC)
		last[length - before_last] ^= 0x80;
	feed(&mac, m->plain, before_last);
	if (length || m->mode != CBCMAC)
		feed(&mac, last, 16);
	memcpy(tag, mac.y, 16);
}

void aes_reference_authenticate(struct message *m)
{
	u8 *text = m->cipher + m->assoc_length;
	u8 tag[32] = {};

	memcpy(m->cipher, m->plain, m->assoc_length + m->length);
	if (kind_of(m->mode) == MAC)
		mac(m, tag);
	else if (has_hmac(m->mode))
		aes_reference_cbc_hmac(m, text, tag);
	else if (m->mode == CCM)
		ccm(m, text, tag);
	else
		gcm(m, text, tag);
	memcpy(text + m->length, tag, m->tag_length);
}
