// SPDX-License-Identifier: GPL-2.0
/* VAES on 256-bit vectors, for CPUs that lack AVX-512 or slow down for it. */
#define VEC_REGISTER		"x"
#define VEC_BLOCKS		2
#define ROUNDS			ROUNDS_KEY_LAST
#define XTS_LOOP		xts_loop_tweaks_on_stack
#define XTS_NEXT_TWEAK		tweak_by_byte_shift
#define PREFETCH_TEXT		1
#define ROUNDS_READ_MEMORY	1
#include "../parameters.h"

#include "avx.h"
#include "features.h"
#include "serial.h"
#include "vaes.h"
#include "wipe.h"

static __always_inline vec_t vec_from_halves(u64 low, u64 high)
{
	return VECTOR(vec_t, low, high, low, high);
}

static __always_inline vec_t vec_lane_indexes(void)
{
	return VECTOR(vec_t, 0, 0, 1, 1);
}

static __always_inline vec_t vec_broadcast(vec_t v)
{
	asm("vinserti128 $1, %x1, %1, %0" : "=x"(v) : "x"(v));
	return v;
}

/* An instruction that writes only the first lane clears the other. */
static __always_inline vec_t vec_xor_lanes(vec_t v)
{
	vec_t sum;

	asm("vextracti128 $1, %1, %x0; vpxor %x1, %x0, %x0" : "=&x"(sum) : "x"(v));
	return sum;
}

/*
 * AVX2 cannot mask single bytes. So less than a block goes through integers, and more than one is
 * two blocks that overlap. A vector from offset n of this table is the shuffle that moves the first
 * lane down by n bytes, and the second one up by 16 - n.
 */
static const u8 byte_shifts[3 * AES_BLOCK_SIZE] __aligned(64) = {
	0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
	[16 ... 31] = 0x80,
	0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
};

static __always_inline vec_t vec_load_partial(const u8 *bytes, unsigned int count)
{
	vec_t v = VECTOR(vec_t, 0);

	if (count < AES_BLOCK_SIZE) {
		struct aes_custom_block part = aes_custom_load_partial(bytes, count);

		return VECTOR(vec_t, part.low, part.high, 0, 0);
	}
	if (count > AES_BLOCK_SIZE)
		v = vec_shuffle(vec_load_block(bytes + count - AES_BLOCK_SIZE),
				vec_load_block(byte_shifts + VEC_BYTES - count));
	asm("vinserti128 $0, %2, %1, %0"
	    : "=x"(v) : "x"(v), "m"(*(const u8 (*)[AES_BLOCK_SIZE])bytes));
	return v;
}

static __always_inline void vec_store_partial(u8 *bytes, vec_t v, unsigned int count)
{
	if (count < AES_BLOCK_SIZE) {
		aes_custom_store_partial(bytes, (struct aes_custom_block){
			ELEMENT(v, 0), ELEMENT(v, 1) }, count);
		return;
	}
	vec_store_block(bytes, v);
	if (count > AES_BLOCK_SIZE) {
		v = vec_shuffle(v, vec_load(byte_shifts + count - AES_BLOCK_SIZE));
		vec_store_block(bytes + count - AES_BLOCK_SIZE, vec_xor_lanes(v));
	}
}

static __always_inline vec_t vec_shift_in(vec_t before, vec_t v)
{
	asm("vperm2i128 $0x21, %2, %1, %0" : "=x"(v) : "x"(before), "x"(v));
	return v;
}

#include "../template.h"

const struct aes_custom_backend aes_custom_vaes256 = {
	.name = "vaes256",
	.required_features = AES_CUSTOM_HAS_AESNI | AES_CUSTOM_HAS_VAES,
	.ops = { PARALLEL_OPS, STITCHED_GCM_OPS, AESNI_SERIAL_OPS },
};
