# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Builds with the options and the oldest compiler of the distributions that servers run.

builds_cleanly() {
	check "$1: the headers are here" get_headers "$1" &&
		check "$1: the module builds without a warning" kbuild "$1" . W=1 aes_custom.o
}

# Each of UBSAN's checks is a possible call, around which the compiler spills its vectors.
vector_code_has_no_check() {
	local copy=$cache/modules/ubuntu
	nm -u "$copy/aes_core.o" | grep __ubsan >/dev/null &&
		! nm -uA "$copy"/backends/x86/{aesni_avx,aesni_skylake,vaes256,vaes512}.o | grep __ubsan
}

hardened_builds() {
	builds_cleanly enterprise
	builds_cleanly ubuntu &&
		check "ubuntu: UBSAN is on, and finds nothing to check in the AVX code" vector_code_has_no_check
}

# with_oldest_gcc COMMAND...
with_oldest_gcc() {
	if [[ -x $oldest_gcc_program ]] || command -v micromamba >/dev/null; then
		"$@"
	else
		record "skip - gcc $oldest_gcc: Debian lacks it, and micromamba, which would fetch it, is missing"
	fi
}
