/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The template of a variant: all the shared code, from the vectors up to the modes. This is the
 * one place that picks the methods by the parameters, and that puts their headers in order.
 *
 * A variant's file has four parts:
 *
 * 1. A block of parameters. It ends by including parameters.h, which explains them.
 * 2. Its instructions: the functions that the headers below declare and leave to it, in any order.
 *    Some come from the architecture's headers. They may include any header that they use.
 *    The compiler names any function that is missing.
 * 3. This include. It comes after the instructions, since gcc makes worse code if it meets an
 *    inline function's body only after its use.
 * 4. Its struct aes_custom_backend, with the operations that modes/modes.h lists.
 *
 * With AES instructions, all of that is inlined into each operation. A bit-sliced cipher is a call.
 */
#ifndef AES_CUSTOM_TEMPLATE_H
#define AES_CUSTOM_TEMPLATE_H

#include "variants.h"

/* The vectors */
#if VEC_SIMD
#include "vec/simd.h"
#else
#include "vec/scalar.h"
#endif

/* The rounds */
#if ROUNDS == ROUNDS_KEY_LAST
#include "rounds/key_last.h"
#elif ROUNDS == ROUNDS_KEY_FIRST
#include "rounds/key_first.h"
#elif ROUNDS == ROUNDS_BITSLICED_VPAES
#include "rounds/vpaes.h"
#elif ROUNDS == ROUNDS_BITSLICED_TBL
#include "rounds/tbl.h"
#elif VEC_SIMD
#include "rounds/bitsliced_128.h"
#else
#include "rounds/bitsliced_64.h"
#endif
#if !BIT_SLICED && VEC_BLOCKS == 1
#include "rounds/key_schedule.h"
#endif

/* SHA's rounds */
#if SHA_ROUNDS == SHA_ROUNDS_NI
#include "sha/sha_ni.h"
#elif SHA_ROUNDS == SHA_ROUNDS_CE
#include "sha/sha_ce.h"
#endif

/* XTS's tweaks and its tuned loops, which XTS_NEXT_TWEAK and XTS_LOOP choose from */
#if VEC_BLOCKS == 1
#include "modes/xts_tweak_one_lane.h"
#else
#include "modes/xts_tweak_lanes.h"
#endif
#if ROUNDS == ROUNDS_KEY_LAST
#include "modes/xts_16_registers.h"
#elif ROUNDS == ROUNDS_KEY_FIRST
#include "modes/xts_key_first.h"
#endif

/* The modes, and those that only some variants can have */
#include "modes/modes.h"
#if !BIT_SLICED
#include "modes/gcm.h"
#endif
#if VEC_BLOCKS == 1
#include "modes/cbc_mac.h"
#include "modes/ccm.h"
#endif
#if SHA_ROUNDS != SHA_ROUNDS_NONE
#include "modes/cbc_sha.h"
#endif

#endif
