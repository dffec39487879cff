# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Makes a throw-away Debian, runs steps in it, and boots its images. A SYSTEM is its root directory.
. "$(dirname "${BASH_SOURCE[0]}")/../lib/suite.sh"

checkouts=$cache/checkouts
luks=$cache/luks-root
luks_uuid=00000000-0000-4000-8000-000000000001
root_options="console=ttyS0 panic=-1 norandmaps root=/dev/mapper/root rw rd.luks.name=$luks_uuid=root"
root_options+=" rd.luks.key=/etc/root.key rd.shell=0 rd.emergency=reboot"

# The last commit of the version that left short images, which the changelog has a cure for.
short_images_commit=755982d

# The last commit of the version before this one, which is the one to upgrade from.
released_commit() {
	local raised
	raised=$(git -C "$root" log -1 --format=%h -S "$(grep ^PACKAGE_VERSION= "$root/dkms.conf")" -- dkms.conf)
	echo "${raised:-HEAD}${raised:+^}"
}

has_history() {
	git -C "$root" cat-file -e "$short_images_commit" 2>/dev/null
}

# This checkout, the same with a higher version, and those two, each with its packages.
build_packages() {
	local checkout
	rm -rf "$checkouts" && copy_checkout "$checkouts/source" && cp -a "$checkouts"/{source,newer} &&
		sed -i 's/^PACKAGE_VERSION=.*/PACKAGE_VERSION="99"/' "$checkouts/newer/dkms.conf" || return
	! has_history || for checkout in "released:$(released_commit)" "short-images:$short_images_commit"; do
		git -C "$root" archive --prefix="${checkout%:*}/" "${checkout#*:}" | tar -x -C "$checkouts" || return
	done
	for checkout in "$checkouts"/*; do
		"$checkout/packaging/build-deb" || return
	done
	"$checkouts/source/packaging/build-rpm" && "$checkouts/newer/packaging/build-rpm"
}

# A root file system under LUKS2, made without the module. Its init reports.
new_luks_root() {
	rm -rf "$luks" && mkdir -p "$luks"/files/{bin,dev,mnt,proc,run,sys,sbin,etc} &&
		cp "$busybox" "$root"/{scripts/aes-custom-status,packaging/proc-crypto.sh} "$luks/files/bin" &&
		cp "$root/tests/install/root-init" "$luks/files/sbin/init" &&
		echo ID=test >"$luks/files/etc/os-release" && head -c 32 /dev/urandom >"$luks/root.key" &&
		mkfs.ext4 -q -d "$luks/files" "$luks/disk" 16M && truncate -s 48M "$luks/disk" &&
		cryptsetup reencrypt -q --encrypt --type luks2 --reduce-device-size 32M --uuid "$luks_uuid" \
			--pbkdf pbkdf2 --pbkdf-force-iterations 1000 --disable-locks \
			--key-file "$luks/root.key" "$luks/disk"
}

# installable KERNEL [SUITE]: prints its newest release that has both headers and an image. Debian
# publishes the signed image some days after the headers.
installable() {
	local suite=${2:-$(suite_of "$1")} release
	refresh_lists "$suite"
	for release in $(releases_of "$1" "$suite" | tac); do
		! has_package "$suite" "linux-image-$release" || { echo "$release"; return; }
	done
	return 1
}

# sources_of CODENAME: from the host's mirrors.
sources_of() {
	# shellcheck disable=SC2016
	[[ $1 != "$debian" ]] || own_apt host get indextargets --format 'deb $(REPO_URI) $(RELEASE) main' 'Origin: Debian'
	[[ $1 != "$backports_release" ]] || printf "deb $(host_mirror | sed 's/%/%%/g') %s main\n" "$1" "$backports"
}

# make_base DIRECTORY CODENAME MMDEBSTRAP_OPTION...: without the drivers that no guest needs, depmod and
# the initramfs take seconds.
make_base() {
	[[ ! -d $1 ]] || return 0
	rm -rf "$1.new"
	apt-config dump Acquire::http Acquire::https >"$1.conf"
	refresh_lists host
	sources_of "$2" | sort -u | mmdebstrap --variant=apt --dpkgopt=force-unsafe-io --aptopt="$1.conf" \
		--dpkgopt=path-exclude='*/kernel/'{drivers,sound}'/*' \
		--dpkgopt=path-include='*/kernel/drivers/'{block,dax,md,virtio,net/{veth,macsec}}'*' \
		--include="ccache dkms mount openssl udev zstd" "${@:3}" "$2" "$1.new" - && mv "$1.new" "$1"
}

