// SPDX-License-Identifier: GPL-2.0
/*
 * A stand-in for a hardware engine, or for software of the kernel's: one mode at a chosen priority. It
 * has to pass the kernel's self-test, so it really encrypts, with the kernel's block cipher.
 */
#include <crypto/aes.h>
#include <crypto/algapi.h>
#include <crypto/internal/skcipher.h>
#include <linux/module.h>

#include "../../compat.h"

static struct crypto_cipher **cipher_of(struct crypto_skcipher *tfm)
{
	return crypto_skcipher_ctx(tfm);
}

static int engine_init_tfm(struct crypto_skcipher *tfm)
{
	*cipher_of(tfm) = crypto_alloc_cipher(GENERIC_AES, 0, 0);
	return PTR_ERR_OR_ZERO(*cipher_of(tfm));
}

static void engine_exit_tfm(struct crypto_skcipher *tfm)
{
	crypto_free_cipher(*cipher_of(tfm));
}

static int engine_setkey(struct crypto_skcipher *tfm, const u8 *key, unsigned int len)
{
	return crypto_cipher_setkey(*cipher_of(tfm), key, len);
}

static int engine_ctr(struct skcipher_request *req)
{
	struct crypto_cipher *cipher = *cipher_of(crypto_skcipher_reqtfm(req));
	u8 keystream[AES_BLOCK_SIZE];
	struct skcipher_walk walk;
	int err = skcipher_walk_virt(&walk, req, false);

	while (walk.nbytes) {
		unsigned int len = min_t(unsigned int, walk.nbytes, AES_BLOCK_SIZE);

		crypto_cipher_encrypt_one(cipher, keystream, walk.iv);
		crypto_inc(walk.iv, AES_BLOCK_SIZE);
		crypto_xor_cpy(walk.dst.virt.addr, walk.src.virt.addr, keystream, len);
		err = skcipher_walk_done(&walk, walk.nbytes - len);
	}
	return err;
}

/* CBC, or ECB if there is no IV. */
static int engine_blocks(struct skcipher_request *req, bool encrypt)
{
	struct crypto_cipher *cipher = *cipher_of(crypto_skcipher_reqtfm(req));
	unsigned int iv_size = crypto_skcipher_ivsize(crypto_skcipher_reqtfm(req));
	struct skcipher_walk walk;
	int err = skcipher_walk_virt(&walk, req, false);

	while (walk.nbytes) {
		u8 in[AES_BLOCK_SIZE], *out = walk.dst.virt.addr;

		memcpy(in, walk.src.virt.addr, sizeof(in));
		if (encrypt) {
			crypto_xor(in, walk.iv, iv_size);
			crypto_cipher_encrypt_one(cipher, out, in);
		} else {
			crypto_cipher_decrypt_one(cipher, out, in);
			crypto_xor(out, walk.iv, iv_size);
		}
		if (iv_size)
			memcpy(walk.iv, encrypt ? out : in, sizeof(in));
		err = skcipher_walk_done(&walk, walk.nbytes - sizeof(in));
	}
	return err;
}

static int engine_encrypt(struct skcipher_request *req)
{
	return engine_blocks(req, true);
}

static int engine_decrypt(struct skcipher_request *req)
{
	return engine_blocks(req, false);
}

static struct skcipher_alg engine = {
	.base.cra_blocksize = 1,
	.base.cra_ctxsize = sizeof(struct crypto_cipher *),
	.base.cra_module = THIS_MODULE,
	.min_keysize = AES_MIN_KEY_SIZE,
	.max_keysize = AES_MAX_KEY_SIZE,
	.ivsize = AES_BLOCK_SIZE,
	.chunksize = AES_BLOCK_SIZE,
	.init = engine_init_tfm,
	.exit = engine_exit_tfm,
	.setkey = engine_setkey,
	.encrypt = engine_ctr,
	.decrypt = engine_ctr,
};

module_param_named(priority, engine.base.cra_priority, int, 0);
MODULE_PARM_DESC(priority, "the priority to register at");
module_param_string(driver, engine.base.cra_driver_name, CRYPTO_MAX_ALG_NAME, 0);
MODULE_PARM_DESC(driver, "the driver name, which starts with the mode: ctr, cbc or ecb");

static bool software;
module_param(software, bool, 0);
MODULE_PARM_DESC(software, "be synchronous");

static int __init engine_init(void)
{
	const char *driver = engine.base.cra_driver_name;
	int err;

	snprintf(engine.base.cra_name, CRYPTO_MAX_ALG_NAME, "%.3s(aes)", driver);
	if (!software)
		engine.base.cra_flags = CRYPTO_ALG_ASYNC | CRYPTO_ALG_KERN_DRIVER_ONLY;
	if (!str_has_prefix(driver, "ctr")) {
		engine.base.cra_blocksize = AES_BLOCK_SIZE;
		engine.ivsize = str_has_prefix(driver, "cbc") ? AES_BLOCK_SIZE : 0;
		engine.encrypt = engine_encrypt;
		engine.decrypt = engine_decrypt;
	}
	err = crypto_register_skcipher(&engine);

	/* Some kernels test a new driver in the background. A look-up waits for the verdict. */
	if (!err)
		crypto_has_alg(driver, 0, CRYPTO_NOLOAD);
	return err;
}

static void __exit engine_exit(void)
{
	crypto_unregister_skcipher(&engine);
}

module_init(engine_init);
module_exit(engine_exit);

MODULE_DESCRIPTION("Test helper for aes-custom: stands in for a hardware engine");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("CRYPTO_INTERNAL");
