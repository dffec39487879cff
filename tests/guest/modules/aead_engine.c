// SPDX-License-Identifier: GPL-2.0
/*
 * A stand-in for a hardware engine's CBC with HMAC, at the lowest priority that any has. The kernel
 * has no self-test for this name, so it need not encrypt. Under the name of one of our drivers, it
 * makes that one's registration fail.
 */
#include <crypto/internal/aead.h>
#include <linux/module.h>

static int engine_setkey(struct crypto_aead *tfm, const u8 *key, unsigned int len)
{
	return 0;
}

static int engine_crypt(struct aead_request *req)
{
	return -EOPNOTSUPP;
}

static struct aead_alg engine = {
	.base.cra_name = "authencesn(hmac(sha256),cbc(aes))",
	.base.cra_driver_name = "authencesn-standin",
	.base.cra_priority = 80,
	.base.cra_flags = CRYPTO_ALG_ASYNC | CRYPTO_ALG_KERN_DRIVER_ONLY,
	.base.cra_blocksize = 16,
	.base.cra_module = THIS_MODULE,
	.ivsize = 16,
	.maxauthsize = 32,
	.setkey = engine_setkey,
	.encrypt = engine_crypt,
	.decrypt = engine_crypt,
};

module_param_string(name, engine.base.cra_name, CRYPTO_MAX_ALG_NAME, 0);
MODULE_PARM_DESC(name, "the name to register under");

static int __init engine_init(void)
{
	int err = crypto_register_aead(&engine);

	/* Some kernels test a new driver in the background. A look-up waits for the verdict. */
	if (!err)
		crypto_has_alg(engine.base.cra_driver_name, 0, CRYPTO_NOLOAD);
	return err;
}

static void __exit engine_exit(void)
{
	crypto_unregister_aead(&engine);
}

module_init(engine_init);
module_exit(engine_exit);

MODULE_DESCRIPTION("Test helper for aes-custom: stands in for an engine's CBC with HMAC");
MODULE_LICENSE("GPL");
