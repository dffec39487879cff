// SPDX-License-Identifier: GPL-2.0
/*
 * pcrypt is a template that spreads an AEAD's requests over the CPUs. An administrator has the kernel
 * build it, with crconf or tcrypt. The kernel deletes that instance when a better driver comes for any
 * part of it, or when a part goes, and so at our load and at our unload. A gateway would then drop to
 * one core.
 */
#define pr_fmt(fmt) "aes_custom: " fmt

#include <linux/kernel.h>
#include <linux/string.h>

#include "lookup.h"
#include "pcrypt.h"

/* An AEAD, and the same with the IV generator that ESP puts over it. */
#define ESP(geniv, aead) aead, geniv "(" aead ")"
#define CIPHERS_WITH(template, mac)				\
	ESP("echainiv", template "(" mac ",cbc(aes))"),		\
	ESP("seqiv", template "(" mac ",rfc3686(ctr(aes)))")
#define AUTHENC(mac) CIPHERS_WITH("authenc", mac), CIPHERS_WITH("authencesn", mac)

/* The kernel's instances cannot be listed, so these are IPsec's names with AES, each after its parts. */
static const char *const candidates[] = {
	"gcm(aes)",
	"ccm(aes)",
	ESP("seqiv", "rfc4106(gcm(aes))"),
	ESP("seqiv", "rfc4543(gcm(aes))"),
	ESP("seqiv", "rfc4309(ccm(aes))"),
	AUTHENC("hmac(md5)"),
	AUTHENC("hmac(sha1)"),
	AUTHENC("hmac(sha256)"),
	AUTHENC("hmac(sha384)"),
	AUTHENC("hmac(sha512)"),
	AUTHENC("xcbc(aes)"),
	AUTHENC("cmac(aes)"),
};

static_assert(ARRAY_SIZE(candidates) <= 64);

/* A template over pcrypt runs on it too. An IV generator does not count, since each new user has one built. */
static bool runs_on_pcrypt(const char *driver)
{
	return strstr(driver, "pcrypt(") && !str_has_prefix(driver, "seqiv(") &&
	       !str_has_prefix(driver, "echainiv(");
}

static bool is_on_pcrypt(const char *name)
{
	struct aes_custom_winner winner;

	aes_custom_find(name, 0, &winner);
	return runs_on_pcrypt(winner.driver);
}

/* Return: the names that pcrypt wins now. */
u64 aes_custom_pcrypt_names(void)
{
	u64 names = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(candidates); i++)
		if (is_on_pcrypt(candidates[i]))
			names |= BIT_ULL(i);
	return names;
}

/* Have pcrypt built over the driver that wins @name. */
static void build_pcrypt(const char *name)
{
	char instance[CRYPTO_MAX_ALG_NAME];
	struct aes_custom_winner winner;

	aes_custom_request(name, CRYPTO_ALG_TYPE_AEAD, CRYPTO_ALG_TYPE_MASK, &winner);
	if (winner.driver[0] && !runs_on_pcrypt(winner.driver) &&
	    snprintf(instance, sizeof(instance), "pcrypt(%s)", winner.driver) < sizeof(instance))
		aes_custom_request(instance, CRYPTO_ALG_TYPE_AEAD, CRYPTO_ALG_TYPE_MASK, &winner);
}

/**
 * aes_custom_keep_pcrypt() - see to the instances that a change of drivers has deleted
 * @names: what aes_custom_pcrypt_names() returned before that change
 * @rebuild: whether to have them built again
 *
 * Return: those of @names that pcrypt has lost. The log has them too.
 */
u64 aes_custom_keep_pcrypt(u64 names, bool rebuild)
{
	u64 lost = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(candidates); i++) {
		const char *name = candidates[i];

		if (!(names & BIT_ULL(i)) || is_on_pcrypt(name))
			continue;
		if (rebuild)
			build_pcrypt(name);
		if (is_on_pcrypt(name)) {
			pr_info("%s stays on pcrypt\n", name);
		} else {
			pr_warn("%s has lost pcrypt, so each new user gets one CPU\n", name);
			lost |= BIT_ULL(i);
		}
	}
	return lost;
}

/* Write a line for each of @names that pcrypt has not got back since. Return: the length. */
int aes_custom_print_lost_pcrypt(u64 names, char *text, size_t size)
{
	int used = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(candidates); i++)
		if (names & BIT_ULL(i) && !is_on_pcrypt(candidates[i]))
			used += scnprintf(text + used, size - used, "%s\n", candidates[i]);
	return used;
}
