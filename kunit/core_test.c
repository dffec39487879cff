// SPDX-License-Identifier: GPL-2.0
/* The core alone: the key schedule, the S-box and the bit layout. */
#include "../core/plane64.h"
#include "harness.h"
#include "vectors.h"

static struct aes_custom_key *new_key(struct kunit *test)
{
	struct aes_custom_key *key = kunit_kzalloc(test, sizeof(*key), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, key);
	return key;
}

/* Compare the round keys in the back end's own transform with FIPS 197 appendix A. */
static void key_expansion_is_appendix_a(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	const struct aes_custom_key *key = &key_of(f, ECB)->aes;
	const u8 *words = key->round_keys[AES_CUSTOM_ENCRYPT][0];
	u8 *w = f->message.plain;

	for (unsigned int i = 0; i < ARRAY_SIZE(aes_test_expansions); i++) {
		unsigned int length = aes_test_hex(test, w, aes_test_expansions[i]);

		KUNIT_ASSERT_EQ(test, aes_test_key(&f->ours[ECB], w, 16 + 8 * i), 0);
		KUNIT_EXPECT_EQ(test, key->rounds, 10 + 2 * i);
		for (unsigned int at = 0; at < length; at += 4)
			KUNIT_EXPECT_EQ_MSG(test, get_unaligned_be32(words + at),
					    get_unaligned_be32(w + at),
					    "A.%u, w[%u]", i + 1, at / 4);
	}
}

/* Compare the back end's key schedule with the core's. */
static void schedule_is_the_cores_word_for_word(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	struct aes_custom_key *ours = &key_of(f, ECB)->aes, *cores = new_key(f->test);
	const struct message *m = &f->message;

	for (unsigned int i = 0; i < 300; i++) {
		aes_test_new_message(f, ECB, 0);
		KUNIT_ASSERT_EQ(f->test, aes_custom_expand_key(cores, m->key, m->key_length), 0);
		if (!ours->has_planes) {
			cores->has_planes = false;
			memset(cores->planes, 0, sizeof(cores->planes));
		}
		for (unsigned int at = 0; at < sizeof(*ours); at += 4)
			KUNIT_ASSERT_EQ_MSG(f->test, get_unaligned_be32((u8 *)ours + at),
					    get_unaligned_be32((u8 *)cores + at),
					    "key of %u bytes, word %u", m->key_length, at / 4);
	}
}

/*
 * ShiftRows and MixColumns leave a block of equal bytes as it is. Round keys of
 * value + SBox(value) then undo every S-box but the last, in both directions.
 */
static void sbox_is_its_definition(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	struct aes_custom_key *key = &key_of(f, ECB)->aes;
	const struct message *m = &f->message;
	u8 *block = m->plain;

	aes_test_new_message(f, ECB, AES_BLOCK_SIZE);
	for (unsigned int value = 0; value < 256; value++) {
		u8 image = aes_reference_sbox(value);

		memset(key, 0, sizeof(*key));
		key->rounds = 10;
		key->has_planes = true;
		for (unsigned int round = 1; round < 10; round++) {
			memset(key->round_keys[0][round], value ^ image, 16);
			memset(key->round_keys[1][round], value ^ image, 16);
			for (unsigned int i = 0; i < AES_CUSTOM_PLANES; i++)
				key->planes[round][i] =
					-(u64)((value ^ image) >> i & 1);
		}

		memset(block, value, AES_BLOCK_SIZE);
		aes_test_in_place(&f->ours[ECB], m, AES_CUSTOM_ENCRYPT, block, NULL);
		KUNIT_ASSERT_NULL_MSG(test, memchr_inv(block, image, 16),
				      "SBox(%#x)", value);
		aes_test_in_place(&f->ours[ECB], m, AES_CUSTOM_DECRYPT, block, NULL);
		KUNIT_ASSERT_NULL_MSG(test, memchr_inv(block, value, 16),
				      "InvSBox(%#x)", image);
	}
}

static void bit_layout_is_as_documented(struct kunit *test)
{
	for (unsigned int n = 0; n < 8 * 16 * AES_CUSTOM_CORE_BLOCKS; n++) {
		unsigned int bit = n % 8, row = n / 8 % 4;
		unsigned int column = n / 32 % 4, block = n / 128;
		struct aes_custom_block blocks[AES_CUSTOM_CORE_BLOCKS] = {};
		u8 bytes[AES_BLOCK_SIZE] = {};
		plane_t s[AES_CUSTOM_PLANES];

		bytes[row + 4 * column] = BIT(bit);
		blocks[block] = aes_custom_load_block(bytes);
		planes_from_blocks(s, blocks);
		KUNIT_ASSERT_EQ(test, s[bit],
				BIT_ULL((4 * row + column) * 4 + block));
	}
}

