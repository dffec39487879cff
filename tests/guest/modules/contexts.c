// SPDX-License-Identifier: GPL-2.0
/*
 * Uses the same transforms from a task, with interrupts on and off, a softirq and a
 * hard interrupt, on each CPU. Timers run the interrupts. A read of
 * /proc/aes_custom_contexts runs the task's requests, and fails once any answer has
 * been wrong, or a softirq has been denied SIMD by one of the module's own sections.
 *
 * It takes every algorithm that aes_custom has under its own names, and refuses
 * to load if one is missing from known=, or its type from kinds[].
 */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <asm/simd.h>
#include <crypto/aead.h>
#include <crypto/algapi.h>
#include <crypto/hash.h>
#include <crypto/skcipher.h>
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/kprobes.h>
#include <linux/proc_fs.h>
#include <linux/random.h>
#include <linux/scatterlist.h>

#ifdef CONFIG_X86
#include <asm/fpu/api.h>
#endif

#include "../../compat.h"
#include "crypto_list.h"

#define LENGTH		560
#define MIN_CALLS	300
#define MIN_FALLBACKS	30
#define MAX_SUBJECTS	32

enum context { TASK, IRQS_OFF, SOFTIRQ, HARDIRQ, CONTEXTS };

/* How to use one type of algorithm. */
struct kind {
	u32 type;
	bool for_hardirq;
	void *(*alloc)(const char *name);
	int (*setkey)(void *tfm, unsigned int length);
	int (*crypt)(void *tfm, u8 *text, bool decrypt);
	void (*free)(void *tfm);
};

struct subject {
	const struct kind *kind;
	char name[CRYPTO_MAX_ALG_NAME];
	void *tfm;
	u8 *answer;
};

struct interrupter {
	struct hrtimer soft, hard;
	u8 *soft_text, *hard_text;
	unsigned int portable_calls;
	/* The task that is in one of the module's requests on this CPU, if any. */
	struct task_struct *requester;
};

/*
 * Indexed by for_hardirq. Tasks and softirqs share the first pool. The second is for hard
 * interrupts, and for tasks with interrupts off.
 */
static struct pool {
	struct subject subjects[MAX_SUBJECTS];
	unsigned int count;
} pools[2];

static DEFINE_PER_CPU(struct interrupter, interrupters);
static u8 key[64], plain[LENGTH];
static atomic_t calls[CONTEXTS], fallbacks[CONTEXTS], faults;

static char *known = "";
module_param(known, charp, 0);
MODULE_PARM_DESC(known, "for each algorithm, name:key bytes:generic equivalent or -;");

static bool softirq_falls_back;
module_param(softirq_falls_back, bool, 0);
MODULE_PARM_DESC(softirq_falls_back, "this kernel's own SIMD sections let softirqs in");

static int count_portable_call(struct kprobe *probe, struct pt_regs *regs)
{
	this_cpu_inc(interrupters.portable_calls);
	return 0;
}

static struct kprobe portable_probe = {
	.symbol_name = "aes_custom:aes_custom_core_crypt",
	.pre_handler = count_portable_call,
};

static void *mode_alloc(const char *name)
{
	return crypto_alloc_sync_skcipher(name, 0, 0);
}

static int mode_setkey(void *tfm, unsigned int length)
{
	return crypto_sync_skcipher_setkey(tfm, key, length);
}

static int mode_crypt(void *mode, u8 *text, bool decrypt)
{
	struct crypto_sync_skcipher *tfm = mode;

	SYNC_SKCIPHER_REQUEST_ON_STACK(req, tfm);
	struct scatterlist segment;
	u8 iv[16] = { 1, 9, 7 };

	sg_init_one(&segment, text, LENGTH);
	skcipher_request_set_sync_tfm(req, tfm);
	skcipher_request_set_callback(req, 0, NULL, NULL);
	skcipher_request_set_crypt(req, &segment, &segment, LENGTH, iv);
	return decrypt ? crypto_skcipher_decrypt(req) : crypto_skcipher_encrypt(req);
}

static void mode_free(void *tfm)
{
	crypto_free_sync_skcipher(tfm);
}

static void *aead_alloc(const char *name)
{
	return crypto_alloc_aead(name, 0, CRYPTO_ALG_ASYNC);
}

