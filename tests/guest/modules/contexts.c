// SPDX-License-Identifier: GPL-2.0
/*
 * Uses the same transforms from a task, with interrupts on and off, a softirq and a
 * hard interrupt, on each CPU. Timers run the interrupts. A read of
 * /proc/aes_custom_contexts runs the task's requests, and fails once any answer has
 * been wrong, or a softirq has been denied SIMD by one of the module's own sections.
 *
 * It takes every algorithm of tests/facts.def, with the answers of the byte-wise reference.
 */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <asm/simd.h>
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/kprobes.h>
#include <linux/proc_fs.h>
#include <linux/random.h>

#ifdef CONFIG_X86
#include <asm/fpu/api.h>
#endif

#include "../../../kunit/transform.h"

#define LENGTH		560
#define MIN_CALLS	300
#define MIN_FALLBACKS	30

enum context { TASK, IRQS_OFF, SOFTIRQ, HARDIRQ, CONTEXTS };

static struct subject {
	struct transform transform;
	struct message message;
	u8 answer[LENGTH];
} subjects[MODES];

struct interrupter {
	struct hrtimer soft, hard;
	u8 *soft_text, *hard_text;
	unsigned int portable_calls;
	/* The task that is in one of the module's requests on this CPU, if any. */
	struct task_struct *requester;
};

static DEFINE_PER_CPU(struct interrupter, interrupters);
static u8 plain[LENGTH];
static atomic_t calls[CONTEXTS], fallbacks[CONTEXTS], faults;

static bool softirq_falls_back;
module_param(softirq_falls_back, bool, 0);
MODULE_PARM_DESC(softirq_falls_back, "this kernel's own SIMD sections let softirqs in");

static bool cbc_hmac;
module_param(cbc_hmac, bool, 0);
MODULE_PARM_DESC(cbc_hmac, "the back end offers CBC with HMAC on this CPU");

/* The algorithms with HMAC are the last rows. */
#define OFFERED_MODES (cbc_hmac ? MODES : CBC_SHA1)

static int count_portable_call(struct kprobe *probe, struct pt_regs *regs)
{
	this_cpu_inc(interrupters.portable_calls);
	return 0;
}

static struct kprobe portable_probe = {
	.symbol_name = "aes_custom:aes_custom_core_crypt",
	.pre_handler = count_portable_call,
};

/*
 * Encrypt in one segment, and decrypt with one for each part of the message. With interrupts off,
 * the kernel calls only the block cipher. The other contexts take all algorithms in turn.
 */
static bool next_is_right(enum context context, u8 *text)
{
	unsigned int turn = atomic_inc_return(&calls[context]);
	enum test_mode mode = context == HARDIRQ || context == IRQS_OFF ? BLOCK :
			      turn % OFFERED_MODES;
	const struct message *m = &subjects[mode].message;
	struct transform t = subjects[mode].transform;
	u8 iv[2][AES_BLOCK_SIZE];
	bool right;

	memcpy(text, plain, LENGTH);
	memcpy(iv[0], m->iv, AES_BLOCK_SIZE);
	memcpy(iv[1], m->iv, AES_BLOCK_SIZE);
	right = !aes_test_allocate_request(&t, GFP_ATOMIC) &&
		!aes_test_in_place(&t, m, AES_CUSTOM_ENCRYPT, text, iv[0]) &&
		!memcmp(text, m->cipher, bytes_out(m, AES_CUSTOM_ENCRYPT)) &&
		!(t.aead ? aes_test_by_part : aes_test_in_place)(&t, m, AES_CUSTOM_DECRYPT,
								 text, iv[1]) &&
		!memcmp(text, plain, bytes_out(m, AES_CUSTOM_DECRYPT));
	aes_test_free_request(&t);
	return right;
}

/* Some x86 kernels offer SIMD to a hard interrupt although softirqs are disabled. It is unsafe. */
static bool simd_is_forbidden(void)
{
	return !may_use_simd() || (IS_ENABLED(CONFIG_X86) && in_hardirq() && softirq_count());
}

