// SPDX-License-Identifier: GPL-2.0
/* Calls the algorithms as the crypto API would, on a transform made by hand. */
#include <linux/scatterlist.h>

#include "../../backends/arch.h"
#include "../../backends/ghash/ghash.h"
#include "../../backends/portable/sha_library.h"
#include "../../glue/authenc.h"
#include "../../kunit/reference.h"
#include "../../load/load.h"
#include "calls.h"

/* A length of associated data that RFC 4106 accepts too. */
#define ASSOC_BYTES		20
/* More associated data than the AEAD walk gathers at once. */
#define LONG_ASSOC_BYTES	77
#define MAX_SEGMENTS		6

static u8 room[PAGE_SIZE + 64] __aligned(64);
static struct aes_custom_driver driver;
static void *tfm;
static struct skcipher_request skcipher_req;
static struct aead_request aead_req;
static struct {
	struct shash_desc head;
	u8 state[HASH_MAX_DESCSIZE];
} desc;
static struct scatterlist text[MAX_SEGMENTS];
/* Looked up once, as the tracer cannot follow strcmp(). */
static enum test_mode mode;

static bool is_block_cipher(const struct call *call)
{
	return aes_custom_algorithms[call->algorithm].alg == &aes_custom_cipher;
}

/* Return: variant number @n of the back end, among those that this CPU can run, or NULL. */
static const struct aes_custom_backend *nth_variant(const struct call *call, unsigned int n)
{
	for (const struct aes_custom_backend *const *at = aes_custom_variants; *at; at++) {
#ifdef AES_CUSTOM_X86
		if (call->cpu_lacks_avx && ((*at)->required_features & AES_CUSTOM_HAS_AVX))
			continue;
#endif
		if (!strcmp((*at)->name, call->backend) && !n--)
			return *at;
	}
	return NULL;
}

static const struct aes_custom_backend *backend_of(const struct call *call)
{
	/* Trap if the back end has more variants than the forms in struct call can select. */
	if (nth_variant(call, FALLBACK))
		__builtin_trap();
	/*
	 * Some back ends leave it to the fallback to bit-slice their keys. One of them is
	 * enough to test that, so take only a back end that has variants.
	 */
	if (call->form == FALLBACK)
		return nth_variant(call, SECOND) ? nth_variant(call, FIRST) : NULL;
	return nth_variant(call, call->form);
}

static unsigned int extensions_of(unsigned int features)
{
#ifdef AES_CUSTOM_ARM64
	return (features & AES_CUSTOM_HAS_CE ? ARM64_AES : 0) |
	       (features & AES_CUSTOM_HAS_CLMUL ? ARM64_PMULL : 0) |
	       (features & AES_CUSTOM_HAS_SHA3 ? ARM64_SHA3 : 0) |
	       (has_hmac(mode) ? ARM64_SHA1 | ARM64_SHA2 : 0);
#else
	return 0;
#endif
}

static unsigned int assoc_bytes(const struct call *call)
{
	if (kind_of(mode) != AEAD)
		return 0;
	return call->split && mode != RFC4106 ? LONG_ASSOC_BYTES : ASSOC_BYTES;
}

static void forbid_simd(bool forbidden)
{
	simd_forbidden = forbidden;
#ifdef CONFIG_ARM64
	preempt_count_set(forbidden ? HARDIRQ_OFFSET : 0);
#endif
}

/* The kernel's library is not in the harness, so the reference stands in for it. */
void aes_custom_sha_library(struct aes_custom_hash_value *value, const u8 *message,
			    unsigned int blocks, enum aes_custom_hash hash)
{
	aes_reference_sha_blocks(hash, value->h, message, blocks);
}

/* For kernels in which sg_next() is not inline. No list here is chained. */
struct scatterlist *__wrap_sg_next(struct scatterlist *segment)
{
	return segment + 1;
}

