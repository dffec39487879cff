# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The QEMU that the tests run. Debian 12's emulates no SHA instructions on x86, and so would skip CBC
# with HMAC. There the newer release's is unpacked into the cache, and comes first in PATH.
. "$(dirname "${BASH_SOURCE[0]}")/stock.sh"

qemu=$cache/qemu-$backports_release
[[ $debian == @(|"$backports_release") ]] || PATH=$qemu/bin:$PATH

download_qemu() (
	rm -rf "$qemu" && mkdir -p "$qemu/bin.new" && cd "$qemu" || exit
	refresh_lists "$backports_release"
	download_with_dependencies "$backports_release" qemu-system-{x86,arm} && unpack_downloads || exit
	for program in qemu-system-{x86_64,aarch64,arm}; do
		use_own_libraries "$PWD/usr/bin/$program" -L "$PWD/usr/share/qemu" -L "$PWD/usr/share/seabios" &&
			ln -s "$PWD/usr/bin/$program" bin.new || exit
	done
	mv bin.new bin
)

fetch_qemu() {
	[[ $debian == @(|"$backports_release") || -d $qemu/bin ]] ||
		once qemu long_step "Fetching the QEMU of Debian's $backports_release" fetch-qemu download_qemu
}
