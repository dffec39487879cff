// SPDX-License-Identifier: GPL-2.0
#include <linux/vmalloc.h>

#include "../tests/forbid_simd.h"
#include "harness.h"

#define ARENA_BYTES	SZ_256K
#define MARGIN		64

/* x86-64 has two methods for portable's GHASH. This copy of portable gets the one with masks. */
static struct aes_custom_backend with_masks;

unsigned long aes_test_absent_modes;

/* The parameters of a BACKEND_CASE(): every variant of every back end, and then that copy. */
AES_CUSTOM_KUNIT_GENERATOR(aes_test_next_backend)
{
	const struct aes_custom_backend *const *next = aes_custom_variants;
	const struct aes_custom_backend *before = prev, *backend;

	if (before == &with_masks)
		return NULL;
	while (before && *next++ != before)
		;
	backend = *next;
	if (IS_ENABLED(CONFIG_X86_64) && before == &aes_custom_portable) {
		with_masks = aes_custom_portable;
		with_masks.variant = "with masks";
		backend = &with_masks;
	}
	if (backend)
		scnprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s%s%s", backend->name,
			  backend->variant ? " " : "", backend->variant ?: "");
	return backend;
}

static void arena_create(struct kunit *test, struct arena *arena)
{
	struct page *pages[ARENA_BYTES / PAGE_SIZE];

	arena->pages = alloc_pages(GFP_HIGHUSER | __GFP_COMP,
				   get_order(ARENA_BYTES));
	KUNIT_ASSERT_NOT_NULL(test, arena->pages);
	for (unsigned int i = 0; i < ARRAY_SIZE(pages); i++)
		pages[i] = arena->pages + i;
	arena->bytes = vmap(pages, ARRAY_SIZE(pages), VM_MAP, PAGE_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, arena->bytes);
	memset(arena->bytes, POISON, ARENA_BYTES);
}

static void allocate(struct fixture *f, const struct aes_custom_algorithm *algorithm)
{
	const struct crypto_alg *alg = algorithm->alg;
	enum test_mode mode = aes_test_mode(alg->cra_name);
	char name[CRYPTO_MAX_ALG_NAME];

	KUNIT_ASSERT_NE_MSG(f->test, mode, MODES, "%s is not in tests/facts.def", alg->cra_name);
	if (!aes_custom_offers(f->backend, aes_custom_cpu_features(), algorithm)) {
		aes_test_absent_modes |= BIT(mode);
		return;
	}
	scnprintf(name, sizeof(name), "%s-custom-%s", alg->cra_driver_name,
		  f->backend->name);
	KUNIT_ASSERT_EQ(f->test, aes_test_allocate(&f->ours[mode], kind_of(mode), name), 0);
}

/* Register all that @backend offers on this CPU, without our self-test. */
struct aes_custom_drivers *aes_test_register(const struct aes_custom_backend *backend, int priority)
{
	return aes_custom_register(backend, aes_custom_offered_rows(backend, aes_custom_cpu_features()),
				   priority);
}

/* Register @backend, and allocate a transform and a request for each mode. */
struct fixture *aes_test_start_on(struct kunit *test,
				  const struct aes_custom_backend *backend)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	test->priv = f;
	f->test = test;
	f->backend = backend;
	aes_custom_ghash_may_multiply = backend != &with_masks;
	prandom_seed_state(&f->random, 197);

	f->message.plain = kunit_kzalloc(test, 3 * MAX_MESSAGE, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, f->message.plain);
	f->message.cipher = f->message.plain + MAX_MESSAGE;
	f->expected = f->message.cipher + MAX_MESSAGE;
	arena_create(test, &f->arena[0]);
	arena_create(test, &f->arena[1]);

	f->drivers = aes_test_register(backend, 0);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, f->drivers);
	KUNIT_ASSERT_FALSE_MSG(test, f->drivers->failure[0], "%s", f->drivers->failure);
	for (unsigned int i = 0; i < aes_custom_algorithm_count; i++)
		allocate(f, &aes_custom_algorithms[i]);
	return f;
}

