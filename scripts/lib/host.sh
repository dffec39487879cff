# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Messages, and what kind of machine this is. This file serves on any distribution.
set -euo pipefail

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
# The tests pose as other distributions.
os_release=${AES_CUSTOM_OS_RELEASE:-/etc/os-release}

say() {
	printf '== %s\n' "$*" >&2
}

die() {
	printf 'error: %s\n' "$*" >&2
	exit 1
}

# os_field REGEX: the values of those fields of os-release(5).
os_field() {
	sed -nE "s/^($1)=//p" "$os_release" 2>/dev/null | tr -d "\"'" || true
}

is_debian_12() {
	[[ $(uname -m) == x86_64 && $(os_field '(VERSION|DEBIAN)_CODENAME') == *bookworm* ]]
}

# Kbuild hands paths to make and to shells without quoting them.
suits_kbuild() {
	[[ $(realpath -m -- "$1") =~ ^/[[:alnum:]/._+@-]+$ ]]
}
