# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Builds with the options and the oldest compiler of the distributions that servers run.
. "$(dirname "${BASH_SOURCE[0]}")/suite.sh"

builds_cleanly() {
	check "the headers are here" get_headers "$1" &&
		check "the module builds without a warning" kbuild "$1" . W=1 aes_custom.o
}

# Each of UBSAN's checks is a possible call, around which the compiler spills its vectors.
vector_code_has_no_check() {
	local copy=$cache/modules/ubuntu
	nm -u "$copy/aes_core.o" | grep __ubsan >/dev/null &&
		! nm -uA "$copy"/backends/x86/{aesni_avx,aesni_skylake,vaes256,vaes512}.o | grep __ubsan
}

builds_like_ubuntu() {
	builds_cleanly ubuntu && check "UBSAN is on, and finds nothing to check in the AVX code" vector_code_has_no_check
}

# with_oldest_gcc FUNCTION [ARGUMENT...]
with_oldest_gcc() {
	if [[ -x $oldest_gcc_program ]] || command -v micromamba >/dev/null; then
		"$@"
	else
		skip "gcc $oldest_gcc" "Debian lacks it, and micromamba, which would fetch it, is missing"
	fi
}

hardening_parts() {
	part enterprise builds_cleanly enterprise
	part ubuntu builds_like_ubuntu
	part oldest-gcc with_oldest_gcc builds_cleanly oldest-gcc
}
