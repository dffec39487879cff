/* SPDX-License-Identifier: GPL-2.0 */
/* Calling a back end without the glue, for tests that must place each buffer themselves. */
#ifndef AES_CUSTOM_CALL_OP_H
#define AES_CUSTOM_CALL_OP_H

#include <linux/string.h>

#include "../backends/ops.h"
#include "reference.h"

/* What a transform's context starts with. */
union test_key {
	struct aes_custom_key aes;
	struct aes_custom_xts_key xts;
	struct aes_custom_gcm_key gcm;
};

/* Set up CCM's state for a tag of 16 bytes and lengths below 256. @iv is Ctr_0. */
static inline void format_ccm(struct aes_custom_ccm_state *state,
			      const struct aes_custom_chunk *chunk, const u8 *iv)
{
	memcpy(state->ctr0, iv, AES_BLOCK_SIZE);
	memcpy(state->mac, iv, AES_BLOCK_SIZE);
	state->mac[0] |= chunk->assoclen ? 0x78 : 0x38;
	state->mac[15] = chunk->len;
	state->prefix = chunk->assoclen << 8;
	state->prefix_len = chunk->assoclen ? 2 : 0;
}

/* Return: whether call_op() takes @mode. The others are the cipher, or glue around another mode. */
static inline bool has_op(enum test_mode mode)
{
	return mode != BLOCK && mode != RFC4106 && mode != CMAC && mode != XCBC && !has_hmac(mode);
}

/*
 * Pass @chunk, which is a whole message, to the operation of @mode, and set any @tag.
 * For CBCMAC, the first block is the associated data, and the others are the text.
 */
static inline void call_op(const struct aes_custom_ops *ops, enum test_mode mode,
			   enum aes_custom_direction direction, const union test_key *key,
			   const struct aes_custom_chunk *chunk, u8 *iv, u8 *tag)
{
	static const u8 no_subkey[AES_BLOCK_SIZE];
	struct aes_custom_gcm_state gcm = { .iv = iv, .assoclen = chunk->assoclen };
	struct aes_custom_ccm_state ccm;

	switch (mode) {
	case ECB:
		ops->ecb[direction](&key->aes, chunk->dst, chunk->src, chunk->len);
		break;
	case CBC:
		ops->cbc[direction](&key->aes, chunk->dst, chunk->src, chunk->len, iv);
		break;
	case CTS:
		ops->cts[direction](&key->aes, chunk->dst, chunk->src, chunk->len, iv);
		break;
	case CTR:
		ops->ctr(&key->aes, chunk->dst, chunk->src, chunk->len, iv);
		break;
	case XCTR:
		ops->xctr(&key->aes, chunk->dst, chunk->src, chunk->len, iv, 1);
		break;
	case XTS:
		ops->xts[direction](&key->xts, chunk->dst, chunk->src, chunk->len, iv, NULL);
		break;
	case GCM:
		ops->gcm[direction](&key->gcm, &gcm, chunk);
		memcpy(tag, gcm.tag, AES_BLOCK_SIZE);
		break;
	case CCM:
		format_ccm(&ccm, chunk, iv);
		ops->ccm[direction](&key->aes, &ccm, chunk);
		memcpy(tag, ccm.tag, AES_BLOCK_SIZE);
		break;
	case CBCMAC:
		memcpy(tag, chunk->assoc, AES_BLOCK_SIZE);
		ops->cbc_mac(&key->aes, tag, chunk->src, chunk->len, no_subkey);
		break;
	default:
		__builtin_trap();
	}
}

/*
 * Catch a new operation that call_op() lacks. It calls 15, which is all except the block
 * cipher's two, the two that prepare keys, and those with SHA that only glue/hmac.c calls.
 */
static_assert(sizeof(struct aes_custom_ops) == (15 + 4 + 2 * AES_CUSTOM_HASHES) * sizeof(void *));

#endif
