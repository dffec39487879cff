/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Template: rounds.h on arm64's SHA-1 and SHA-2 extensions. They keep the words in the standard's
 * order: abcd in one vector, and efgh, or SHA-1's e alone, in the other.
 */
#ifndef AES_CUSTOM_SHA_SHA_CE_H
#define AES_CUSTOM_SHA_SHA_CE_H

#include "rounds.h"

#define WITH_SHA ".arch_extension crypto\n"

static __always_inline void sha_load(struct sha *sha, const struct aes_custom_hash_value *value,
				     enum aes_custom_hash hash)
{
	sha->h[0] = vec_load((const u8 *)&value->h[0]);
	sha->h[1] = vec_load((const u8 *)&value->h[4]);
}

static __always_inline void sha_store(struct aes_custom_hash_value *value, const struct sha *sha,
				      enum aes_custom_hash hash)
{
	vec_store((u8 *)&value->h[0], sha->h[0]);
	vec_store((u8 *)&value->h[4], sha->h[1]);
}

static __always_inline vec_t sha_load_words(const u8 *message, enum aes_custom_hash hash)
{
	vec_t v = vec_load(message);

	asm("rev32 %0.16b, %1.16b" : "=w"(v) : "w"(v));
	return v;
}

static __always_inline vec_t sha_schedule(vec_t w0, vec_t w4, vec_t w8, vec_t w12,
					  enum aes_custom_hash hash)
{
	if (hash == AES_CUSTOM_SHA1) {
		asm(WITH_SHA "sha1su0 %0.4s, %1.4s, %2.4s" : "+w"(w0) : "w"(w4), "w"(w8));
		asm(WITH_SHA "sha1su1 %0.4s, %1.4s" : "+w"(w0) : "w"(w12));
	} else {
		asm(WITH_SHA "sha256su0 %0.4s, %1.4s" : "+w"(w0) : "w"(w4));
		asm(WITH_SHA "sha256su1 %0.4s, %1.4s, %2.4s" : "+w"(w0) : "w"(w8), "w"(w12));
	}
	return w0;
}

/* Each f_t of section 4.1.1 has an instruction: Ch, Parity and Maj. SHA1H gives the next e. */
static __always_inline void sha1_rounds(vec_t *v, vec_t w, unsigned int t)
{
	u64 k = sha1_k[t / 20] | (u64)sha1_k[t / 20] << 32;
	vec_t e = v[1];

	w = vec_add32(w, vec_from_halves(k, k));
	asm(WITH_SHA "sha1h %s0, %s1" : "=w"(v[1]) : "w"(v[0]));
	if (t < 20)
		asm(WITH_SHA "sha1c %q0, %s1, %2.4s" : "+w"(v[0]) : "w"(e), "w"(w));
	else if (t >= 40 && t < 60)
		asm(WITH_SHA "sha1m %q0, %s1, %2.4s" : "+w"(v[0]) : "w"(e), "w"(w));
	else
		asm(WITH_SHA "sha1p %q0, %s1, %2.4s" : "+w"(v[0]) : "w"(e), "w"(w));
}

static __always_inline void sha256_rounds(vec_t *v, vec_t w, unsigned int t)
{
	const vec_t *k = (const vec_t *)sha256_k;
	vec_t abcd = v[0];

	/* gcc would make each entry a constant of its own, and compute each one's address. */
	OPTIMIZER_HIDE_VAR(k);
	w = vec_add32(w, k[t / 4]);
	asm(WITH_SHA "sha256h %q0, %q1, %2.4s" : "+w"(v[0]) : "w"(v[1]), "w"(w));
	asm(WITH_SHA "sha256h2 %q0, %q1, %2.4s" : "+w"(v[1]) : "w"(abcd), "w"(w));
}

static __always_inline void sha_rounds(struct sha *sha, vec_t w, unsigned int t,
				       enum aes_custom_hash hash)
{
	if (hash == AES_CUSTOM_SHA1)
		sha1_rounds(sha->v, w, t);
	else
		sha256_rounds(sha->v, w, t);
}

static __always_inline void sha_end_block(struct sha *sha, enum aes_custom_hash hash)
{
	sha->h[0] = vec_add32(sha->h[0], sha->v[0]);
	sha->h[1] = vec_add32(sha->h[1], sha->v[1]);
}

#endif
