# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# make test: KUnit in UML, then the real module with real tools.
. "$(dirname "${BASH_SOURCE[0]}")/../lib/suite.sh"

packages+=("${kernel_packages[@]}" "${guest_test_packages[@]}")

demo_carries() {
	local file=$cache/runs/"-a 'file' with \$(odd) *.name"
	mkdir -p "$cache/runs" && head -c "$1" /dev/urandom >"$file" &&
		demo_works "${@:2}" FILE="$file"
}

# demo_tests KERNEL MAKE_ARGUMENT...
demo_tests() {
	ready "$1" || return
	check "it carries an empty file" demo_carries 0 "${@:2}"
	check "it carries a file of 100,003 bytes" demo_carries 100003 "${@:2}"
}

# A warning counts as a failure here, but need not stop the other parts.
build_for_installed() {
	ready installed || ready installed --warnings-pass
	skip KUnit "it needs a kernel's whole source; run make kunit KDIR=source"
	skip "the guest tests in UML and on Debian's kernels" "they need Debian, without KDIR="
}

list_parts() {
	if uses_installed; then
		part 'installed, build' build_for_installed
		stock_parts installed
		part 'installed, fscrypt' fscrypt_boots installed
		part 'installed, demo' demo_tests installed KDIR="$KDIR" KERNEL= GUEST=
	else
		stock_parts "$default_kernel"
		uml_parts uml
		part 'uml, demo' demo_tests uml GUEST=uml KERNEL=
		# make test-build has all of these.
		part 'uml, a sample of setting up' guest_tests uml 'next-boot initramfs' \
			--env="ONLY='from nothing|installing alone|withdrawn|full /boot'"
	fi
}
