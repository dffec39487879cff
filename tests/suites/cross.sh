# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# make test-cross: arm64, with each size of page; s390, which is big-endian; 32-bit arm, with
# high memory; and sparc64, which traps on unaligned access.
. "$(dirname "${BASH_SOURCE[0]}")/../lib/bare.sh"
. "$root/tests/lib/ct.sh"

packages+=("${arm64_packages[@]}" "${clang_packages[@]}" qemu-user libc6-dev-sparc64-cross
	gcc-{arm-linux-gnueabihf,s390x-linux-gnu,sparc64-linux-gnu} qemu-system-s390x)

portable_objects=(aes_core.o backends/{ghash/{masks,method},portable/{portable,sha_library}}.o)

# arm64_server KERNEL FEATURE...: the guest must have turned each FEATURE on, and so enforces it.
arm64_server() {
	local feature
	bare_tests "$1" --cpus=1 --rivals=-ce --variant='with EOR3' auto:ce neon
	for feature in "${@:2}"; do
		check "the guest has $feature" grep -q "detected: $feature" "$cache/runs/$1/kernel.log"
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
		compile sparc64-linux-gnu-gcc "$programs/unaligned" -static "$copy/all.o" &&
		qemu-sparc64 "$programs/unaligned" &&
		! (ulimit -c 0 && qemu-sparc64 "$programs/unaligned" trap; exit) 2>/dev/null
}

on_sparc() {
	check "portable is right at every alignment" sparc_is_right &&
		multiply_tests sparc64 sparc64 "${portable_objects[@]}"
}

# The newest kernel has every back end on a CPU that can run them all, and then lesser CPUs. The other two
# are of the source series.
list_parts() {
	local kernel lesser=(bare_tests newest-arm64 --cpu="$arm64_without_eor3")
	for kernel in newest-arm64 pages64k-arm64 pages16k-arm64 s390 arm; do
		part "$kernel, KUnit" kunit_tests "$kernel"
	done
	# shellcheck disable=SC2046
	part newest-arm64 bare_tests newest-arm64 --rivals=-ce --variant='with EOR3' auto:ce \
		$(backends_of arm64 | sed 1d)
	part 'arm64 without EOR3' "${lesser[@]}" --rivals=-ce auto:ce
	part 'arm64 without PMULL' "${lesser[@]}" --rivals=-ce --hidden=pmull --variant='without PMULL' auto:ce
	part 'arm64 without AES' "${lesser[@]}" --hidden='aes pmull' auto:neon
	part pages64k-arm64 arm64_server pages64k-arm64 'Address authentication'
	part pages16k-arm64 arm64_server pages16k-arm64 'Address authentication' 'Branch Target Identification'
	# make test-ct has the source series.
	ct_part newest-arm64
	part 'arm64, counts' check "the loops and requests keep to their counts of instructions" "$root/bench/count/run"
	part sparc64 on_sparc
}