/* aes_test_start_on() for a BACKEND_CASE(). It skips a back end that this CPU cannot run. */
struct fixture *aes_test_start(struct kunit *test)
{
	const struct aes_custom_backend *backend = test->param_value;

	if (!aes_custom_usable(backend, aes_custom_cpu_features()))
		kunit_skip(test, "this CPU cannot run %s%s%s", backend->name,
			   backend->variant ? " " : "", backend->variant ?: "");
	return aes_test_start_on(test, backend);
}

/* Forbid or allow SIMD, with the switch that the kernel has for its own self-tests. */
void aes_test_forbid_simd(struct kunit *test, bool forbidden)
{
	if (!forbid_simd(forbidden) && forbidden)
		kunit_skip(test, "this kernel has no SIMD, or no switch to forbid it");
}

void aes_test_exit(struct kunit *test)
{
	struct fixture *f = test->priv;

	aes_test_forbid_simd(test, false);
	aes_test_absent_modes = 0;
	if (!f)
		return;
	for_each_algorithm(mode)
		aes_test_free(&f->ours[mode]);
	aes_test_free(&f->generic);
	if (!IS_ERR_OR_NULL(f->drivers))
		aes_custom_unregister(f->drivers);
	for (unsigned int i = 0; i < ARRAY_SIZE(f->arena); i++) {
		vunmap(f->arena[i].bytes);
		if (f->arena[i].pages)
			__free_pages(f->arena[i].pages, get_order(ARENA_BYTES));
	}
	test->priv = NULL;
}

unsigned int aes_test_below(struct fixture *f, unsigned int limit)
{
	return prandom_u32_state(&f->random) % limit;
}

unsigned int aes_test_hex(struct kunit *test, u8 *bytes, const char *hex)
{
	KUNIT_ASSERT_EQ(test, hex2bin(bytes, hex, strlen(hex) / 2), 0);
	return strlen(hex) / 2;
}

void aes_test_set_key(struct fixture *f)
{
	const struct message *m = &f->message;

	f->ours[m->mode].aes_key_length = m->aes_key_length;
	KUNIT_ASSERT_EQ(f->test, aes_test_key(&f->ours[m->mode], m->key, m->key_length), 0);
}

/* Write the driver name of the kernel's generic version of @mode to @name. */
static void name_generic(char *name, enum test_mode mode)
{
	const char *from = aes_test_facts[mode].generic;

	while (*from) {
		if (*from == '$') {
			name += sprintf(name, "%s", str_has_prefix(from, "$AES") ? GENERIC_AES :
					str_has_prefix(from, "$GHASH") ? GENERIC_GHASH : GENERIC_SHA);
			from += strcspn(from, ",)");
		} else {
			*name++ = *from++;
		}
	}
	*name = '\0';
}

/* Make the fixture's generic transform the one for its message, with that key. */
void aes_test_use_generic(struct fixture *f)
{
	const struct message *m = &f->message;
	char name[CRYPTO_MAX_ALG_NAME];

	aes_test_free(&f->generic);
	name_generic(name, m->mode);
	KUNIT_ASSERT_EQ(f->test, aes_test_allocate(&f->generic, kind_of(m->mode), name), 0);
	f->generic.aes_key_length = m->aes_key_length;
	KUNIT_ASSERT_EQ(f->test, aes_test_key(&f->generic, m->key, m->key_length), 0);
}

/*
 * Make a message with a random key, tag length, IV and contents. Compute the reference's
 * result, and set the key in our transform.
 *
 * With HMAC, the lengths become the nearest that it takes, and the tag is too long to guess.
 */
