/* SPDX-License-Identifier: GPL-2.0 */
/* What the module's objects expect from an arm64 kernel, and a way into them. */
#include <asm/unistd.h>

#include "../machine.h"

.macro symbols names:vararg
	.irp name, \names
	.globl \name
\name:
	.endr
.endm

.macro tell_plugin request
	mov	x0, PLUGIN_MAGIC
	mov	x1, \request
	mov	x8, __NR_getpid
	svc	0
.endm

.macro each_kept_register instruction
	ldr	x9, =kept
	.irp n, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30
	\instruction x\n, [x9, 8 * (\n - 17)]
	.endr
	.irp n, 8, 9, 10, 11, 12, 13, 14, 15
	\instruction d\n, [x9, 8 * (\n + 6)]
	.endr
.endm

	.lcomm	kept, 8 * 22
	.lcomm	shadow_stack, 4096

	.text
/* on_stack(call, function, top, flags) */
symbols on_stack
	each_kept_register str
	mov	x10, sp
	str	x10, [x9]
	and	sp, x2, -16
	/* Or what the harness left in these would be saved on that stack. */
	.irp n, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29
	mov	x\n, 0
	.endr
	.irp n, 8, 9, 10, 11, 12, 13, 14, 15
	movi	d\n, 0
	.endr
	ldr	x18, =shadow_stack
	mov	x10, x0
	mov	x11, x1
	tell_plugin x3
	mov	x0, x10
	blr	x11
	tell_plugin PLUGIN_STOP
	each_kept_register ldr
	ldr	x10, [x9]
	mov	sp, x10
	ret

symbols kernel_neon_begin
	ldr	x0, =simd_used
	mov	w1, 1
	strb	w1, [x0]
symbols kernel_neon_end, flush_dcache_page, preempt_schedule, preempt_schedule_notrace
	ret

/* As the kernel's: the C library's use vector registers. */
symbols __wrap_memcpy
	cbz	x2, 2f
1:	subs	x2, x2, 1
	ldrb	w3, [x1, x2]
	strb	w3, [x0, x2]
	b.ne	1b
2:	ret

symbols __wrap_memset
	cbz	x2, 2f
1:	subs	x2, x2, 1
	strb	w1, [x0, x2]
	b.ne	1b
2:	ret

symbols __crypto_xor
	cbz	w3, 2f
1:	subs	w3, w3, 1
	ldrb	w4, [x1, x3]
	ldrb	w5, [x2, x3]
	eor	w4, w4, w5
	strb	w4, [x0, x3]
	b.ne	1b
2:	ret

/* See calls.h. */
symbols __crypto_memneq
	mov	w3, 0
1:	subs	x2, x2, 1
	ldrb	w4, [x0, x2]
	ldrb	w5, [x1, x2]
	eor	w4, w4, w5
	orr	w3, w3, w4
	b.ne	1b
	ldr	x1, =tags_differ
	strb	w3, [x1]
	ldr	x1, =tags_verdict
	ldrb	w0, [x1]
	ret

/* Stands for every other symbol: no call here may sleep, warn or register anything. */
symbols unexpected_call
	brk	0

	.bss
	.balign	64
symbols fips_enabled, crypto_simd_disabled_for_test, __stack_chk_guard
	.zero	64
symbols tags_verdict
	.zero	1
symbols simd_forbidden
	.zero	1
symbols simd_used
	.zero	1
symbols tags_differ
	.zero	1

	.section .note.GNU-stack, "", @progbits
