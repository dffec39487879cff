/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Template: rounds.h on arm64's SHA-1 and SHA-2 extensions. They keep the words in the standard's
 * order: abcd in one vector, and efgh, or SHA-1's e alone, in the other.
 *
 * The compiler knows no latency of these instructions, so they are volatile, to keep their order.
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

static __always_inline vec_t sha_schedule_start(vec_t w0, vec_t w4, vec_t w8,
						enum aes_custom_hash hash)
{
	if (hash == AES_CUSTOM_SHA1)
		asm volatile(WITH_SHA "sha1su0 %0.4s, %1.4s, %2.4s" : "+w"(w0) : "w"(w4), "w"(w8));
	else
		asm volatile(WITH_SHA "sha256su0 %0.4s, %1.4s" : "+w"(w0) : "w"(w4));
	return w0;
}

static __always_inline vec_t sha_schedule_finish(vec_t sum, vec_t w8, vec_t w12,
						 enum aes_custom_hash hash)
{
	if (hash == AES_CUSTOM_SHA1)
		asm volatile(WITH_SHA "sha1su1 %0.4s, %1.4s" : "+w"(sum) : "w"(w12));
	else
		asm volatile(WITH_SHA "sha256su1 %0.4s, %1.4s, %2.4s" : "+w"(sum) : "w"(w8), "w"(w12));
	return sum;
}

/*
 * Four rounds of SHA-1, in which @instruction says what f_t is. SHA1H gives the next e. Both are in one
 * asm, or gcc would copy abcd between them, on the critical path.
 */
#define SHA1_ROUNDS(instruction, abcd, next_e, e, k_plus_w)				\
	asm volatile(WITH_SHA "sha1h %s1, %s0;" instruction " %q0, %s2, %3.4s"	\
		     : "+&w"(abcd), "=&w"(next_e) : "w"(e), "w"(k_plus_w))

/* Return: K_t + W_t, and the same for the next three rounds. */
static __always_inline vec_t k_plus_w(const struct sha *sha, unsigned int t, enum aes_custom_hash hash)
{
	const vec_t *k256 = (const vec_t *)sha256_k;
	u64 k1 = sha1_k[t / 20] | (u64)sha1_k[t / 20] << 32;

	if (hash == AES_CUSTOM_SHA1)
		return vec_add32(sha->w[t / 4 % 4], vec_from_halves(k1, k1));
	/* gcc would make each entry a constant of its own, and compute each one's address. */
	OPTIMIZER_HIDE_VAR(k256);
	return vec_add32(sha->w[t / 4 % 4], k256[t / 4]);
}

/* Each sum of K and W is made four rounds early, since an in-order core would wait for it. */
static __always_inline void sha_rounds(struct sha *sha, unsigned int t, enum aes_custom_hash hash)
{
	vec_t sum = t ? sha->next_sum : k_plus_w(sha, 0, hash);
	vec_t *v = sha->v, e = v[1], abcd;

	if (t + 4 < 4 * sha_parts(hash)) {
		sha->next_sum = k_plus_w(sha, t + 4, hash);
		vec_barrier_var(&sha->next_sum);
	}
	/* SHA-256's second half needs the old abcd. Section 4.1.1 has the order of SHA-1's f_t. */
	if (hash != AES_CUSTOM_SHA1)
		asm volatile(WITH_SHA "mov %2.16b, %0.16b;"
			     "sha256h %q0, %q1, %3.4s; sha256h2 %q1, %q2, %3.4s"
			     : "+&w"(v[0]), "+&w"(v[1]), "=&w"(abcd) : "w"(sum));
	else if (t < 20)
		SHA1_ROUNDS("sha1c", v[0], v[1], e, sum);
	else if (t >= 40 && t < 60)
		SHA1_ROUNDS("sha1m", v[0], v[1], e, sum);
	else
		SHA1_ROUNDS("sha1p", v[0], v[1], e, sum);
}

static __always_inline void sha_end_block(struct sha *sha, enum aes_custom_hash hash)
{
	sha->h[0] = vec_add32(sha->h[0], sha->v[0]);
	sha->h[1] = vec_add32(sha->h[1], sha->v[1]);
}

#endif
