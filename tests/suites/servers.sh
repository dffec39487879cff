# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# make test-servers: as near as Debian's packages come to the kernels that servers run. That is its
# oldest kernel, the oldest compiler, and the hardening options of Ubuntu and Enterprise Linux.
. "$(dirname "${BASH_SOURCE[0]}")/../lib/ct.sh"
. "$root/tests/lib/hardening.sh"

packages+=("${kernel_packages[@]}" "${guest_test_packages[@]}" valgrind)

list_parts() {
	stock_parts oldest
	contexts_part oldest
	hardening_parts
	ct_part ubuntu
	part 'oldest-gcc, timing' with_oldest_gcc ct_tests oldest-gcc
}
