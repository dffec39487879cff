// SPDX-License-Identifier: GPL-2.0
/*
 * NEON, for arm64 CPUs without AES instructions: the bit-sliced core for batches, and
 * tbl.h for single blocks.
 */
#define VEC_REGISTER		"w"
#define VEC_HAS_PMULL8		1
#define ROUNDS			ROUNDS_BITSLICED_TBL
#include "../parameters.h"

#include "../rounds/tbl.h"
#include "asimd.h"
#include "features.h"

typedef s8 s8x16 __vector_bytes(16);

static __always_inline vec_t vec_test_bit(vec_t v, unsigned int bit)
{
	vec_t mask = vec_from_halves(REPEAT_BYTE(BIT(bit)), REPEAT_BYTE(BIT(bit)));

	asm("cmtst %0.16b, %1.16b, %2.16b" : "=w"(v) : "w"(v), "w"(mask));
	return v;
}

static __always_inline vec_t vec_xtimes(vec_t v)
{
	s8x16 bytes = (s8x16)v;

	return (vec_t)((bytes + bytes) ^ (bytes >> 7 & 0x1b));
}

static __always_inline vec_t vec_rotate_rows_by_2(vec_t v)
{
	asm("rev32 %0.8h, %1.8h" : "=w"(v) : "w"(v));
	return v;
}

/*
 * TBL and TBX each look in a quarter of the table, which must be in four consecutive
 * registers. For an index beyond those, TBL gives 0, and TBX leaves the result as it is.
 */
static __always_inline vec_t vec_substitute(vec_t *table, vec_t v)
{
	register vec_t t0 asm("v16") = table[0];
	register vec_t t1 asm("v17") = table[1];
	register vec_t t2 asm("v18") = table[2];
	register vec_t t3 asm("v19") = table[3];
	register vec_t t4 asm("v20") = table[4];
	register vec_t t5 asm("v21") = table[5];
	register vec_t t6 asm("v22") = table[6];
	register vec_t t7 asm("v23") = table[7];
	register vec_t t8 asm("v24") = table[8];
	register vec_t t9 asm("v25") = table[9];
	register vec_t t10 asm("v26") = table[10];
	register vec_t t11 asm("v27") = table[11];
	register vec_t t12 asm("v28") = table[12];
	register vec_t t13 asm("v29") = table[13];
	register vec_t t14 asm("v30") = table[14];
	register vec_t t15 asm("v31") = table[15];
	vec_t quarter = vec_from_halves(REPEAT_BYTE(64), REPEAT_BYTE(64)), result;

	asm("tbl %0.16b, {v16.16b-v19.16b}, %1.16b; sub %1.16b, %1.16b, %3.16b\n"
	    "tbx %0.16b, {v20.16b-v23.16b}, %1.16b; sub %1.16b, %1.16b, %3.16b\n"
	    "tbx %0.16b, {v24.16b-v27.16b}, %1.16b; sub %1.16b, %1.16b, %3.16b\n"
	    "tbx %0.16b, {v28.16b-v31.16b}, %1.16b"
	    : "=&w"(result), "+&w"(v), "+w"(t15)
	    : "w"(quarter), "w"(t0), "w"(t1), "w"(t2), "w"(t3), "w"(t4), "w"(t5), "w"(t6),
	      "w"(t7), "w"(t8), "w"(t9), "w"(t10), "w"(t11), "w"(t12), "w"(t13), "w"(t14));
	/* The asm leaves t15 alone. But unless it is an output, gcc 14 spills it in every round. */
	table[15] = t15;
	return result;
}

/* In this form, each of the two results is one bit-select instruction. */
static __always_inline void swapmove(plane_t *a, plane_t *b, unsigned int shift, u64 mask)
{
	plane_t for_a = *b << shift, for_b = *a >> shift;

	*a ^= (for_a ^ *a) & mask << shift;
	*b ^= (for_b ^ *b) & mask;
}

/* With 32 registers, the compiler may take the planes in any order. */
static __always_inline void plane_barrier(plane_t *plane)
{
}

#include "../template.h"

const struct aes_custom_backend aes_custom_neon = {
	.name = "neon",
	.required_features = AES_CUSTOM_HAS_NEON,
	.ops = { PARALLEL_OPS, TWO_PASS_GCM_OPS, SERIAL_OPS },
	.slower_than_kernel = {
		AES_CUSTOM_KERNEL_HAS_AES(AES_CUSTOM_HAS_CE),
		{ 0, AES_CUSTOM_SERIAL_MODES | AES_CUSTOM_XCTR,
		  "neon is not known to keep up with the kernel here" },
	},
};
