#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Every kind of initramfs runs or sources this before it unlocks a volume. The kernel has an AES of its
# own, and never asks for the module under a standard name. So this loads it if a priority is
# set, in modprobe.d or among the boot options. Without one, the kernel loads it for a volume
# that names aes-custom, and otherwise nothing does.

# initramfs-tools also runs it while it builds an image, to ask what must come first.
[ "${1:-}" != prereqs ] || exit 0

# Each generator has a blacklist of its own among the boot options, which modprobe may not know yet.
# dracut also takes boot options from files.
read -r aes_custom_options </proc/cmdline
! command -v getcmdline >/dev/null || aes_custom_options=$(getcmdline)
aes_custom_priority=
# By its path, since a busybox shell may prefer a modprobe of its own.
for aes_custom_word in $(/sbin/modprobe --show-depends aes_custom 2>/dev/null); do
	[ "${aes_custom_word%%=*}" != priority ] || aes_custom_priority=${aes_custom_word#*=}
done
for aes_custom_word in $aes_custom_options; do
	case ${aes_custom_word%%=*},${aes_custom_word#*=}, in
	*blacklist*,aes[-_]custom,* | disablehooks*,aes[-_]custom,*) aes_custom_priority= ;;
	esac
done
case $aes_custom_priority in
*[!0\"]*)
	/sbin/modprobe --use-blacklist aes_custom ||
		echo "aes_custom did not load; the kernel's own AES serves" >&2
	# A module that has withdrawn its drivers stays loaded, so the kernel would not try it again
	# for a volume that names aes-custom. The cause may have passed.
	if [ -e /sys/module/aes_custom/parameters/failure ] &&
		read -r aes_custom_word </sys/module/aes_custom/parameters/failure; then
		echo "aes_custom: $aes_custom_word; trying once more" >&2
		{ /sbin/modprobe -r aes_custom && /sbin/modprobe aes_custom; } || true
	fi
	;;
esac
