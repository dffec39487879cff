/* SPDX-License-Identifier: GPL-2.0 */
/* Gathers the kernel's code in one section, whose bounds the linker then gives to trace.c. */
SECTIONS {
	kernel_text : { *(.text .text.*) }
}
