// SPDX-License-Identifier: GPL-2.0
#include <linux/minmax.h>

#include "../backends/modes/serial_ops.h"
#include "reference.h"
#include "spy.h"

/* The byte of a text to corrupt: in the last block of the widest back end's second batch. */
#define FAULTY_BYTE (63 * AES_BLOCK_SIZE)

#define REAL aes_custom_portable.ops

struct spy aes_test_spy;

/* Record a call of operation number @op on @len bytes. Return: whether it is the faulty one. */
static bool record(unsigned int op, unsigned int len)
{
	aes_test_spy.calls++;
	aes_test_spy.all_bytes += len;
	if (aes_test_spy.driver_to_leave)
		*aes_test_spy.driver_to_leave = &aes_custom_portable;
	aes_test_spy.most_bytes = max(aes_test_spy.most_bytes, len);
	return op == aes_test_spy.faulty_op;
}

static void record_text(unsigned int op, u8 *dst, unsigned int len)
{
	if (record(op, len) && len > FAULTY_BYTE)
		dst[FAULTY_BYTE] ^= 1;
}

static void spy_expand_key(struct aes_custom_key *key, const u8 *in_key, unsigned int len)
{
	REAL.expand_key(key, in_key, len);
	key->planes[0][0] ^= record(OP_NUMBER(expand_key), 0);
}

static void spy_gcm_precompute(struct aes_custom_gcm_key *key)
{
	REAL.gcm_precompute(key);
	key->ghash.h_powers[AES_CUSTOM_H_POWERS - 1][0] ^= record(OP_NUMBER(gcm_precompute), 0);
}

static void spy_ctr(const struct aes_custom_key *key, u8 *dst, const u8 *src, unsigned int len,
		    u8 counter[AES_BLOCK_SIZE])
{
	REAL.ctr(key, dst, src, len, counter);
	record_text(OP_NUMBER(ctr), dst, len);
}

static void spy_xctr(const struct aes_custom_key *key, u8 *dst, const u8 *src, unsigned int len,
		     const u8 iv[AES_BLOCK_SIZE], u32 counter)
{
	REAL.xctr(key, dst, src, len, iv, counter);
	record_text(OP_NUMBER(xctr), dst, len);
}

static void spy_cbc_mac(const struct aes_custom_key *key, u8 mac[AES_BLOCK_SIZE], const u8 *src,
			unsigned int len, const u8 *subkey)
{
	REAL.cbc_mac(key, mac, src, len, subkey);
	mac[0] ^= record(OP_NUMBER(cbc_mac), len);
}

/* The operations that exist in both directions, for the direction @d. */
#define DEFINE_SPIES(d)										\
static void spy_block_##d(const struct aes_custom_key *key, u8 *dst, const u8 *src)		\
{												\
	REAL.block[d](key, dst, src);								\
	dst[0] ^= record(OP_NUMBER(block[d]), AES_BLOCK_SIZE);					\
}												\
static void spy_ecb_##d(const struct aes_custom_key *key, u8 *dst, const u8 *src,		\
			unsigned int len)							\
{												\
	REAL.ecb[d](key, dst, src, len);							\
	record_text(OP_NUMBER(ecb[d]), dst, len);						\
}												\
static void spy_cbc_##d(const struct aes_custom_key *key, u8 *dst, const u8 *src,		\
			unsigned int len, u8 iv[AES_BLOCK_SIZE])				\
{												\
	REAL.cbc[d](key, dst, src, len, iv);							\
	record_text(OP_NUMBER(cbc[d]), dst, len);						\
}												\
static void spy_cts_##d(const struct aes_custom_key *key, u8 *dst, const u8 *src,		\
			unsigned int len, u8 iv[AES_BLOCK_SIZE])				\
{												\
	REAL.cts[d](key, dst, src, len, iv);							\
	record_text(OP_NUMBER(cts[d]), dst, len);						\
}												\
static void spy_xts_##d(const struct aes_custom_xts_key *key, u8 *dst, const u8 *src,		\
			unsigned int len, const u8 *iv, u8 *tweak)				\
{												\
	REAL.xts[d](key, dst, src, len, iv, tweak);						\
	record_text(OP_NUMBER(xts[d]), dst, len);						\
}												\
static void spy_gcm_##d(const struct aes_custom_gcm_key *key,					\
			struct aes_custom_gcm_state *state, const struct aes_custom_chunk *chunk) \
{												\
	REAL.gcm[d](key, state, chunk);								\
	record_text(OP_NUMBER(gcm[d]), chunk->dst, chunk->len);					\
}												\
static void spy_ccm_##d(const struct aes_custom_key *key, struct aes_custom_ccm_state *state,	\
			const struct aes_custom_chunk *chunk)					\
{												\
	REAL.ccm[d](key, state, chunk);								\
	record_text(OP_NUMBER(ccm[d]), chunk->dst, chunk->len);					\
}

DEFINE_SPIES(0)
DEFINE_SPIES(1)

/* The operations for a hash. The spy may run in a SIMD section, where portable must not call the library. */
#define DEFINE_SHA_SPIES(HASH, name, ...)							\
static void spy_##name##_blocks_op(struct aes_custom_hash_value *value, const u8 *message,	\
				   unsigned int blocks)						\
{												\
	aes_reference_sha_blocks(AES_CUSTOM_##HASH, value->h, message, blocks);			\
	value->h[0] ^= record(OP_NUMBER(sha[AES_CUSTOM_##HASH]), blocks * 64);			\
}												\
static void spy_##name##_cbc_op(const struct aes_custom_key *key, u8 *dst, const u8 *src,	\
				unsigned int len, u8 iv[AES_BLOCK_SIZE],			\
				const struct aes_custom_sha_input *input)			\
{												\
	REAL.cbc[AES_CUSTOM_ENCRYPT](key, dst, src, len, iv);					\
	aes_reference_sha_blocks(AES_CUSTOM_##HASH, input->value->h, input->first, 1);		\
	aes_reference_sha_blocks(AES_CUSTOM_##HASH, input->value->h, input->rest, len / 64 - 1);\
	record_text(OP_NUMBER(cbc_sha[AES_CUSTOM_##HASH]), dst, len);				\
}

AES_CUSTOM_FOR_EACH_HASH(DEFINE_SHA_SPIES)

#define SPY_OP(member, op) .member = spy_##op,

void aes_test_reset_spy(void)
{
	static const struct spy fresh = {
		.backend.name = "spy",
		.backend.ops = {
			.expand_key = spy_expand_key,
			.block = { spy_block_0, spy_block_1 },
			.ecb = { spy_ecb_0, spy_ecb_1 },
			.cbc = { spy_cbc_0, spy_cbc_1 },
			.cts = { spy_cts_0, spy_cts_1 },
			.ctr = spy_ctr,
			.xctr = spy_xctr,
			.xts = { spy_xts_0, spy_xts_1 },
			.gcm_precompute = spy_gcm_precompute,
			.gcm = { spy_gcm_0, spy_gcm_1 },
			.ccm = { spy_ccm_0, spy_ccm_1 },
			.cbc_mac = spy_cbc_mac,
			FOR_EACH_SHA_OP(SPY_OP)
			FOR_EACH_CBC_SHA_OP(SPY_OP)
		},
		.faulty_op = OP_COUNT,
	};

	aes_test_spy = fresh;
}
