/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Forced into the kernel's aesni-intel sources, so that they build as
 * a UML module. It stands in for the x86 helpers that UML lacks.
 */
#ifndef __ASSEMBLY__
#include <asm/cpufeature.h>
#include <crypto/internal/aead.h>
#include <crypto/internal/simd.h>
#include <crypto/internal/skcipher.h>
#include <linux/mod_devicetable.h>
#include <linux/stringify.h>

/* The only list that it must match is the one that asks for AES-NI. */
#define _ASM_X86_CPU_DEVICE_ID
#define X86_MATCH_VFM(model, data)	{}
#define X86_MATCH_FEATURE(bit, data)	{ .feature = (bit) }
#define x86_match_cpu(list)		((list)->feature && boot_cpu_has((list)->feature))
#define cpu_has_xfeatures(mask, name)	true

/* Registers a driver itself under its wrapper's name, which spares it a call. */
static inline void make_public(struct crypto_alg *alg)
{
	memmove(alg->cra_name, alg->cra_name + 2, CRYPTO_MAX_ALG_NAME - 2);
	memmove(alg->cra_driver_name, alg->cra_driver_name + 2,
		CRYPTO_MAX_ALG_NAME - 2);
	alg->cra_flags &= ~CRYPTO_ALG_INTERNAL;
}

#ifdef OLD_PEER
/* Only its XTS, renamed, so that it loads beside the newer driver. */
#define crypto_register_alg(alg)	((void)(alg), 0)
#define register_aeads(algs, count)	((void)(algs), 0)

static inline int register_unwrapped(struct skcipher_alg *algs, int count)
{
	for (int i = 0; i < count; i++) {
		if (strcmp(algs[i].base.cra_name, "__xts(aes)"))
			continue;
		make_public(&algs[i].base);
		strlcat(algs[i].base.cra_driver_name, "-" __stringify(OLD_PEER), CRYPTO_MAX_ALG_NAME);
		return crypto_register_skcipher(&algs[i]);
	}
	return 0;
}
#else
static inline int register_unwrapped(struct skcipher_alg *algs, int count)
{
	for (int i = 0; i < count; i++)
		make_public(&algs[i].base);
	return crypto_register_skciphers(algs, count);
}

static inline int register_aeads(struct aead_alg *algs, int count)
{
	for (int i = 0; i < count; i++)
		make_public(&algs[i].base);
	return crypto_register_aeads(algs, count);
}
#endif

/* The guest never unloads the module. */
#define simd_register_skciphers_compat(algs, count, simd) register_unwrapped(algs, count)
#define simd_register_aeads_compat(algs, count, simd)	register_aeads(algs, count)
#define simd_unregister_skciphers(algs, count, simd)	((void)(simd))
#define simd_unregister_aeads(algs, count, simd)	((void)(simd))
#endif
