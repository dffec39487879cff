// SPDX-License-Identifier: GPL-2.0
/* What a module needs from its kernel once it is built with a distribution's checks. UML lacks it. */
#include <linux/module.h>

#include "handlers.h"

#define HANDLER(name, parameters...)		\
	void name(parameters)			\
	{					\
		panic("a check failed\n");	\
	}					\
	EXPORT_SYMBOL(name)

HANDLER(__stack_chk_fail, void);
HANDLER(__ubsan_handle_load_invalid_value, void *data, void *value);
HANDLER(__ubsan_handle_out_of_bounds, void *data, void *index);
HANDLER(__ubsan_handle_shift_out_of_bounds, void *data, void *lhs, void *rhs);

unsigned long __stack_chk_guard = 0x600dcafe;
EXPORT_SYMBOL(__stack_chk_guard);

MODULE_DESCRIPTION("Benchmark helper for aes-custom: the handlers of failed checks");
MODULE_LICENSE("GPL");
