# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2034
# Debian's packages, unpacked into the cache. Installing a kernel's instead
# would add a kernel to the host and rebuild its initramfs.

# apt with package lists of its own, which it can refresh without root.
own_apt() {
	local state=$cache/apt/${architecture:-amd64}
	mkdir -p "$state/lists/partial"
	"apt-$1" -o Dir::State::Lists="$state/lists" -o Dir::Cache="$state" \
		-o APT::Architecture="${architecture:-amd64}" -o APT::Architectures="${architecture:-amd64}" \
		-o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=1 "${@:2}"
}

refresh_lists() {
	own_apt get update || echo "Going on with the package lists that arrived."
}

# The kernel packages that PACKAGE depends on.
kernel_dependencies() {
	own_apt cache depends "$1" |
		awk '/Depends: linux-(headers|kbuild)/ { print $2 }'
}

# newest_release 6.1|6.12|6.12-rt: the newest that has headers. While a kernel waits
# to be signed, the meta-packages name one whose headers are gone.
newest_release() {
	local series=${1%-rt}
	own_apt cache pkgnames "linux-headers-$series." |
		sed -nE "s/^linux-headers-([0-9.]+[-+](deb)?[0-9]+${1#"$series"}-amd64)$/\1/p" |
		sort -V | tail -n 1
}

# image_package RELEASE: the signed one, if it is there yet.
image_package() {
	own_apt cache pkgnames "linux-image-$1" | grep -x "linux-image-$1" ||
		echo "linux-image-$1-unsigned"
}

# The guests use no driver but these, and unpacking the rest takes a while.
image_parts=('./boot/*' '*/modules.builtin*' '*/modules.order'
	'*/kernel/'{arch,crypto,lib,fs,net/{9p,ipv4,ipv6,tls,xfrm}}
	'*/kernel/drivers/'{block,md,virtio,net/{veth,macsec}'.ko*'})

download_stock() (
	local dir=$cache/stock/$1 headers release deb
	refresh_lists
	release=$(newest_release "$1")
	[[ $release ]] || die "apt knows no headers of Linux $1; is bookworm-security among its sources?"
	headers=linux-headers-$release

	rm -rf "$dir" && mkdir -p "$dir" && cd "$dir" || exit
	# shellcheck disable=SC2046
	own_apt get download "$(image_package "$release")" "$headers" \
		$(kernel_dependencies "$headers") || exit
	dpkg-deb --fsys-tarfile linux-image-*.deb | tar -x --wildcards "${image_parts[@]}" || exit
	for deb in linux-headers-*.deb linux-kbuild-*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink || exit
	done
	rm ./*.deb
	[[ -d lib/modules/$release/kernel ]] || { rm -rf lib && ln -s usr/lib lib; }
	sed -i "s|/usr/src/|$dir/usr/src/|g" "usr/src/$headers/Makefile" &&
		ln -s "usr/src/$headers" build &&
		ln -s "boot/vmlinuz-$release" image &&
		depmod -b . "$release" &&
		echo "$release" >release
)

# fetch_stock 6.1|6.12|6.12-rt: again if a different part is wanted.
fetch_stock() {
	local stamp=$cache/stock/$1/parts
	[[ -s $stamp && $(<"$stamp") == "${image_parts[*]}" ]] || {
		long_step "Fetching Debian's Linux $1" "fetch-$1" download_stock "$1" &&
			echo "${image_parts[*]}" >"$stamp"
	}
}

# Installing it would replace the busybox in the host's initramfs.
busybox_for() {
	echo "$cache/busybox-$1/bin/busybox"
}

busybox=$(busybox_for amd64)

download_busybox() (
	local dir=$cache/busybox-$1
	architecture=$1
	rm -rf "$dir" && mkdir "$dir" && cd "$dir" || exit
	refresh_lists
	own_apt get download busybox-static && dpkg-deb -x busybox-static*.deb new && mv new/bin .
)

# fetch_busybox [ARCHITECTURE]
fetch_busybox() {
	[[ -x $(busybox_for "${1:-amd64}") ]] ||
		long_step "Fetching busybox" fetch-busybox download_busybox "${1:-amd64}"
}

# download_source DIRECTORY
download_source() (
	cd "$1" || exit
	refresh_lists
	own_apt get download linux-source-6.12 || exit
	echo "Unpacking"
	dpkg-deb --fsys-tarfile linux-source-*.deb |
		tar -xO --wildcards '*/linux-source-*.tar.xz' | xz -d -T0 |
		tar -x --strip-components=1 && rm linux-source-*.deb
)

# download_old_aesni DIRECTORY: only the source of Linux 6.1's AES-NI driver.
download_old_aesni() (
	rm -rf "$1" "$1.new" && mkdir "$1.new" && cd "$1.new" || exit
	refresh_lists
	own_apt get download linux-source-6.1 || exit
	echo "Unpacking"
	dpkg-deb --fsys-tarfile linux-source-*.deb |
		tar -xO --wildcards '*/linux-source-*.tar.xz' | xz -d -T0 |
		tar -x --strip-components=4 --wildcards '*/arch/x86/crypto/'{Makefile,'aes*'} &&
		rm linux-source-*.deb && mv "$1.new" "$1"
)
