# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# What a script needs of its host.

# install_packages PACKAGE...: those that are missing. Nothing else uses sudo.
install_packages() {
	local package missing=() as_root=()
	command -v apt-get >/dev/null || die "this needs apt, and the packages $*"
	for package; do
		dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null |
			grep -x installed >/dev/null || missing+=("$package")
	done
	((${#missing[@]})) || return 0

	say "These packages are missing and will be installed: ${missing[*]}"
	if ((EUID)); then
		as_root=(sudo)
		sudo true || die "as root, run: apt-get install ${missing[*]}"
	fi
	long_step "Installing" apt "${as_root[@]}" "$root/scripts/install-packages" "${missing[@]}" ||
		exit
}

# need PACKAGE...: for what boots Debian's kernels, or runs the host's programs in a guest.
need() {
	is_debian_12 || die "this needs Debian 12 on x86-64, for its kernels and its tools;" \
		"a container will do. This is $(os_field PRETTY_NAME) on $(uname -m)." \
		$'\nWithout it you have: make, make install, DKMS, make status,' \
		"and on x86-64, make kunit KDIR=source and make test-ct KDIR=headers."
	install_packages "$@"
}

# need_anywhere "PROGRAM..." PACKAGE...: on another distribution, the programs are enough.
need_anywhere() {
	local program missing=()
	if is_debian_12; then
		install_packages "${@:2}"
		return
	fi
	[[ $(uname -m) == x86_64 ]] || die "this needs an x86-64 machine, and not $(uname -m)"
	for program in $1; do
		command -v "$program" >/dev/null || missing+=("$program")
	done
	((${#missing[@]})) || return 0
	[[ $(os_field 'ID|ID_LIKE') == *debian* ]] || die "install these programs first: ${missing[*]}"
	install_packages "${@:2}"
}
