# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Whether the module belongs in a kernel's initramfs, and with which settings. The three
# generators' hooks source this into shells of their own, hence the long names.
. "${BASH_SOURCE[0]%/*}/proc-crypto.sh"

# The files of modprobe.d that name the module.
aes_custom_settings() {
	grep -ls '^[^#]*aes[_-]custom' /dev/null {/etc,/lib}/modprobe.d/*.conf || true
}

# What modprobe makes of those, and of the boot options. An initramfs gets no other directory.
aes_custom_configuration() {
	modprobe -C /etc/modprobe.d -C /lib/modprobe.d --showconfig 2>/dev/null |
		grep -aE '^(options|blacklist|install) aes_custom( |$)'
}

# Whether a volume's cipher names it. The kernel tells only that an aes-custom name has a user.
aes_custom_is_named() {
	grep -qs '^[^#]*cipher=[^,[:space:]]*aes-custom' /etc/crypttab{,.initramfs} ||
		{ compgen -G '/sys/block/dm-*' && aes_custom_each_driver 'name ~ /aes-custom/ && users' | grep .; } >/dev/null
}

aes_custom_is_turned_on() {
	aes_custom_is_named ||
		grep -qE '^options.*\s"?priority="?0*[^0"[:space:]]' <<<"$(aes_custom_configuration)"
}

# aes_custom_stamp RELEASE: the path of an empty file that each hook adds. Its name is a checksum
# of all that the hook adds, so a mere listing shows whether an image is up to date. Fails if the
# hooks are to add nothing: the module is not turned on, or was not built for that kernel.
aes_custom_stamp() {
	local module sum
	aes_custom_is_turned_on && module=$(modinfo -k "$1" -n aes_custom 2>/dev/null) || return
	sum=$(aes_custom_settings |
		xargs -d '\n' cat "$module" "${BASH_SOURCE[0]%/*}/load-aes-custom.sh" | cksum)
	echo "etc/aes-custom-stamp-${sum%% *}"
}

# Fails, and says why, if a boot needs the module.
aes_custom_may_go() {
	aes_custom_is_named || return 0
	echo "aes-custom: a volume that is open or in /etc/crypttab names aes-custom, and needs the module." \
		"Open it with aes in that place first. The cipher is the same, so the data stays as it is." >&2
	return 1
}

# aes_custom_depmod RELEASE: every user must be able to read the index, whatever root's umask.
aes_custom_depmod() (
	umask 022 && depmod "$@"
)
