# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The headers of another Debian's kernel need that release's compiler, and their own tools need
# its libraries. These are unpacked beside the headers, and each program is started with them.
# Unlike a chroot, this takes no privileges.
. "$(dirname "${BASH_SOURCE[0]}")/apt.sh"

# use_own_libraries PROGRAM [ARGUMENT...]: replaces it by a script that runs it with the unpacked libraries.
# The script keeps argv[0], by which gcc finds its parts.
use_own_libraries() {
	local libraries=$PWD/usr/lib/x86_64-linux-gnu loader
	loader=$libraries/ld-linux-x86-64.so.2
	[[ -e $loader ]] || loader=/lib64/${loader##*/}
	mv "$1" "$1.elf" && cat >"$1" <<-END && chmod +x "$1"
		#!/bin/sh
		exec $loader --library-path $libraries --argv0 $1 $1.elf ${@:2} "\$@"
	END
}

# unpack_toolchain SUITE HEADERS: unpacks all that the package HEADERS depends on into the current
# directory.
unpack_toolchain() {
	local program
	download_with_dependencies "$1" -t "$1" "$2" || return
	# An older release's programs run on the host's C library, and its own loader lacks --argv0.
	[[ $1 != "$oldest_release" ]] || rm debs/libc6_*
	rm debs/linux-* && unpack_downloads || return
	while read -r program; do
		[[ $(head -c 4 "$program") != $'\x7fELF' ]] || use_own_libraries "$program" || return
	done <<<"$(find "$PWD"/usr/{bin/x86_64-linux-gnu-*,lib*/gcc,lib/linux-kbuild-*} \
		-type f -executable ! -name '*.so*')"
	echo "override CROSS_COMPILE = $PWD/usr/bin/x86_64-linux-gnu-" >>"usr/src/$2/.kernelvariables"
}