void aes_test_new_packet(struct fixture *f, enum test_mode mode,
			 unsigned int assoc_length, unsigned int length)
{
	struct message *m = &f->message;

	if (has_hmac(mode)) {
		length = round_down(length, AES_BLOCK_SIZE);
		assoc_length = max(assoc_length, has_esn(mode) ? 8U : 0);
	}
	m->mode = mode;
	m->assoc_length = assoc_length;
	m->length = length;
	do
		m->tag_length = has_hmac(mode) ? 8 + aes_test_below(f, 25) :
						 aes_test_below(f, AES_BLOCK_SIZE + 1);
	while (!aes_test_takes_tag(mode, m->tag_length));
	m->aes_key_length = 0;
	m->key_length = aes_test_key_length(mode, 16 + 8 * aes_test_below(f, 3));
	prandom_bytes_state(&f->random, m->key, m->key_length);
	prandom_bytes_state(&f->random, m->iv, sizeof(m->iv));
	/* CCM's IV starts with the size of its length field, less one. */
	if (mode == CCM)
		m->iv[0] = max(1 + aes_test_below(f, 7), length < SZ_64K ? 1U : 2U);
	prandom_bytes_state(&f->random, m->plain, assoc_length + length);
	aes_reference_encrypt(m);
	aes_test_set_key(f);
}

/* aes_test_new_packet(), with associated data of a random length if @mode takes any. */
void aes_test_new_message(struct fixture *f, enum test_mode mode,
			  unsigned int length)
{
	unsigned int assoc_length = 0;

	if (mode == RFC4106)
		assoc_length = 16 + 4 * aes_test_below(f, 2);
	else if (kind_of(mode) == AEAD)
		assoc_length = aes_test_below(f, has_hmac(mode) ? 80 : 50);
	else if (kind_of(mode) == MAC)
		swap(assoc_length, length);
	aes_test_new_packet(f, mode, assoc_length, length);
}

/* Pick a segment's length: mostly short, and often so that a cut falls in the last two blocks. */
static unsigned int next_piece(struct fixture *f, unsigned int left)
{
	switch (aes_test_below(f, 5)) {
	case 0:
		return 0;
	case 1:
		return min(left, aes_test_below(f, 40));
	case 2:
		return left - min(left, aes_test_below(f, 33));
	default:
		return aes_test_below(f, left + 1);
	}
}

/* Pick the length of the segment for part @i of an AEAD's request. Now and then it is off by 1. */
static unsigned int next_part(struct fixture *f, unsigned int i, unsigned int left)
{
	const struct message *m = &f->message;
	const unsigned int parts[] = { m->assoc_length, m->length, m->tag_length };
	int error = aes_test_below(f, 6) ? 0 : 2 * aes_test_below(f, 2) - 1;

	return min(left, parts[i] + error);
}

static void lay_out(struct fixture *f, struct arena *arena, enum test_layout layout,
		    unsigned int left)
{
	bool by_part = layout == BY_PART && kind_of(f->message.mode) == AEAD;
	unsigned int count = by_part ? 4 : layout >= SCATTERED ? MAX_SEGMENTS : 1;
	unsigned int at = PAGE_SIZE;

	if (layout != ONE_PAGE)
		at -= aes_test_below(f, aes_test_below(f, 2) ? 40 : SZ_2K);
	sg_init_table(arena->segments, count);
	for (unsigned int i = 0; i < count; i++) {
		unsigned int piece = i + 1 == count ? left :
				     by_part ? next_part(f, i, left) : next_piece(f, left);
		/* An offset may pass the end of the segment's first page. */
		unsigned int page = aes_test_below(f, 4) ? at / PAGE_SIZE : 0;

		if (piece || aes_test_below(f, 2))
			sg_set_page(&arena->segments[i], arena->pages + page,
				    piece, at - page * PAGE_SIZE);
		else
			sg_set_page(&arena->segments[i], arena->pages, 0, 0);
		at += piece + aes_test_below(f, 8);
		left -= piece;
	}
	arena->used = at + MARGIN;
}

static u8 *segment_bytes(struct arena *arena, struct scatterlist *segment)
{
	return arena->bytes + (sg_page(segment) - arena->pages) * PAGE_SIZE +
	       segment->offset;
}

static void fill(struct arena *arena, const u8 *text)
{
	for (struct scatterlist *s = arena->segments; s; s = sg_next(s)) {
		memcpy(segment_bytes(arena, s), text, s->length);
		text += s->length;
	}
}

