// SPDX-License-Identifier: GPL-2.0
/* The AEADs, on a packet: a header, the text and a tag. A driver's state is its request. */
#include <crypto/aead.h>

#include "../glue/authenc.h"
#include "race.h"

#define HEADER_BYTES	16
#define TAG_BYTES	16

static __always_inline int send_packet(struct aead_request *req, struct message *message,
				       struct scatterlist *dst, u64 number, bool encrypt)
{
	/* CCM reads the size of its length field from the first byte. */
	message->iv[0] = cpu_to_le64(number << 8 | 1);
	message->iv[1] = 0;
	aead_request_set_crypt(req, message->src_list, dst,
			       message->bytes + (encrypt ? 0 : TAG_BYTES), (u8 *)message->iv);
	return crypto_wait_req(encrypt ? crypto_aead_encrypt(req) : crypto_aead_decrypt(req),
			       &message->wait);
}

static int encrypt(void *req, struct message *message, unsigned int calls)
{
	int err = 0;

	while (calls-- && !err) {
		next_message(message);
		err = send_packet(req, message, destination(message), calls, true);
	}
	return err;
}

/*
 * open_aead() encrypted the source in place, so hot data has a valid tag. Cold pages do not,
 * but GCM and CCM find a wrong tag only after all of their work, so their timing holds.
 */
static int decrypt(void *req, struct message *message, unsigned int calls)
{
	int err = 0;

	while (calls-- && !err) {
		next_message(message);
		err = send_packet(req, message, destination(message), 0, false);
		if (err == -EBADMSG && message->data != HOT)
			err = 0;
	}
	return err;
}

/* HMAC's key is as long as its digest, and the rest is AES's. */
static noinline int set_cbc_hmac_key(struct crypto_aead *tfm, struct message *message)
{
	struct {
		struct authenc_key_header header;
		u8 keys[MAX_KEY_BYTES];
	} key = { authenc_key_header(message->key_bytes - crypto_aead_maxauthsize(tfm)) };

	memcpy(key.keys, message->key, message->key_bytes);
	return crypto_aead_setkey(tfm, (u8 *)&key, sizeof(key.header) + message->key_bytes);
}

static int setkey(void *req, struct message *message)
{
	struct crypto_aead *tfm = crypto_aead_reqtfm(req);

	if (crypto_aead_blocksize(tfm) > 1)
		return set_cbc_hmac_key(tfm, message);
	return crypto_aead_setkey(tfm, message->key, message->key_bytes);
}

/* As TLS does for a new connection. */
static int rekey(void *req, struct message *message, unsigned int calls)
{
	int err = 0;

	while (calls-- && !err)
		err = setkey(req, message) ?: encrypt(req, message, 1);
	return err;
}

static void close_aead(void *req)
{
	struct crypto_aead *tfm = crypto_aead_reqtfm(req);

	aead_request_free(req);
	crypto_free_aead(tfm);
}

static void *open_aead(const char *driver, struct message *message)
{
	struct crypto_aead *tfm = crypto_alloc_aead(driver, 0, 0);
	struct aead_request *req;
	int err;

	if (IS_ERR(tfm))
		return tfm;
	req = aead_request_alloc(tfm, GFP_KERNEL);
	if (!req) {
		crypto_free_aead(tfm);
		return ERR_PTR(-ENOMEM);
	}
	aead_request_set_callback(req, CRYPTO_TFM_REQ_MAY_BACKLOG, crypto_req_done,
				  &message->wait);
	aead_request_set_ad(req, HEADER_BYTES);
	err = setkey(req, message) ?: crypto_aead_setauthsize(tfm, TAG_BYTES) ?:
	      send_packet(req, message, message->src_list, 0, true);
	if (!err)
		return req;
	close_aead(req);
	return ERR_PTR(err);
}

static const struct work works[] = {
	{ "encrypt", encrypt },
	{ "decrypt", decrypt },
	{ "rekey", rekey },
	{}
};

const struct kind aes_bench_aead = {
	.name = "aead",
	.wrapping = HEADER_BYTES + TAG_BYTES,
	.open = open_aead,
	.close = close_aead,
	.works = works,
};
