/* SPDX-License-Identifier: GPL-2.0 */
/* What the suites share: a run on each back end, and checked requests. */
#ifndef AES_CUSTOM_HARNESS_H
#define AES_CUSTOM_HARNESS_H

#include <kunit/test.h>
#include <linux/prandom.h>

#include "../backends/ghash/ghash.h"
#include "../glue/simd.h"
#include "../load/register.h"
#include "call_op.h"
#include "transform.h"

#define MAX_MESSAGE	(SZ_64K + SZ_4K)
#define MAX_SEGMENTS	24
#define POISON		0xa5

/* Contiguous pages, in high memory where there is any, and a mapping of them. */
struct arena {
	struct page *pages;
	u8 *bytes;
	unsigned int used;
	struct scatterlist segments[MAX_SEGMENTS];
};

struct fixture {
	struct kunit *test;
	const struct aes_custom_backend *backend;
	struct aes_custom_drivers *drivers;
	struct transform ours[MODES];
	struct transform generic;
	struct rnd_state random;
	struct message message;
	/* A buffer of MAX_MESSAGE bytes. */
	u8 *expected;
	struct arena arena[2];
};

enum test_layout {
	ONE_PAGE,	/* one segment from the start of a page: the linear path */
	MISALIGNED,	/* one segment at any offset */
	SCATTERED,	/* cut anywhere, with gaps and empty segments */
	BY_PART,	/* an AEAD's three parts in a segment each, or nearly; else SCATTERED */
	LAYOUTS
};

enum placement {
	OUT_OF_PLACE,
	IN_PLACE,
	IN_PLACE_TWO_LISTS,
	PLACEMENTS
};

/* A bit for each mode that the running case's back end does not offer on this CPU. */
extern unsigned long aes_test_absent_modes;

/* Return: the first mode after @mode that is there, with its kind's bit in @kinds, or else MODES. */
static inline enum test_mode next_mode(enum test_mode mode, unsigned int kinds)
{
	while (++mode < MODES && (!(kinds & BIT(kind_of(mode))) || aes_test_absent_modes & BIT(mode)))
		;
	return mode;
}

#define for_each_of(mode, kinds) \
	for (enum test_mode mode = BLOCK; (mode = next_mode(mode, kinds)) < MODES;)
#define for_each_algorithm(mode) \
	for (enum test_mode mode = BLOCK; mode < MODES; mode = next_mode(mode, ~0U))
#define for_each_mode(mode) for_each_of(mode, BIT(SKCIPHER) | BIT(AEAD) | BIT(MAC))
#define for_each_aead(mode) for_each_of(mode, BIT(AEAD))
#define for_each_mac(mode) for_each_of(mode, BIT(MAC))
#define for_each_with_tag(mode) for_each_of(mode, BIT(AEAD) | BIT(MAC))

/* A case that runs once on each back end, and is skipped on an unusable one. */
#define BACKEND_CASE(name) KUNIT_CASE_PARAM(name, aes_test_next_backend)

/* Register the suite aes_custom_@stem. @setup runs before each case, unless it is NULL. */
#define AES_TEST_SUITE(stem, setup, list)						\
	static struct kunit_suite stem##_suite = {					\
		.name = "aes_custom_" #stem, .init = setup, .exit = aes_test_exit,	\
		.test_cases = list,							\
	};										\
	kunit_test_suite(stem##_suite)

AES_CUSTOM_KUNIT_GENERATOR(aes_test_next_backend);
struct aes_custom_drivers *aes_test_register(const struct aes_custom_backend *backend, int priority);
struct fixture *aes_test_start(struct kunit *test);
struct fixture *aes_test_start_on(struct kunit *test,
				  const struct aes_custom_backend *backend);
void aes_test_exit(struct kunit *test);

unsigned int aes_test_below(struct fixture *f, unsigned int limit);
unsigned int aes_test_hex(struct kunit *test, u8 *bytes, const char *hex);
void aes_test_set_key(struct fixture *f);
void aes_test_use_generic(struct fixture *f);
void aes_test_new_message(struct fixture *f, enum test_mode mode,
			  unsigned int length);
void aes_test_new_packet(struct fixture *f, enum test_mode mode,
			 unsigned int assoc_length, unsigned int length);
void aes_test_check(struct fixture *f, enum test_layout layout,
		    enum placement placement);
void aes_test_check_every_way(struct fixture *f);
void aes_test_forbid_simd(struct kunit *test, bool forbidden);

static inline union test_key *key_of(struct fixture *f, enum test_mode mode)
{
	return aes_custom_ctx(f->ours[mode].base);
}

#endif