/* Return: the offset of the first byte that differs from @text, or -1. */
static int compare_and_poison(struct arena *arena, const u8 *text)
{
	unsigned int offset = 0;

	for (struct scatterlist *s = arena->segments; s; s = sg_next(s)) {
		u8 *bytes = segment_bytes(arena, s);

		for (unsigned int i = 0; i < s->length; i++, offset++)
			if (bytes[i] != text[offset])
				return offset;
		memset(bytes, POISON, s->length);
	}
	return -1;
}

/*
 * Fill f->expected with what the destination must hold afterwards. A decryption writes nothing
 * where the tag was. Only the requests with HMAC write associated data, as their templates do.
 * Return: the size of the destination.
 */
static unsigned int expect_output(struct fixture *f, enum placement place,
				  enum aes_custom_direction direction)
{
	const struct message *m = &f->message;
	unsigned int sealed = bytes_out(m, AES_CUSTOM_ENCRYPT);

	memcpy(f->expected, m->cipher, sealed);
	if (direction == AES_CUSTOM_DECRYPT)
		memcpy(f->expected, m->plain, bytes_out(m, direction));
	if (place != OUT_OF_PLACE)
		return sealed;
	if (!(direction == AES_CUSTOM_ENCRYPT ? has_hmac(m->mode) : has_esn(m->mode)))
		memset(f->expected, POISON, m->assoc_length);
	return bytes_out(m, direction);
}

static void check_direction(struct fixture *f, enum test_layout layout,
			    enum placement placement,
			    enum aes_custom_direction direction)
{
	const struct message *m = &f->message;
	const u8 *in = direction == AES_CUSTOM_ENCRYPT ? m->plain : m->cipher;
	unsigned int dst_bytes = expect_output(f, placement, direction);
	struct arena *src = &f->arena[0];
	struct arena *dst = placement == OUT_OF_PLACE ? &f->arena[1] : src;
	struct scatterlist *dst_list = dst->segments;
	u8 iv_room[2 * AES_BLOCK_SIZE];
	u8 *iv = iv_room + aes_test_below(f, AES_BLOCK_SIZE);
	const char *fault = NULL;
	int offset = -1;

	lay_out(f, src, layout, src == dst ? dst_bytes : bytes_in(m, direction));
	fill(src, in);
	if (placement == OUT_OF_PLACE)
		lay_out(f, dst, aes_test_below(f, 4) ? layout : ONE_PAGE, dst_bytes);
	if (placement == IN_PLACE_TWO_LISTS)
		dst_list = memcpy(f->arena[1].segments, src->segments,
				  sizeof(src->segments));
	memcpy(iv, m->iv, AES_BLOCK_SIZE);

	if (aes_test_request(&f->ours[m->mode], m, direction, src->segments,
			     dst_list, m->mode == ECB ? NULL : iv))
		fault = "an error";
	else
		offset = compare_and_poison(dst, f->expected);

	if (offset >= 0)
		fault = "a wrong byte";
	else if (src != dst && compare_and_poison(src, in) >= 0)
		fault = "a changed source";
	else if (memcmp(iv, m->next_iv, AES_BLOCK_SIZE))
		fault = fault ?: "a wrong IV";
	else if (memchr_inv(dst->bytes, POISON, dst->used))
		fault = fault ?: "a write outside the destination";

	KUNIT_ASSERT_TRUE_MSG(f->test, !fault,
			      "%s: %s, direction %d, key %u, lengths %u+%u+%u, offset %d, layout %d, placement %d",
			      fault, aes_test_facts[m->mode].name,
			      direction, m->key_length, m->assoc_length, m->length,
			      m->tag_length, offset, layout, placement);
}

/* Encrypt and decrypt the fixture's message. The key must be set. */
void aes_test_check(struct fixture *f, enum test_layout layout,
		    enum placement placement)
{
	check_direction(f, layout, placement, AES_CUSTOM_ENCRYPT);
	check_direction(f, layout, placement, AES_CUSTOM_DECRYPT);
}

void aes_test_check_every_way(struct fixture *f)
{
	enum test_layout last = kind_of(f->message.mode) == AEAD ? BY_PART : SCATTERED;

	for (enum test_layout layout = 0; layout <= last; layout++)
		for (enum placement place = 0; place < PLACEMENTS; place++)
			aes_test_check(f, layout, place);
}
