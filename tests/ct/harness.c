// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: harness METHOD BACKEND|table|leaky|multiply|dead-frame [EXTENSION]
 *
 * Runs the module's objects in user space, for every mode, key size and
 * direction, and prints what it finds. The last four are the controls.
 * On arm64, the answers of each variant come from a CPU with only the extensions that it
 * requires. As a control, EXTENSION is one more to take away: a number from calls.h.
 * On x86, it is a sum of such numbers. Those for GHASH let only GCM run.
 * The exit status is 1 for a finding and 2 for any other trouble.
 */
#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <valgrind/memcheck.h>

#include "calls.h"
#include "machine.h"

#define COUNT(array) (sizeof(array) / sizeof(*(array)))

/* How many secrets are compared: one of all zeros, one of all ones, and the rest random. */
#define SECRETS 4

/* Only x86 has vector accesses that fault if they are misaligned. */
#ifdef __x86_64__
#include <cpuid.h>
#define SHIFT_STEP 8
#else
#define SHIFT_STEP 56
#endif

/* Page-aligned, so that short requests take the linear path and long ones the walk. */
static _Alignas(4096) struct call call;
static _Alignas(64) unsigned char stack[16384];
static unsigned int findings, withheld_extension;
static bool only_gcm, only_sha;

static void run(call_fn *function, unsigned long flags)
{
	on_stack(&call, function, stack + sizeof(stack) - call.shift, flags);
	if (call.result)
		errx(2, "%s, length %u: error %d", call.name, call.length, call.result);
	if (function == call_crypt && simd_used != call.needs_simd)
		errx(2, "%s, form %d: not the code that was to be checked", call.name, call.form);
}

static void found(const char *what, call_fn *function)
{
	printf("%s: %s, %s, form %d, direction %d, key %u, length %u, split %d, by part %d\n", what,
	       function == call_setkey ? "setkey" : "request", call.name, call.form,
	       call.decrypt, call.key_length, call.length, call.split, call.by_part);
	findings++;
}

static void new_secret(unsigned int number)
{
	unsigned char *bytes = (unsigned char *)&call.secret;
	size_t used = text_of(&call) + call.plain_length + call.tag_length - bytes;

	for (size_t i = 0; i < used; i++)
		bytes[i] = number < 2 ? -number : random();
	/* A counter or nonce is public. This one carries out of 64 bits, and suits CCM. */
	if (call.has_counter)
		memcpy(call.secret.iv, "\3 nonce \xff\xff\xff\xff\xff\xff\xff\xd8", 16);
	if (call.backend) {
		call_prepare(&call);
		run(call_setkey, 0);
	}
}

/* Compare the output with the reference's, with the stack and the keys aligned to only 8 bytes. */
static void answers(call_fn *function)
{
	static struct call plain, cipher;
	/* With HMAC, a forged packet is not decrypted. */
	struct call *expected = call.decrypt && !(call.forged && call.has_hmac) ? &plain : &cipher;

#ifdef __aarch64__
	call_prepare(&call);
	limit_extensions(call.extensions & ~withheld_extension);
#endif
	for (call.shift = 0; call.shift < 64 && function != call_setkey; call.shift += SHIFT_STEP) {
		new_secret(SECRETS);
		plain = call;
		cipher = call;
		call_reference(&cipher);
		if (call.decrypt)
			call = cipher;
		run(function, 0);
		if (tags_differ ||
		    memcmp(text_of(&call), text_of(expected),
			   call.plain_length + (call.decrypt ? 0 : call.tag_length)))
			found("wrong answer", function);
	}
	call.shift = 0;
}

/* Any byte of the stack that differs between two secrets depends on them. */
static void stack_search(call_fn *function)
{
	static unsigned char first[sizeof(stack)];

	for (call.shift = 0; call.shift < 64; call.shift += SHIFT_STEP) {
		for (unsigned int i = 0; i < SECRETS; i++) {
			new_secret(i);
			memset(stack, 0, sizeof(stack));
			run(function, 0);
			if (!i)
				memcpy(first, stack, sizeof(stack));
			else if (memcmp(first, stack, sizeof(stack)))
				found("secret on the stack", function);
		}
	}
	call.shift = 0;
}

/* Memcheck follows undefined bits, and objects to them in a branch or address. */
static void memcheck(call_fn *function)
{
	unsigned int before = VALGRIND_COUNT_ERRORS;

	if (!RUNNING_ON_VALGRIND)
		errx(2, "this method needs valgrind");
	new_secret(SECRETS);
	VALGRIND_MAKE_MEM_UNDEFINED(&call.secret, sizeof(call.secret));
	if (call.has_counter)
		VALGRIND_MAKE_MEM_DEFINED(call.secret.iv, sizeof(call.secret.iv));
	if (call.backend)
		call_setkey(&call);
	function(&call);
	if (before != VALGRIND_COUNT_ERRORS)
		found("valgrind objects", function);
}

