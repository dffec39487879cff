/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The cipher from x86's AES instructions, at any width. The including file
 * defines vec_round() and vec_last_round() first.
 */
#ifndef AES_CUSTOM_X86_ROUNDS_H
#define AES_CUSTOM_X86_ROUNDS_H

static __always_inline void one_round(vec_t *state, unsigned int vecs,
				      const u8 *round_key,
				      enum aes_custom_direction direction)
{
	vec_t key = vec_load_block(round_key);

	for_each_vec(i, vecs)
		state[i] = vec_round(state[i], key, direction);
}

static __always_inline vec_t vec_rounds(const struct aes_custom_key *key,
					vec_t *state, unsigned int vecs,
					enum aes_custom_direction direction)
{
	const u8 (*first)[AES_BLOCK_SIZE] = key->round_keys[direction];
	const u8 (*last)[AES_BLOCK_SIZE] = first + key->rounds;
	vec_t whitening = vec_load_block(*first);

	for_each_vec(i, vecs)
		state[i] ^= whitening;
	/* Longer keys add two or four rounds to the nine that all have. */
	if (key->rounds > 10) {
		if (key->rounds > 12)
			for_each_unrolled(i, 2)
				one_round(state, vecs, first[1 + i], direction);
		for_each_unrolled(i, 2)
			one_round(state, vecs, *(last - 11 + i), direction);
	}
	for_each_unrolled(i, 9)
		one_round(state, vecs, *(last - 9 + i), direction);
	return vec_load_block(*last);
}

#endif
