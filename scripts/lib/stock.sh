# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2034
# Unpacks Debian's packages into the cache. Installing a kernel's packages instead would add a
# kernel to the host and rebuild its initramfs.
#
# $cache/stock/KERNEL has the links build and image, the file release, and lib/modules.
. "$root/scripts/lib/apt.sh"
. "$root/scripts/lib/toolchain.sh"

backports=$backports_release-backports

# suite_of KERNEL: prints the apt suite that has it, or nothing if that is the host's own.
suite_of() {
	case $1 in
	newest*) echo "$backports" ;;
	oldest) echo "$oldest_release" ;;
	esac
}

# series_of RELEASE
series_of() {
	grep -oE '^[0-9]+\.[0-9]+' <<<"$1"
}

# releases_of SERIES|SERIES-rt|oldest|newest: prints the kernel releases that have a headers package,
# the newest last. The meta-packages are no guide: while a kernel waits to be signed, they name
# one whose headers are gone.
releases_of() {
	local series=${1%-rt} prefix=${1%-rt}.
	[[ $1 != newest ]] || prefix=
	[[ $1 != oldest ]] || prefix=$oldest_series.
	apt_suite=${apt_suite:-$(suite_of "$1")} own_apt cache pkgnames "linux-headers-$prefix" |
		sed -nE "s/^linux-headers-([0-9.]+[-+](deb)?[0-9.]+${1#"$series"}-amd64)$/\1/p" | sort -V
}

# signed_if_there STEM RELEASE: prints the name of the signed package, or else of the unsigned
# one. Debian publishes the signed one some days later.
signed_if_there() {
	if has_package "$1-$2"; then
		echo "$1-$2"
	elif [[ $1 == linux-image ]]; then
		echo "$1-$2-unsigned"
	else
		echo "$1-unsigned-$2"
	fi
}

# image_packages RELEASE: newer kernels have separate packages for the image and the modules.
image_packages() {
	if has_package "linux-modules-$1"; then
		echo "linux-"{base,modules}"-$1" "$(signed_if_there linux-binary "$1")"
	else
		signed_if_there linux-image "$1"
	fi
}

header_packages() {
	echo "linux-headers-$1"
	own_apt cache depends "linux-headers-$1" | awk '/Depends: linux-(headers|kbuild)/ { print $2 }'
}

# The guests use no driver but these, and unpacking the rest takes a while.
module_parts=('*/kernel/'{arch,crypto,lib,fs,net/{9p,dns_resolver,ipv4,ipv6,mac80211,rfkill,wireless,xfrm}}
	'*/kernel/drivers/'{block,md,virtio,net/{macsec,tun,veth,'*/mac80211_hwsim'}'.ko*'})

unpack_kernel() {
	local deb
	for deb in *.deb; do
		case $deb in
		linux-image-*) unpack "$deb" './boot/*' '*/modules.'{'builtin*',order} "${module_parts[@]}" ;;
		linux-modules-*) unpack "$deb" "${module_parts[@]}" ;;
		*) unpack "$deb" ;;
		esac && rm "$deb" || return
	done
}

# A cached kernel is fetched again when its stamp changes. Only the stamp of "newest" includes
# the release, so only that kernel follows Debian's updates.
stock_stamp() {
	echo "$debian ${module_parts[*]}"
	[[ $1 != newest ]] || releases_of newest | tail -n 1
}

download_stock() (
	local dir=$cache/stock/$1 release image stamp
	apt_suite=$(suite_of "$1")
	refresh_lists
	stamp=$(stock_stamp "$1")
	# Older kernels lack the drivers of OpenVPN or TLS, and tar fails on a pattern that matches nothing.
	[[ $1 == oldest ]] || module_parts+=('*/kernel/net/tls')
	[[ $1 != newest ]] || module_parts+=('*/kernel/drivers/net/ovpn')
	release=$(releases_of "$1" | tail -n 1)
	[[ $release ]] || die "apt finds no headers of the $1 kernel in ${apt_suite:-$debian or $debian-security}"

	rm -rf "$dir" && mkdir -p "$dir/usr/lib" && cd "$dir" && ln -s usr/lib lib || exit
	# shellcheck disable=SC2046
	own_apt get download $(image_packages "$release") $(header_packages "$release") &&
		unpack_kernel || exit
	[[ -z $apt_suite || $debian == "${apt_suite%-backports}" ]] ||
		unpack_toolchain "linux-headers-$release" || exit
	image=$(find . -type f -name 'vmlinuz*' -print -quit)
	sed -i "s|/usr/src/|$dir/usr/src/|g" "usr/src/linux-headers-$release/Makefile" &&
		ln -s "usr/src/linux-headers-$release" build &&
		ln -s "$image" image &&
		depmod -b . "$release" &&
		echo "$release" >release &&
		echo "$stamp" >stamp
)

# Refreshes the lists of backports only once in a run, so that the image and the source match.
look_for_newest() {
	[[ -z ${AES_CUSTOM_LOOKED:-} ]] || return 0
	apt_suite=$backports long_step "Looking for the newest kernel in $backports" backports \
		refresh_lists && export AES_CUSTOM_LOOKED=yes
}

series_in_backports() {
	series_of "$(releases_of newest | tail -n 1)"
}

say_if_beyond_dkms() {
	local series
	series=$(series_in_backports)
	printf '%s\n' "$series" "$newest_series" | sort -CV ||
		say "Linux $series is beyond DKMS's bound, $newest_series, so users' machines skip it." \
			"Once make test-newest passes, raise newest_series in scripts/kernels.conf."
}

# fetch_stock SERIES|SERIES-rt|oldest|newest
fetch_stock() {
	local stamp=$cache/stock/$1/stamp
	[[ $1 != newest ]] || look_for_newest || return
	[[ -s $stamp && $(<"$stamp") == "$(stock_stamp "$1")" ]] ||
		long_step "Fetching Debian's $1 kernel" "fetch-$1" download_stock "$1"
}

# busybox-static is only unpacked. Installing it would replace the busybox in the host's
# initramfs.
busybox_for() {
	echo "$cache/busybox-$1/bin/busybox"
}

busybox=$(busybox_for amd64)

download_busybox() (
	local dir=$cache/busybox-$1
	architecture=$1
	rm -rf "$dir" && mkdir -p "$dir/new/usr/bin" && cd "$dir/new" && ln -s usr/bin bin || exit
	refresh_lists
	own_apt get download busybox-static && unpack busybox-static*.deb && mv usr/bin ..
)

# fetch_busybox [ARCHITECTURE]: on other distributions, it takes the installed busybox instead.
fetch_busybox() {
	if [[ -z $debian ]]; then
		busybox=$(command -v busybox)
	elif [[ ! -x $(busybox_for "${1:-amd64}") ]]; then
		long_step "Fetching busybox" fetch-busybox download_busybox "${1:-amd64}"
	fi
}

# download_source SERIES DIRECTORY [PATTERN...]: the directory appears only once it is whole.
download_source() (
	rm -rf "$2" "$2.new" && mkdir -p "$2.new" && cd "$2.new" || exit
	refresh_lists
	own_apt get download "linux-source-$1" || exit
	echo "Unpacking"
	dpkg-deb --fsys-tarfile linux-source-*.deb |
		tar -xO --wildcards '*/linux-source-*.tar.xz' | xz -d -T0 |
		tar -x --strip-components=1 --wildcards "${@:3}" && rm linux-source-*.deb && mv "$2.new" "$2"
)
