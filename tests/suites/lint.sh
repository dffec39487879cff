# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# make lint: style, types, and the compilers and targets that make test omits.
. "$root/tests/lib/tree.sh"

packages+=("${kernel_packages[@]}" "${clang_packages[@]}" flake8 gcc-aarch64-linux-gnu mypy
	perl shellcheck sparse)

# sources REGEX: the checkout's files whose name or first two lines match.
sources() {
	find . -type f ! -path './.*/*' ! -name '*.mod.c' -o -path ./.ci/run | sort |
		while read -r file; do
			if { echo "$file"; head -n 2 "$file"; } | grep -aE "$1" >/dev/null; then
				echo "$file"
			fi
		done
}

# checkpatch [TYPE]: on the files that standard input names. Besides TYPE, it accepts
#   NEW_TYPEDEFS	each back end gives vec_t and plane_t another meaning
#   COMPLEX_MACRO	a list or a loop's head cannot be put in parentheses
checkpatch() {
	xargs -P "$jobs" -n 8 "$tree/scripts/checkpatch.pl" --no-tree --quiet --terse \
		--no-summary --show-types --file --ignore "NEW_TYPEDEFS,COMPLEX_MACRO,${1:-}"
}

# A row of the table of algorithms becomes a declaration. The vectors are long strings of hex, compat.h is
# there to serve old versions, and the tests have macros that stand in for the kernel's, or that pick fields from a row.
run_checkpatch() {
	{ module_sources '*.[ch]' | grep -vxE 'compat.h|glue/algorithms.h'; echo docs/*.c; } | checkpatch &&
		echo glue/algorithms.h | checkpatch TRAILING_SEMICOLON &&
		sources '^\./kunit/.*\.[ch]$' | grep -v facts.c | checkpatch SPLIT_STRING,MISSING_SPACE &&
		sources '/compat\.h$' | checkpatch LINUX_VERSION_CODE,CONSTANT_COMPARISON,DEPRECATED_API &&
		sources '^\./((bench|scripts|tests/[a-z]*)/.*\.[ch]|kunit/facts.c)$' | checkpatch MACRO_ARG_UNUSED
}

run_shellcheck() {
	sources '^#!.*sh$|^\./.*\.sh$|/kernels\.conf$' | xargs shellcheck -x -P SCRIPTDIR -e SC1091,SC2119
}

run_flake8() {
	sources '^\./.*\.py$' | xargs flake8
}

references_exist() {
	module_sources '*.[ch]' | xargs tests/references.py "$tree"
}

run_suite() {
	local directory
	cd "$root" || exit
	check "Debian's kernel source is here" prepare_tree || return
	check checkpatch run_checkpatch
	check kernel-doc kernel_doc_is_valid
	check shellcheck run_shellcheck
	check "only scripts/kernels.conf names the kernels and releases" only_one_file_names_kernels
	check "only dkms.conf has the version, and the changelog starts with it" only_one_file_has_the_version
	check "no page or script gives a command that does harm" no_command_does_harm
	check "no include in backends/ goes upward" includes_go_down
	check "parameters.h declares every parameter, and all are tested by value" parameters_are_declared
	check "the generated tables match their generators" generated_files_match
	check "the paths and names in pages and comments exist" references_exist
	# gcc's cpuid.h passes 0 as a pointer.
	check "sparse: the library for UML" \
		cgcc -no-compile -Wsparse-error -Wno-non-pointer-null scripts/lib/pad_xstate.c
	check flake8 run_flake8
	for directory in bench bench/count scripts/generate; do
		check "mypy: $directory" mypy --strict --ignore-missing-imports \
			--cache-dir="$cache/mypy" "$directory"/*.py
	done
	if check "Debian's $source_series headers are here" get_kernel "$source_series"; then
		check "sparse" kbuild "$source_series" . C=2
		check "gcc, W=1, no frame over 1 KiB" kbuild "$source_series" . W=1 KCFLAGS=-Wframe-larger-than=1024
		check "each header compiles alone, or says that it is a template" \
			headers_stand_alone "$source_series" backends/x86/aesni_sse.o arm64
		check "the benchmark builds" kbuild "$source_series" bench W=1 C=2
	fi
	if check "a kernel is configured for clang and CFI" get_headers clang; then
		check "clang, W=1, no frame over 1 KiB, no cast that CFI rejects" kbuild clang . W=1 \
			KCFLAGS='-Wframe-larger-than=1024 -Wcast-function-type-strict' aes_custom.o
	fi
	if check "a kernel is configured for arm64" get_headers arm64; then
		check "arm64: sparse, W=1, no frame over 1 KiB" \
			kbuild arm64 . C=2 W=1 KCFLAGS=-Wframe-larger-than=1024 aes_custom.o
		check "arm64: each header compiles alone, or says that it is a template" \
			headers_stand_alone arm64 backends/arm64/ce_pmull.o x86
	fi
}
