# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The one reader of KTAP: that of ktap.sh, and KUnit's.

# read_ktap LABEL: prints a line for each check on standard input, which starts with "ok", "not ok"
# or "skip". What came before a failure is printed with it. A plan that is not met is a failure, and so
# is a test that has neither a plan nor a result. KUnit gives its cases with parameters no plan.
read_ktap() {
	local line text depth open=0 path=("$1") planned=('') ran=(0) failed=(0) diagnostics=()

	fail() {
		((${#diagnostics[@]} == 0)) || printf '    %s\n' "${diagnostics[@]}" | tail -n 40
		diagnostics=()
		failed[open]=1
		echo "not ok - ${path[open]}: $1"
	}

	# close_down_to DEPTH
	close_down_to() {
		while ((open > $1)); do
			if [[ ${planned[open]} ]]; then
				((ran[open] == planned[open])) || fail "${ran[open]} of its ${planned[open]} checks ran"
			else
				((ran[open])) || fail "it has no plan"
			fi
			((open-- == 0)) || ((failed[open] |= failed[open + 1]))
		done
	}

	while IFS= read -r line; do
		text=${line#"${line%%[! ]*}"} depth=$(((${#line} - ${#text}) / 4))
		if [[ $text == 'KTAP version '* ]] && ((depth == open + 1)); then
			((++open))
			path[open]=${path[open - 1]} planned[open]='' ran[open]=0 failed[open]=0
		elif [[ $text == '# Subtest: '* ]] && ((depth && depth == open)); then
			path[open]+=": ${text#*: }"
		elif [[ $text =~ ^1\.\.([0-9]+)$ ]] && ((depth == open)); then
			planned[open]=${BASH_REMATCH[1]}
		elif [[ $text =~ ^(not )?ok\ [0-9]+\ (.*) ]] && ((depth <= open)); then
			text=${BASH_REMATCH[2]}
			if ((depth < open)); then
				close_down_to "$depth"
				[[ $line != *"not ok "[0-9]*" $text" ]] || ((failed[open + 1])) || fail "$text"
			elif [[ ${BASH_REMATCH[1]} ]]; then
				fail "$text"
			elif [[ $text == *' # SKIP'* ]]; then
				echo "skip - ${path[open]}: $text"
			else
				echo "ok - ${path[open]}: $text"
			fi
			((++ran[open]))
			diagnostics=()
		elif [[ $text == '# note: '* ]]; then
			echo "    ${text#*: }"
		elif [[ $text != 'KTAP version '* ]]; then
			diagnostics+=("${text#\# }")
		fi
	done
	close_down_to -1
	return 0
}

# count_verdicts FILE...: of read_ktap's lines, prints how many passed, failed and were skipped.
count_verdicts() {
	awk '/^ok / { passed++ } /^not ok / { failed++ } /^skip / { skipped++ }
		END { print passed + 0, failed + 0, skipped + 0 }' /dev/null "$@"
}

# summarize FILE...: succeeds if a check passed, and none failed.
summarize() {
	local passed failed skipped
	read -r passed failed skipped < <(count_verdicts "$@")
	echo
	sed -n 's/^skip .* # SKIP/skipped:/p' /dev/null "$@" | sort | uniq -c | sort -rn
	grep -h '^not ok' /dev/null "$@"
	echo "$skipped skipped"
	echo "$passed passed, $failed failed"
	((passed > 0 && failed == 0))
}
