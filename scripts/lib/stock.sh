# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Unpacks Debian's packages into the cache. Installing a kernel's packages instead would add a
# kernel to the host and rebuild its initramfs.
#
# $cache/stock/KERNEL has the links build and image, the file release, and lib/modules.
. "$(dirname "${BASH_SOURCE[0]}")/toolchain.sh"

backports=$backports_release-backports

# suite_of KERNEL: prints the apt suite that has it.
suite_of() {
	case $1 in
	newest*) echo "$backports" ;;
	oldest) echo "$oldest_release" ;;
	*) echo host ;;
	esac
}

# releases_of SERIES|SERIES-rt|oldest|newest [SUITE]: prints the releases that have a headers package,
# the newest last. The meta-packages are no guide: while a kernel waits to be signed, they name
# one whose headers are gone.
releases_of() {
	local series=${1%-rt} prefix=${1%-rt}.
	[[ $1 != newest ]] || prefix=
	[[ $1 != oldest ]] || prefix=$oldest_series.
	own_apt "${2:-$(suite_of "$1")}" cache pkgnames "linux-headers-$prefix" |
		sed -nE "s/^linux-headers-([0-9.]+[-+](deb)?[0-9.]+${1#"$series"}-amd64)$/\1/p" | sort -V
}

# signed_if_there SUITE STEM RELEASE: prints the name of the signed package, or else of the unsigned
# one. Debian publishes the signed one some days later.
signed_if_there() {
	if has_package "$1" "$2-$3"; then
		echo "$2-$3"
	elif [[ $2 == linux-image ]]; then
		echo "$2-$3-unsigned"
	else
		echo "$2-unsigned-$3"
	fi
}

# image_packages SUITE RELEASE: newer kernels have separate packages for the image and the modules.
image_packages() {
	if has_package "$1" "linux-modules-$2"; then
		echo "linux-"{base,modules}"-$2" "$(signed_if_there "$1" linux-binary "$2")"
	else
		signed_if_there "$1" linux-image "$2"
	fi
}

# header_packages SUITE RELEASE
header_packages() {
	echo "linux-headers-$2"
	own_apt "$1" cache depends "linux-headers-$2" | awk '/Depends: linux-(headers|kbuild)/ { print $2 }'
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
	local dir=$cache/stock/$1 release image stamp suite
	suite=$(suite_of "$1")
	refresh_lists "$suite"
	stamp=$(stock_stamp "$1")
	# Older kernels lack the drivers of OpenVPN or TLS, and tar fails on a pattern that matches nothing.
	[[ $1 == oldest ]] || module_parts+=('*/kernel/net/tls')
	[[ $1 != newest ]] || module_parts+=('*/kernel/drivers/net/ovpn')
	release=$(releases_of "$1" | tail -n 1)
	[[ $release ]] || die "apt finds no headers of the $1 kernel in ${suite/host/$debian or $debian-security}"

	rm -rf "$dir" && mkdir -p "$dir/usr/lib" && cd "$dir" && ln -s usr/lib lib || exit
	# shellcheck disable=SC2046
	own_apt "$suite" get download $(image_packages "$suite" "$release") $(header_packages "$suite" "$release") &&
		unpack_kernel || exit
	[[ ${suite%-backports} == @(host|"$debian") ]] || unpack_toolchain "$suite" "linux-headers-$release" || exit
	image=$(find . -type f -name 'vmlinuz*' -print -quit)
	sed -i "s|/usr/src/|$dir/usr/src/|g" "usr/src/linux-headers-$release/Makefile" &&
		ln -s "usr/src/linux-headers-$release" build &&
		ln -s "$image" image &&
		depmod -b . "$release" &&
		echo "$release" >release &&
		echo "$stamp" >stamp
)

series_in_backports() {
	refresh_lists "$backports" && releases_of newest | tail -n 1 | grep -oE '^[0-9]+\.[0-9]+'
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
	[[ $1 != newest ]] || refresh_lists "$backports" || return
	[[ -s $stamp && $(<"$stamp") == "$(stock_stamp "$1")" ]] ||
		long_step "Fetching Debian's $1 kernel" "fetch-$1" download_stock "$1"
}

# busybox-static is only unpacked. Installing it would replace the busybox in the host's
# initramfs.
busybox_for() {
	echo "$cache/busybox-$1/bin/busybox"
}

# On other distributions, the installed one serves.
busybox=$(busybox_for amd64)
[[ $debian ]] || busybox=$(command -v busybox) || true

download_busybox() (
	local dir=$cache/busybox-$1 suite=host:$1
	rm -rf "$dir" && mkdir -p "$dir/new/usr/bin" && cd "$dir/new" && ln -s usr/bin bin || exit
	refresh_lists "${suite%:amd64}"
	own_apt "${suite%:amd64}" get download busybox-static && unpack busybox-static*.deb && mv usr/bin ..
)

# fetch_busybox [ARCHITECTURE]
fetch_busybox() {
	set -- "${1:-amd64}"
	[[ -z $debian || -x $(busybox_for "$1") ]] ||
		once "busybox-$1" long_step "Fetching busybox" "fetch-busybox-$1" download_busybox "$1"
}

# download_source SUITE SERIES DIRECTORY [PATTERN...]: the directory appears only once it is whole.
download_source() (
	rm -rf "$3" "$3.new" && mkdir -p "$3.new" && cd "$3.new" || exit
	refresh_lists "$1"
	own_apt "$1" get download "linux-source-$2" || exit
	echo "Unpacking"
	dpkg-deb --fsys-tarfile linux-source-*.deb |
		tar -xO --wildcards '*/linux-source-*.tar.xz' | xz -d -T0 |
		tar -x --strip-components=1 --wildcards "${@:4}" && rm linux-source-*.deb && mv "$3.new" "$3"
)
