/* SPDX-License-Identifier: GPL-2.0 */
/* The wipe after a loop on AES instructions: see ../instructions/rounds.h. */
#ifndef AES_CUSTOM_X86_WIPE_H
#define AES_CUSTOM_X86_WIPE_H

#if VEC_BLOCKS == 1
#define STORE_VECTOR "movups"
#else
#define STORE_VECTOR "vmovups"
#endif

/*
 * This is assembly because an array in C would start below a canary and padding,
 * and a loop's first spills may lie in that gap.
 */
static noinline void wipe_spills(void)
{
	asm volatile("sub %[bytes], %%rsp\n"
		     ".set .Lwiped, 0\n"
		     ".rept %c[bytes] / %c[step]\n"
		     STORE_VECTOR " %[zero], .Lwiped(%%rsp)\n"
		     ".set .Lwiped, .Lwiped + %c[step]\n"
		     ".endr\n"
		     "add %[bytes], %%rsp"
		     : : [zero] "x"(VECTOR(vec_t, 0)), [bytes] "i"(SPILL_BYTES),
		     [step] "i"(VEC_BYTES) : "cc", "memory");
}

#endif