/* The portable rounds must run exactly when SIMD is forbidden. */
static enum hrtimer_restart interrupt(struct hrtimer *timer)
{
	struct interrupter *cpu = raw_cpu_ptr(&interrupters);
	enum context context = in_hardirq() ? HARDIRQ : SOFTIRQ;
	unsigned int before = READ_ONCE(cpu->portable_calls);
	unsigned long missed = READ_ONCE(portable_probe.nmissed);
	bool forbidden = simd_is_forbidden(), right, fell_back;

	right = next_is_right(context, context == HARDIRQ ? cpu->hard_text : cpu->soft_text);
	fell_back = READ_ONCE(cpu->portable_calls) != before;
	/* Hide this handler's portable calls from a softirq that it may have interrupted. */
	WRITE_ONCE(cpu->portable_calls, before);

	atomic_add(fell_back, &fallbacks[context]);
	/* A kprobe misses the calls of an interrupt that lands in the kprobe's own handler. */
	if (READ_ONCE(portable_probe.nmissed) != missed)
		fell_back |= forbidden;
	if ((!right || fell_back != forbidden) && atomic_inc_return(&faults) < 5)
		pr_err("context %d: right %d, SIMD forbidden %d, fell back %d\n", context,
		       right, forbidden, fell_back);
	if (context == SOFTIRQ && forbidden && READ_ONCE(cpu->requester) == current &&
	    atomic_inc_return(&faults) < 5)
		pr_err("a softirq ran inside one of our sections\n");
	hrtimer_set_expires(timer, ktime_add_us(ktime_get(), context == HARDIRQ ? 1100 : 4300));
	return HRTIMER_RESTART;
}

static bool seen_enough(void)
{
	for (enum context context = 0; context < CONTEXTS; context++)
		if (atomic_read(&calls[context]) < MIN_CALLS)
			return false;
	return atomic_read(&fallbacks[HARDIRQ]) >= MIN_FALLBACKS &&
	       (!softirq_falls_back || atomic_read(&fallbacks[SOFTIRQ]) >= MIN_FALLBACKS);
}

static bool task_is_right(u8 *text)
{
	bool right;

	migrate_disable();
	this_cpu_write(interrupters.requester, current);
	right = next_is_right(TASK, text);
	local_irq_disable();
	right &= next_is_right(IRQS_OFF, text) && irqs_disabled();
	local_irq_enable();
	this_cpu_write(interrupters.requester, NULL);
	migrate_enable();
	return right;
}

/* Hold a SIMD section as another driver would. Only that sends a softirq to the fallback. */
static void hold_simd(void)
{
#ifdef CONFIG_X86
	kernel_fpu_begin();
	mdelay(2);
	kernel_fpu_end();
#endif
}

static ssize_t run_in_task(struct file *file, char __user *buffer, size_t size, loff_t *at)
{
	u8 *text = kmalloc(LENGTH, GFP_KERNEL);
	char report[160];
	int length;

	for (unsigned int i = 0; i < 30; i++)
		atomic_add(!text || !task_is_right(text), &faults);
	kfree(text);
	if (softirq_falls_back && atomic_read(&fallbacks[SOFTIRQ]) < MIN_FALLBACKS)
		hold_simd();
	if (atomic_read(&faults))
		return -EBADMSG;
	length = scnprintf(report, sizeof(report),
			   "%s: task %d, softirq %d (%d fell back), hard interrupt %d (%d)\n",
			   seen_enough() ? "done" : "more", atomic_read(&calls[TASK]),
			   atomic_read(&calls[SOFTIRQ]), atomic_read(&fallbacks[SOFTIRQ]),
			   atomic_read(&calls[HARDIRQ]), atomic_read(&fallbacks[HARDIRQ]));
	return simple_read_from_buffer(buffer, size, at, report, length);
}

