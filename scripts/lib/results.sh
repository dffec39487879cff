# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# The tally. Every check, on the host or in a guest, prints one line that starts
# with "ok", "not ok" or "skip".

results=$cache/logs/results
: >"$results"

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