static int aead_setkey(void *tfm, unsigned int length)
{
	return crypto_aead_setkey(tfm, key, length);
}

/*
 * The first block is associated data, and the last makes room for the tag. Encryption is
 * linear, and decryption has a segment for each of the three parts.
 */
static int aead_crypt(void *tfm, u8 *text, bool decrypt)
{
	struct aead_request *req = aead_request_alloc(tfm, GFP_ATOMIC);
	struct scatterlist list[3];
	u8 iv[16] = { 1, 9, 7 };
	int err;

	if (!req)
		return -ENOMEM;
	sg_init_table(list, ARRAY_SIZE(list));
	sg_set_buf(&list[0], text, decrypt ? 16 : LENGTH);
	sg_set_buf(&list[1], text + 16, decrypt ? LENGTH - 32 : 0);
	sg_set_buf(&list[2], text + LENGTH - 16, decrypt ? 16 : 0);
	aead_request_set_callback(req, 0, NULL, NULL);
	aead_request_set_ad(req, 16);
	aead_request_set_crypt(req, list, list, LENGTH - (decrypt ? 16 : 32), iv);
	err = decrypt ? crypto_aead_decrypt(req) : crypto_aead_encrypt(req);
	if (decrypt)
		memcpy(text + LENGTH - 16, plain + LENGTH - 16, 16);
	aead_request_free(req);
	return err;
}

static void aead_free(void *tfm)
{
	crypto_free_aead(tfm);
}

static void *mac_alloc(const char *name)
{
	return crypto_alloc_shash(name, 0, 0);
}

static int mac_setkey(void *tfm, unsigned int length)
{
	return crypto_shash_setkey(tfm, key, length);
}

/* XORs the MAC of the other blocks into the first block, so that a second call undoes it. */
static int mac_crypt(void *tfm, u8 *text, bool decrypt)
{
	u8 tag[16];
	int err = crypto_shash_tfm_digest(tfm, text + 16, LENGTH - 16, tag);

	crypto_xor(text, tag, sizeof(tag));
	return err;
}

static void mac_free(void *tfm)
{
	crypto_free_shash(tfm);
}

static void *block_alloc(const char *name)
{
	return crypto_alloc_cipher(name, 0, 0);
}

static int block_setkey(void *tfm, unsigned int length)
{
	return crypto_cipher_setkey(tfm, key, length);
}

static int block_crypt(void *tfm, u8 *text, bool decrypt)
{
	if (decrypt)
		crypto_cipher_decrypt_one(tfm, text, text);
	else
		crypto_cipher_encrypt_one(tfm, text, text);
	return 0;
}

static void block_free(void *tfm)
{
	crypto_free_cipher(tfm);
}

static const struct kind kinds[] = {
	{ CRYPTO_ALG_TYPE_SKCIPHER, false, mode_alloc, mode_setkey, mode_crypt, mode_free },
	{ CRYPTO_ALG_TYPE_AEAD, false, aead_alloc, aead_setkey, aead_crypt, aead_free },
	{ CRYPTO_ALG_TYPE_SHASH, false, mac_alloc, mac_setkey, mac_crypt, mac_free },
	{ CRYPTO_ALG_TYPE_CIPHER, true, block_alloc, block_setkey, block_crypt, block_free },
};