static void steps(call_fn *function)
{
	struct trace first, trace;

	for (unsigned int i = 0; i < SECRETS; i++) {
		new_secret(i);
		run(function, TRACED);
		trace = take_trace();
		if (!i)
			first = trace;
		if (trace.steps < 2)
			errx(2, "tracing does not work here");
		if (trace.path != first.path)
			found("secret branch", function);
		else if (trace.addresses != first.addresses)
			found("secret address", function);
		else if (trace.factors != first.factors)
			found("secret factor", function);
	}
}

/* A control: store below the stack pointer, which only the stack wipe is allowed to do. */
static void write_dead_frame(struct call *call)
{
#ifdef __x86_64__
	asm volatile("movups %%xmm0, -256(%%rsp)" : : : "memory");
#endif
}

static void try_lengths(void (*method)(call_fn *), unsigned int key_size)
{
	/*
	 * The lengths cover one block, a partial block, every size of step, and a request that
	 * takes two SIMD sections.
	 */
	static const struct {
		unsigned int length;
		enum { WHOLE, SPLIT, BY_PART } layout;
	} requests[] = {
		{ 16, WHOLE }, { 21, WHOLE }, { 1008, WHOLE }, { 1013, WHOLE }, { 1535, WHOLE },
		{ 4384, WHOLE }, { 16, SPLIT }, { 21, SPLIT }, { 208, SPLIT }, { 213, SPLIT },
		{ 21, BY_PART }, { 32, BY_PART },
	};

	for (unsigned int i = 0; i < 3 * COUNT(requests); i++) {
		call.length = requests[i / 3].length;
		call.split = requests[i / 3].layout == SPLIT;
		call.by_part = requests[i / 3].layout == BY_PART;
		call.decrypt = i % 3 > 0;
		call.forged = i % 3 > 1;
		/* Stepping is slow, and AES-256 runs every instruction that the others do. */
		if (method == steps && call.length > 32 && (key_size < 32 || call.forged))
			continue;
		if (!call_describe(&call, key_size))
			continue;
		method(call_crypt);
		if (!i)
			method(call_setkey);
	}
}

static void try_everything(void (*method)(call_fn *))
{
	for (call.algorithm = 0; call_describe(&call, 16) >= 0; call.algorithm++) {
		if ((only_gcm && strcmp(call.name, "gcm(aes)")) || (only_sha && !call.has_hmac))
			continue;
		/* On x86, all the variants share their code for SHA. */
		for (call.form = FIRST; call.form < (only_sha ? SECOND : FORMS); call.form++)
			for (unsigned int size = 16; size <= 32; size += 8)
				try_lengths(method, size);
	}
}

int main(int argc, char **argv)
{
	static const struct {
		const char *name;
		void (*method)(call_fn *function);
	} methods[] = {
		{ "answers", answers }, { "stack", stack_search },
		{ "memcheck", memcheck }, { "steps", steps },
	};
	void (*method)(call_fn *) = NULL;

	for (unsigned int i = 0; i < COUNT(methods) && (argc == 3 || argc == 4); i++)
		if (!strcmp(argv[1], methods[i].name))
			method = methods[i].method;
	if (!method)
		errx(2, "usage: harness answers|stack|memcheck|steps BACKEND|CONTROL [EXTENSION]");
	withheld_extension = argc == 4 ? atoi(argv[3]) : 0;
#ifdef __x86_64__
	unsigned int features, unused;

	call.cpu_lacks_avx = !__builtin_cpu_supports("avx");
	call.vendor_is_unknown = withheld_extension & X86_KNOWN_VENDOR;
	call.cpu_lacks_sha = !__get_cpuid_count(7, 0, &unused, &features, &unused, &unused) ||
			     !(features & bit_SHA);
	only_gcm = withheld_extension & (X86_MUL | X86_KNOWN_VENDOR);
	only_sha = withheld_extension & X86_ONLY_SHA;
	limit_extensions(~withheld_extension);
#endif
	pose_as_kernel();
	if (method == steps)
		start_tracer(argv[0]);

	/* The controls use ECB. The reference fills its table on first use. */
	call.length = 16;
	while (call_describe(&call, 16) >= 0 && strcmp(call.name, "ecb(aes)"))
		call.algorithm++;
	call_reference(&call);

	if (!strcmp(argv[2], "table")) {
		method(call_reference);
	} else if (!strcmp(argv[2], "leaky")) {
		method(call_leaky);
	} else if (!strcmp(argv[2], "multiply")) {
		method(call_multiply);
	} else if (!strcmp(argv[2], "dead-frame")) {
		method(write_dead_frame);
	} else {
		call.backend = argv[2];
		try_everything(method);
	}
	return findings > 0;
}
