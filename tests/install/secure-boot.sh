# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Debian's signed chain on firmware with Secure Boot: a boot that refuses our modules,
# the enrolment of DKMS's key, and a boot that takes them. All in one run of QEMU.
. "$(dirname "${BASH_SOURCE[0]}")/system.sh"

loaders=$cache/loaders

# The boot loaders are only unpacked, since installing them would change the host's own boot.
download_loaders() (
	rm -rf "$loaders" && mkdir "$loaders" && cd "$loaders" || exit
	# shellcheck disable=SC2046
	own_apt host get download shim-signed shim-helpers-amd64-signed grub-efi-amd64-signed mokutil \
		$(own_apt host cache depends mokutil | awk '/Depends: lib(efivar|keyutils)/ { print $2 }') || exit
	for deb in *.deb; do
		dpkg-deb -x "$deb" . || exit
	done
)

# fill_secure_initramfs DIRECTORY SYSTEM
fill_secure_initramfs() {
	local libraries=$loaders/usr/lib/x86_64-linux-gnu:$loaders/lib/x86_64-linux-gnu
	mkdir -p "$1"/{bin,dev,lib,lib64,modules,proc,server,sys} &&
		cp "$busybox" "$loaders/usr/bin/mokutil" "$1/bin" &&
		LD_LIBRARY_PATH=$libraries ldd "$1/bin/mokutil" | awk '/=>/ { print $3 }' | xargs cp -t "$1/lib" &&
		cp /lib64/ld-linux-x86-64.so.2 "$1/lib64" &&
		cp "$2"/tmp/signed/*.ko "$2/var/lib/dkms/mok.pub" "$1" &&
		cp "$root/tests/install/secure-init" "$1/init" &&
		copy_stock_modules "$default_kernel" "$1/modules" efivarfs virtio_pci 9pnet_virtio 9p &&
		pack_initramfs "$1"
}

# fill_boot_disk RUN SYSTEM
fill_boot_disk() {
	local disk=$1/boot efi=$1/boot/EFI/BOOT
	mkdir -p "$efi" "$disk/EFI/debian" && fill_secure_initramfs "$1/initramfs" "$2" &&
		cp "$loaders/usr/lib/shim/shimx64.efi.signed" "$efi/BOOTX64.EFI" &&
		cp "$loaders/usr/lib/shim/mmx64.efi.signed" "$efi/mmx64.efi" &&
		cp "$loaders/usr/lib/grub/x86_64-efi-signed/grubx64.efi.signed" "$efi/grubx64.efi" &&
		cp "$cache/stock/$default_kernel/image" "$disk/linux" && cp "$1/initramfs.cpio" "$disk/initrd" &&
		printf '%s\n' 'linux /linux console=ttyS0 printk.devkmsg=on' 'initrd /initrd' boot \
			>"$disk/EFI/debian/grub.cfg"
}

# operate_mok_manager RUN: type what a user would, each time the screen asks.
operate_mok_manager() {
	local prompt keys
	while IFS=: read -r prompt keys; do
		until grep -aqs "$prompt" "$1/kernel.log"; do sleep 0.2; done
		sleep 1
		printf %b "$keys" >"$1/keyboard"
	done <<-'END'
		Press any key:x
		Enroll MOK:\033[B\r
		View key 0:\033[B\r
		Enroll the key:\033[B\r
		Password:secret\r
		Reboot:\r
	END
}

# boots_securely SYSTEM
boots_securely() {
	local run operator status
	run=$(new_run secure-boot)
	long_step "Fetching Debian's boot loaders" loaders download_loaders && fill_boot_disk "$run" "$1" &&
		cp /usr/share/OVMF/OVMF_VARS_4M.ms.fd "$run/variables" && mkfifo "$run/keyboard" || return
	# shellcheck disable=SC2016,SC2054
	set_machine "$run" sh -c 'exec "$@" <>"$0"' "$run/keyboard" \
		qemu-system-x86_64 -nodefaults -display none -serial stdio -m 1G -machine q35,smm=on -cpu max \
		-drive if=pflash,format=raw,readonly=on,file=/usr/share/OVMF/OVMF_CODE_4M.secboot.fd \
		-drive "if=pflash,format=raw,file=$run/variables" -drive "if=virtio,format=raw,readonly=on,file=fat:$run/boot" \
		-virtfs "local,path=$1,mount_tag=server,security_model=none,readonly=on"
	operate_mok_manager "$run" 9>&- &
	operator=$!
	run_machine "$run" 600
	status=$?
	kill "$operator" 2>/dev/null
	return $status
}

# test_secure_boot SYSTEM
test_secure_boot() {
	local name="Secure Boot refuses the module, and takes it once signed and enrolled; --check agrees"
	if [[ -s $1/tmp/release && $(image_packages host "$(<"$1/tmp/release")") == *-unsigned ]]; then
		skip "$name" "Debian has not signed its newest kernel yet"
	else
		check "$name" boots_securely "$1"
	fi
}