/*
 * Build the scatterlist. A split request is cut inside any associated data, the text's first
 * and last blocks, and any tag.
 */
static void lay_out(struct call *call)
{
	const unsigned int ends[MAX_SEGMENTS] = {
		min(assoc_bytes(call), 7U), assoc_bytes(call) + 5, call->plain_length - 3,
		call->plain_length - 3, call->plain_length + call->tag_length / 2,
		call->plain_length + call->tag_length,
	};
	unsigned int start = 0;

	memset(text, 0, sizeof(text));
	if (call->by_part) {
		sg_set_buf(&text[0], text_of(call), assoc_bytes(call));
		sg_set_buf(&text[1], text_of(call) + assoc_bytes(call), call->length);
		sg_set_buf(&text[2], text_of(call) + call->plain_length, call->tag_length);
		return;
	}
	for (unsigned int i = call->split ? 0 : MAX_SEGMENTS - 1, n = 0; i < MAX_SEGMENTS; i++) {
		sg_set_buf(&text[n++], text_of(call) + start, ends[i] - start);
		start = ends[i];
	}
}

int call_describe(struct call *call, unsigned int key_size)
{
	if (call->algorithm >= aes_custom_algorithm_count)
		return -1;
	call->name = aes_custom_algorithms[call->algorithm].alg->cra_name;
	mode = is_block_cipher(call) ? ECB : aes_test_mode(call->name);
	/* Trap on an algorithm that tests/facts.def lacks. */
	if (mode == MODES)
		__builtin_trap();
	call->key_length = aes_test_key_length(mode, key_size);
	call->has_counter = mode == CTR || (kind_of(mode) == AEAD && !has_hmac(mode));
	call->has_hmac = has_hmac(mode);
	call->plain_length = call->length + assoc_bytes(call);
	call->tag_length = kind_of(mode) == SKCIPHER ? 0 : AES_BLOCK_SIZE;
	if ((call->backend && !backend_of(call)) ||
	    ((call->forged || call->by_part) && kind_of(mode) != AEAD) ||
	    (call->decrypt && kind_of(mode) == MAC))
		return 0;
	/* The fallback needs no SHA instructions, and nor does a key. */
	if (has_hmac(mode) && (!call->backend || !backend_of(call)->ops.cbc_sha[AES_CUSTOM_SHA1] ||
			       (call->cpu_lacks_sha && call->form != FALLBACK)))
		return 0;
	if (is_block_cipher(call))
		return call->length == AES_BLOCK_SIZE;
	return aes_test_takes(mode, call->length);
}

void call_prepare(struct call *call)
{
	struct crypto_alg *alg =
		aes_custom_make_driver(&driver, &aes_custom_algorithms[call->algorithm],
				       backend_of(call));

	tfm = room + call->shift;
	memset(tfm, 0, PAGE_SIZE);
	lay_out(call);
	call->needs_simd = backend_of(call)->required_features && call->form != FALLBACK;
	call->extensions = extensions_of(backend_of(call)->required_features);
	aes_custom_ghash_may_multiply = !call->vendor_is_unknown;
	tags_verdict = call->forged;
	tags_differ = 0;

	if (is_block_cipher(call)) {
		((struct crypto_tfm *)tfm)->__crt_alg = alg;
	} else if (kind_of(mode) == MAC) {
		crypto_shash_tfm(tfm)->__crt_alg = alg;
		desc.head.tfm = tfm;
	} else if (kind_of(mode) == AEAD) {
		crypto_aead_tfm(tfm)->__crt_alg = alg;
		((struct crypto_aead *)tfm)->authsize = call->tag_length;
		aead_request_set_tfm(&aead_req, tfm);
		aead_request_set_ad(&aead_req, assoc_bytes(call));
		aead_request_set_crypt(&aead_req, text, text,
				       call->length + (call->decrypt ? call->tag_length : 0),
				       call->secret.iv);
	} else {
		crypto_skcipher_tfm(tfm)->__crt_alg = alg;
		skcipher_request_set_tfm(&skcipher_req, tfm);
		skcipher_request_set_crypt(&skcipher_req, text, text, call->length,
					   call->secret.iv);
	}
}

