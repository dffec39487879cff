/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The variants in AVX's encoding borrow the serial operations from aesni_sse.c. Wide vectors
 * cannot help those, and 512-bit instructions could even lower the clock.
 */
#ifndef AES_CUSTOM_X86_SERIAL_H
#define AES_CUSTOM_X86_SERIAL_H

#include "../modes/serial_ops.h"
#include "../ops.h"

#define DECLARE_SHARED_OP(member, op) \
	extern typeof(*((struct aes_custom_ops *)NULL)->member) aes_custom_aesni_##op;
FOR_EACH_SERIAL_OR_SHA_OP(DECLARE_SHARED_OP)

#define SHARED_OP(member, op) .member = aes_custom_aesni_##op,
#define AESNI_SERIAL_OPS FOR_EACH_SERIAL_OR_SHA_OP(SHARED_OP)

#endif
