# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# For the scripts that run in a throw-away system. Each takes a function and its arguments.
# $release is the kernel that the system starts with, and $other is a second one. /tmp/source, /tmp/newer,
# /tmp/released and /tmp/short-images are four versions' checkouts, each with its packages in it.
set -euxo pipefail
shopt -s inherit_errexit nullglob
[[ $0 == /tmp/source/* && -f /etc/root.key ]] || exit 1
. /tmp/source/dkms.conf
release=$(</tmp/release) other=$(</tmp/other)
# The manual's commands use it.
export release

# Use ccache, since the same few sources are built many times.
export DEBIAN_FRONTEND=noninteractive DEBIAN_KERNEL_USE_CCACHE=yes
export CCACHE_BASEDIR=/ CCACHE_NOHASHDIR=yes CCACHE_DIR=/var/cache/ccache
# Debug information slows every step that builds, packs or loads the module. The RPM's test keeps it, and so
# makes BTF as a real machine does.
[[ $0 == */rpm ]] || export KCFLAGS=-g0 MAKEFLAGS=CONFIG_DEBUG_INFO_BTF_MODULES=

headers=/lib/modules/$other/build
settings=/etc/modprobe.d/aes-custom.conf
# modprobe reads the boot options, which are the host's.
mount --bind /dev/null /proc/cmdline

# refused COMMAND...: fails if COMMAND succeeds. Unlike "!", it stops the script under set -e.
refused() {
	if "$@"; then return 1; fi
}

# saying COMMAND...: keeps its output for said.
saying() {
	"$@" 2>&1 | tee /tmp/said
}

said() {
	grep -E -- "$1" /tmp/said
}

apt_install() {
	apt-get install -y --no-install-recommends "$@"
}

dpkg_is_content() {
	test -z "$(dpkg --audit)"
}

version_in() {
	sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$1/dkms.conf"
}

# as_kernel RELEASE COMMAND...: runs COMMAND while uname -r prints RELEASE.
as_kernel() {
	local status=0
	mv /usr/bin/uname /usr/bin/uname.real
	# shellcheck disable=SC2016
	printf '#!/bin/sh\n[ "$1" != -r ] || exec echo %s\nexec uname.real "$@"\n' "$1" |
		install /dev/stdin /usr/bin/uname
	"${@:2}" || status=$?
	mv /usr/bin/uname.real /usr/bin/uname
	return $status
}

# follow PAGE HEADING [N]: pastes the first or the Nth block of commands from that heading on. One
# command that fails does not stop the rest.
follow() {
	local commands
	commands=$(sed -n "/^#* $2/,\$p" "/tmp/source/$1" |
		awk -v n="${3:-1}" '/^```/ { fences++; next } fences == 2 * n - 1' | sed 's/sudo //g' | grep .)
	as_kernel "$release" bash -xc "$commands"
}

# status_of RELEASE [PREFIX...]: has the status speak, on a machine that runs that kernel.
status_of() {
	saying as_kernel "$1" "${@:2}" aes-custom-status
}

# Runs the commands that the status has just printed.
run_advice() {
	sed -n 's/^\t//; T; s/sudo //p' /tmp/said | bash -ex
}

# The module is never loaded here, so that is the most that the status can find.
only_a_reboot_is_left() {
	status_of "$@"
	said '^1\. Reboot'
	refused said 'is unknown'
}

# boot_files [RELEASE]: the checksums of all, or of those that belong to that kernel.
boot_files() {
	find /boot /efi/. -type f -path "*${1:-}*" -exec md5sum {} + | sort -k 2
}

# leaves_the_boot [--of RELEASE] COMMAND...
leaves_the_boot() {
	local before kernel=
	[[ $1 != --of ]] || { kernel=$2; shift 2; }
	before=$(boot_files "$kernel")
	test -n "$before"
	"$@"
	diff <(echo "$before") <(boot_files "$kernel")
}

# Makes the module's build fail, as a change in the kernel's interface would.
break_headers() {
	cp -p "$headers/include/generated/autoconf.h" /tmp
	echo '#error planted' >>"$headers/include/generated/autoconf.h"
}

mend_headers() {
	cp -p /tmp/autoconf.h "$headers/include/generated"
}

# unpack_images RELEASE: each into a directory of /tmp/images. Fails if one is not whole.
unpack_images() {
	local image directory count=0
	rm -rf /tmp/images
	for image in /boot/init{rd.img,ramfs}-"$1"* /efi/*/"$1"/init* /efi/EFI/Linux/*-"$1".efi; do
		directory=/tmp/images/$((++count))
		mkdir -p "$directory"
		if command -v unmkinitramfs; then
			unmkinitramfs "$image" "$directory"
		else
			env -C "$directory" lsinitrd --unpack "$image"
		fi
		test -n "$(find "$directory" -name 'dm-crypt.ko*')"
	done
	((count))
}

# holds RELEASE [VERSION]: that kernel has one module, and each of its images has that very one.
holds() {
	local module directory
	module=$(realpath "$(modinfo -k "$1" -n aes_custom)")
	test "$(find "$(realpath "/lib/modules/$1")" -name 'aes_custom.ko*')" = "$module"
	test "$(modinfo -F version "$module")" = "${2:-$PACKAGE_VERSION}"
	unpack_images "$1"
	for directory in /tmp/images/*; do
		cmp <(xz -dcf "$module") <(find "$directory" -name 'aes_custom.ko*' -exec xz -dcf {} +)
	done
}

# lacks RELEASE: it has whole images, with nothing from our hooks. A generator may copy the settings by
# itself, and dracut any module that is installed, for as long as it is.
lacks() {
	local copied=settings
	! modinfo -k "$1" aes_custom >/dev/null || command -v unmkinitramfs || copied='aes_custom.ko*'
	unpack_images "$1"
	test -z "$(find /tmp/images -iname '*aes[-_]custom*' ! -path '*/modprobe.d/*' ! -name "$copied")"
}

nothing_is_left() {
	local kernel
	test -z "$(find / /efi/. -xdev -path /tmp -prune -o -iname '*aes[-_]custom*' -print)"
	refused grep -l 'aes.custom' /lib/modules/*/modules.*
	for kernel in /boot/vmlinuz-*; do
		lacks "${kernel#*-}"
	done
}
