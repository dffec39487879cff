# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The kernel's own x86 AES code, from Debian's sources, as modules for UML.
. "$(dirname "${BASH_SOURCE[0]}")/../../scripts/lib/guest.sh"

old_source=$cache/source/peer-$old_peer_series
old_peer=$old_source/arch/x86/crypto

# make_older DIRECTORY [FLAGS]
make_older() {
	make -C "$builds/uml" -j"$jobs" ARCH=um M="$1" CONFIG_CRYPTO_AES_NI_INTEL=m \
		CONFIG_AS_VAES=y CONFIG_AS_VPCLMULQDQ=y \
		KCPPFLAGS="${2:-} -include $cache/modules/uml/bench/peer/older.h"
}

# Each build_*_peer RUN leaves its module in that directory.
build_newest_peer() {
	local dir=$cache/modules/newest-peer source
	source=$(tree_of newest-uml)
	mkdir -p "$dir" && rsync -a "$root/bench/peer/" "$dir" &&
		rsync -aR "$source"/./{arch/x86/crypto/aes*,crypto/{aes,sha1,sha256}.c} \
			"$source"/./lib/crypto/{{aes,gf128*,sha1,sha256}.c,fips*.h} \
			"$source"/./lib/crypto/x86/{aes,gf128,ghash,polyval,sha1,sha256}* "$dir" &&
		make -C "$builds/newest-uml" -j"$jobs" ARCH=um M="$dir" && cp "$dir/aesni-newest.ko" "$1"
}

build_source_peer() {
	local dir=$cache/peer
	mkdir -p "$dir" && rsync -a "$tree/arch/x86/crypto/"{Makefile,aes*} "$dir" &&
		make_older "$dir" "-DCONFIG_AS_VAES -DCONFIG_AS_VPCLMULQDQ" && cp "$dir/aesni-intel.ko" "$1"
}

# The oldest peer has two 32-bit addresses, which UML cannot relocate. They are made relative.
# r10 is free where the second one is.
build_old_peer() {
	sed -Ei 's/(movaps \.Lbswap_mask),/\1(%rip),/
		s/(vmovdqu +)aad_shift_arr\(%r11\)/lea aad_shift_arr(%rip), %r10; \1(%r10,%r11)/' \
		"$old_peer"/*.S && make_older "$old_peer" && cp "$old_peer/aesni-intel.ko" "$1"
}

# build_peer SERIES|newest RUN
build_peer() {
	local build=build_source_peer
	case $1 in
	newest) build=build_newest_peer ;;
	"$old_peer_series")
		build=build_old_peer
		[[ -d $old_source ]] || long_step "Fetching Linux $1's aesni-intel" fetch-old-peer \
			download_source "$old_peer_release" "$1" "$old_source" '*/arch/x86/crypto/'{Makefile,'aes*'}
		;;
	esac
	long_step "Building the x86 AES code of Linux $1 as the peer" "peer-$1" $build "$2"
}
