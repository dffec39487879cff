/* SPDX-License-Identifier: GPL-2.0 */
/* The names that the compiler's checks use. Only the compiler calls them. */
#ifndef AES_CUSTOM_BENCH_HANDLERS_H
#define AES_CUSTOM_BENCH_HANDLERS_H

extern unsigned long __stack_chk_guard;

void __stack_chk_fail(void);
void __ubsan_handle_load_invalid_value(void *data, void *value);
void __ubsan_handle_out_of_bounds(void *data, void *index);
void __ubsan_handle_shift_out_of_bounds(void *data, void *lhs, void *rhs);

#endif
