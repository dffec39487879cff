// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: program SUBJECT MODE encrypt|decrypt
 *
 * Calls one arm64 loop, ours or the kernel's, on BLOCKS blocks and then on twice as many, with
 * AES-256. A YIELD instruction marks the start and the end of each call, for loops.py's trace.
 */
#include <linux/kernel.h>

#include "../../backends/variants.h"
#include "../../kunit/call_op.h"
#include "driver.h"

/* A multiple of every loop's width: four, five or eight blocks. */
#define BLOCKS 40
#define ROUNDS 14

static union test_key key;
static u8 text[2 * BLOCKS * AES_BLOCK_SIZE], iv[AES_BLOCK_SIZE], tag[AES_BLOCK_SIZE];
static const struct aes_custom_backend *backend;
/* For the kernel's loops. The contents do not change the count. */
static u32 keys[512];

/* Stubs for functions that the back ends link to, but that are not part of the counted loops. */
int aes_custom_expand_key(struct aes_custom_key *key, const u8 *bytes, unsigned int length)
{
	return 0;
}

void aes_custom_wipe_stack(void)
{
}

/* The loops of CBC with HMAC. Ours encrypts in one pass, and both sides decrypt in two. */
static void call_our_cbc_sha(enum aes_custom_hash hash, bool decrypt, unsigned int len)
{
	struct aes_custom_sha_input input = { (void *)keys, text, text };

	if (decrypt) {
		backend->ops.sha[hash](input.value, text, len / AES_CUSTOM_SHA_BLOCK_SIZE);
		backend->ops.cbc[AES_CUSTOM_DECRYPT](&key.aes, text, text, len, iv);
	} else {
		backend->ops.cbc_sha[hash](&key.aes, text, text, len, iv, &input);
	}
}

static void call_ours(enum test_mode mode, bool decrypt, unsigned int len)
{
	struct aes_custom_chunk chunk = { .assoc = text, .dst = text, .src = text, .len = len };

	if (mode == CBC_SHA1 || mode == CBC_SHA256)
		call_our_cbc_sha(mode == CBC_SHA1 ? AES_CUSTOM_SHA1 : AES_CUSTOM_SHA256, decrypt, len);
	else
		call_op(&backend->ops, mode, decrypt, &key, &chunk, iv, tag);
}

static void call_kernels_ce(enum test_mode mode, bool decrypt, unsigned int len)
{
	if (mode == CBC_SHA1 || mode == CBC_SHA256) {
		(mode == CBC_SHA1 ? sha1_ce_transform : sha256_ce_transform)
			(keys, text, len / AES_CUSTOM_SHA_BLOCK_SIZE);
		mode = CBC;
	}
	if (mode == XTS)
		(decrypt ? ce_aes_xts_decrypt : ce_aes_xts_encrypt)(text, text, keys, ROUNDS, len,
								    keys, iv, 1);
	else if (mode == CTR)
		ce_aes_ctr_encrypt(text, text, keys, ROUNDS, len, iv);
	else if (mode == CBC)
		(decrypt ? ce_aes_cbc_decrypt : ce_aes_cbc_encrypt)(text, text, keys, ROUNDS,
								    len / AES_BLOCK_SIZE, iv);
	else if (mode == CCM)
		(decrypt ? ce_aes_ccm_decrypt : ce_aes_ccm_encrypt)(text, text, len, keys, ROUNDS,
								    tag, iv, NULL);
	else if (mode == CBCMAC)
		ce_aes_mac_update(text, keys, ROUNDS, len / AES_BLOCK_SIZE, iv, 0, 0);
	else if (!decrypt)
		pmull_gcm_encrypt(len, text, text, keys, tag, iv, keys, ROUNDS, NULL);
	else
		pmull_gcm_decrypt(len, text, text, keys, tag, iv, keys, ROUNDS, NULL, NULL, 0);
}

static void call_kernels_neon(enum test_mode mode, bool decrypt, unsigned int len)
{
	unsigned int blocks = len / AES_BLOCK_SIZE;

	if (mode == XTS)
		(decrypt ? aesbs_xts_decrypt : aesbs_xts_encrypt)(text, text, keys, ROUNDS, blocks,
								  iv);
	else if (mode == CTR || mode == GCM)
		aesbs_ctr_encrypt(text, text, keys, ROUNDS, blocks, iv);
	else if (mode == ECB)
		(decrypt ? aesbs_ecb_decrypt : aesbs_ecb_encrypt)(text, text, keys, ROUNDS, blocks);
	else if (mode == CBC && decrypt)
		aesbs_cbc_decrypt(text, text, keys, ROUNDS, blocks, iv);
	else if (mode == CBC)
		neon_aes_cbc_encrypt(text, text, keys, ROUNDS, blocks, iv);
	else
		neon_aes_mac_update(text, keys, ROUNDS, blocks, iv, 0, 0);
	if (mode == GCM)
		pmull_ghash_update_p8(blocks, tag, text, keys);
}

/* The kernel's GCM on a CPU with AES instructions but no PMULL. */
static void call_kernels_ce_neon(enum test_mode mode, bool decrypt, unsigned int len)
{
	call_kernels_ce(CTR, false, len);
	pmull_ghash_update_p8(len / AES_BLOCK_SIZE, tag, text, keys);
}

static const struct subject {
	const char *name;
	void (*call)(enum test_mode mode, bool decrypt, unsigned int len);
	const struct aes_custom_backend *backend;
} subjects[] = {
	{ "ce with EOR3", call_ours, &aes_custom_ce_eor3 },
	{ "ce", call_ours, &aes_custom_ce_pmull },
	{ "ce without PMULL", call_ours, &aes_custom_ce_without_pmull },
	{ "neon", call_ours, &aes_custom_neon },
	{ "kernel ce", call_kernels_ce },
	{ "kernel ce without PMULL", call_kernels_ce_neon },
	{ "kernel neon", call_kernels_neon },
};

static const char *const mode_names[MODES] = {
	[ECB] = "ECB", [CBC] = "CBC", [CTR] = "CTR", [XTS] = "XTS", [GCM] = "GCM", [CCM] = "CCM",
	[CBCMAC] = "CBC-MAC", [CBC_SHA1] = "CBC with SHA-1", [CBC_SHA256] = "CBC with SHA-256",
};

static noinline void traced_call(const struct subject *subject, enum test_mode mode, bool decrypt,
				 unsigned int blocks)
{
	aes_custom_store_block(iv, (struct aes_custom_block){});
	asm volatile("yield" : : : "memory");
	subject->call(mode, decrypt, blocks * AES_BLOCK_SIZE);
	asm volatile("yield" : : : "memory");
}

int main(int argc, char **argv)
{
	const struct subject *subject = subjects;
	enum test_mode mode = 0;
	bool decrypt;

	if (argc != 4)
		return 2;
	decrypt = !strcmp(argv[3], "decrypt");
	while (strcmp(subject->name, argv[1]))
		if (++subject == subjects + ARRAY_SIZE(subjects))
			return 2;
	while (strcmp(mode_names[mode] ?: "", argv[2]))
		if (++mode == MODES)
			return 2;
	backend = subject->backend;
	key.xts.crypt_key.rounds = ROUNDS;
	key.xts.tweak_key.rounds = ROUNDS;

	traced_call(subject, mode, decrypt, BLOCKS);
	traced_call(subject, mode, decrypt, 2 * BLOCKS);
	return 0;
}
