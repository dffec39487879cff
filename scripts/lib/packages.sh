# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Checks for the packages that a script needs on its host, and installs or names missing ones.
# common.sh includes it.
. "$(dirname "${BASH_SOURCE[0]}")/host.sh"

# A name that an installed package provides counts too, since Debian 13 renamed many libraries.
is_installed() {
	dpkg-query -W -f '${db:Status-Status} ${Package}, ${Provides},\n' |
		grep -E "^installed( | .*, )${1//+/\\+}[ ,]" >/dev/null
}

# install_packages PACKAGE...: installs the missing ones. Nothing else in scripts/ runs sudo.
install_packages() {
	local package missing=() as_root=()
	command -v apt-get >/dev/null || die "this needs apt, and the packages $*"
	for package; do
		is_installed "$package" || missing+=("$package")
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

# need PACKAGE...: for the targets that use Debian's kernels, compilers or emulators. It fails
# on any other distribution.
need() {
	[[ $debian ]] || die "this needs Debian" \
		"$(awk 'NF { printf "%s%s", n++ ? " or " : "", $2 }' <<<"$debian_releases") on x86-64," \
		"for its kernels and its tools; a container will do." \
		"This is $(os_field PRETTY_NAME) on $(uname -m)." \
		$'\nWithout it you have: make, make install, DKMS, make status, and on x86-64,' \
		"make demo, make test, make kunit KDIR=source and make test-ct KDIR=headers."
	install_packages "$@"
}

has_program() {
	case $1 in
	python:*) python3 -c "import ${1#*:}" 2>/dev/null ;;
	/*) [[ -e $1 ]] ;;
	*) command -v "$1" >/dev/null ;;
	esac
}

# missing_rows PACKAGE...: the rows of package-names whose program is not here.
missing_rows() {
	local row
	while read -ra row; do
		[[ " $* " != *" ${row[0]} "* ]] || has_program "${row[1]}" || echo "${row[*]}"
	done < <(grep -v '^#' "$root/scripts/lib/package-names")
}

# how_to_install ROWS: prints this distribution's command to install those rows of
# package-names, and then the programs for which we know no package.
how_to_install() {
	local column=0 command
	case $(os_field 'ID|ID_LIKE') in
	*debian* | *ubuntu*) column=1 command='apt install' ;;
	*fedora*) column=3 command='dnf install' ;;
	*arch*) column=4 command='pacman -S' ;;
	*suse*) column=5 command='zypper install' ;;
	esac
	awk -v column=$column -v command="${command:-}" '!NF { next }
		!column || $column == "-" { sub(/^python:/, "Python\047s ", $2); rest = rest ", " $2; next }
		!seen[$column]++ { packages = packages " " $column }
		END {
			if (packages) print "  sudo " command packages
			if (rest) print "  install whatever has " substr(rest, 3)
		}' <<<"$1"
}

need_x86_64() {
	[[ $(uname -m) == x86_64 ]] || die "this needs an x86-64 machine, and not $(uname -m)"
}

# need_anywhere PACKAGE...: like need, but on another distribution it only checks that the
# packages' programs are there.
need_anywhere() {
	local rows
	need_x86_64
	rows=$(missing_rows "$@")
	if [[ $debian || ($rows && $(os_field 'ID|ID_LIKE') == *debian*) ]]; then
		install_packages "$@"
	elif [[ $rows ]]; then
		die $'some programs are missing. To get them:\n'"$(how_to_install "$rows")"
	fi
}

# need_for_installed "OPTIONAL..." PACKAGE...: checks for what it takes to boot the kernel
# called "installed". One message names all that is missing, including the headers. Sets KDIR.
need_for_installed() {
	local advice headers=
	need_x86_64
	find_installed || headers=$'\n'"  $(how_to_get_headers)"
	if [[ $debian && -z $headers ]]; then
		# shellcheck disable=SC2086
		install_packages $1 "${@:2}"
		return
	fi
	[[ $debian ]] || set -- "$@" busybox-static
	advice=$(how_to_install "$(missing_rows "$@")")
	advice=${advice:+$'\n'}$advice$headers
	[[ -z $headers$(missing_rows "${@:2}") ]] || die "some packages are missing. To get them:$advice"
	[[ -z $advice ]] || say "Some checks will be skipped. To run them too:$advice"
}