static bool next_is_right(enum context context, u8 *text)
{
	struct pool *pool = &pools[context == HARDIRQ || context == IRQS_OFF];
	unsigned int turn = atomic_inc_return(&calls[context]);
	struct subject *subject = &pool->subjects[turn % pool->count];
	const struct kind *kind = subject->kind;

	memcpy(text, plain, LENGTH);
	return !kind->crypt(subject->tfm, text, false) && !memcmp(text, subject->answer, LENGTH) &&
	       !kind->crypt(subject->tfm, text, true) && !memcmp(text, plain, LENGTH);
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

static int add_subject(const struct crypto_alg *alg)
{
	for (const struct kind *kind = kinds; kind < kinds + ARRAY_SIZE(kinds); kind++) {
		struct pool *pool = &pools[kind->for_hardirq];

		if (kind->type != (alg->cra_flags & CRYPTO_ALG_TYPE_MASK))
			continue;
		if (pool->count == MAX_SUBJECTS)
			return -E2BIG;
		pool->subjects[pool->count].kind = kind;
		strscpy(pool->subjects[pool->count++].name, alg->cra_name, CRYPTO_MAX_ALG_NAME);
		return 0;
	}
	pr_err("%s: no test for its type\n", alg->cra_name);
	return -EINVAL;
}

/* Find aes_custom's algorithms in the list that /proc/crypto shows. */
static int find_subjects(void)
{
	struct crypto_alg *alg;
	int err = 0;

	down_read(&crypto_alg_sem);
	list_for_each_entry(alg, &crypto_alg_list, cra_list)
		if (alg->cra_module && !strcmp(alg->cra_module->name, "aes_custom") &&
		    strstr(alg->cra_name, "aes-custom"))
			err = err ?: add_subject(alg);
	up_read(&crypto_alg_sem);
	return err ?: pools[0].count && pools[1].count ? 0 : -ENOENT;
}

/* Find @name in the parameter known=. @generic must have room for CRYPTO_MAX_ALG_NAME bytes. */
static int look_up(const char *name, unsigned int *key_length, char *generic)
{
	size_t length = strlen(name);

	for (const char *row = known; row; row = strchr(row, ';')) {
		row += *row == ';';
		if (strncmp(row, name, length) ||
		    sscanf(row + length, ":%u:%127[^;]", key_length, generic) != 2)
			continue;
		/*
		 * Without a generic equivalent, expect our own answer from before the timers
		 * start.
		 */
		if (!strcmp(generic, "-"))
			strscpy(generic, name, CRYPTO_MAX_ALG_NAME);
		return *key_length <= sizeof(key) ? 0 : -E2BIG;
	}
	pr_err("%s is not in known=\n", name);
	return -EINVAL;
}

/* Even after an error, *@tfm is NULL or must be freed. */
static int new_tfm(const struct kind *kind, void **tfm, const char *name, unsigned int key_length)
{
	void *new = kind->alloc(name);

	if (IS_ERR(new)) {
		pr_err("%s: error %ld\n", name, PTR_ERR(new));
		return PTR_ERR(new);
	}
	*tfm = new;
	return kind->setkey(new, key_length);
}

static int prepare_subject(struct subject *subject)
{
	const struct kind *kind = subject->kind;
	char generic_name[CRYPTO_MAX_ALG_NAME];
	unsigned int key_length;
	void *generic = NULL;
	int err;

	subject->answer = kmemdup(plain, LENGTH, GFP_KERNEL);
	if (!subject->answer)
		return -ENOMEM;
	err = look_up(subject->name, &key_length, generic_name) ?:
	      new_tfm(kind, &generic, generic_name, key_length) ?:
	      kind->crypt(generic, subject->answer, false);
	if (generic)
		kind->free(generic);
	return err ?: new_tfm(kind, &subject->tfm, subject->name, key_length);
}

static int prepare(void)
{
	int err = find_subjects();
	unsigned int cpu;

	get_random_bytes(key, sizeof(key));
	get_random_bytes(plain, sizeof(plain));
	for (struct pool *pool = pools; pool < pools + ARRAY_SIZE(pools); pool++)
		for (unsigned int i = 0; i < pool->count && !err; i++)
			err = prepare_subject(&pool->subjects[i]);
	for_each_online_cpu(cpu) {
		struct interrupter *each = per_cpu_ptr(&interrupters, cpu);

		each->soft_text = kmalloc(LENGTH, GFP_KERNEL);
		each->hard_text = kmalloc(LENGTH, GFP_KERNEL);
		if (!each->soft_text || !each->hard_text)
			err = -ENOMEM;
	}
	return err ?: register_kprobe(&portable_probe);
}

static void free_subject(struct subject *subject)
{
	if (subject->tfm)
		subject->kind->free(subject->tfm);
	kfree(subject->answer);
}

static void free_all(void)
{
	unsigned int cpu;

	for (struct pool *pool = pools; pool < pools + ARRAY_SIZE(pools); pool++)
		for (unsigned int i = 0; i < pool->count; i++)
			free_subject(&pool->subjects[i]);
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
