# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Messages, and what kind of machine this is. This file serves on any distribution.
set -euo pipefail

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
. "$root/scripts/kernels.conf"
# The tests override this path to pose as other distributions.
os_release=${AES_CUSTOM_OS_RELEASE:-/etc/os-release}

say() {
	printf '== %s\n' "$*" >&2
}

die() {
	printf 'error: %s\n' "$*" >&2
	exit 1
}

# read_options OPTIONS OPERANDS ARGUMENT...: OPTIONS names an associative array, which has a default for
# each option that the caller takes. --NAME=VALUE sets one, and --NAME sets it to "yes". The other
# arguments go into the array that OPERANDS names.
read_options() {
	local -n options_of_caller=$1 operands_of_caller=$2
	local argument name
	for argument in "${@:3}"; do
		[[ $argument == --* ]] || { operands_of_caller+=("$argument"); continue; }
		[[ $argument == *=* ]] || argument+='=yes'
		name=${argument%%=*} name=${name#--}
		[[ -v options_of_caller[$name] ]] || die "${FUNCNAME[1]} has no option --$name"
		options_of_caller["$name"]=${argument#*=}
	done
}

# os_field REGEX: the values of those fields of os-release(5).
os_field() {
	sed -nE "s/^($1)=//p" "$os_release" 2>/dev/null | tr -d "\"'" || true
}

# Sets debian to this machine's codename, or to nothing if it is not an x86-64 machine
# with a release from kernels.conf. Sets llvm and stock_kernels from that release's row.
learn_release() {
	local row codename
	codename=$(os_field '(VERSION|DEBIAN)_CODENAME')
	debian='' llvm='' stock_kernels=()
	[[ $(uname -m) == x86_64 ]] || return 0
	while read -ra row; do
		[[ ${row[0]:-} && $codename == *"${row[0]}"* ]] || continue
		debian=${row[0]} llvm=${row[2]} stock_kernels=("${row[@]:3}")
	done <<<"$debian_releases"
}

learn_release
default_kernel=${stock_kernels[0]:-}

# Whether Kbuild can take this path. It hands paths to make and to shells without quoting them.
suits_kbuild() {
	[[ $(realpath -m -- "$1") =~ ^/[[:alnum:]/._+@-]+$ ]]
}
