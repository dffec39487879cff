# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2115
# Makes the guest a system that the module can be installed on and set up in, with the real
# modprobe. It hides the host's own modules and settings, for the rest of the guest's boot.
. "$(dirname "$0")/status-lib.sh" || exit

release=$(uname -r)
prefix="/run/it's local"
settings=/etc/modprobe.d/aes-custom.conf
PATH=$prefix/sbin:$PWD/standins:${PATH#/run/bin:}

# make_writable DIRECTORY [HIDDEN...]: the host's files are read-only, so this covers the
# directory with links to its entries.
make_writable() {
	local real=/run/real$1 links=/run/links$1
	! mountpoint -q "$real" || return 0
	mkdir -p "$real" "$links" && mount --bind "$1" "$real" &&
		find "$real" -mindepth 1 -maxdepth 1 -exec ln -s -t "$links" {} + &&
		(cd "$links" && rm -f "${@:2}") && mount --bind "$links" "$1"
}

make_writable /etc mod{probe.d,ules,ules-load.d} {,mk}initcpio{,.conf,.conf.d,.d} initramfs{,-tools} \
	crypttab dkms kernel &&
	make_writable /usr/lib mod{probe.d,ules,ules-load.d} dracut initcpio &&
	make_writable /var/lib dkms dpkg && make_writable /var/tmp && mount -t tmpfs -o size=1M boot /boot || exit

# add_kernel RELEASE
add_kernel() {
	mkdir -p "/lib/modules/$1"/{kernel,updates}
	touch "/lib/modules/$1"/modules.{order,builtin,builtin.modinfo}
}

# add_module RELEASE
add_module() {
	cp "$CHECKOUT/aes_custom.ko" "/lib/modules/$1/updates"
	depmod "$1"
}

# with_boot_options OPTIONS
with_boot_options() {
	echo "$1" >/run/cmdline
}

touch /run/cmdline && mount --bind /run/cmdline /proc/cmdline || exit

# A system that has the module for this kernel, and no settings.
new_system() {
	[[ ! -d /sys/module/aes_custom ]] || unload
	rm -rf /etc/mod{probe,ules-load}.d /etc/{mkinitcpio*,crypttab} /lib/modules /boot/* standins
	mkdir /etc/mod{probe,ules-load}.d
	with_boot_options ''
	add_kernel "$release"
	add_module "$release"
}

# The next script of this boot must find the module unloaded.
trap new_system EXIT

# Pastes each command of the status's steps, unread.
follow_advice() {
	report
	eval "$(command_for .)"
}

passes_check() {
	"$reporter" --check
}

fails_check() {
	local status=0
	"$reporter" --check >report || status=$?
	cat report
	same $status 1
}
