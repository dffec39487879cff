// SPDX-License-Identifier: GPL-2.0
#include <linux/string.h>

#include "facts.h"

const struct mode_facts aes_test_facts[MODES] = {
#define ALGORITHM(row, ...) { .id = #row, __VA_ARGS__ },
#define BACKEND(...)
#include "../tests/facts.def"
#undef ALGORITHM
#undef BACKEND
};

const struct backend_facts aes_test_backend_facts[] = {
#define ALGORITHM(...)
#define BACKEND(...) { .name = __VA_ARGS__ },
#include "../tests/facts.def"
	{}
};

enum test_mode aes_test_mode(const char *name)
{
	enum test_mode mode = 0;

	while (mode < MODES && strcmp(name, aes_test_facts[mode].name))
		mode++;
	return mode;
}

bool aes_test_takes(enum test_mode mode, unsigned int length)
{
	return length % aes_test_facts[mode].unit == 0 && length >= aes_test_facts[mode].least;
}

bool aes_test_takes_tag(enum test_mode mode, unsigned int length)
{
	const u8 *tag = aes_test_facts[mode].tags;

	if (has_hmac(mode))
		return length >= *tag && length <= aes_test_facts[mode].hmac;
	while (*tag && *tag != length)
		tag++;
	return *tag == length && (length || tag == aes_test_facts[mode].tags);
}

unsigned int aes_test_key_length(enum test_mode mode, unsigned int size)
{
	return aes_test_facts[mode].keys * size + aes_test_facts[mode].salt;
}
