// SPDX-License-Identifier: GPL-2.0
/*
 * aesni's variant for CPUs without AVX: AES-NI on 128-bit vectors, in SSE encoding. The one for CPUs
 * without the carry-less multiply is here too, since only its GCM differs.
 */
#define VEC_REGISTER		"x"
#define ROUNDS			ROUNDS_KEY_LAST
#define SHA_ROUNDS		SHA_ROUNDS_NI
#define XTS_LOOP		xts_loop_tweaks_on_stack
#define XTS_NEXT_TWEAK		tweak_by_known_carries
#define PREFETCH_TEXT		1
#include "../parameters.h"

#include "features.h"
#include "serial.h"
#include "sse.h"
#include "wipe.h"

static __always_inline vec_t vec_round_key(const struct aes_custom_key *key,
					   enum aes_custom_direction direction, unsigned int i)
{
	return vec_load(key->round_keys[direction][i]);
}

static __always_inline vec_t vec_round(vec_t v, vec_t key,
				       enum aes_custom_direction direction)
{
	if (direction == AES_CUSTOM_ENCRYPT)
		asm("aesenc %1, %0" : "+x"(v) : "x"(key));
	else
		asm("aesdec %1, %0" : "+x"(v) : "x"(key));
	return v;
}

static __always_inline vec_t vec_last_round(vec_t v, vec_t key,
					    enum aes_custom_direction direction)
{
	if (direction == AES_CUSTOM_ENCRYPT)
		asm("aesenclast %1, %0" : "+x"(v) : "x"(key));
	else
		asm("aesdeclast %1, %0" : "+x"(v) : "x"(key));
	return v;
}

static __always_inline vec_t vec_inv_mix_columns(vec_t v)
{
	asm("aesimc %1, %0" : "=x"(v) : "x"(v));
	return v;
}

/* Both factors are in registers: on Zen 3, GCM is 4% slower if the multiply reads memory. */
static __always_inline vec_t vec_clmul(vec_t a, enum half of_a, vec_t b, enum half of_b)
{
	asm("pclmulqdq %2, %1, %0" : "+x"(a) : "x"(b), "i"(of_a | of_b << 4));
	return a;
}

/* The order comes straight from memory, since XTS has no register to spare for it. */
static __always_inline vec_t vec_shuffle_from(vec_t v, const vec_t *orders, unsigned int i)
{
	asm("pshufb %c2(%1), %0" : "+x"(v) : "r"(orders), "i"(i * sizeof(vec_t)));
	return v;
}

#include "../template.h"

/* The functions that serial.h declares. */
#define SHARE_OP(member, op) typeof(op) aes_custom_aesni_##op __alias(op);
FOR_EACH_SERIAL_OR_SHA_OP(SHARE_OP)

const struct aes_custom_backend aes_custom_aesni_sse = {
	.name = "aesni",
	.required_features = AES_CUSTOM_HAS_AESNI | AES_CUSTOM_HAS_CLMUL,
	.ops = { PARALLEL_OPS, STITCHED_GCM_OPS, SERIAL_OPS },
};

const struct aes_custom_backend aes_custom_aesni_without_clmul = {
	.name = "aesni",
	.variant = "without clmul",
	.required_features = AES_CUSTOM_HAS_AESNI,
	.ops = { PARALLEL_OPS, TWO_PASS_GCM_OPS, SERIAL_OPS },
	.slower_than_kernel = { AES_CUSTOM_X86_SLOW_GCM },
};
