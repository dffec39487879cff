/* SPDX-License-Identifier: GPL-2.0 */
/* x86's instructions add their key last, so the first key is added alone. */
#ifndef AES_CUSTOM_X86_ROUNDS_H
#define AES_CUSTOM_X86_ROUNDS_H

static __always_inline vec_t vec_first_round(vec_t v, vec_t key,
					     enum aes_custom_direction direction)
{
	return v ^ key;
}

#define vec_round_before_last vec_round

#include "../instructions.h"

#endif
