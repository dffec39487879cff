# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Finds a kernel's boot images, and reads what of ours they hold. It changes nothing.
. "${BASH_SOURCE[0]%/*}/initramfs.sh"
shopt -s extglob nullglob

# mkinitcpio_preset RELEASE: fails unless mkinitcpio makes that kernel's images, as on Arch.
mkinitcpio_preset() {
	[[ -f /lib/modules/$1/pkgbase ]] && ls "/etc/mkinitcpio.d/$(<"/lib/modules/$1/pkgbase").preset" 2>/dev/null
}

# generator_of RELEASE. Some packages of dracut bring an update-initramfs of their own.
generator_of() {
	if mkinitcpio_preset "$1" >/dev/null; then
		echo mkinitcpio
	elif command -v update-initramfs >/dev/null && command -v mkinitramfs >/dev/null; then
		echo initramfs-tools
	elif command -v dracut >/dev/null; then
		echo dracut
	fi
}

# The hooks come and go together, and every route has dracut's.
hooks_are_installed() {
	compgen -G '/usr/lib/dracut/modules.d/80aes-custom*/module-setup.sh' >/dev/null
}

# images_of RELEASE: the generator's own first, then kernel-install's, then unified kernel images.
# Those may have any name, but they have the release in plain text.
images_of() (
	paths=(/boot/{"initrd.img-$1","initramfs-$1.img","initrd-$1"})
	# shellcheck source=/dev/null
	! preset=$(mkinitcpio_preset "$1") || . "$preset"
	for variable in "${PRESETS[@]/%/_image}" "${PRESETS[@]/%/_uki}" "${PRESETS[@]/%/_efi_image}"; do
		paths+=("${!variable}")
	done
	{
		ls -dU "${paths[@]}" {/boot,/boot/efi,/efi}/{*/"$1"/initr*,EFI/Linux/*-"$1"?(+[0-9]*).efi}
		LC_ALL=C grep -lP "\\Q$1\\E(?![\\w.+-])" /dev/null {/boot,/boot/efi,/efi}/EFI/Linux/*.efi
	} 2>/dev/null | awk '!seen[$0]++'
)

# list_image RELEASE IMAGE: fails unless it can be read to its end. Not every lister knows a
# unified image.
list_image() (
	image=$2
	[[ $2 != *.efi ]] || { image=$(mktemp -p /var/tmp) && trap 'rm -f "$image"' EXIT &&
		objcopy -O binary -j .initrd "$2" "$image"; } || exit
	[[ -s $image && -r $image ]] && case $(generator_of "$1") in
	initramfs-tools) lsinitramfs "$image" ;;
	dracut) lsinitrd "$image" ;;
	mkinitcpio) lsinitcpio "$image" ;;
	*) false ;;
	esac
) 2>/dev/null

# survey RELEASE: prints each image of standard input after its stamp, or "none", or "unknown".
survey() {
	local image listing stamp
	while read -r image; do
		stamp=unknown
		! listing=$(list_image "$1" "$image") ||
			stamp=$(grep -o 'etc/aes-custom-stamp-[0-9]*' <<<"$listing" | sort -u | paste -sd ,)
		echo "${stamp:-none} $image"
	done
}
