# SPDX-License-Identifier: GPL-2.0
# The kernel's build system reads Kbuild, not this file.

# A file's name may hold anything, so neither make nor a shell expands it.
unexport FILE
MAKEOVERRIDES := $(filter-out FILE=%,$(MAKEOVERRIDES))
export DEMO_FILE := $(value FILE)
export KDIR KERNEL GUEST FILTER TEST ONLY RUNS BACKEND DURATION HARDENING DESTDIR PREFIX
MAKEFLAGS += --no-print-directory

.NOTPARALLEL:
.PHONY: all demo test test-build test-ct test-kernels test-stress test-install \
	test-cross test-servers test-uses test-sample test-newest test-all test-one kunit shell bench bench-docs \
	bench-here count lint compile_commands.json install install-tools uninstall deb rpm status clean help

all: ## build aes_custom.ko [KDIR=kernel build directory]
	+@scripts/build

demo: ## encrypt a file in a guest [FILE=path] [GUEST=uml] [KERNEL=newest] [KDIR=...]
	@scripts/demo

test: ## KUnit, then the module with real tools in guests [KDIR=...]
	@scripts/test basic

test-build: ## odd paths, clang, missing headers, other distributions and the status's advice
	@scripts/test build

test-ct: ## no branch or address depends on a secret [KDIR=...] [CC=...]
	@scripts/test ct

test-kernels: ## interrupts, AVX-512, old CPUs, PREEMPT_RT, CFI and sanitizers
	@scripts/test kernels

test-stress: ## fio, unloading under load, failing allocations
	@scripts/test stress

test-install: ## each way to install, and an encrypted root (needs root)
	@scripts/test install

test-cross: ## arm64, big-endian and 32-bit kernels
	@scripts/test cross

test-servers: ## the oldest kernel and compiler, and the hardening of Ubuntu and Enterprise Linux
	@scripts/test servers

test-uses: ## Wi-Fi, SMB, OpenVPN, strongSwan, encrypted swap, CPU hotplug and suspend
	@scripts/test uses

test-sample: ## the parts of the other test targets that CI runs
	@scripts/test sample

test-newest: ## build, KUnit and the guest tests on the newest kernel in backports
	@scripts/test newest

test-all: ## lint and all of the above; goes on where it stopped
	@scripts/test --resume lint basic install kernels stress cross uses newest servers build sample ct

test-one: ## one guest test: TEST=name [ONLY=regex] [BACKEND=name] [KERNEL=name] [GUEST=qemu]
	@scripts/test-one

shell: ## a root shell in a guest, with the module at hand [KERNEL=name] [GUEST=qemu]
	@scripts/shell

kunit: ## the KUnit suites alone [FILTER=glob] [KDIR=kernel source] [KERNEL=newest]
	@scripts/kunit "$$FILTER"

bench: ## time every mode beside the kernel's drivers [ONLY=regex] [RUNS=n] [KERNEL=name] [HARDENING=name]
	@bench/run

bench-docs: ## time the rows of docs/speed.md, and rewrite its tables [RUNS=n]
	@bench/run --docs

bench-here: ## race this machine's own kernel; asks, then loads modules [BACKEND=name]
	@bench/here

count: ## instructions on arm64, beside the newest kernel's
	@bench/count/run

lint: ## checkpatch, kernel-doc, W=1, sparse, clang, shellcheck, flake8, mypy and the docs
	@scripts/test lint

compile_commands.json: ## for clangd and other editors' tools [KDIR=...]
	@scripts/compile-commands

install: ## install the module for one kernel, and the tools [KDIR=...]
	+@packaging/install all

install-tools: ## only the commands, their manual pages and the initramfs hooks
	@packaging/install tools

uninstall: ## undo either, also in each initramfs that holds the module
	@packaging/install remove

deb: ## build the aes-custom-dkms package for Debian and Ubuntu
	@packaging/build-deb

rpm: ## the same for Enterprise Linux and Fedora
	@packaging/build-rpm

status: ## which driver serves each AES name on this machine
	@scripts/aes-custom-status

clean: ## remove what was built here; the cache of kernels stays
	@grep -v / .gitignore | while read -r built; do \
		find . -name .git -prune -o -type f -name "$$built" -exec rm {} +; done

help: ## this list
	@awk -F ':.*## ' '/^[a-z._-]+:.*## / { printf "make %-21s %s\n", $$1, $$2 }' Makefile
