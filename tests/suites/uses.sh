# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# make test-uses: Wi-Fi, SMB, VPNs and a laptop's day. UML runs every back end, and QEMU has the real
# kernel's SIMD sections and drivers.
. "$(dirname "${BASH_SOURCE[0]}")/../lib/bare.sh"

packages+=("${kernel_packages[@]}" "${guest_test_packages[@]}")

laptop_tests() {
	ready "$1" && subtest guest boot_laptop "$1"
}

list_parts() {
	local kernel
	part 'uml, daemons' daemon_tests uml
	part 'newest-uml, daemons' daemon_tests newest-uml --env=BACKEND=fastest
	for kernel in "$source_series" newest; do
		part "$kernel, daemons" daemon_tests "$kernel"
		part "$kernel, laptop" laptop_tests "$kernel"
	done
	part "$source_series, status" guest_tests "$source_series" status
}
