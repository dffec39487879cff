# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# make test-kernels: what UML hides, in QEMU and Bochs.
. "$(dirname "${BASH_SOURCE[0]}")/../lib/bare.sh"
. "$root/tests/lib/cpu.sh"

packages+=("${bare_packages[@]}" "${guest_test_packages[@]}" "${bochs_packages[@]}" "${clang_packages[@]}")

# KUnit runs at the start of this guest's boot, so that kmemleak sees it too.
with_kunit() {
	guest_tests "$@" --append=kunit.enable=1 --seconds=7200
	subtest KUnit kunit_in "$cache/runs/$1/kernel.log"
}

# on_cpu NAME MODEL SCRIPTS [OPTION...]
on_cpu() {
	part "$1" guest_tests "$source_series" "$3" --cpu="$2" "${@:4}"
}

# Each CPU runs the back end that it is there for. The other kernels and UML have the lesser ones.
other_cpus() {
	local fastest=--env=BACKEND=fastest aesni='--env=BACKEND=fastest AESNI_VARIANT'
	# The kernel's own driver oopses on a CPU with AES and no carry-less multiply.
	local no_aesni_intel=--append=module_blacklist=aesni_intel
	on_cpu 'only SSE2' qemu64 'auto load af_alg dm-crypt'
	on_cpu Nehalem Nehalem 'priority auto engines load af_alg dm-crypt network contexts' "$fastest" --cpus=2
	on_cpu "a CPU of VIA's" Nehalem,vendor=CentaurHauls 'auto load af_alg' "$fastest"
	on_cpu Westmere Westmere 'auto load af_alg dm-crypt' "$aesni="
	on_cpu Skylake Skylake-Client 'auto load af_alg dm-crypt network contexts' "$aesni='for Skylake'" --cpus=2
	on_cpu noxsave Skylake-Client 'load af_alg contexts' "$aesni=" --append=noxsave --cpus=2
	on_cpu 'AES without PCLMULQDQ' Westmere,-pclmulqdq 'auto load af_alg' "$aesni='without clmul'" $no_aesni_intel
	on_cpu 'AES without SSSE3' qemu64,+aes auto $no_aesni_intel
}

list_parts() {
	local kernel
	part debug with_kunit debug 'contexts leaks' --cpus=2
	# KUnit has just put each back end through the sanitizers, so one will do under the real users.
	part 'debug, users' guest_tests debug 'priority auto engines load af_alg dm-crypt network leaks' \
		--env=BACKEND=fastest --cpus=2 --seconds=3600
	bochs_part
	for kernel in "${stock_kernels[@]}"; do
		# make test has the default kernel.
		[[ $kernel == "$default_kernel" ]] || stock_parts "$kernel" --cpu=max --env="AESNI_VARIANT='with AVX'"
		contexts_part "$kernel"
	done
	other_cpus
	part "$source_series-rt" guest_tests "$source_series-rt" 'priority engines dm-crypt network contexts' --cpus=2
	part 'clang, KUnit' kunit_tests clang --qemu_args='-cpu max'
	# QEMU cannot run the VAES back ends.
	# shellcheck disable=SC2046
	part 'clang with CFI' bare_tests clang $(backends_of x86 | grep -v vaes)
	part "$default_kernel, benchmark" bench_tests "$default_kernel" bench-here
	part 'uml, benchmark' guest_tests uml bench-here --env="WITH_BUILD=yes KDIR=$builds/uml" --append=mem=2G
}
