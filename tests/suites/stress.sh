# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# make test-stress: much data, unloading under users, and failing allocations.

packages+=("${kernel_packages[@]}" "${guest_test_packages[@]}" fio)

run_suite() {
	ready uml && disk_size=10400M time_limit=7200 guest_tests uml uml fio unloading
	ready "$source_series" && disk_size=128M guest_tests "$source_series" "$source_series" fio
	ready debug && time_limit=7200 guest_tests debug debug unloading faults leaks
}
