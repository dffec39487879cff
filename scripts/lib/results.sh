# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Running checks, and their tally. Every check, on the host or in a guest,
# prints one line that starts with "ok", "not ok" or "skip".

results=$cache/logs/results

record() {
	echo "$*" | tee -a "$results"
}

# check NAME COMMAND...
check() {
	if "${@:2}"; then record "ok - $1"; else record "not ok - $1"; return 1; fi
}

# collect LABEL: show standard input, and count the verdicts in it.
collect() {
	local line
	while IFS= read -r line; do
		case $line in
		'ok - '* | 'not ok - '* | 'skip - '*) record "${line/ - / - $1: }" ;;
		*) echo "    $line" ;;
		esac
	done
}

# ready KERNEL: get it, and build the module and the tests' own modules for it.
ready() {
	get_kernel "$1" || { record "not ok - $1: get the kernel"; return 1; }
	check "$1: the module builds without a warning" build_module "$1" &&
		check "$1: the test modules build" kbuild "$1" scripts/guest/modules W=1
}

# guest_tests KERNEL LABEL SCRIPT...: one boot, for scripts in scripts/guest.
guest_tests() {
	local kernel=$1 label=$2 scripts=("${@:3}")
	say "$label: ${scripts[*]}"
	boot "$kernel" "$(new_run "${label//[^[:alnum:].]/-}")" "${scripts[@]/#/guest/}" |
		collect "$label"
	check "$label: success marker, clean kernel log, in time" test "${PIPESTATUS[0]}" = 0
}

# The cases in KUnit's raw output. One with parameters counts once for each.
kunit_verdicts() {
	tr -d '\r' | awk '
		function verdict(line, prefix, word) {
			word = line ~ /not ok/ ? "not ok" : line ~ /# SKIP/ ? "skip" : "ok"
			sub(/^.*ok [0-9]+ /, "", line)
			sub(/ # SKIP/, ":", line)
			print word " - " prefix line
		}
		{ sub(/^\[[ 0-9.]+\] /, "") }
		/^        # Subtest: / { parent = $3 }
		/^        (not )?ok / { verdict($0, parent ".") }
		/^    (not )?ok / { if (!parent) verdict($0, ""); parent = "" }'
}

# kunit_tests KERNEL [KUNIT.PY ARGUMENT...]
kunit_tests() {
	local kernel=$1 log=$builds/$1/test.log
	shift
	rm -f "$log"
	check "$kernel: kunit.py passes" long_step "$kernel: KUnit" "kunit-$kernel" \
		kunit_py "$kernel" exec --timeout=1200 --kernel_args=cryptomgr.noextratests=1 \
		"$@" 'aes_custom*'
	kunit_verdicts <"$log" | collect "$kernel"
	sed -n '/KTAP version/,$p' "$log" | clean_log
	check "$kernel: clean kernel log under KUnit" test $? = 0
}

summarize() {
	local passed failed
	passed=$(grep -c '^ok' "$results" || true)
	failed=$(grep -c '^not ok' "$results" || true)
	echo
	grep -E '^(skip|not ok)' "$results" || true
	echo "$(grep -c '^skip' "$results" || true) skipped"
	echo "$passed passed, $failed failed"
	((passed > 0 && failed == 0))
}
