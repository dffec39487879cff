# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# What the suites share on the host: getting a kernel ready, and running KUnit and guests as subtests.
[[ -z $(declare -F guest_tests) ]] || return 0
. "$(dirname "${BASH_SOURCE[0]}")/../../scripts/lib/guest.sh"
. "$root/scripts/lib/qemu.sh"
. "$root/tests/lib/ktap.sh"
. "$root/tests/lib/tally.sh"

packages=()
# The scripts of tests/guest that every kernel must pass, and those that need get_daemons.
guest_scripts='priority auto engines load af_alg af_alg-restricted dm-crypt network volumes'
daemon_scripts='wifi smb openvpn strongswan'

# KDIR= and CC= change what is tested, too.
checksum_of_checkout() (
	copy_checkout "$cache/tested" && cd "$cache/tested" &&
		{ echo "${KDIR:-} ${CC:-}"; find . -type f -exec md5sum {} + | sort; } | md5sum | cut -c -12
)

# compile COMPILER PROGRAM ARGUMENT...: a user-space program for the tests. A guest may be running
# the one that it replaces.
compile() {
	mkdir -p "${2%/*}"
	"$1" -O2 -g -Wall -Wextra -Werror -o "$2.$$" "${@:3}" && mv "$2.$$" "$2"
}

build_guest_programs() {
	compile gcc "$programs/af_alg_example" "$root/docs/af_alg_example.c" &&
		compile gcc "$programs/hold_registers" -mgeneral-regs-only "$root/tests/guest/hold_registers.c"
}

build_helpers() {
	kbuild "$1" tests/guest/modules W=1 && once programs build_guest_programs &&
		{ [[ $1 == @(*uml|installed) ]] || fetch_qemu; }
}

get_ready() {
	get_kernel "$1" && fetch_busybox && build_module "$@" && build_helpers "$1"
}

# ready KERNEL [--warnings-pass]
ready() {
	check "the $1 kernel is here, and the module and the helpers build for it" once "ready-$1" get_ready "$@"
}

# boot_tests KERNEL RUN SCRIPTS [OPTION...]: prints the KTAP of one boot. The options are boot's.
boot_tests() {
	boot "$1" "$2" "tests/guest/run $3" "${@:4}"
}

# guest_tests KERNEL SCRIPTS [OPTION...]: a whole part. It gets one CPU unless an option says otherwise,
# since an emulated CPU spins while it waits for another.
guest_tests() {
	ready "$1" && subtest guest in_new_run "$@"
}

in_new_run() {
	boot_tests "$1" "$(new_run "$AES_CUSTOM_PART")" "$2" --cpus=1 "${@:3}"
}

# daemon_tests KERNEL [OPTION...]
daemon_tests() {
	ready "$1" && check "the daemons are here" get_daemons "$1" &&
		subtest guest in_new_run "$1" "$daemon_scripts" --seconds=3600 "${@:2}"
}

# bench_tests KERNEL SCRIPTS [OPTION...]
bench_tests() {
	ready "$1" && check "the benchmark builds without a warning" kbuild "$1" bench W=1 &&
		subtest guest in_new_run "$@"
}

# fscrypt_boots KERNEL: the three boots of tests/guest/inlinecrypt, which share one disk.
fscrypt_boots() {
	local run=$cache/runs/$1-fscrypt step
	ready "$1" && check "its disk is new" new_run "$1-fscrypt" || return
	for step in unlock-first module-first no-module; do
		subtest $step boot_tests "$1" "$run" inlinecrypt --cpus=1 --env=STEP=$step --keep-disk
	done
}

# demo_works MAKE_ARGUMENT...: runs make demo, and checks that both of its comparisons succeed.
demo_works() {
	make -C "$root" demo "$@" 2>&1 | awk '{ print } $0 == "identical" { n++ } END { exit n != 2 }'
}

# kunit_in LOG: prints KUnit's part of a kernel's log, and fails if that is not clean.
kunit_in() {
	sed -nE 's/\r//; s/^\[ *[0-9.]+\] //; /^KTAP version/,$ { /^( {4}|(not )?ok [0-9]|1\.\.)/p }' "$1"
	sed -n '/KTAP version/,$p' "$1" | clean_log
}

run_kunit() {
	local status=0
	rm -f "$builds/$1/test.log"
	long_step "$1: KUnit" "kunit-$1" kunit_py "$1" exec --timeout=1200 --kernel_args="$no_fuzzing" \
		"${@:2}" 'aes_custom*' || status=1
	kunit_in "$builds/$1/test.log" && return $status
}

# kunit_tests KERNEL [KUNIT.PY ARGUMENT...]
kunit_tests() {
	ready "$1" && subtest kunit.py run_kunit "$@"
}

# The parts that several suites have.

# uml_parts KERNEL: KUnit, and all the guest tests that run there.
uml_parts() {
	part "$1" guest_tests "$1" "$guest_scripts status"
	part "$1, KUnit" kunit_tests "$1"
	part "$1, fscrypt" fscrypt_boots "$1"
}

# stock_parts KERNEL [OPTION...]
stock_parts() {
	part "$1" guest_tests "$1" "$guest_scripts" "${@:2}"
	part "$1 with fips=1" guest_tests "$1" fips --append=fips=1
}

contexts_part() {
	part "$1, interrupts" guest_tests "$1" contexts --cpus=2
}
