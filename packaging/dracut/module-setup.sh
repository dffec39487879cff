#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2154
# dracut: add aes_custom, its settings, and the script that decides at boot whether to load it.

check() (
	library=/usr/lib/aes-custom
	. "$library/initramfs.sh" && aes_custom_stamp "$kernel" >/dev/null
)

installkernel() {
	hostonly='' instmods aes_custom
}

install() (
	library=/usr/lib/aes-custom
	. "$library/initramfs.sh"
	inst_hook pre-udev 10 "$moddir/load-aes-custom.sh"
	# dracut copies /etc/modprobe.d only into a host-only image.
	aes_custom_settings | while read -r settings; do
		inst_simple "$settings"
	done
	touch "$initdir/$(aes_custom_stamp "$kernel")"
)
