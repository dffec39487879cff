# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Building the module for a kernel of the user's, on any distribution.
. "$(dirname "${BASH_SOURCE[0]}")/host.sh"

# All that a build of the module reads. The package and make lint take this list too.
module_files=(Kbuild compat.mk compat.h dkms.conf aes_core.c aes_core.h aes_mod.c
	backends core glue load)
sources=("${module_files[@]/#/$root/}")
running_kernel=/lib/modules/$(uname -r)

# If KDIR is empty, sets it to the running kernel's headers, and fails if there are none.
find_kernel() {
	if [[ ${KDIR:-} ]]; then
		[[ -f $KDIR/Makefile ]] || die "KDIR=$KDIR holds no kernel build or headers"
	else
		[[ -f $running_kernel/build/Makefile ]] && KDIR=$running_kernel/build
	fi
}

how_to_get_headers() {
	case $(os_field 'ID|ID_LIKE') in
	*debian* | *ubuntu*) echo "sudo apt install linux-headers-$(uname -r)" ;;
	*fedora*) echo "sudo dnf install kernel-devel-$(uname -r)" ;;
	*suse*) echo "sudo zypper install kernel-$(uname -r | sed 's/.*-//')-devel" ;;
	# Arch offers headers only for its newest kernel, which may not be the running one.
	*arch*) echo "sudo pacman -Syu $(cat "$running_kernel/pkgbase" 2>/dev/null ||
		echo linux)-headers, and reboot" ;;
	*) echo "install your distribution's headers for Linux $(uname -r)" ;;
	esac
}

die_without_headers() {
	die "the running kernel has no headers. Name others with KDIR=, or: $(how_to_get_headers)"
}

# kernel_option NAME: prints the value of CONFIG_NAME. Some distributions' headers have only one
# of .config and auto.conf.
kernel_option() {
	sed -nE "s/^CONFIG_($1)=//p" "$KDIR"/{.config,include/config/auto.conf} 2>/dev/null |
		tail -n 1 || true
}

# miss_compiler NAME MAJOR_VERSION: sets compiler_advice, in case the build fails with another version.
miss_compiler() {
	local command="install $1 $2"
	case $1:$(os_field 'ID|ID_LIKE') in
	*debian* | *ubuntu*) command="sudo apt install $1-$2" ;;
	*suse*) command="sudo zypper install $1$2" ;;
	gcc:amzn*) command="sudo yum install gcc$2" ;;
	gcc:*rhel*) command="sudo dnf install gcc$(command -v gcc >/dev/null && echo "-toolset-$2")" ;;
	*fedora*) command="sudo dnf install $1" ;;
	esac
	compiler_advice="This kernel was built with $1 $2, which was not found. To get it: $command"
}

# Prefers the kernel's own major version of gcc, since its configuration may ask for options that
# another lacks. Debian's headers choose it themselves.
choose_gcc() {
	local major program plain=${CROSS_COMPILE:-}gcc
	major=$(($(kernel_option GCC_VERSION) / 10000))
	[[ ! -f $KDIR/.kernelvariables ]] || return 0
	for program in "$plain" "$plain-$major" "${plain%gcc}gcc$major-gcc" \
		"/opt/rh/gcc-toolset-$major/root/usr/bin/$plain"; do
		[[ $("$program" -dumpversion 2>/dev/null) == "$major"?(.*) ]] || continue
		[[ $program == "$plain" ]] || make_options+=("CC=$program")
		return 0
	done
	miss_compiler gcc "$major"
}

# Prefers the kernel's own version of clang, if that is installed.
choose_clang() {
	local suffix program
	suffix=-$(($(kernel_option CLANG_VERSION) / 10000))
	if program=$(command -v "clang$suffix"); then
		# Linux 5.15 ignores the version suffix in LLVM=. So put that version's own
		# directory, where the tools have no suffix, first in PATH.
		PATH=$(dirname "$(realpath "$program")"):$PATH
	else
		miss_compiler clang "${suffix#-}"
		suffix=
	fi
	if [[ $(kernel_option LD_IS_LLD) ]]; then
		make_options+=("LLVM=${suffix:-1}")
	else
		make_options+=("CC=clang$suffix")
	fi
}

# Adds the compiler that built the kernel to make_options, unless the user has named one.
choose_compiler() {
	if [[ ${LLVM:-} || ${MAKEFLAGS:-} == *' CC='* ]]; then
		return 0
	elif [[ $(kernel_option CC_IS_CLANG) ]]; then
		choose_clang
	elif [[ $(kernel_option GCC_VERSION) ]]; then
		choose_gcc
	fi
}

# kernel_make DIRECTORY ARGUMENT...
kernel_make() {
	local make_options=() compiler_advice=
	choose_compiler
	[[ ! $(kernel_option UML) ]] || make_options+=(ARCH=um)
	make -C "$KDIR" M="$1" ${JOBS:+-j"$JOBS"} "${make_options[@]}" "${@:2}" && return
	[[ -z $compiler_advice ]] || die "the build failed. $compiler_advice"
	return 2
}

# Sets stage to a new directory whose path Kbuild can take. It is removed when the script ends.
new_stage() {
	suits_kbuild "${TMPDIR:-/tmp}" || local TMPDIR=/tmp
	stage=$(realpath "$(mktemp -d -p "${TMPDIR:-/tmp}" aes-custom.XXXXXX)")
	trap 'rm -rf "$stage"' EXIT
}

# build_in_stage ARGUMENT...: builds in a copy of the sources in $stage. A symbolic link to the
# checkout would not do, since newer kernels resolve it.
build_in_stage() {
	cp -r "${sources[@]}" "$stage"
	find "$stage" -name '*.o' -delete
	kernel_make "$stage" "$@" modules
}

# build_checkout ARGUMENT...: leaves aes_custom.ko and modules.order in the checkout.
build_checkout() {
	if suits_kbuild "$root"; then
		kernel_make "$root" "$@" modules
	else
		new_stage
		say "Kbuild cannot take the path '$root', so this builds in $stage"
		rm -f "$root/aes_custom.ko"
		build_in_stage "$@"
		cp "$stage"/{aes_custom.ko,modules.order} "$root"
	fi
}
