/* SPDX-License-Identifier: GPL-2.0 */
/* Who serves each name. policy.c decides that, and verdicts.c tells it. */
#ifndef AES_CUSTOM_LOAD_POLICY_H
#define AES_CUSTOM_LOAD_POLICY_H

#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "load.h"

/* In the place of a priority: priority=auto. */
#define AES_CUSTOM_AUTO_PRIORITY	(-1)

/* What can become of a standard name. verdicts.c has the words for each. */
enum aes_custom_verdict {
	AES_CUSTOM_TAKEN,
	AES_CUSTOM_LEFT_WITHOUT_PRIORITY,
	AES_CUSTOM_LEFT_NOT_OFFERED,
	AES_CUSTOM_LEFT_FAULTY,
	AES_CUSTOM_LEFT_SLOWER,
	AES_CUSTOM_HANDED_TO_ENGINE,
	AES_CUSTOM_HANDED_TO_TEMPLATE,
	AES_CUSTOM_LOST,
	AES_CUSTOM_WITHDRAWN,
};

/**
 * struct aes_custom_name - a row of the table of algorithms, in one load
 * @algorithm: that row
 * @standard: our driver under the standard name, or NULL. register.c sets it.
 * @own: the same under the aes-custom name
 * @wanted: the priority that @standard has unless it yields
 * @priority: the one that it has been given
 * @spares_engines: whether @wanted is meant to be below them
 * @engine: the driver of an engine that wins the row's part, or else empty
 * @verdict: the latest
 * @detail: ends the verdict's reason. It is mostly the driver that wins the name.
 */
struct aes_custom_name {
	const struct aes_custom_algorithm *algorithm;
	struct crypto_alg *standard;
	struct crypto_alg *own;
	int wanted;
	int priority;
	bool spares_engines;
	char engine[CRYPTO_MAX_ALG_NAME];
	enum aes_custom_verdict verdict;
	char detail[CRYPTO_MAX_ALG_NAME];
};

/**
 * struct aes_custom_policy - who serves each name, in one load
 * @requested: priority=, as a number or as %AES_CUSTOM_AUTO_PRIORITY
 * @notifier: tells of each new algorithm. The kernel may hold its own lock meanwhile.
 * @listening: whether that is registered. Nothing can be looked up without it.
 * @review: looks the names up again, which the notifier cannot do itself
 * @mutex: guards a review, and all that @lock does not
 * @lock: guards what the notifier uses: @has_drivers, @lowered, and each name's priority and engine
 * @has_drivers: true from just before the first registration until the unload
 * @serving: the same from the last registration on, unless one failed
 * @lowered: the instances that are to get their priorities back
 * @on_pcrypt: the names that pcrypt had before our drivers came, or before they went
 * @lost_pcrypt: those that it lost at the load
 * @names: in the table's order
 */
struct aes_custom_policy {
	int requested;
	struct notifier_block notifier;
	bool listening;
	struct delayed_work review;
	struct mutex mutex;
	spinlock_t lock;
	bool has_drivers;
	bool serving;
	struct list_head lowered;
	u64 on_pcrypt;
	u64 lost_pcrypt;
	struct aes_custom_name names[];
};

/* policy.c: these two depend on nothing but their arguments... */
int aes_custom_auto_priority(const struct aes_custom_backend *backend, enum aes_custom_tier tier);
const char *aes_custom_why_slower(const struct aes_custom_backend *backend, unsigned int features,
				  const struct aes_custom_algorithm *algorithm);

/* ...and these are the stages of a load, in their order. */
struct aes_custom_policy *aes_custom_policy_create(const struct aes_custom_backend *backend,
						   unsigned long rows, int requested);
void aes_custom_policy_watch(struct aes_custom_policy *policy);
void aes_custom_policy_withdraw(struct aes_custom_policy *policy, const char *failure);
void aes_custom_policy_start(struct aes_custom_policy *policy);
void aes_custom_policy_review(struct aes_custom_policy *policy);
void aes_custom_policy_stop(struct aes_custom_policy *policy);
void aes_custom_policy_destroy(struct aes_custom_policy *policy);

/* verdicts.c */
void aes_custom_log_verdict(const struct aes_custom_name *name);
int aes_custom_print_verdicts(struct aes_custom_policy *policy, char *text, size_t size);
int aes_custom_print_slower_names(struct aes_custom_policy *policy, char *text, size_t size);

#endif
