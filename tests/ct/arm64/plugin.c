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
#include "qemu.h"

#define ARM64_GETPID	172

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