/* The call's key is AES's and then HMAC's. The kernel's format has a header, and the other order. */
static int set_cbc_hmac_key(const struct call *call)
{
	unsigned int hmac_length = aes_test_facts[mode].hmac, aes_length = call->key_length - hmac_length;
	static struct {
		struct authenc_key_header header;
		u8 keys[sizeof(call->secret.key)];
	} key;

	key.header = authenc_key_header(aes_length);
	memcpy(key.keys, call->secret.key + aes_length, hmac_length);
	memcpy(key.keys + hmac_length, call->secret.key, aes_length);
	return driver.aead.setkey(tfm, (u8 *)&key, sizeof(key.header) + call->key_length);
}

void call_setkey(struct call *call)
{
	const u8 *key = call->secret.key;

	forbid_simd(false);
	if (is_block_cipher(call))
		call->result = driver.cipher.cra_cipher.cia_setkey(tfm, key, call->key_length);
	else if (kind_of(mode) == MAC)
		call->result = driver.shash.setkey(tfm, key, call->key_length);
	else if (call->has_hmac)
		call->result = set_cbc_hmac_key(call);
	else if (kind_of(mode) == AEAD)
		call->result = driver.aead.setkey(tfm, key, call->key_length);
	else
		call->result = driver.skcipher.setkey(tfm, key, call->key_length);
}

void call_crypt(struct call *call)
{
	const struct cipher_alg *cipher = &driver.cipher.cra_cipher;
	unsigned int half = call->length / 2, first = call->split ? 5 : 0;
	u8 *block = text_of(call);

	forbid_simd(call->form == FALLBACK);
	simd_used = false;
	if (is_block_cipher(call) && call->decrypt)
		cipher->cia_decrypt(tfm, block, block);
	else if (is_block_cipher(call))
		cipher->cia_encrypt(tfm, block, block);
	else if (kind_of(mode) == MAC)
		call->result = driver.shash.init(&desc.head) ?:
			       driver.shash.update(&desc.head, block, first) ?:
			       driver.shash.update(&desc.head, block + first, half - first) ?:
			       driver.shash.finup(&desc.head, block + half, call->length - half,
						  block + call->length);
	else if (kind_of(mode) == AEAD && call->decrypt)
		call->result = driver.aead.decrypt(&aead_req) + (call->forged ? EBADMSG : 0);
	else if (kind_of(mode) == AEAD)
		call->result = driver.aead.encrypt(&aead_req);
	else if (call->decrypt)
		call->result = driver.skcipher.decrypt(&skcipher_req);
	else
		call->result = driver.skcipher.encrypt(&skcipher_req);
}

void call_reference(struct call *call)
{
	static u8 cipher[MAX_TEXT];
	struct message message = {
		.mode = mode,
		.key_length = call->key_length,
		.plain = text_of(call),
		.cipher = cipher,
		.assoc_length = call->plain_length - call->length,
		.length = call->length,
		.tag_length = call->tag_length,
	};

	memcpy(message.key, call->secret.key, sizeof(call->secret.key));
	memcpy(message.iv, call->secret.iv, sizeof(message.iv));
	aes_reference_encrypt(&message);
	memcpy(text_of(call), cipher, sizeof(cipher));
}

void call_leaky(struct call *call)
{
	u8 copy = call->secret.key[0];

	barrier_data(&copy);
	if (copy & 1)
		asm volatile("nop");
}

void call_multiply(struct call *call)
{
	call->secret.text[0] = call->secret.key[0] * call->secret.key[1];
}

/* Some kernels run modpost on every object that they link. */
MODULE_LICENSE("GPL");
