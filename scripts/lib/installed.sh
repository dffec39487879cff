# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# The kernel called "installed": the one that $KDIR belongs to, or else this machine's
# own. It is linked into the cache in the layout of Debian's, and then boots like them.
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"
. "$root/scripts/lib/module.sh"

# The options that a guest's kernel needs to mount the host's files and to run the demo.
guest_options=(VIRTIO_PCI VIRTIO_BLK NET_9P_VIRTIO 9P_FS DEVTMPFS TMPFS DM_CRYPT EXT4_FS
	CRYPTO_USER CRYPTO_USER_API_SKCIPHER)

# Sets KDIR, preferably to the running kernel's headers. If that kernel is not installed, as in
# a container or on Arch after an update, it takes the newest kernel that has headers.
find_installed() {
	local makefile
	find_kernel && return
	[[ ! -d $running_kernel/kernel ]] || return
	makefile=$(printf '%s\n' /lib/modules/*/build/Makefile | sort -V | tail -n 1)
	[[ -f $makefile ]] && KDIR=${makefile%/*}
}

# modules_of RELEASE: prints that kernel's directory of modules. If the headers were unpacked
# under another root, the modules are under that root too.
modules_of() {
	local prefix
	prefix=$(realpath "$KDIR")
	until [[ -f $prefix/lib/modules/$1/modules.dep ]]; do
		[[ $prefix ]] || return
		prefix=${prefix%/*}
	done
	echo "$prefix/lib/modules/$1"
}

# image_of RELEASE MODULES: prints the path of the kernel's image. Ubuntu lets only root read
# the image, so the user may have put a copy in the cache.
image_of() {
	local image prefix=${2%/lib/modules/*}
	for image in "$KDIR/arch/x86/boot/bzImage" "$2"/vmlinuz{,.unsigned} \
		"${prefix%/usr}"/boot/{vmlinuz,kernel}-"$1" "$cache/images/$1"; do
		[[ ! -f $image || ! -r $image ]] || { realpath "$image"; return; }
	done
	[[ -f /boot/vmlinuz-$1 ]] || die "Linux $1 has no image in /boot, beside its modules or in $KDIR"
	mkdir -p "$cache/images"
	die "only root can read this kernel's image. Run: sudo install -m 644 /boot/vmlinuz-$1 $cache/images/$1"
}

check_guest_options() {
	local option missing=()
	[[ $(kernel_option X86_64) && ! $(kernel_option UML) ]] ||
		die "KDIR=$KDIR is not a kernel for an x86-64 PC"
	for option in $needed_options "${guest_options[@]}"; do
		[[ $(kernel_option "$option") ]] || missing+=("CONFIG_${option%|*}")
	done
	((${#missing[@]} == 0)) || die "the kernel of $KDIR cannot be a guest: it lacks ${missing[*]}"
}

link_installed() {
	local dir=$cache/stock/installed release modules image make_options=()
	release=$(sed -n 's/^#define UTS_RELEASE "\(.*\)"/\1/p' "$KDIR/include/generated/utsrelease.h" \
		2>/dev/null) || die "KDIR=$KDIR holds no kernel build or headers"
	check_guest_options
	# If KDIR has changed, the cached objects of the module are for another kernel.
	[[ $dir/build -ef $KDIR ]] || rm -rf "$cache/modules/installed"
	rm -rf "$dir" && mkdir -p "$dir/usr/lib/modules" && ln -s usr/lib "$dir/lib" || return
	if [[ -f $KDIR/arch/x86/boot/bzImage && -f $KDIR/modules.order ]]; then
		modules=$dir/lib/modules/$release
		# With another compiler, an old kernel's Makefile would rewrite its configuration.
		choose_compiler
		long_step "Copying the modules that were built in $KDIR" installed-modules \
			make -C "$KDIR" "${make_options[@]}" INSTALL_MOD_PATH="$dir" modules_install || return
	else
		modules=$(modules_of "$release") || die "the modules of Linux $release are not installed"
		ln -s "$modules" "$dir/lib/modules/$release"
	fi
	image=$(image_of "$release" "$modules") || exit
	ln -s "$image" "$dir/image" && ln -s "$(realpath "$KDIR")" "$dir/build" &&
		echo "$release" >"$dir/release"
}