# new_system SYSTEM RELEASE OTHER_RELEASE CODENAME MMDEBSTRAP_OPTION...: a fresh copy of a base that stays
# in the cache. It starts with the one kernel, and its steps may add the other.
new_system() {
	local system=$1 base
	base=base-$2-$(md5sum <<<"${*:4}" | cut -c -8)
	once luks new_luks_root && once packages long_step "Building the packages" packages build_packages &&
		alone "$base" long_step "Making a Debian" "$base" \
			make_base "$cache/$base" "${@:4}" --include="linux-headers-$2" || return
	rm -rf "$system" "$cache/logs/install-${1##*/}.log" && mkdir -p "${system%/*}" "$cache/ccache" && cp -a "$cache/$base" "$system" &&
		mkdir -p "$system"/{efi,var/cache/ccache} && cp -a "$checkouts"/* "$system/tmp" &&
		cp "$luks/root.key" "$system/etc" && echo "$2" >"$system/tmp/release" && echo "$3" >"$system/tmp/other"
}

# in_system SYSTEM SCRIPT FUNCTION [ARGUMENT...]: runs a function of tests/install/SCRIPT. rpm's scripts
# need the root to be a mount point.
in_system() {
	local start=$SECONDS log=$cache/logs/install-${1##*/}.log
	# shellcheck disable=SC2016
	unshare --mount --pid --fork --mount-proc="$1/proc" \
		sh -c 'mount --rbind "$1" "$1" && mount --bind "$0" "$1/var/cache/ccache" && exec chroot "$@"' \
		"$cache/ccache" "$1" env -i PATH=/usr/local/sbin:/usr/sbin:/usr/bin HOME=/root \
		"/tmp/source/tests/install/$2" "${@:3}" 2>&1 | tee -a "$log"
	set -- $? "${*:2}"
	echo "== $2 took $((SECONDS - start)) s" >>"$log"
	return "$1"
}

# unlocks_the_root RUN ours|named|absent QEMU_ARGUMENT...
unlocks_the_root() {
	cp "$luks/disk" "$1/disk"
	# With two emulated CPUs, a kernel now and then crashes while it patches its own code.
	set_qemu "$1" --cpus=1 -drive "file=$1/disk,format=raw,if=virtio" -drive "file=$1/second,format=raw,if=virtio" "${@:3}"
	run_machine "$1" 600 && guest_said "$1" "the module is $2"
}

# guest_said RUN REGEX
guest_said() {
	grep -aqE -- "$2" "$1/kernel.log" || { echo "The guest did not say '$2'. See $1/kernel.log"; return 1; }
}

# boots SYSTEM STATE release|other [BOOT_OPTION]: that kernel and its initramfs, without a boot loader.
boots() {
	local run release image
	run=$(new_run "system-${1##*/}") release=$(<"$1/tmp/$3")
	image=$(find "$1/boot" -name "initrd.img-$release" -o -name "initramfs-$release.img")
	truncate -s 1M "$run/second"
	unlocks_the_root "$run" "$2" -kernel "$1/boot/vmlinuz-$release" -initrd "$image" -append "$root_options ${4:-}"
}

# boots_by_uefi SYSTEM STATE [BOOT_OPTION [QEMU_ARGUMENT...]]: whatever the loader on the ESP starts.
boots_by_uefi() {
	local run
	run=$(new_run "system-${1##*/}")
	cp /usr/share/OVMF/OVMF_VARS_4M.fd "$run/variables" &&
		mformat -C -F -T $((($(du -sm "$1/esp" | cut -f 1) + 16) * 2048)) -i "$run/second" &&
		mcopy -s -i "$run/second" "$1"/esp/* :: || return
	# shellcheck disable=SC2054
	unlocks_the_root "$run" "$2" -machine q35 -drive "if=pflash,format=raw,unit=1,file=$run/variables" \
		-drive if=pflash,format=raw,unit=0,readonly=on,file=/usr/share/OVMF/OVMF_CODE_4M.fd \
		${3:+-smbios "type=11,value=io.systemd.boot.kernel-cmdline-extra=$3"} "${@:4}"
}

# boots_and_checks SYSTEM STATE BOOT_OPTION REGEX: the system's own status then runs, and says that.
boots_and_checks() {
	boots_by_uefi "${@:1:3}" -virtfs "local,path=$1,mount_tag=system,security_model=none,readonly=on" &&
		guest_said "$cache/runs/system-${1##*/}" "$4"
}
