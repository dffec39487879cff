# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2034
# make test-cross: arm64, with each size of page; s390, which is big-endian; 32-bit arm, with
# high memory; and sparc64, which traps on unaligned access.
. "$root/tests/lib/bare.sh"
. "$root/tests/lib/ct.sh"

packages+=("${arm64_packages[@]}" "${clang_packages[@]}" qemu-user libc6-dev-sparc64-cross
	gcc-{arm-linux-gnueabihf,s390x-linux-gnu,sparc64-linux-gnu} qemu-system-s390x)

portable_objects=(aes_core.o backends/{ghash/{masks,method},portable/{portable,sha_library}}.o)

# arm64_backends KERNEL: every back end on a CPU that can run them all, and then on lesser CPUs.
arm64_backends() {
	local all_backends
	check "$1: modinfo lists the back ends" list_backends "$cache/modules/$1/aes_custom.ko" &&
		rivals='-ce' variant='with EOR3' bare_tests "$1" "$1" auto:ce "${all_backends[@]:1}"
	rivals='-ce' cpu=$arm64_without_eor3 bare_tests "$1" "$1 without EOR3" auto:ce
	rivals='-ce' cpu=$arm64_without_eor3 hidden=pmull variant='without PMULL' \
		bare_tests "$1" "$1 without PMULL" auto:ce
	cpu=$arm64_without_eor3 hidden='aes pmull' bare_tests "$1" "$1 without AES" auto:neon
}

# arm64_server KERNEL FEATURE...: the guest must have turned each FEATURE on, and so enforces it.
arm64_server() {
	local feature
	ready "$1" || return
	{ kunit_tests "$1" >&3 | cpus=1 rivals='-ce' variant='with EOR3' bare_tests "$1" "$1" auto:ce neon; } 3>&1
	for feature in "${@:2}"; do
		check "$1: the guest has $feature" grep -q "detected: $feature" "$cache/runs/$1/kernel.log"
	done
}

# Debian's source does not build for sparc64, so the objects run in user space. They declare a
# global register that they never use and that the C library needs, so its symbol is stripped.
sparc_is_right() {
	local copy=$cache/modules/sparc64
	local objects=("${portable_objects[@]}" kunit/{facts,reference{,_aes,_auth,_sha}}.o)
	prepare_tree && describe_kernel sparc64 &&
		long_step "Preparing sparc64's headers" prepare-sparc64 make -C "$tree" \
			O="$builds/sparc64" "${make_options[@]}" allnoconfig prepare &&
		kbuild sparc64 . W=1 "${objects[@]}" &&
		kbuild sparc64 tests/unaligned driver.o &&
		sparc64-linux-gnu-ld -r -o "$copy/all.o" "${objects[@]/#/$copy/}" \
			"$copy/tests/unaligned/driver.o" &&
		sparc64-linux-gnu-strip -N current_thread_info_reg "$copy/all.o" &&
		cc=sparc64-linux-gnu-gcc compile unaligned -static "$copy/all.o" &&
		qemu-sparc64 "$programs/unaligned" &&
		! (ulimit -c 0 && qemu-sparc64 "$programs/unaligned" trap; exit) 2>/dev/null
}

run_suite() {
	local kernel
	for kernel in arm64 newest-arm64 s390 arm; do
		ready "$kernel" || continue
		kunit_tests "$kernel"
		[[ $kernel != *arm64 ]] || arm64_backends "$kernel"
	done
	arm64_server pages64k-arm64 'Address authentication'
	arm64_server pages16k-arm64 'Address authentication' 'Branch Target Identification'
	# make test-ct has the other arm64 kernel.
	ct_tests newest-arm64
	check "arm64: the loops and requests keep to their counts of instructions" \
		"$root/bench/count/run"
	check "sparc64: portable is right at every alignment" sparc_is_right &&
		machine=sparc64 tools=sparc64-linux-gnu- multiply_tests sparc64 "${portable_objects[@]}"
}
