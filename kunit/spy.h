/* SPDX-License-Identifier: GPL-2.0 */
/* A back end that passes each call on to portable, counts it, and can spoil its result. */
#ifndef AES_CUSTOM_SPY_H
#define AES_CUSTOM_SPY_H

#include "../backends/variants.h"

struct kunit;

/* The operations are numbered by their place in struct aes_custom_ops. */
#define OP_NUMBER(op)	(offsetof(struct aes_custom_ops, op) / sizeof(void *))
#define OP_COUNT	(sizeof(struct aes_custom_ops) / sizeof(void *))

/**
 * struct spy - the back end, and its records
 * @backend: tests may change its features
 * @calls: the number of calls of any operation
 * @most_bytes: the longest text of a call
 * @all_bytes: the sum of all calls' texts
 * @driver_to_leave: NULL, or a driver's pointer to its back end. Any call turns that to portable,
 *		     so the spy sees only the rest of that section.
 * @faulty_op: the number of the operation that gets one bit wrong, or OP_COUNT for none
 */
extern struct spy {
	struct aes_custom_backend backend;
	unsigned int calls;
	unsigned int most_bytes;
	unsigned int all_bytes;
	const struct aes_custom_backend **driver_to_leave;
	unsigned int faulty_op;
} aes_test_spy;

void aes_test_reset_spy(void);

/* The same, as a suite's init. */
static inline int aes_test_init_spy(struct kunit *test)
{
	aes_test_reset_spy();
	return 0;
}

#endif
