# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# make test-kernels: what UML hides, in QEMU and Bochs.
. "$root/tests/lib/bare.sh"
. "$root/tests/lib/cpu.sh"

packages+=("${bare_packages[@]}" "${guest_test_packages[@]}" "${bochs_packages[@]}"
	"${clang_packages[@]}")

# QEMU's model of a CPU that gets aesni's variant for Skylake.
skylake=Skylake-Client

# KUnit runs at the start of a guest's boot, so that kmemleak sees it too.
with_kunit() {
	boot_options=kunit.enable=1 time_limit=7200 guest_tests "$1" "$@"
	kunit_report "$1" "$cache/runs/$1/kernel.log"
}

# The emulated CPU is an Ice Lake, on which auto avoids 512 bits.
in_bochs() {
	rivals='aesni|vaes' bare_tests "$1" "$1 in Bochs" auto:vaes256 vaes512
}

on_other_cpus() {
	# One CPU is enough for these, and an idle one would spin.
	cpus=1 cpu=qemu64 guest_tests "$1" "-cpu qemu64" auto load af_alg dm-crypt
	cpus=1 cpu=Westmere guest_env=AESNI_VARIANT= \
		guest_tests "$1" "-cpu Westmere" auto load af_alg dm-crypt
	cpus=1 cpu=max guest_env="AESNI_VARIANT='with AVX'" \
		guest_tests "$1" "-cpu max" auto load af_alg dm-crypt
	cpu=$skylake guest_env="AESNI_VARIANT='for Skylake'" \
		guest_tests "$1" "-cpu $skylake" auto load af_alg dm-crypt network contexts
	# The kernel's own driver oopses on a CPU with AES and no carry-less multiply.
	cpus=1 cpu=Westmere,-pclmulqdq boot_options=module_blacklist=aesni_intel \
		guest_env="AESNI_VARIANT='without clmul'" \
		guest_tests "$1" "AES without PCLMULQDQ" auto load af_alg dm-crypt
	cpus=1 cpu=qemu64,+aes boot_options=module_blacklist=aesni_intel \
		guest_tests "$1" "AES without SSSE3" auto
	cpus=1 cpu=Nehalem,vendor=CentaurHauls guest_tests "$1" "a CPU of VIA's" auto load af_alg
	cpu=Nehalem guest_tests "$1" "-cpu Nehalem" "${guest_scripts[@]}" contexts
	cpu=$skylake boot_options=noxsave guest_env=AESNI_VARIANT= \
		guest_tests "$1" noxsave load af_alg dm-crypt contexts
}

run_suite() {
	local kernel all_backends emulated
	for kernel in "${stock_kernels[@]}"; do
		ready "$kernel" || continue
		# make test has the default kernel.
		[[ $kernel == "$default_kernel" ]] || stock_tests "$kernel"
		guest_tests "$kernel" "$kernel" contexts
		check "$kernel: the benchmark builds" kbuild "$kernel" bench W=1 &&
			cpus=1 guest_tests "$kernel" "$kernel, benchmark" bench-here
		in_bochs "$kernel"
		[[ $kernel != "$source_series" ]] || on_other_cpus "$kernel"
	done
	kernel=$source_series-rt
	ready "$kernel" && guest_tests "$kernel" "$kernel" "${guest_scripts[@]}" contexts
	if ready clang; then
		kunit_tests clang --qemu_args='-cpu max'
		# QEMU cannot run the VAES back ends.
		check "clang: modinfo lists the back ends" list_backends "$cache/modules/clang/aes_custom.ko" &&
			read -ra emulated <<<"${all_backends[*]/#vaes*}" &&
			cpus=1 bare_tests clang "clang with CFI" "${emulated[@]}"
	fi
	ready uml && guest_env="WITH_BUILD=yes KDIR=$builds/uml" boot_options=mem=2G \
		guest_tests uml "uml, benchmark" bench-here
	ready debug && with_kunit debug "${guest_scripts[@]}" contexts leaks
}
