// SPDX-License-Identifier: GPL-2.0
/*
 * Known answers for every mode, key size and direction, before anything is
 * registered. CPUs and emulators have advertised instructions that they then
 * computed wrongly.
 *
 * Byte i of the message is i % 251. A key is the start of the message, and the
 * IV its bytes 100 to 115. An answer is the 64-bit FNV-1a hash of all of a
 * mode's ciphertexts, which were computed with OpenSSL's AES.
 */
#define pr_fmt(fmt) "aes_custom: " fmt

#include <linux/scatterlist.h>
#include <linux/slab.h>

#include "load.h"

/* Two of the widest batches, a whole vector, and three single blocks. */
#define WHOLE_BYTES	((2 * 32 + 4 + 3) * AES_BLOCK_SIZE)
#define RAGGED_BYTES	(WHOLE_BYTES + 5)
#define IV_OFFSET	100

#define FNV_BASIS	0xcbf29ce484222325ULL
#define FNV_PRIME	0x100000001b3ULL

static const struct known_answer {
	const struct skcipher_alg *mode;
	bool takes_partial_block;
	u64 hash;
} known_answers[] = {
	{ &aes_custom_ecb, false, 0xe7117b646b90e7deULL },
	{ &aes_custom_cbc, false, 0xb172beae9891cd65ULL },
	{ &aes_custom_cts, true, 0x07d9ff1943ddd62aULL },
	{ &aes_custom_ctr, true, 0xd87d9c4a921bce7eULL },
	{ &aes_custom_xctr, true, 0xe874744b74b98977ULL },
	{ &aes_custom_xts, true, 0xb131c63c6c828deeULL },
};

static_assert(ARRAY_SIZE(known_answers) == AES_CUSTOM_MODES);

struct trial {
	u8 text[RAGGED_BYTES];
	u8 message[RAGGED_BYTES];
	u64 hash;
	/* Made by hand, as the crypto API knows only what is registered. */
	struct crypto_skcipher *tfm;
};

static int crypt_text(struct trial *trial, unsigned int length,
		      int (*crypt)(struct skcipher_request *req))
{
	struct skcipher_request req = {};
	struct scatterlist text;
	u8 iv[AES_BLOCK_SIZE];

	memcpy(iv, trial->message + IV_OFFSET, sizeof(iv));
	sg_init_one(&text, trial->text, length);
	skcipher_request_set_tfm(&req, trial->tfm);
	skcipher_request_set_crypt(&req, &text, &text, length, iv);
	return crypt(&req);
}

/* Add the ciphertext to the hash. Return: whether it decrypts to the message. */
static bool round_trip(struct trial *trial, const struct skcipher_alg *mode,
		       unsigned int length)
{
	memcpy(trial->text, trial->message, length);
	if (crypt_text(trial, length, mode->encrypt))
		return false;
	for (unsigned int i = 0; i < length; i++)
		trial->hash = (trial->hash ^ trial->text[i]) * FNV_PRIME;
	return !crypt_text(trial, length, mode->decrypt) &&
	       !memcmp(trial->text, trial->message, length);
}

static bool gives_answer(struct trial *trial, const struct known_answer *answer)
{
	const struct skcipher_alg *mode = answer->mode;

	trial->hash = FNV_BASIS;
	for (unsigned int size = mode->min_keysize; size <= mode->max_keysize;
	     size += mode->min_keysize / 2) {
		if (mode->setkey(trial->tfm, trial->message, size) ||
		    !round_trip(trial, mode, WHOLE_BYTES))
			return false;
		if (answer->takes_partial_block &&
		    !round_trip(trial, mode, RAGGED_BYTES))
			return false;
	}
	return trial->hash == answer->hash;
}

/* Against the first block of ECB, which has given its answer by now. */
static bool block_cipher_agrees(struct trial *trial)
{
	const struct cipher_alg *cipher = &aes_custom_cipher.cra_u.cipher;
	struct crypto_tfm *tfm = crypto_skcipher_tfm(trial->tfm);
	u8 block[AES_BLOCK_SIZE];

	for (unsigned int size = AES_MIN_KEY_SIZE; size <= AES_MAX_KEY_SIZE;
	     size += 8) {
		if (cipher->cia_setkey(tfm, trial->message, size))
			return false;
		cipher->cia_encrypt(tfm, block, trial->message);
		cipher->cia_decrypt(tfm, trial->text, block);
		if (memcmp(trial->text, trial->message, sizeof(block)) ||
		    crypt_text(trial, sizeof(block), aes_custom_ecb.encrypt) ||
		    memcmp(trial->text, block, sizeof(block)))
			return false;
	}
	return true;
}

/* Return: the name of the first algorithm that is wrong, or NULL. */
static const char *find_fault(struct trial *trial,
			      const struct aes_custom_backend *backend)
{
	struct aes_custom_ctx *ctx = crypto_skcipher_ctx(trial->tfm);

	ctx->backend = backend;
	for (unsigned int i = 0; i < RAGGED_BYTES; i++)
		trial->message[i] = i % 251;

	for (unsigned int i = 0; i < ARRAY_SIZE(known_answers); i++)
		if (!gives_answer(trial, &known_answers[i]))
			return known_answers[i].mode->base.cra_name;
	return block_cipher_agrees(trial) ? NULL : aes_custom_cipher.cra_name;
}

/**
 * aes_custom_selftest() - check a back end against the known answers
 * @backend: one that this CPU can run
 *
 * Return: 0, -ELIBBAD for a wrong answer, or -ENOMEM.
 */
int aes_custom_selftest(const struct aes_custom_backend *backend)
{
	struct trial *trial = kzalloc(sizeof(*trial), GFP_KERNEL);
	int err = -ENOMEM;

	if (!trial)
		return err;
	trial->tfm = kzalloc(sizeof(*trial->tfm) + AES_CUSTOM_CTX_SIZE(2),
			     GFP_KERNEL);
	if (trial->tfm) {
		const char *fault = find_fault(trial, backend);

		if (fault)
			pr_warn("back end %s gives wrong answers for %s\n",
				backend->name, fault);
		err = fault ? -ELIBBAD : 0;
	}
	kfree(trial->tfm);
	kfree(trial);
	return err;
}
