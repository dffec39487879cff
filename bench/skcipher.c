// SPDX-License-Identifier: GPL-2.0
/* The modes. A driver's state is its request. */
#include <crypto/skcipher.h>

#include "race.h"

/* As dm-crypt sends a sector: a new IV, then one request. */
static __always_inline int send_sectors(struct skcipher_request *req,
					struct message *message,
					unsigned int calls, bool encrypt)
{
	int err = 0;

	req->dst = destination(message);
	while (calls-- && !err) {
		next_message(message);
		message->iv[0] = cpu_to_le64(calls);
		message->iv[1] = 0;
		err = crypto_wait_req(encrypt ? crypto_skcipher_encrypt(req) :
						crypto_skcipher_decrypt(req),
				      &message->wait);
	}
	return err;
}

static int encrypt(void *req, struct message *message, unsigned int calls)
{
	return send_sectors(req, message, calls, true);
}

static int decrypt(void *req, struct message *message, unsigned int calls)
{
	return send_sectors(req, message, calls, false);
}

static int setkey(void *req, struct message *message, unsigned int calls)
{
	struct crypto_skcipher *tfm = crypto_skcipher_reqtfm(req);
	int err = 0;

	while (calls-- && !err)
		err = crypto_skcipher_setkey(tfm, message->key, message->key_bytes);
	return err;
}

/* As fscrypt does when it opens a file. */
static int rekey(void *req, struct message *message, unsigned int calls)
{
	int err = 0;

	while (calls-- && !err)
		err = setkey(req, message, 1) ?: encrypt(req, message, 1);
	return err;
}

static void *open_skcipher(const char *driver, struct message *message)
{
	struct crypto_skcipher *tfm = crypto_alloc_skcipher(driver, 0, 0);
	struct skcipher_request *req;
	int err;

	if (IS_ERR(tfm))
		return tfm;
	req = skcipher_request_alloc(tfm, GFP_KERNEL);
	err = req ? setkey(req, message, 1) : -ENOMEM;
	if (err) {
		skcipher_request_free(req);
		crypto_free_skcipher(tfm);
		return ERR_PTR(err);
	}
	skcipher_request_set_callback(req, CRYPTO_TFM_REQ_MAY_BACKLOG,
				      crypto_req_done, &message->wait);
	skcipher_request_set_crypt(req, message->src_list, message->dst_list,
				   message->bytes, message->iv);
	return req;
}

static void close_skcipher(void *req)
{
	struct crypto_skcipher *tfm = crypto_skcipher_reqtfm(req);

	skcipher_request_free(req);
	crypto_free_skcipher(tfm);
}

static const struct work works[] = {
	{ "encrypt", encrypt },
	{ "decrypt", decrypt },
	{ "setkey", setkey },
	{ "rekey", rekey },
	{}
};

const struct kind aes_bench_skcipher = {
	.name = "skcipher",
	.open = open_skcipher,
	.close = close_skcipher,
	.works = works,
};
