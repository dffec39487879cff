/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every parameter of the templates: the headers that are compiled anew for each variant.
 *
 * A variant's file opens with one block that defines some of these, and the others get their
 * defaults here. So each always has a value, and code tests that value, never whether it is set.
 *
 * A parameter under "Tuning" changes only the speed, and its default is the plain way. One stays
 * only while it gains 3% somewhere. The gains are against the default, in speed on the CPU named, or
 * in instructions where no such CPU was at hand.
 *
 * Besides these, only a file's flags in Kbuild tell variants apart. They set the instructions that
 * the compiler may use, which x86/wipe.h and arm64/ce.h follow through __AVX__ and __ARM_FEATURE_SHA3.
 */
#ifndef AES_CUSTOM_PARAMETERS_H
#define AES_CUSTOM_PARAMETERS_H

#include <linux/build_bug.h>

/* The vectors: vec/vec.h */

/* 1 if vec_t is a vector register, or 0 if it is a pair of integers. */
#ifndef VEC_SIMD
#define VEC_SIMD 1
#endif

/* The asm constraint for such a register. */
#ifndef VEC_REGISTER
#define VEC_REGISTER "x"
#endif

/* The blocks in a vector: 1, 2 or 4. */
#ifndef VEC_BLOCKS
#define VEC_BLOCKS 1
#endif

/*
 * 1 if the CPU has a carry-less multiply of bytes, as all of arm64 has. Two-pass GCM then hashes with
 * it, and xts_loop_key_first() needs it.
 */
#ifndef VEC_HAS_PMULL8
#define VEC_HAS_PMULL8 0
#endif

/* The cipher: rounds/cipher.h */

/* The method of the rounds, which is one of these. */
#define ROUNDS_KEY_LAST		1	/* AES instructions that end with AddRoundKey: x86's */
#define ROUNDS_KEY_FIRST	2	/* those that start with it: arm64's */
#define ROUNDS_BITSLICED	3	/* the core's logic gates */
#define ROUNDS_BITSLICED_VPAES	4	/* the same with byte shuffles, and vpaes.h for a few blocks */
#define ROUNDS_BITSLICED_TBL	5	/* the same, with tbl.h */
#ifndef ROUNDS
#define ROUNDS ROUNDS_BITSLICED
#endif

/* The hashes: sha/rounds.h */

/* The instructions for SHA's rounds, which are one of these. A CPU that lacks them never calls them. */
#define SHA_ROUNDS_NONE	0
#define SHA_ROUNDS_NI	1	/* x86's */
#define SHA_ROUNDS_CE	2	/* arm64's */
#ifndef SHA_ROUNDS
#define SHA_ROUNDS SHA_ROUNDS_NONE
#endif

/* Tuning */

/*
 * XTS's loop over whole batches: a function like xts_loop_plain() of modes/xts_blocks.h.
 *
 * With ROUNDS_KEY_LAST, in modes/xts_16_registers.h:
 *   xts_loop_tweaks_on_stack	5% to 8% on Zen 5, on pages in the cache
 *   xts_loop_half_batches	8% there on one block, for its smaller frame. It is for Skylake, where
 *				its variant as a whole gains 10% on sectors.
 * With ROUNDS_KEY_FIRST, in modes/xts_key_first.h:
 *   xts_loop_key_first		7% to 10% fewer instructions on arm64
 */
#ifndef XTS_LOOP
#define XTS_LOOP xts_loop_plain
#endif

/*
 * How XTS derives a step's tweaks from those before: a function like tweak_by_bit_shift() of
 * modes/xts_tweak.h. The others need AES instructions. The gains are on Zen 5, in the cache.
 *
 * With one lane, in modes/xts_tweak_one_lane.h:
 *   tweak_by_known_carries	up to 10%
 * With several, in modes/xts_tweak_lanes.h:
 *   tweak_by_byte_shift	6% to 9%, with two lanes
 *   tweak_from_first_vecs	10% to 11%, with four
 */
#ifndef XTS_NEXT_TWEAK
#define XTS_NEXT_TWEAK tweak_by_bit_shift
#endif

