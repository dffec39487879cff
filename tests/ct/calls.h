/* SPDX-License-Identifier: GPL-2.0 */
/* The interface between the user-space harness and the code built with the kernel's flags. */
#ifndef AES_CUSTOM_CT_CALLS_H
#define AES_CUSTOM_CT_CALLS_H

#define MAX_TEXT 4496

/*
 * What a CPU can be made to lack. Without X86_MUL, the GHASH that multiplies integers traps.
 * Without X86_KNOWN_VENDOR, the module is told not to use that one. With X86_ONLY_SHA, only
 * the algorithms that need SHA instructions run.
 */
enum {
	ARM64_AES = 1, ARM64_PMULL = 2, ARM64_SHA3 = 4, X86_MUL = 8, X86_KNOWN_VENDOR = 16,
	X86_ONLY_SHA = 32, ARM64_SHA1 = 64, ARM64_SHA2 = 128,
};

struct call {
	const char *backend;
	/*
	 * Which variant of the back end to run. FALLBACK sets the key with the first variant,
	 * and then forbids SIMD for the request.
	 */
	enum { FIRST, SECOND, THIRD, FOURTH, FALLBACK, FORMS } form;
	int cpu_lacks_avx;
	int cpu_lacks_sha;
	int vendor_is_unknown;
	/* The extensions that this variant says it requires. */
	unsigned int extensions;
	/* An index into aes_custom_algorithms[]. */
	unsigned int algorithm;
	const char *name;
	int has_counter;
	int has_hmac;
	int decrypt;
	/* Whether the comparison of the tags is to fail. */
	int forged;
	/* The text starts at an odd address, and is cut in its first and last blocks. */
	int split;
	/* An AEAD's request has a segment each for the associated data, the text and the tag. */
	int by_part;
	/* Whether the request must open a SIMD section. */
	int needs_simd;
	unsigned int key_length;
	unsigned int length;
	/* The length of the text plus any associated data, and the length of the tag. */
	unsigned int plain_length, tag_length;
	/* An offset that misaligns the transform and the stack: a multiple of 8, below 64. */
	unsigned int shift;
	int result;
	struct {
		unsigned char key[64];
		unsigned char iv[16];
		unsigned char text[1 + MAX_TEXT];
	} secret;
};

static inline unsigned char *text_of(struct call *call)
{
	return call->secret.text + call->split;
}

typedef void call_fn(struct call *call);

/* In kernel.S: run @function on the stack that ends at @top, with @flags of machine.h. */
void on_stack(struct call *call, call_fn *function, void *top, unsigned long flags);

/*
 * For kernel.S's stand-in for crypto_memneq(). Whether two tags match is public, so it returns
 * tags_verdict, which depends on no secret, and stores the true result in tags_differ.
 */
extern unsigned char tags_verdict, tags_differ;
/* Whether x86's irq_fpu_usable() is to return false, and whether a SIMD section was opened. */
extern unsigned char simd_forbidden, simd_used;

/*
 * Fill in the rest of @call for its algorithm, with an AES key of @key_size.
 * Return: 1, 0 if there is no such call, or -1 past the table's end.
 */
int call_describe(struct call *call, unsigned int key_size);
void call_prepare(struct call *call);
void call_setkey(struct call *call);
void call_crypt(struct call *call);

struct scatterlist;
struct scatterlist *__wrap_sg_next(struct scatterlist *segment);

/* The byte-wise reference, which looks its S-box up in a table. */
void call_reference(struct call *call);
/* A control that leaks on purpose: it branches on the key, and leaves a byte of it on the stack. */
void call_leaky(struct call *call);
/* Another: it multiplies two bytes of the key. */
void call_multiply(struct call *call);

#endif
