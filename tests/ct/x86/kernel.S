/* SPDX-License-Identifier: GPL-2.0 */
/* What the module's objects expect from an x86-64 kernel, and a way into them. */

.macro symbols names:vararg
	.irp name, \names
	.globl \name
\name:
	.endr
.endm

	.text
/* on_stack(call, function, top, flags): flags may hold the single-step bit. */
symbols on_stack
	push	%rbp
	mov	%rsp, %rbp
	mov	%rdx, %rsp
	/* Clear the callee-saved registers, or the harness's values would land on that stack. */
	.irp r, rbx, r12, r13, r14, r15
	mov	%\r, saved_\r
	mov	$0, %\r
	.endr
	pushf
	or	%rcx, (%rsp)
	popf
	call	*%rsi
	pushf
	andq	$~0x100, (%rsp)
	popf
	.irp r, rbx, r12, r13, r14, r15
	.lcomm	saved_\r, 8
	mov	saved_\r, %\r
	.endr
	leave
	ret

/* Each section adds to the preemption count, and nothing here subtracts. So start afresh. */
symbols irq_fpu_usable
	movl	$0, %gs:__preempt_count
	movl	$0, %gs:pcpu_hot + 8
	movzbl	simd_forbidden, %eax
	xor	$1, %eax
symbols __fentry__, __x86_return_thunk, kernel_fpu_end
symbols __local_bh_disable_ip, __local_bh_enable_ip
	ret

/* A paravirtual kernel reads the flags through this table, and needs no other entry. */
interrupts_are_on:
	mov	$0x200, %eax
	ret

	.pushsection .data
symbols pv_ops, pv_irq_ops
	.rept	128
	.quad	interrupts_are_on
	.endr
	.popsection

symbols kernel_fpu_begin_mask
	movb	$1, simd_used
	ret

	.irp r, rax, rbx, rcx, rdx, rsi, rdi, rbp, r8, r9, r10, r11, r12, r13, r14, r15
symbols __x86_indirect_thunk_\r
	jmp	*%\r
	.endr

/*
 * memcpy() and memset() like the kernel's. The C library's use vector registers and need an
 * aligned stack.
 */
symbols __wrap_memcpy
	mov	%rdi, %rax
	mov	%rdx, %rcx
	rep movsb
	ret

symbols __wrap_memset
	mov	%rdi, %r8
	mov	%esi, %eax
	mov	%rdx, %rcx
	rep stosb
	mov	%r8, %rax
	ret

symbols __crypto_xor
	mov	%ecx, %ecx
	jrcxz	2f
1:	movzbl	-1(%rsi, %rcx), %eax
	xor	-1(%rdx, %rcx), %al
	mov	%al, -1(%rdi, %rcx)
	dec	%ecx
	jnz	1b
2:	ret

/* See calls.h. */
symbols __crypto_memneq
	xor	%eax, %eax
1:	movzbl	-1(%rdi, %rdx), %ecx
	xor	-1(%rsi, %rdx), %cl
	or	%ecx, %eax
	dec	%rdx
	jnz	1b
	mov	%al, tags_differ
	movzbl	tags_verdict, %eax
	ret

/* Stands for every other symbol: no call here may sleep, warn or register anything. */
symbols unexpected_call
	ud2

	.bss
symbols fips_enabled, page_offset_base, vmemmap_base, phys_base, pcpu_hot
symbols __preempt_count, current_task, crypto_simd_disabled_for_test
symbols __SCK__cond_resched, __SCK__might_resched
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
