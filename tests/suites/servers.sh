# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# make test-servers: as near as Debian's packages come to the kernels that servers run. That is its
# oldest kernel, the oldest compiler, and the hardening options of Ubuntu and Enterprise Linux.
. "$root/tests/lib/ct.sh"

packages+=("${kernel_packages[@]}" "${guest_test_packages[@]}" valgrind)

# Each of UBSAN's checks is a possible call, around which the compiler spills its vectors.
vector_code_has_no_check() {
	local copy=$cache/modules/ubuntu
	nm -u "$copy/aes_core.o" | grep __ubsan >/dev/null &&
		! nm -uA "$copy"/backends/x86/{aesni_avx,vaes256,vaes512}.o | grep __ubsan
}

in_user_space() {
	check "enterprise: the headers are here" get_headers enterprise &&
		check "enterprise: the module builds without a warning" kbuild enterprise . W=1 aes_custom.o
	ct_tests ubuntu
	check "ubuntu: UBSAN is on, and finds nothing to check in the AVX code" vector_code_has_no_check
	if [[ -x $oldest_gcc_program ]] || command -v micromamba >/dev/null; then
		ct_tests oldest-gcc
	else
		record "skip - gcc $oldest_gcc: Debian lacks it, and micromamba, which would fetch it, is missing"
	fi
}

run_suite() {
	ready oldest || return
	{ stock_tests oldest >&3 | in_user_space; } 3>&1
	guest_tests oldest oldest contexts
}
