/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Forced into the aesni-intel of a kernel before 6.15, which hides each driver
 * behind an asynchronous wrapper that UML's kernel lacks.
 */
#ifndef __ASSEMBLY__
#include <crypto/internal/aead.h>
#include <crypto/internal/simd.h>
#include <crypto/internal/skcipher.h>

#include "uml.h"

/* Give an internal driver its wrapper's public names. It is then timed without the wrapper. */
static inline void make_public(struct crypto_alg *alg)
{
	memmove(alg->cra_name, alg->cra_name + 2, CRYPTO_MAX_ALG_NAME - 2);
	memmove(alg->cra_driver_name, alg->cra_driver_name + 2,
		CRYPTO_MAX_ALG_NAME - 2);
	alg->cra_flags &= ~CRYPTO_ALG_INTERNAL;
}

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

/* The guest never unloads the module. */
#define simd_register_skciphers_compat(algs, count, simd) register_unwrapped(algs, count)
#define simd_register_aeads_compat(algs, count, simd)	register_aeads(algs, count)
#define simd_unregister_skciphers(algs, count, simd)	((void)(simd))
#define simd_unregister_aeads(algs, count, simd)	((void)(simd))
#endif
