# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# make test: KUnit in UML, then the real module with real tools.

packages+=("${kernel_packages[@]}" "${guest_test_packages[@]}")

demo_carries() {
	local file=$cache/runs/"-a 'file' with \$(odd) *.name"
	mkdir -p "$cache/runs" && head -c "$1" /dev/urandom >"$file" &&
		demo_works "${@:2}" FILE="$file"
}

demo_tests() {
	check "the demo carries an empty file" demo_carries 0 "$@"
	check "the demo carries a file of 100,003 bytes" demo_carries 100003 "$@"
}

in_uml() {
	uml_tests uml
	demo_tests GUEST=uml KERNEL=
}

# make test-build has all the checks of setting up.
beside_uml() {
	stock_tests "$default_kernel"
	guest_env="ONLY='from nothing|installing alone|withdrawn|full /boot'" \
		guest_tests uml "uml, setting up" next-boot initramfs
}

# The two halves run in a pipeline and not as background jobs, so that Ctrl-C reaches both.
on_debian() {
	local minutes=6
	[[ -x $builds/uml/linux ]] || minutes=11
	announce $minutes 236
	ready uml && ready "$default_kernel" || return
	{ beside_uml >&3 | in_uml; } 3>&1
}

on_installed() {
	announce 5 80
	# A warning counts as a failure, but need not stop the rest.
	ready installed || warnings_pass=yes ready installed || return
	stock_tests installed
	cpus=1 fscrypt_boots installed
	demo_tests KDIR="$KDIR" KERNEL= GUEST=
	record "skip - KUnit: it needs a kernel's whole source; run make kunit KDIR=source"
	record "skip - the guest tests in UML and on Debian's kernels: they need Debian, without KDIR="
}

run_suite() {
	if uses_installed; then on_installed; else on_debian; fi
}
