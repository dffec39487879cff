# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2034
# Makes a throw-away Debian in $system, runs steps in it, and boots its images. $release is the
# kernel that it starts with, and $other may name a second one.

checkouts=$cache/checkouts
luks=$cache/luks-root
luks_uuid=00000000-0000-4000-8000-000000000001
root_options="console=ttyS0 panic=-1 norandmaps root=/dev/mapper/root rw rd.luks.name=$luks_uuid=root"
root_options+=" rd.luks.key=/etc/root.key rd.shell=0 rd.emergency=reboot"

# The last release, to upgrade from.
released_commit=755982d

has_released() {
	git -C "$root" cat-file -e "$released_commit" 2>/dev/null
}

# This checkout, the same with a higher version, and the last release, each with its packages.
build_packages() {
	local checkout
	rm -rf "$checkouts" && copy_checkout "$checkouts/source" && cp -a "$checkouts"/{source,newer} &&
		sed -i 's/^PACKAGE_VERSION=.*/PACKAGE_VERSION="99"/' "$checkouts/newer/dkms.conf" || return
	! has_released || git -C "$root" archive --prefix=released/ "$released_commit" | tar -x -C "$checkouts" || return
	for checkout in "$checkouts"/*; do
		"$checkout/packaging/build-deb" && "$checkout/packaging/build-rpm" || return
	done
}

# A root file system under LUKS2, made without the module. Its init reports.
new_luks_root() {
	rm -rf "$luks" && mkdir -p "$luks"/files/{bin,dev,mnt,proc,run,sys,sbin,etc} &&
		cp "$busybox" "$root/scripts/aes-custom-status" "$luks/files/bin" &&
		cp "$root/tests/install/root-init" "$luks/files/sbin/init" &&
		echo ID=test >"$luks/files/etc/os-release" && head -c 32 /dev/urandom >"$luks/root.key" &&
		mkfs.ext4 -q -d "$luks/files" "$luks/disk" 16M && truncate -s 48M "$luks/disk" &&
		cryptsetup reencrypt -q --encrypt --type luks2 --reduce-device-size 32M --uuid $luks_uuid \
			--pbkdf pbkdf2 --pbkdf-force-iterations 1000 --disable-locks \
			--key-file "$luks/root.key" "$luks/disk"
}

# installable KERNEL [SUITE]: prints its newest release that has both headers and an image. Debian
# publishes the signed image some days after the headers.
installable() {
	local apt_suite release
	apt_suite=${2:-$(suite_of "$1")}
	refresh_lists >/dev/null
	for release in $(releases_of "$1" | tac); do
		! has_package "linux-image-$release" || { echo "$release"; return; }
	done
	return 1
}

# sources_of CODENAME: from the host's mirrors.
sources_of() {
	# shellcheck disable=SC2016
	[[ $1 != "$debian" ]] || own_apt get indextargets --format 'deb $(REPO_URI) $(RELEASE) main' 'Origin: Debian'
	[[ $1 != "$backports_release" ]] || printf "deb $(host_mirror | sed 's/%/%%/g') %s main\n" "$1" "$backports"
}

# new_system CODENAME MMDEBSTRAP_OPTION...: a fresh copy of a base that stays in the cache. Without the
# drivers that no guest needs, depmod and the initramfs take seconds.
new_system() {
	local base
	base=$cache/base-$release-$(md5sum <<<"$*" | cut -c -8)
	if [[ ! -d $base ]]; then
		rm -rf "$base.new"
		apt-config dump Acquire::http Acquire::https >"$base.conf"
		sources_of "$1" | sort -u | mmdebstrap --variant=apt --dpkgopt=force-unsafe-io \
			--aptopt="$base.conf" \
			--dpkgopt=path-exclude='*/kernel/'{drivers,sound}'/*' \
			--dpkgopt=path-include='*/kernel/drivers/'{block,dax,md,virtio,net/{veth,macsec}}'*' \
			--include="linux-headers-$release ccache dkms mount openssl udev zstd" "${@:2}" \
			"$1" "$base.new" - && mv "$base.new" "$base" || return
	fi
	rm -rf "$system" && cp -a "$base" "$system" && mkdir -p "$system"/{efi,var/cache/ccache} "$cache/ccache" &&
		cp -a "$checkouts"/* "$system/tmp" && cp "$luks/root.key" "$system/etc"
}

# in_system SCRIPT FUNCTION [ARGUMENT...]: runs a function of tests/install/SCRIPT. rpm's scripts
# need the root to be a mount point.
in_system() {
	local name=${*:1:4}
	# shellcheck disable=SC2016
	long_step "In a throw-away system: ${name::60}" "install-$(tr -c '[:alnum:]_\n' - <<<"${name::60}")" \
		unshare --mount --pid --fork --mount-proc="$system/proc" \
		sh -c 'mount --rbind "$1" "$1" && mount --bind "$0" "$1/var/cache/ccache" && exec chroot "$@"' \
		"$cache/ccache" "$system" \
		env -i PATH=/usr/local/sbin:/usr/sbin:/usr/bin HOME=/root release="$release" other="${other:-}" \
		"/tmp/source/tests/install/$1" "${@:2}"
}

# unlocks_the_root ours|named|absent RUN QEMU_OPTION...
unlocks_the_root() {
	local run=$2 machine
	cp "$luks/disk" "$run/disk"
	# With two emulated CPUs, a kernel now and then crashes while it patches its own code.
	cpus=1 describe_qemu
	machine+=(-drive "file=$run/disk,format=raw,if=virtio" -drive "file=$run/second,format=raw,if=virtio" "${@:3}")
	time_limit=600 run_machine "$run" && guest_said "the module is $1"
}

guest_said() {
	grep -aqE -- "$1" "$cache/runs/${system##*/}/kernel.log" && return
	echo "The guest did not say '$1'. See $cache/runs/${system##*/}/kernel.log"
	return 1
}

# boots STATE RELEASE [BOOT_OPTION]: that kernel and its initramfs, without a boot loader.
boots() {
	local run image
	run=$(new_run "${system##*/}")
	image=$(find "$system/boot" -name "initrd.img-$2" -o -name "initramfs-$2.img")
	truncate -s 1M "$run/second"
	unlocks_the_root "$1" "$run" -kernel "$system/boot/vmlinuz-$2" -initrd "$image" -append "$root_options ${3:-}"
}

# boots_by_uefi STATE [BOOT_OPTION [QEMU_OPTION...]]: whatever the loader on the ESP starts.
boots_by_uefi() {
	local run
	run=$(new_run "${system##*/}")
	cp /usr/share/OVMF/OVMF_VARS_4M.fd "$run/variables" &&
		mformat -C -F -T $((($(du -sm "$system/esp" | cut -f 1) + 16) * 2048)) -i "$run/second" &&
		mcopy -s -i "$run/second" "$system"/esp/* :: || return
	# shellcheck disable=SC2054
	unlocks_the_root "$1" "$run" -machine q35 -drive "if=pflash,format=raw,unit=1,file=$run/variables" \
		-drive if=pflash,format=raw,unit=0,readonly=on,file=/usr/share/OVMF/OVMF_CODE_4M.fd \
		${2:+-smbios "type=11,value=io.systemd.boot.kernel-cmdline-extra=$2"} "${@:3}"
}

# boots_and_checks STATE BOOT_OPTION REGEX: the system's own status then runs, and says that.
boots_and_checks() {
	boots_by_uefi "$1" "$2" -virtfs "local,path=$system,mount_tag=system,security_model=none,readonly=on" &&
		guest_said "$3"
}
