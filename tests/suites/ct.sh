# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# make test-ct [KDIR=kernel build] [CC=compiler]: the timing and stack checks.
. "$(dirname "${BASH_SOURCE[0]}")/../lib/ct.sh"

packages+=("${kernel_packages[@]}" "${clang_packages[@]}" gcc-aarch64-linux-gnu
	gcc-{arm-linux-gnueabihf,s390x-linux-gnu} libc6-dev-arm64-cross qemu-user valgrind)

# The last run may have used another compiler of the same name.
afresh() {
	check "nothing is left of the last run" rm -rf "$cache/modules/yours" "$builds/yours"
	ct_tests yours
}

# For an architecture that the harness cannot run.
only_multiplies() {
	check "the headers are here" get_headers "$1" &&
		check "the module builds" kbuild "$1" . W=1 aes_custom.o && multiply_tests "$1" "$1"
}

list_parts() {
	local kernel
	[[ -z ${KDIR:-}${CC:-} ]] || { part yours afresh; return; }
	for kernel in "${stock_kernels[@]}" clang arm64; do
		ct_part "$kernel"
	done
	part 'arm, multiplies' only_multiplies arm
	part 's390, multiplies' only_multiplies s390
}
