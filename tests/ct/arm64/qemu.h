/* SPDX-License-Identifier: GPL-2.0 */
/* Version 1 of QEMU's interface for plugins, whose header Debian does not ship. */
#ifndef AES_CUSTOM_CT_QEMU_H
#define AES_CUSTOM_CT_QEMU_H

#include <stddef.h>
#include <stdint.h>

#define NO_REGISTERS		0
#define LOADS_AND_STORES	3

typedef void on_translation_t(uint64_t id, void *block);
typedef void on_block_t(unsigned int cpu, void *data);
typedef void on_access_t(unsigned int cpu, uint32_t kind, uint64_t address, void *data);
typedef void on_syscall_t(uint64_t id, unsigned int cpu, int64_t number, uint64_t first,
			  uint64_t second, uint64_t third);

void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, on_translation_t *call);
void qemu_plugin_register_vcpu_syscall_cb(uint64_t id, on_syscall_t *call);
void qemu_plugin_register_vcpu_tb_exec_cb(void *block, on_block_t *call, int flags, void *data);
void qemu_plugin_register_vcpu_mem_cb(void *instruction, on_access_t *call, int flags,
				      int accesses, void *data);
uint64_t qemu_plugin_tb_vaddr(const void *block);
size_t qemu_plugin_tb_n_insns(const void *block);
void *qemu_plugin_tb_get_insn(const void *block, size_t index);

#endif
