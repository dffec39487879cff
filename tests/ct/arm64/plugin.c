// SPDX-License-Identifier: GPL-2.0
/*
 * A plugin for qemu-user. While the harness asks for it, this records each run of
 * instructions between two branches, and the address of each load and store.
 */
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

#include "../machine.h"

#define ARM64_GETPID	172

/* Version 1 of QEMU's interface, whose header Debian does not ship. */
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

int qemu_plugin_version = 1;

static bool tracing;
static struct trace trace;

static void record_block(unsigned int cpu, void *start)
{
	if (tracing) {
		trace.steps++;
		digest(&trace.path, (uintptr_t)start);
	}
}

static void record_access(unsigned int cpu, uint32_t kind, uint64_t address, void *unused)
{
	if (tracing)
		digest(&trace.addresses, address);
}

static void instrument(uint64_t id, void *block)
{
	qemu_plugin_register_vcpu_tb_exec_cb(block, record_block, NO_REGISTERS,
					     (void *)qemu_plugin_tb_vaddr(block));
	for (size_t i = 0; i < qemu_plugin_tb_n_insns(block); i++)
		qemu_plugin_register_vcpu_mem_cb(qemu_plugin_tb_get_insn(block, i), record_access,
						 NO_REGISTERS, LOADS_AND_STORES, NULL);
}

/* The emulated program's file descriptors are QEMU's own. */
static void obey(uint64_t id, unsigned int cpu, int64_t number, uint64_t magic,
		 uint64_t request, uint64_t fd)
{
	if (number != ARM64_GETPID || magic != PLUGIN_MAGIC)
		return;
	tracing = request == PLUGIN_START;
	if (request != PLUGIN_REPORT)
		return;
	if (write(fd, &trace, sizeof(trace)) != sizeof(trace))
		abort();
	trace = (struct trace){};
}

int qemu_plugin_install(uint64_t id, const void *info, int argc, char **argv)
{
	qemu_plugin_register_vcpu_tb_trans_cb(id, instrument);
	qemu_plugin_register_vcpu_syscall_cb(id, obey);
	return 0;
}
