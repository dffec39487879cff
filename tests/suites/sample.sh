# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# make test-sample: for CI, the parts of the other targets that reach what make test never does,
# and that need no kernel to be built.
. "$(dirname "${BASH_SOURCE[0]}")/../lib/bare.sh"
. "$root/tests/lib/ct.sh"
. "$root/tests/lib/hardening.sh"

packages+=("${kernel_packages[@]}" "${guest_test_packages[@]}" "${bochs_packages[@]}" cpio
	gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user valgrind)

list_parts() {
	bochs_part
	stock_parts oldest
	stock_parts newest
	contexts_part "$source_series"
	ct_part "$default_kernel"
	ct_part arm64
	hardening_parts
}