static void wrong_key_length_changes_nothing(struct kunit *test)
{
	struct aes_custom_key *key = new_key(test);
	const u8 bytes[80] = { 1 };

	for (unsigned int length = 0; length <= sizeof(bytes); length++) {
		if (length == 16 || length == 24 || length == 32)
			continue;
		KUNIT_EXPECT_EQ(test, aes_custom_expand_key(key, bytes, length),
				-EINVAL);
		KUNIT_EXPECT_NULL(test, memchr_inv(key, 0, sizeof(*key)));
	}
}

static void block_cipher_without_a_key_gives_zeros(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	struct crypto_cipher *cipher = f->ours[BLOCK].cipher;
	u8 *block = f->message.plain;

	memset(block, POISON, 2 * AES_BLOCK_SIZE);
	crypto_cipher_encrypt_one(cipher, block, block);
	KUNIT_EXPECT_EQ(test, crypto_cipher_setkey(cipher, block, 17), -EINVAL);
	crypto_cipher_decrypt_one(cipher, block + AES_BLOCK_SIZE, block);
	KUNIT_EXPECT_NULL(test, memchr_inv(block, 0, 2 * AES_BLOCK_SIZE));
}

/* The kernel's cmac template clones its block cipher when it is cloned itself. */
static void block_cipher_can_be_cloned(struct kunit *test)
{
	struct fixture *f = aes_test_start(test);
	const struct message *m = &f->message;
	struct crypto_cipher *clone;

	if (!CAN_CLONE)
		kunit_skip(test, "this kernel clones no transforms");
	clone = crypto_clone_cipher(f->ours[BLOCK].cipher);
	aes_test_free(&f->ours[BLOCK]);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, clone);

	aes_test_new_message(f, ECB, AES_BLOCK_SIZE);
	KUNIT_EXPECT_EQ(test, crypto_cipher_setkey(clone, m->key, m->key_length), 0);
	crypto_cipher_encrypt_one(clone, m->plain, m->plain);
	KUNIT_EXPECT_EQ(test, memcmp(m->plain, m->cipher, AES_BLOCK_SIZE), 0);
	crypto_free_cipher(clone);
}

#ifdef AES_CUSTOM_X86
/* The factors that carry most, or that reach one term of the modulus, are too rare for chance. */
static void both_ghash_methods_agree(struct kunit *test)
{
	struct aes_custom_ghash_key *keys = kunit_kcalloc(test, 2, sizeof(*keys), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, keys);
	/* H has one bit set, or all but one. */
	for (unsigned int i = 0; i < 2 * 128; i++) {
		u8 h[AES_BLOCK_SIZE], text[3 * AES_BLOCK_SIZE], y[2][AES_BLOCK_SIZE] = {};

		memset(h, i < 128 ? 0 : 0xff, sizeof(h));
		h[i / 8 % AES_BLOCK_SIZE] ^= BIT(i % 8);
		memset(text, 0xff, sizeof(text));
		aes_custom_ghash_integer_precompute(&keys[0], h);
		aes_custom_ghash_masks_precompute(&keys[1], h);
		aes_custom_ghash_integer_update(&keys[0], y[0], text, 1 + i % sizeof(text));
		aes_custom_ghash_masks_update(&keys[1], y[1], text, 1 + i % sizeof(text));
		KUNIT_ASSERT_EQ_MSG(test, memcmp(&keys[0], &keys[1], sizeof(*keys)), 0, "H %u", i);
		KUNIT_ASSERT_EQ_MSG(test, memcmp(y[0], y[1], AES_BLOCK_SIZE), 0, "H %u", i);
	}
}
#endif

static struct kunit_case cases[] = {
	BACKEND_CASE(key_expansion_is_appendix_a),
	BACKEND_CASE(schedule_is_the_cores_word_for_word),
	BACKEND_CASE(sbox_is_its_definition),
	KUNIT_CASE(bit_layout_is_as_documented),
	KUNIT_CASE(wrong_key_length_changes_nothing),
	BACKEND_CASE(block_cipher_without_a_key_gives_zeros),
	BACKEND_CASE(block_cipher_can_be_cloned),
#ifdef AES_CUSTOM_X86
	KUNIT_CASE(both_ghash_methods_agree),
#endif
	{}
};

AES_TEST_SUITE(core, NULL, cases);
