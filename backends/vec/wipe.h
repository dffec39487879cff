/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Template: wiping the stack after an operation.
 *
 * The compiler spills round keys, tweaks and data to the stack, in slots that C cannot name. So
 * each operation is two functions. NAME_unwiped() does the work, in a frame of its own. NAME()
 * calls it, and then overwrites that part of the stack with zeros.
 */
#ifndef AES_CUSTOM_VEC_WIPE_H
#define AES_CUSTOM_VEC_WIPE_H

#include <linux/compiler.h>

#include "../../aes_core.h"

/* These make one macro argument of a list, as TP_PROTO() and TP_ARGS() do. */
#define OP_PROTO(...)	__VA_ARGS__
#define OP_ARGS(...)	__VA_ARGS__

#if BIT_SLICED

/*
 * A bit-sliced cipher is a function call, so its spills lie below the operation's own frame.
 * The wipe therefore has a fixed depth.
 */
#define __DEFINE_OP(name, call, proto, args)			\
static noinline void name##_unwiped(proto)			\
{								\
	call;							\
}								\
								\
static __maybe_unused void name(proto)				\
{								\
	name##_unwiped(args);					\
	aes_custom_wipe_stack();				\
}

#else

/* KASAN's checks are calls, which save registers below the frame. The wipe adds this much. */
#define KASAN_FRAME_BYTES (IS_ENABLED(CONFIG_KASAN) ? 512 : 0)

/* Return: the lowest address that the calling function may have spilled to. */
static __always_inline unsigned long vec_frame_bottom(void);
/* Zero the stack from the stack pointer down to @frame_bottom. */
static __always_inline void vec_wipe_stack(unsigned long frame_bottom);

/*
 * Any other cipher is inlined, and any function that an operation calls wipes for itself. So it is
 * enough to wipe the operation's own frame, which reports where it ends.
 */
#define __DEFINE_OP(name, call, proto, args)			\
static noinline unsigned long name##_unwiped(proto)		\
{								\
	call;							\
	return vec_frame_bottom();				\
}								\
								\
static __maybe_unused void name(proto)				\
{								\
	vec_wipe_stack(name##_unwiped(args));			\
}

#endif

/* Define the operation @name, which runs the inline function @body and then wipes the stack. */
#define DEFINE_OP(name, body, proto, args) \
	__DEFINE_OP(name, body(args), OP_PROTO(proto), OP_ARGS(args))

/* The same for both directions. @body gets the direction as an extra, last argument. */
#define DEFINE_OP_PAIR(encrypt, decrypt, body, proto, args)					\
	__DEFINE_OP(encrypt, body(args, AES_CUSTOM_ENCRYPT), OP_PROTO(proto), OP_ARGS(args))	\
	__DEFINE_OP(decrypt, body(args, AES_CUSTOM_DECRYPT), OP_PROTO(proto), OP_ARGS(args))

/* The same for each hash, under names such as sha1_@name_op. */
#define DEFINE_HASH_OPS(name, body, proto, args) \
	AES_CUSTOM_FOR_EACH_HASH(__DEFINE_HASH_OP, name, body, (proto), (args))
#define __DEFINE_HASH_OP(HASH, hash, name, body, proto, args)			\
	__DEFINE_OP(hash##_##name##_op, body(OP_ARGS args, AES_CUSTOM_##HASH),	\
		    OP_PROTO proto, OP_ARGS args)

#endif
