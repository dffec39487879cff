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

in_uml() {
	kunit_tests uml
	guest_tests uml uml "${guest_scripts[@]}"
	guest_env=FIRST=module guest_tests uml "uml, module first" inlinecrypt
	guest_env=FIRST=unlock guest_tests uml "uml, unlock first" inlinecrypt
	check "the demo carries an empty file" demo_works 0
	check "the demo carries a file of 100,003 bytes" demo_works 100003
}

# Three guests share the host, and an emulated CPU spins while it waits for another.
in_qemu() {
	# shellcheck disable=SC2034
	local cpus=1
	guest_tests "$1" "$1" "${guest_scripts[@]}"
	boot_options=fips=1 guest_tests "$1" "$1 with fips=1" fips
}

run_suite() {
	ready uml && ready 6.1 && ready 6.12 || return
	# A pipeline runs them side by side, and Ctrl-C still reaches all three.
	{ in_qemu 6.1 >&3 | in_qemu 6.12 >&3 | in_uml; } 3>&1
}
