# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC3028
# The one way to report, on the host and in every guest: the kernel's KTAP. tally.sh reads it.
#
# A test is a function that calls check, skip and subtest. ktap runs it twice. The first time those only
# count, and succeed, which gives the plan. So such a function must do nothing outside its checks, and
# if it stops early the second time, the reader sees that.

# ktap FUNCTION [ARGUMENT...]
ktap() {
	local ktap_planning=yes ktap_planned=0 ktap_ran=0 ktap_failed=0
	"$@"
	printf 'KTAP version 1\n1..%d\n' $ktap_planned
	ktap_planning=
	"$@"
	[ "$ktap_failed $ktap_ran" = "0 $ktap_planned" ]
}

# Succeeds if the next result is to be produced now.
ktap_is_due() {
	[ "$ktap_planning" ] || return 0
	ktap_planned=$((ktap_planned + 1))
	return 1
}

# ktap_result STATUS TEXT
ktap_result() {
	ktap_ran=$((ktap_ran + 1))
	[ "$1" = 0 ] || { ktap_failed=$((ktap_failed + 1)); printf 'not '; }
	echo "ok $ktap_ran $2"
	[ "$1" = 0 ]
}

# A guest replaces these three: whether to run the check of a NAME, which of its NEEDS are missing,
# and how to run its COMMAND.
is_chosen() { true; }
lacking() { true; }
run_check() { "$@"; }

# skip NAME REASON
skip() {
	! { is_chosen "$1" && ktap_is_due; } || ktap_result 0 "$1 # SKIP $2"
}

# check [--needs=WORDS] NAME COMMAND...: its output shows if it fails. A line that starts with
# "note: " always does.
check() {
	local ktap_log="${TMPDIR:-/tmp}/check-${BASHPID:-$$}.log" ktap_needs='' ktap_name ktap_status
	case $1 in --needs=*) ktap_needs=${1#*=}; shift ;; esac
	{ is_chosen "$1" && ktap_is_due; } || return 0
	ktap_name=$1
	shift
	# shellcheck disable=SC2086
	[ -z "$ktap_needs" ] || ktap_needs=$(lacking $ktap_needs)
	[ -z "$ktap_needs" ] || { skip "$ktap_name" "it needs$ktap_needs"; return; }

	run_check "$@" >"$ktap_log"
	ktap_status=$?
	if [ $ktap_status = 0 ]; then sed -n 's/^note: /# &/p' "$ktap_log"; else sed 's/^/# /' "$ktap_log" | tail -n 30; fi
	rm "$ktap_log"
	ktap_result $ktap_status "$ktap_name"
}

# subtest NAME COMMAND...: COMMAND prints KTAP of its own. This needs the shell's option pipefail.
subtest() {
	local ktap_name="$1"
	ktap_is_due || return 0
	shift
	printf '    %s\n' 'KTAP version 1' "# Subtest: $ktap_name"
	"$@" | sed -u '/^KTAP version /d; s/^/    /'
	ktap_result $? "$ktap_name"
}