static const struct proc_ops task_ops = { .proc_read = run_in_task };

static int prepare_subject(struct subject *subject, enum test_mode mode)
{
	const char *standard = aes_test_facts[mode].name;
	int end_of_aes = strstr(standard, "aes") + strlen("aes") - standard;
	struct message *m = &subject->message;
	char name[CRYPTO_MAX_ALG_NAME];

	*m = (struct message){ .mode = mode, .plain = plain, .cipher = subject->answer,
			       .key_length = aes_test_key_length(mode, AES_MAX_KEY_SIZE),
			       .iv = { 1, 9, 7 }, .length = mode == BLOCK ? 16 : LENGTH - 32 };
	if (kind_of(mode) == AEAD || kind_of(mode) == MAC) {
		m->assoc_length = 16;
		m->tag_length = 16;
	}
	get_random_bytes(m->key, m->key_length);
	aes_reference_encrypt(m);
	scnprintf(name, sizeof(name), "%.*s-custom%s", end_of_aes, standard, standard + end_of_aes);
	return aes_test_allocate(&subject->transform, kind_of(mode), name) ?:
	       aes_test_key(&subject->transform, m->key, m->key_length);
}

static int prepare(void)
{
	unsigned int cpu;
	int err = 0;

	get_random_bytes(plain, sizeof(plain));
	for (enum test_mode mode = 0; mode < OFFERED_MODES && !err; mode++)
		err = prepare_subject(&subjects[mode], mode);
	for_each_online_cpu(cpu) {
		struct interrupter *each = per_cpu_ptr(&interrupters, cpu);

		each->soft_text = kmalloc(LENGTH, GFP_KERNEL);
		each->hard_text = kmalloc(LENGTH, GFP_KERNEL);
		if (!each->soft_text || !each->hard_text)
			err = -ENOMEM;
	}
	return err ?: register_kprobe(&portable_probe);
}

static void free_all(void)
{
	unsigned int cpu;

	for (enum test_mode mode = 0; mode < MODES; mode++)
		aes_test_free(&subjects[mode].transform);
	for_each_online_cpu(cpu) {
		kfree(per_cpu(interrupters.soft_text, cpu));
		kfree(per_cpu(interrupters.hard_text, cpu));
	}
}

static long start_timers(void *unused)
{
	struct interrupter *cpu = raw_cpu_ptr(&interrupters);

	hrtimer_setup(&cpu->soft, interrupt, CLOCK_MONOTONIC, HRTIMER_MODE_REL_PINNED_SOFT);
	hrtimer_setup(&cpu->hard, interrupt, CLOCK_MONOTONIC, HRTIMER_MODE_REL_PINNED_HARD);
	hrtimer_start(&cpu->soft, NSEC_PER_MSEC, HRTIMER_MODE_REL_PINNED_SOFT);
	hrtimer_start(&cpu->hard, NSEC_PER_MSEC, HRTIMER_MODE_REL_PINNED_HARD);
	return 0;
}

static int __init contexts_init(void)
{
	int err = prepare();
	unsigned int cpu;

	if (err) {
		free_all();
		return err;
	}
	for_each_online_cpu(cpu)
		work_on_cpu(cpu, start_timers, NULL);
	proc_create(KBUILD_MODNAME, 0400, NULL, &task_ops);
	return 0;
}

static void __exit contexts_exit(void)
{
	unsigned int cpu;

	remove_proc_entry(KBUILD_MODNAME, NULL);
	for_each_online_cpu(cpu) {
		hrtimer_cancel(&per_cpu(interrupters.soft, cpu));
		hrtimer_cancel(&per_cpu(interrupters.hard, cpu));
	}
	unregister_kprobe(&portable_probe);
	free_all();
}

module_init(contexts_init);
module_exit(contexts_exit);

MODULE_DESCRIPTION("Test helper for aes-custom: requests from interrupts");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("CRYPTO_INTERNAL");
