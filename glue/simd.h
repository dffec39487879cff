/* SPDX-License-Identifier: GPL-2.0 */
/*
 * SIMD sections. Kernel code may use vector registers only between calls such as
 * kernel_fpu_begin() and kernel_fpu_end(), and in some contexts not at all. So every call
 * of a back end is made like this:
 *
 *	ops = aes_custom_begin(&section, backend);
 *	ops->ecb[direction](key, dst, src, len);
 *	aes_custom_end(&section);
 *
 * Where SIMD is forbidden, the operations are the portable back end's. That is the fallback.
 */
#ifndef AES_CUSTOM_GLUE_SIMD_H
#define AES_CUSTOM_GLUE_SIMD_H

#include <linux/sizes.h>

#include "../backends/arch.h"

/*
 * A section can hold off preemption and softirqs, so it covers at most 4 KiB. A request's
 * last one may be a little longer, so that a page plus a header does not need two.
 */
#define AES_CUSTOM_SECTION_BYTES	4096U
#define AES_CUSTOM_LAST_SECTION_BYTES	(AES_CUSTOM_SECTION_BYTES + 256)

/* Declare it __uninitialized: on arm64 it has room for all the vector registers. */
struct aes_custom_section {
	u8 uses_simd;	/* not a bool, which UBSAN would check */
	struct aes_custom_simd_state simd;
};

/* Return: the operations that may be called until aes_custom_end(). */
static __always_inline const struct aes_custom_ops *
aes_custom_begin(struct aes_custom_section *section, const struct aes_custom_backend *backend)
{
	section->uses_simd = false;
	if (unlikely(!backend->required_features))
		return &backend->ops;
	if (unlikely(!aes_custom_simd_usable()))
		return &aes_custom_portable.ops;
	section->uses_simd = true;
	aes_custom_simd_begin(&section->simd);
	return &backend->ops;
}

static __always_inline void aes_custom_end(struct aes_custom_section *section)
{
	if (likely(section->uses_simd))
		aes_custom_simd_end(&section->simd);
}

#endif