/*
 * 1 to prefetch the text: see modes/prefetch.h. XTS on cold pages gains 35% on Zen 5. A bit-sliced
 * cipher is slower than memory, and on arm64 the effect has not been measured.
 */
#ifndef PREFETCH_TEXT
#define PREFETCH_TEXT 0
#endif

/*
 * With AVX: how many round keys, from the first, a loop has room to keep in registers. With 32
 * registers, XTS and GCM on pages gain 5% to 7% on Zen 5.
 */
#ifndef KEYS_IN_REGISTERS
#define KEYS_IN_REGISTERS 0
#endif

/*
 * With AVX: 1 to let the carry-less multiply load its second factor itself. GCM then takes 4% to 5%
 * fewer instructions, which counts on a shared core. But on Zen 3 it is 7% slower.
 */
#ifndef CLMUL_READS_MEMORY
#define CLMUL_READS_MEMORY 0
#endif

/*
 * With AVX: 1 to let a lone block's rounds load their keys themselves, on the first lane only. XTS
 * and CTS on a few blocks gain 3% to 6% on Zen 5.
 */
#ifndef ROUNDS_READ_MEMORY
#define ROUNDS_READ_MEMORY 0
#endif

/*
 * 1 to keep the round keys in registers from step to step: see hold_round_keys(). On arm64 that saves
 * 12% of CCM's instructions, and 26% of CBC encryption's.
 */
#ifndef HOLD_ROUND_KEYS
#define HOLD_ROUND_KEYS 0
#endif

/* 1 to load, store and hash two vectors at once. On arm64 that saves 6% to 9% of GCM's instructions. */
#ifndef VEC_PAIRS
#define VEC_PAIRS 0
#endif

/* What follows from those. No variant sets these. */

/*
 * The vectors that go through the rounds side by side. Eight keep two AES units busy, when each
 * takes four cycles for a round. For a bit-sliced cipher it is the blocks in one state.
 */
#define BATCH_VECS	(VEC_SIMD ? 8U : 4U)
#define VEC_BYTES	(VEC_BLOCKS * AES_BLOCK_SIZE)
#define BATCH_BYTES	(BATCH_VECS * VEC_BYTES)
#define BIT_SLICED	(ROUNDS >= ROUNDS_BITSLICED)
#define VEC_HAS_SHUFFLE	(ROUNDS != ROUNDS_BITSLICED)
/*
 * The most blocks for which vpaes.h or tbl.h is faster than a bit-sliced batch. CBC encryption gains
 * 3.8 times from the former on Zen 5. The latter's is by llvm-mca's estimate for a Cortex-A72.
 */
#define MAX_SINGLE_BLOCKS (ROUNDS == ROUNDS_BITSLICED_VPAES ? 3 : ROUNDS == ROUNDS_BITSLICED_TBL)

/* Parameters that exclude each other. An XTS loop or tweak that does not suit is simply undeclared. */

static_assert(VEC_BLOCKS == 1 || ((VEC_BLOCKS == 2 || VEC_BLOCKS == 4) && ROUNDS == ROUNDS_KEY_LAST),
	      "only x86's AES instructions take two or four blocks");
static_assert(VEC_SIMD || (ROUNDS == ROUNDS_BITSLICED && !VEC_HAS_PMULL8),
	      "integers have no instructions for AES, shuffles or carry-less multiplies");
static_assert(SHA_ROUNDS == SHA_ROUNDS_NONE || (!BIT_SLICED && VEC_BLOCKS == 1),
	      "CBC with HMAC runs on one lane of AES instructions");
static_assert(!(VEC_PAIRS && BIT_SLICED), "a bit-sliced tail does not consist of pairs");
static_assert(!(HOLD_ROUND_KEYS && BIT_SLICED), "a held key has no planes");
static_assert(!(KEYS_IN_REGISTERS || CLMUL_READS_MEMORY || ROUNDS_READ_MEMORY) || ROUNDS == ROUNDS_KEY_LAST,
	      "these tune x86's AES instructions");

#endif
