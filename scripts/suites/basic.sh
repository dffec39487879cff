# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# make test: KUnit in UML, then the real module with real tools.

packages+=("${kernel_packages[@]}" "${guest_test_packages[@]}")

demo_works() {
	local file=$cache/runs/"-a 'file' with \$(odd) *.name"
	mkdir -p "$cache/runs" && head -c "$1" /dev/urandom >"$file" &&
		make -C "$root" demo GUEST=uml FILE="$file" 2>&1 |
		grep -cx identical | grep -qx 2
}

run_suite() {
	local kernel
	if ready uml; then
		kunit_tests uml
		guest_tests uml uml "${guest_scripts[@]}"
		check "the demo carries an empty file" demo_works 0
		check "the demo carries a file of 100,003 bytes" demo_works 100003
	fi
	for kernel in 6.1 6.12; do
		ready "$kernel" || continue
		guest_tests "$kernel" "$kernel" "${guest_scripts[@]}"
		boot_options=fips=1 guest_tests "$kernel" "$kernel with fips=1" fips
	done
}
