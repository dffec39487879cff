// SPDX-License-Identifier: GPL-2.0
/* The bit-sliced core on SSE2, for CPUs and virtual machines without AES-NI. */
#include "../vector_types.h"
#include "features.h"

typedef u64 plane_t __vector_bytes(16);
typedef u32 rows_t __vector_bytes(16);

static __always_inline plane_t plane_rotate_up(plane_t x, unsigned int rows)
{
	if (rows == 1)
		asm("pshufd $0x39, %1, %0" : "=x"(x) : "x"(x));
	else
		asm("pshufd $0x4e, %1, %0" : "=x"(x) : "x"(x));
	return x;
}

static __always_inline plane_t plane_rotate_left(plane_t x, unsigned int step)
{
	const rows_t odd_rows = VECTOR(rows_t, 0, ~0U, 0, ~0U);
	rows_t rows, turned;

	/* Rows 2 and 3 by two columns, then rows 1 and 3 by @step more. */
	asm("pshufhw $0xb1, %1, %0" : "=x"(rows) : "x"(x));
	turned = (rows >> 8 * step) | (rows << (32 - 8 * step));
	return (plane_t)(rows ^ ((rows ^ turned) & odd_rows));
}

static __always_inline plane_t plane_transpose_bytes(plane_t x)
{
	for_each_unrolled(i, 2)
		asm("punpcklbw %1, %0" : "+x"(x) : "x"(plane_rotate_up(x, 2)));
	return x;
}

static __always_inline plane_t plane_test_bytes(plane_t x, plane_t bit)
{
	x &= bit;
	asm("pcmpeqb %1, %0" : "+x"(x) : "x"(bit));
	return x;
}

#include "../sliced128.h"
#include "../loops.h"

const struct aes_custom_backend aes_custom_sse2 = {
	.name = "sse2",
	.needs = AES_CUSTOM_HAS_SSE2,
	.run = AES_CUSTOM_LOOPS,
};
