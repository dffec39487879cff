# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2034
# make test-install: each way to install, in a throw-away Debian. The module is
# built and installed there, and loaded only in a guest.
. "$root/tests/install/secure-boot.sh"

((EUID)) || packages+=("${module_packages[@]}" "${guest_packages[@]}" cryptsetup-bin
	debhelper dh-dkms git lintian mmdebstrap ovmf qemu-system-x86)

system=$cache/system
luks=$cache/luks-root

# bootstrap DIRECTORY: with the kernel that the guests boot, from the host's mirrors.
bootstrap() {
	rm -rf "$1" "$1.new"
	refresh_lists
	apt-config dump Acquire::http Acquire::https >"$cache/apt/proxy.conf"
	# shellcheck disable=SC2016
	own_apt get indextargets --format 'deb $(REPO_URI) $(RELEASE) main' 'Origin: Debian' |
		sort -u | mmdebstrap --variant=apt --aptopt="$cache/apt/proxy.conf" \
		--include="$(image_package "$release") linux-headers-$release" \
		--include="dkms git mount openssl udev" \
		--include="initramfs-tools cryptsetup-initramfs busybox dracut-core zstd" \
		bookworm "$1.new" - && mv "$1.new" "$1"
}

new_system() {
	local base=$cache/system-$release
	[[ -d $base ]] || bootstrap "$base" || return
	rm -rf "$system" && cp -a "$base" "$system" && copy_checkout "$system/tmp/source" &&
		"$root/packaging/build-deb" "$system/tmp"
}

# A root file system under LUKS2, made without the module. Its init reports.
new_luks_root() {
	rm -rf "$luks" && mkdir -p "$luks"/files/{bin,dev,proc,run,sys,sbin,etc} &&
		cp "$busybox" "$root/scripts/aes-custom-status" "$luks/files/bin" &&
		cp "$root/tests/install/root-init" "$luks/files/sbin/init" &&
		head -c 32 /dev/urandom >"$system/etc/root.key" &&
		mkfs.ext4 -q -d "$luks/files" "$luks/disk" 16M && truncate -s 48M "$luks/disk" &&
		cryptsetup reencrypt -q --encrypt --type luks2 --reduce-device-size 32M \
			--pbkdf pbkdf2 --pbkdf-force-iterations 1000 --disable-locks \
			--key-file "$system/etc/root.key" "$luks/disk"
}

# step FUNCTION: of tests/install/steps, in the throw-away system.
step() {
	long_step "In the throw-away system: $1" "install-$1" \
		unshare --mount --pid --fork --root="$system" --mount-proc \
		env -i PATH=/usr/sbin:/usr/bin HOME=/root release="$release" \
		/tmp/source/tests/install/steps "$1"
}

autoloads() {
	guest_env="STOCK=$system" guest_tests 6.1 "$1" autoload
}

# boots_encrypted INITRAMFS ours|loaded|absent
boots_encrypted() {
	local run machine uuid
	run=$(new_run encrypted-root)
	cp "$luks/disk" "$run/disk"
	uuid=$(cryptsetup luksUUID "$run/disk")
	describe_qemu
	machine+=(-kernel "$system/boot/vmlinuz-$release" -initrd "$system/boot/$1"
		-drive "file=$run/disk,format=raw,if=virtio"
		-append "console=ttyS0 panic=-1 root=/dev/mapper/root rw EXPECT=$2
			rd.luks.uuid=$uuid rd.luks.key=/etc/root.key rd.shell=0")
	time_limit=600 run_machine "$run"
}

# docs_are_whole PACKAGE: every file of docs/ is there, and every link leads to one.
docs_are_whole() {
	local unpacked=$cache/tmp/package docs link links
	docs=$unpacked/usr/share/doc/aes-custom-dkms/docs
	rm -rf "$unpacked" && dpkg-deb -x "$1" "$unpacked" && diff -rq "$root/docs" "$docs" &&
		links=$(grep -ohP '\]\(\K[^):#]+(?=[)#])' "$docs"/*.md) || return
	for link in $links; do
		[[ -e $docs/$link ]] || { echo "The package lacks docs/$link."; return 1; }
	done
}

test_package() {
	local initrd=initrd.img-$release
	check "lintian passes the package" lintian --allow-root --fail-on error,warning \
		"$system"/tmp/*.deb
	check "the package has the docs, with all that they link to" \
		docs_are_whole "$system"/tmp/*.deb
	check "the package installs" step install_package || return
	autoloads package
	check "the package alone leaves an encrypted root to the kernel's AES" \
		boots_encrypted "$initrd" loaded
	check "priority= goes into modprobe.d" step turn_priority_on
	check "initramfs-tools unlocks the root on our driver" boots_encrypted "$initrd" ours
	check "dracut unlocks the root on our driver" boots_encrypted dracut.img ours
	check "make uninstall spares the package's files" step uninstall_spares_the_package
	check "an initramfs builds without the module" step lose_module
	check "initramfs-tools boots without the module" boots_encrypted "$initrd" absent
	check "dracut boots without the module" boots_encrypted dracut.img absent
	check "purging the package leaves nothing" step remove_package
}

run_suite() {
	local release
	if ((EUID)); then
		record "skip - installing: a throw-away system needs root; run sudo make test-install"
		return
	fi
	ready 6.1 || return
	release=$(<"$cache/stock/6.1/release")
	check "a throw-away system and the package are built" \
		long_step "Setting up a throw-away Debian" system new_system || return
	check "an encrypted root is made" new_luks_root || return

	test_package
	check "dkms installs a clone" step install_clone && autoloads clone
	check "modules are signed" step sign_modules && test_secure_boot
	check "dkms remove leaves nothing" step remove_clone
	check "make install works" step make_install && autoloads "make install"
	check "make uninstall leaves nothing" step make_uninstall
	check "no package that we install touches how a machine boots" step packages_spare_the_boot
	rm -rf "$system" "$luks"
}
