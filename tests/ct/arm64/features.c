// SPDX-License-Identifier: GPL-2.0
/*
 * Emulates a CPU that lacks some extensions, which QEMU cannot: all of its arm64 models have AES
 * and PMULL. Those instructions of the kernel's code are replaced by an undefined one.
 *
 * The encodings are from the Arm Architecture Reference Manual, "A64 instruction set encoding".
 */
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "../calls.h"
#include "../machine.h"
#include "trace.h"

static unsigned int extension_of(uint32_t insn)
{
	/* AESE, AESD, AESMC and AESIMC. */
	if ((insn & 0xffffcc00) == 0x4e284800)
		return ARM64_AES;
	/* PMULL and PMULL2 on 64 bits. */
	if ((insn & 0xbfe0fc00) == 0x0ee0e000)
		return ARM64_PMULL;
	/* EOR3 and BCAX, then RAX1, then XAR. */
	if ((insn & 0xffc08000) == 0xce000000 || (insn & 0xffe0fc00) == 0xce608c00 ||
	    (insn & 0xffe00000) == 0xce800000)
		return ARM64_SHA3;
	/* SHA1C, SHA1P, SHA1M and SHA1SU0, then SHA1H and SHA1SU1. */
	if ((insn & 0xffe0cc00) == 0x5e000000 || (insn & 0xffffec00) == 0x5e280800)
		return ARM64_SHA1;
	/* SHA256H, SHA256H2 and SHA256SU1, then SHA256SU0. */
	if ((insn & 0xffe0cc00) == 0x5e004000 || (insn & 0xfffffc00) == 0x5e282800)
		return ARM64_SHA2;
	return 0;
}

void limit_extensions(unsigned int extensions)
{
	size_t count = __stop_kernel_text - __start_kernel_text;
	static unsigned int current = ~0U;
	static uint32_t *original;

	if (extensions == current)
		return;
	current = extensions;
	if (!original) {
		original = calloc(count, sizeof(*original));
		if (!original)
			err(2, "calloc");
		memcpy(original, __start_kernel_text, count * sizeof(*original));
		allow_all(__start_kernel_text, __stop_kernel_text);
	}
	for (size_t i = 0; i < count; i++) {
		uint32_t insn = extension_of(original[i]) & ~extensions ? REMOVED : original[i];

		/* QEMU translates a page again after each write to it. */
		if (__start_kernel_text[i] != insn)
			__start_kernel_text[i] = insn;
	}
	__builtin___clear_cache((void *)__start_kernel_text, (void *)__stop_kernel_text);
}
