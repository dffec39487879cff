# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Runs apt with private package lists, which it can refresh without root. The host's sources stay as
# they are. A SUITE is "host" for those, "host:arm64" for the same with another architecture, or the
# name of another release of Debian or of its backports.
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# own_apt SUITE get|cache ARGUMENT...
own_apt() {
	local state=$cache/apt/${1/:/-} architecture=amd64 options=()
	mkdir -p "$state/lists/partial" "$state/archives/partial"
	[[ $1 != *:* ]] || architecture=${1#*:}
	[[ $1 == host* ]] || options=(-o Dir::Etc::SourceList="$state.list"
		-oDir::Etc::{SourceParts,Preferences,PreferencesParts}"=/dev/null"
		-o Dir::State::status=/dev/null -o APT::Default-Release=)
	"apt-$2" -o Dir::State::Lists="$state/lists" -o Dir::Cache="$state" \
		-o APT::Architecture="$architecture" -o APT::Architectures="$architecture" \
		-o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=1 "${options[@]}" "${@:3}"
}

# Prints the mirror from which the host gets its own release. That mirror also has the other
# releases.
host_mirror() {
	# shellcheck disable=SC2016
	own_apt host get indextargets --format '$(REPO_URI)' 'Label: Debian' "Codename: $debian" | sed -n 1p
}

# suite_sources SUITE: its lines for sources.list. Backports also get the release that they build on.
suite_sources() {
	local mirror name
	mirror=$(host_mirror)
	[[ $mirror ]] || die "apt has no mirror of Debian's $debian among its sources"
	for name in $(printf '%s\n' "${1%-backports}" "$1" | uniq); do
		echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $name main"
	done
}

update_lists() {
	if [[ $1 != host* ]]; then
		[[ $(host_mirror) ]] || refresh_lists host
		suite_sources "$1" >"$cache/apt/$1.list"
	fi
	own_apt "$1" get update >"$cache/logs/lists-$1.log" 2>&1 ||
		say "Going on with the package lists of $1 that arrived. See $cache/logs/lists-$1.log"
}

# refresh_lists SUITE: only once in a run, so that a kernel's image and its source match.
refresh_lists() {
	once "lists-$1" update_lists "$1"
}

# has_package SUITE PACKAGE
has_package() {
	own_apt "$1" cache pkgnames "$2" | grep -Fx "$2" >/dev/null
}

# unpack PACKAGE.deb [PATTERN...]: into the current directory.
unpack() {
	dpkg-deb --fsys-tarfile "$1" | tar -x --keep-directory-symlink --wildcards "${@:2}"
}

# download_with_dependencies SUITE ARGUMENT...: into ./debs, for unpack_downloads.
download_with_dependencies() {
	mkdir -p debs/partial && own_apt "$1" get install -y --download-only --no-install-recommends \
		-o Dir::Cache::archives="$PWD/debs" "${@:2}"
}

unpack_downloads() {
	local deb
	for deb in debs/*.deb; do
		unpack "$deb" || return
	done
	rm -r debs
}
