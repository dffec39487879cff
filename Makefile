# SPDX-License-Identifier: GPL-2.0
# The kernel's build system reads Kbuild, not this file.

# A file's name may hold anything, so neither make nor a shell expands it.
unexport FILE
MAKEOVERRIDES := $(filter-out FILE=%,$(MAKEOVERRIDES))
export DEMO_FILE := $(value FILE)
export KDIR GUEST FILTER ONLY DESTDIR
MAKEFLAGS += --no-print-directory

.NOTPARALLEL:
.PHONY: all demo test kunit bench bench-docs lint clean help

all: ## build aes_custom.ko [KDIR=kernel build directory]
	+@scripts/build

demo: ## encrypt a file in a guest [FILE=path] [GUEST=uml]
	@scripts/demo

test: ## KUnit, then the module with real tools on Linux 6.1 and 6.12
	@scripts/test basic

kunit: ## the KUnit suites alone [FILTER=glob] [KDIR=kernel source]
	@scripts/kunit "$$FILTER"

bench: ## time every mode beside the kernel's drivers [ONLY=regex]
	@scripts/bench/run

bench-docs: ## the same, and rewrite the figures in docs/
	@scripts/bench/run --docs

lint: ## checkpatch, W=1, sparse, clang, shellcheck, flake8 and mypy
	@scripts/test lint

clean: ## remove what was built here; the cache of kernels stays
	@grep -v / .gitignore | while read -r built; do \
		find . -name .git -prune -o -type f -name "$$built" -exec rm {} +; done

help: ## this list
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-14s %s\n", $$1, $$2 }' Makefile
