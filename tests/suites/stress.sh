# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# make test-stress: much data, unloading under users, and failing allocations.
. "$(dirname "${BASH_SOURCE[0]}")/../lib/suite.sh"

packages+=("${kernel_packages[@]}" "${guest_test_packages[@]}" fio)

list_parts() {
	part 'debug, stress' guest_tests debug 'unloading faults leaks' --cpus=2 --seconds=7200
	part 'uml, stress' guest_tests uml 'fio unloading' --disk=10400M --seconds=7200
	part "$source_series, fio" guest_tests "$source_series" fio --cpus=2 --disk=128M
}
