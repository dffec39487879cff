// SPDX-License-Identifier: GPL-2.0
/*
 * The reference's SHA-1 and SHA-256 (FIPS 180-4), HMAC (FIPS 198-1), and CBC with HMAC.
 * It shares the constants K_t with the module, and the published vectors check those.
 */
#include <linux/bitops.h>
#include <linux/string.h>

#include "../backends/sha/constants.h"
#include "../compat.h"
#include "reference.h"

/* Section 6.1.2 */
static void sha1_block(u32 *h, const u8 *block)
{
	u32 w[16], a = h[0], b = h[1], c = h[2], d = h[3], e = h[4];

	for (unsigned int t = 0; t < 80; t++) {
		u32 f = t < 20 ? (b & c) ^ (~b & d) :
			t >= 40 && t < 60 ? (b & c) ^ (b & d) ^ (c & d) : b ^ c ^ d;
		u32 sum;

		w[t % 16] = t < 16 ? get_unaligned_be32(block + 4 * t) :
			    rol32(w[(t - 3) % 16] ^ w[(t - 8) % 16] ^ w[(t - 14) % 16] ^ w[t % 16], 1);
		sum = rol32(a, 5) + f + e + sha1_k[(t >= 20) + (t >= 40) + (t >= 60)] + w[t % 16];
		e = d;
		d = c;
		c = rol32(b, 30);
		b = a;
		a = sum;
	}
	h[0] += a;
	h[1] += b;
	h[2] += c;
	h[3] += d;
	h[4] += e;
}

/* Section 6.2.2. The working variables a to h are v[0] to v[7]. */
static void sha256_block(u32 *h, const u8 *block)
{
	u32 w[16], v[8];

	memcpy(v, h, sizeof(v));
	for (unsigned int t = 0; t < 64; t++) {
		u32 t1, t2;

		if (t < 16) {
			w[t] = get_unaligned_be32(block + 4 * t);
		} else {
			u32 x = w[(t - 15) % 16], y = w[(t - 2) % 16];

			w[t % 16] += (ror32(y, 17) ^ ror32(y, 19) ^ y >> 10) + w[(t - 7) % 16] +
				     (ror32(x, 7) ^ ror32(x, 18) ^ x >> 3);
		}
		t1 = v[7] + (ror32(v[4], 6) ^ ror32(v[4], 11) ^ ror32(v[4], 25)) +
		     ((v[4] & v[5]) ^ (~v[4] & v[6])) + sha256_k[t] + w[t % 16];
		t2 = (ror32(v[0], 2) ^ ror32(v[0], 13) ^ ror32(v[0], 22)) +
		     ((v[0] & v[1]) ^ (v[0] & v[2]) ^ (v[1] & v[2]));
		for (unsigned int i = 7; i; i--)
			v[i] = READ_ONCE(v[i - 1]);
		v[4] += t1;
		v[0] = t1 + t2;
	}
	for (unsigned int i = 0; i < 8; i++)
		h[i] += v[i];
}

/* A hash that takes a byte at a time. */
struct hash {
	unsigned int size, length;
	u32 h[8];
	u8 block[64];
	enum aes_custom_hash which;
};

static const struct {
	unsigned int size;
	u32 initial[8];
} hashes[AES_CUSTOM_HASHES] = {
	[AES_CUSTOM_SHA1] = { 20, { SHA1_H0, SHA1_H1, SHA1_H2, SHA1_H3, SHA1_H4 } },
	[AES_CUSTOM_SHA256] = { 32, { SHA256_H0, SHA256_H1, SHA256_H2, SHA256_H3,
				      SHA256_H4, SHA256_H5, SHA256_H6, SHA256_H7 } },
};

void aes_reference_sha_blocks(enum aes_custom_hash which, u32 *h, const u8 *message, unsigned int blocks)
{
	for (; blocks--; message += 64)
		if (which == AES_CUSTOM_SHA1)
			sha1_block(h, message);
		else
			sha256_block(h, message);
}

static void start(struct hash *hash, unsigned int size)
{
	hash->size = size;
	hash->length = 0;
	for (hash->which = 0; hashes[hash->which].size != size; hash->which++)
		;
	memcpy(hash->h, hashes[hash->which].initial, sizeof(hash->h));
}

static void feed_byte(struct hash *hash, u8 byte)
{
	hash->block[hash->length++ % 64] = byte;
	if (hash->length % 64 == 0)
		aes_reference_sha_blocks(hash->which, hash->h, hash->block, 1);
}

static void feed(struct hash *hash, const u8 *bytes, unsigned int length)
{
	while (length--)
		feed_byte(hash, *bytes++);
}

/* Section 5.1.1 */
static void finish(struct hash *hash, u8 *digest)
{
	__be64 bits = cpu_to_be64(8ULL * hash->length);

	feed_byte(hash, 0x80);
	while (hash->length % 64 != 56)
		feed_byte(hash, 0);
	feed(hash, (u8 *)&bits, sizeof(bits));
	for (unsigned int i = 0; i < hash->size / 4; i++)
		put_unaligned_be32(hash->h[i], digest + 4 * i);
}

static void start_with_pad(struct hash *hash, unsigned int size, const u8 *k0, u8 pad)
{
	start(hash, size);
	for (unsigned int i = 0; i < 64; i++)
		feed_byte(hash, k0[i] ^ pad);
}

/* RFC 4303, sections 2.2.1 and 3.3.2.1. */
void aes_reference_cbc_hmac(struct message *m, u8 *text, u8 *tag)
{
	unsigned int size = aes_test_facts[m->mode].hmac, moved = has_esn(m->mode) ? 4 : 0;
	unsigned int aes_length = m->aes_key_length ?: m->key_length - size;
	unsigned int hmac_length = m->key_length - aes_length;
	struct schedule ks;
	struct hash hash;
	u8 k0[64] = {};

	aes_reference_expand(&ks, m->key, aes_length);
	for (unsigned int at = 0; at + 16 <= m->length; at += 16) {
		aes_reference_add(m->next_iv, text + at, 16);
		aes_reference_block(&ks, m->next_iv);
		memcpy(text + at, m->next_iv, 16);
	}

	if (hmac_length > 64) {
		start(&hash, size);
		feed(&hash, m->key + aes_length, hmac_length);
		finish(&hash, k0);
	} else {
		memcpy(k0, m->key + aes_length, hmac_length);
	}
	start_with_pad(&hash, size, k0, 0x36);
	feed(&hash, m->cipher, moved);
	feed(&hash, m->cipher + 2 * moved, m->assoc_length + m->length - 2 * moved);
	feed(&hash, m->cipher + moved, moved);
	finish(&hash, tag);
	start_with_pad(&hash, size, k0, 0x5c);
	feed(&hash, tag, size);
	finish(&hash, tag);
}
