# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# make lint: style, types, and the compilers and targets that make test omits.
. "$(dirname "${BASH_SOURCE[0]}")/../lib/tree.sh"

packages+=("${kernel_packages[@]}" "${clang_packages[@]}" flake8 gcc-aarch64-linux-gnu mypy
	perl shellcheck sparse)

# checkpatch [TYPES]: on the files that standard input names. Besides those types, it accepts
#   NEW_TYPEDEFS	each back end gives vec_t and plane_t another meaning
#   COMPLEX_MACRO	a list or a loop's head cannot be put in parentheses
#   MACRO_ARG_UNUSED	a macro for the rows of a table takes the fields that it needs
checkpatch() {
	xargs -P "$jobs" -n 8 "$tree/scripts/checkpatch.pl" --no-tree --quiet --terse \
		--no-summary --show-types --file --ignore "NEW_TYPEDEFS,COMPLEX_MACRO,MACRO_ARG_UNUSED,${1:-}"
}

# In some files a row of a table becomes a declaration. parameters.h compares constants, compat.h is
# there to serve old versions, and the vectors are long strings of hex.
run_checkpatch() {
	local rows='glue/algorithms.h|backends/x86/(serial.h|aesni_sse.c)' constants='compat.h|parameters.h'
	sources '^\./.*\.[ch]$' | grep -vE "$rows|$constants|^./kunit/" | checkpatch &&
		sources "/($rows)$" | checkpatch TRAILING_SEMICOLON,MULTISTATEMENT_MACRO_USE_DO_WHILE &&
		sources "/($constants)$" | checkpatch LINUX_VERSION_CODE,CONSTANT_COMPARISON,DEPRECATED_API &&
		sources '^\./kunit/.*\.[ch]$' | checkpatch SPLIT_STRING,MISSING_SPACE
}

run_shellcheck() {
	sources '^#!.*sh$|^\./.*\.sh$|/kernels\.conf$' |
		xargs -P "$jobs" -n 20 shellcheck -x -P SCRIPTDIR:scripts/lib:tests/lib:tests/install -e SC1091,SC2119
}

run_flake8() {
	sources '^\./.*\.py$' | xargs flake8
}

references_exist() {
	module_sources '*.[ch]' | xargs tests/references.py "$tree"
}

# reads_as VERDICTS FUNCTION: how many of that test's checks pass, fail and are skipped.
reads_as() {
	[[ $(ktap "$2" | read_ktap sample | count_verdicts -) == "$1" ]]
}

stops_early() { check one true; check two false && check three true; skip four why; }
has_silent_subtests() { subtest silent true; subtest dirty eval 'ktap check one true; false'; }

in_checkout() {
	cd "$root" && "$@"
}

c_style() {
	check "Debian's kernel source is here" prepare_tree || return
	check checkpatch run_checkpatch
	check kernel-doc kernel_doc_is_valid
	check "the paths and names in pages and comments exist" references_exist
	check "no include in backends/ goes upward" includes_go_down
	check "parameters.h declares every parameter, and all are tested by value" parameters_are_declared
	check "the generated tables match their generators" generated_files_match
	# gcc's cpuid.h passes 0 as a pointer.
	check "sparse: the library for UML" \
		cgcc -no-compile -Wsparse-error -Wno-non-pointer-null scripts/lib/pad_xstate.c
}

scripts_and_pages() {
	local directory
	check shellcheck run_shellcheck
	check "a check that never ran is a failure" reads_as '1 2 1' stops_early
	check "so is a subtest without a plan, or one that fails after its checks" reads_as '1 2 0' has_silent_subtests
	check flake8 run_flake8
	for directory in bench bench/count scripts/generate; do
		check "mypy: $directory" mypy --strict --ignore-missing-imports \
			--cache-dir="$cache/mypy" "$directory"/*.py
	done
	check "only scripts/kernels.conf names the kernels and releases" only_one_file_names_kernels
	check "only dkms.conf has the version, and the changelog starts with it" only_one_file_has_the_version
	check "no page or script gives a command that does harm" no_command_does_harm
}

# lint_build KERNEL KCFLAGS MAKE_ARGUMENT...
lint_build() {
	check "the headers are here" get_headers "$1" &&
		check "no warning, and no frame over 1 KiB" \
			kbuild "$1" . --copy="lint-$1" W=1 KCFLAGS="-Wframe-larger-than=1024 $2" "${@:3}"
}

# with_sparse KERNEL OBJECT OTHER_ARCHITECTURE
with_sparse() {
	lint_build "$1" '' C=2 aes_custom.o || return
	check "each header compiles alone, or says that it is a template" headers_stand_alone "$@"
	[[ $1 == arm64 ]] || check "the benchmark builds" kbuild "$1" bench --copy="lint-$1" W=1 C=2
}

list_parts() {
	part 'lint, C' in_checkout c_style
	part 'lint, scripts' in_checkout scripts_and_pages
	part 'lint, gcc and sparse' in_checkout with_sparse "$source_series" backends/x86/aesni_sse.o arm64
	part 'lint, arm64' in_checkout with_sparse arm64 backends/arm64/ce_pmull.o x86
	part 'lint, clang and CFI' lint_build clang -Wcast-function-type-strict aes_custom.o
}
