# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Debian's programs for Wi-Fi, SMB and VPNs, for the guests. Installing them would start
# servers on the host, and Samba and ksmbd-tools conflict. So they are unpacked into a root of
# their own, with all that they depend on, and scripts/guest/daemon runs them there.
. "$(dirname "${BASH_SOURCE[0]}")/kernel.sh"

daemons=$cache/daemons
# Only OpenVPN 2.7 and later can drive the kernel's own offload.
daemon_packages=(hostapd wpasupplicant iw samba smbclient ksmbd-tools "openvpn/$backports"
	charon-systemd libstrongswan-standard-plugins)

download_daemons() (
	refresh_lists "$backports"
	rm -rf "$daemons" && mkdir -p "$daemons"/{dev,proc,run,sys,tmp,usr/{bin,sbin,lib,lib64}} &&
		cd "$daemons" && ln -s usr/{bin,sbin,lib,lib64} . || exit
	for package in "${daemon_packages[@]}"; do
		download_with_dependencies "$backports" "$package" || exit
	done
	unpack_downloads &&
		printf '%s\n' root:x:0:0::/:/bin/false nobody:x:65534:65534::/:/bin/false >etc/passwd &&
		printf '%s\n' root:x:0: nogroup:x:65534: >etc/group &&
		echo "${daemon_packages[*]}" >stamp
)

# Given both goals at once, make would start to install before it has built.
build_kernels_modules() {
	describe_kernel "$1"
	make -C "$builds/$1" -j"$jobs" "${make_options[@]}" modules &&
		make -C "$builds/$1" "${make_options[@]}" INSTALL_MOD_PATH="$builds/$1/root" modules_install
}

# get_daemons KERNEL: fetches those programs. The kernel's side of them is in modules, which a
# kernel of our own must build, and install where its guest's modprobe looks.
get_daemons() {
	[[ $(cat "$daemons/stamp" 2>/dev/null) == "${daemon_packages[*]}" ]] ||
		once daemons long_step "Fetching Debian's programs for Wi-Fi, SMB and VPNs" fetch-daemons \
			download_daemons || return
	is_stock "$1" || once "daemons-$1" alone kernel-build \
		long_step "Building the $1 kernel's modules" "modules-$1" build_kernels_modules "$1"
}
