# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Kernels by name, and our modules built for them.
#
#   SERIES, SERIES-rt		Debian's stock kernels, as kernels.conf lists them
#   oldest			the stock kernel of the oldest Debian that we serve
#   oldest-gcc			only its headers, for the oldest compiler
#   newest			the stock kernel of Debian's backports
#   installed			the one that $KDIR belongs to, or else this machine's
#   uml, debug, clang		x86-64, built with kunit.py from scripts/configs
#   enterprise, ubuntu		the same, with those distributions' hardening options
#   arm64, arm, s390		the same, cross-compiled. Of arm64, the tests take only headers.
#   pages16k-arm64, pages64k-arm64	the same, with the pages and protections of arm64 servers
#   newest-uml, newest-arm64	the same, from the source in backports
#   sparc64			only headers
#   yours			the build in $KDIR, or else headers configured for $CC
[[ -z $(declare -F kbuild) ]] || return 0
. "$(dirname "${BASH_SOURCE[0]}")/stock.sh"
. "$root/scripts/lib/installed.sh"

module_packages=(build-essential kmod rsync xz-utils libelf1 libdw1)
kernel_packages=("${module_packages[@]}" bc bison flex libelf-dev libssl-dev python3)
clang_packages=({clang,lld,llvm}-"$llvm")

# Debian's source, unless use_tree names another.
tree=$cache/source/debian
builds=$cache/build
oldest_gcc_program=$cache/gcc-$oldest_gcc/bin/x86_64-conda-linux-gnu-gcc

use_tree() {
	user_tree=$(realpath -e "$1")
	[[ -f $user_tree/tools/testing/kunit/kunit.py ]] ||
		die "$1 is not a full kernel source tree: it has no kunit.py"
	tree=$cache/source/$(md5sum <<<"$user_tree" | cut -c -12)
	builds=$tree.build
}

# A distribution's kernel, whose drivers are modules.
is_stock() {
	[[ $1 == [0-9]* || $1 == oldest || $1 == newest || $1 == installed ]]
}

# Whether the demo and make test boot the kernel called "installed", and not Debian's.
uses_installed() {
	[[ -z $debian || ${KDIR:-} ]]
}

# The UML kernel that $KERNEL asks for.
chosen_uml() {
	case ${KERNEL:-} in
	'' | "$source_series") echo uml ;;
	newest) echo newest-uml ;;
	*) die "KERNEL=$KERNEL: UML is built from $source_series or newest" ;;
	esac
}

tree_of() {
	if [[ $1 == newest-* ]]; then echo "$cache/source/newest"; else echo "$tree"; fi
}

kernel_dir() {
	if is_stock "$1"; then
		echo "$cache/stock/$1/build"
	elif [[ $1 == oldest-gcc ]]; then
		kernel_dir oldest
	elif [[ $1 == yours && ${KDIR:-} ]]; then
		echo "$KDIR"
	else
		echo "$builds/$1"
	fi
}

# Sets configs, kunit_options and make_options for a kernel.
describe_kernel() {
	local cross=
	configs=() kunit_options=() make_options=()
	set -- "${1#newest-}"
	case $1 in
	installed) choose_compiler ;;
	oldest-gcc) make_options=("CC=$oldest_gcc_program") ;;
	uml) configs=(selftests guest uml) make_options=(ARCH=um) ;;
	debug) configs=(selftests guest qemu debug) kunit_options=(--arch=x86_64) ;;
	clang)
		configs=(selftests bare clang) make_options=(LLVM=-"$llvm")
		kunit_options=(--arch=x86_64 --make_options=LLVM=-"$llvm")
		;;
	enterprise) configs=(enterprise) kunit_options=(--arch=x86_64) ;;
	ubuntu) configs=(enterprise ubuntu) kunit_options=(--arch=x86_64) ;;
	arm64) configs=(selftests bare arm64) cross=aarch64-linux-gnu- ;;
	pages64k-arm64) configs=(selftests bare arm64 pages64k) cross=aarch64-linux-gnu- ;;
	pages16k-arm64)
		configs=(selftests bare arm64 pages16k) cross=aarch64-linux-gnu- make_options=(LLVM=-"$llvm")
		kunit_options=(--make_options=LLVM=-"$llvm")
		;;
	arm) configs=(arm) cross=arm-linux-gnueabihf- ;;
	s390) cross=s390x-linux-gnu- ;;
	sparc64) make_options=(ARCH=sparc64 CROSS_COMPILE=sparc64-linux-gnu-) ;;
	yours)
		make_options=(${CC:+"CC=$CC"})
		kunit_options=(--arch=x86_64 ${CC:+"--make_options=CC=$CC"})
		! grep -qsx CONFIG_ARM64=y "${KDIR:-}/.config" || cross=aarch64-linux-gnu-
		[[ ${CC:-} || -z ${KDIR:-} ]] || CROSS_COMPILE=$cross choose_compiler
		;;
	esac
	if [[ $cross ]]; then
		[[ $cross != aarch64* ]] || set -- arm64
		kunit_options+=(--arch="$1" --cross_compile="$cross")
		make_options+=(ARCH="$1" CROSS_COMPILE="$cross")
	fi
}

copy_user_tree() {
	rsync -a --delete --exclude=.git "$user_tree/" "$tree/" && make -C "$tree" mrproper
}

# Fetches the source in backports. A newer package replaces the tree, and removes all that was
# built from it.
fetch_newest_source() {
	local series version
	series=$(series_in_backports) &&
		version=$(own_apt "$backports" cache show --no-all-versions "linux-source-$series" | grep '^Version:') ||
		return
	[[ $(cat "$1/.package" 2>/dev/null) != "$version" ]] || return 0
	rm -rf "$builds"/newest-* "$cache"/modules/newest-*
	long_step "Fetching the source of Debian's Linux $series" fetch-newest-source \
		download_source "$backports" "$series" "$1" && echo "$version" >"$1/.package"
}

# hook_into TREE: kunit.py builds only code inside the kernel's tree, so a private copy of the tree
# gets a copy of the checkout.
hook_into() {
	local source=$1 hook=$1/crypto/aes-custom
	if [[ $source == */newest ]]; then
		fetch_newest_source "$source" || return
	elif [[ ${user_tree:-} ]]; then
		mkdir -p "$tree"
		long_step "Copying $user_tree" copy-tree copy_user_tree || return
	elif [[ ! -d $hook ]]; then
		long_step "Fetching the source of Debian's Linux $source_series" fetch-source \
			download_source host "$source_series" "$tree" || return
	fi
	grep -q aes-custom "$source/crypto/Kconfig" ||
		echo 'source "crypto/aes-custom/Kconfig"' >>"$source/crypto/Kconfig"
	grep -q aes-custom "$source/crypto/Makefile" ||
		echo 'obj-y += aes-custom/' >>"$source/crypto/Makefile"
	alone kernel-build copy_checkout "$hook" "$builds"/*/crypto/aes-custom
}

# prepare_tree [KERNEL]
prepare_tree() {
	set -- "$(tree_of "${1:-}")"
	once "tree-${1##*/}" hook_into "$1"
}

# known_options TREE FRAGMENT: prints the fragment without the options that this tree lacks.
# Options come and go between versions, and kunit.py fails on one that it cannot set.
known_options() {
	[[ -s $1/.options ]] ||
		grep -rhE --include='Kconfig*' '^\s*(menu)?config\s' "$1" >"$1/.options"
	awk 'NR == FNR { known["CONFIG_" $2]; next }
		!match($0, /^CONFIG_[A-Za-z0-9_]+/) || substr($0, 1, RLENGTH) in known' "$1/.options" "$2"
}

# kunit_py KERNEL config|build|exec [ARGUMENT...]
kunit_py() (
	local kernel=$1 verb=$2 config
	shift 2
	describe_kernel "$kernel"
	cd "$(tree_of "$kernel")" || exit
	# The options' dependencies vary between versions, so a user's own tree gets only the
	# minimal configuration.
	[[ -z ${user_tree:-} ]] || configs=()
	# Join the fragments, since an old kunit.py takes only one configuration file.
	mkdir -p "$builds"
	cp "$root/kunit/.kunitconfig" "$builds/$kernel.config"
	for config in common "${configs[@]}"; do
		known_options . "$root/scripts/configs/$config.config" >>"$builds/$kernel.config"
	done
	[[ $verb != build ]] || kunit_options+=(--jobs="$jobs")
	# A third of UML is modules for Wi-Fi, SMB and VPNs. get_daemons builds those when they are needed.
	[[ $verb != build || $kernel != *uml ]] || kunit_options+=(--make_options=obj-m=)
	python3 tools/testing/kunit/kunit.py "$verb" \
		--build_dir="$builds/$kernel" --kunitconfig="$builds/$kernel.config" \
		"${kunit_options[@]}" "$@" </dev/null
)

# Linux 5.15's kunit.py does not configure before it builds.
build_kernel() {
	kunit_py "$1" config && kunit_py "$1" build
}

make_kernel() {
	if [[ $1 == installed ]]; then
		link_installed
	elif is_stock "$1"; then
		fetch_stock "$1"
	else
		prepare_tree "$1" && alone kernel-build alone "configure-$1" \
			long_step "Building the $1 kernel (minutes, the first time)" "kernel-$1" build_kernel "$1"
	fi
}

# Fetches or builds a kernel. A build also brings the KUnit suites inside it up to date.
get_kernel() {
	once "kernel-$1" make_kernel "$1"
}

make_headers() {
	if [[ $1 == oldest-gcc ]]; then
		get_kernel oldest || return
		[[ -x $oldest_gcc_program ]] || long_step "Fetching gcc $oldest_gcc" fetch-gcc \
			micromamba create -y -p "${oldest_gcc_program%/bin/*}" --override-channels -c conda-forge \
			"gcc_impl_linux-64=$oldest_gcc"
	elif [[ $1 == yours && ${KDIR:-} ]]; then
		[[ -f $KDIR/.config ]] || die "KDIR=$KDIR holds no kernel build or headers"
	else
		prepare_tree "$1" && alone "configure-$1" long_step "Preparing the $1 kernel's headers" "headers-$1" prepare_headers "$1"
	fi
}

prepare_headers() {
	describe_kernel "$1" && kunit_py "$1" config &&
		make -C "$builds/$1" -j"$jobs" "${make_options[@]}" modules_prepare
}

# Just enough of a kernel to compile objects against.
get_headers() {
	if is_stock "$1"; then get_kernel "$1"; else once "headers-$1" make_headers "$1"; fi
}

# kbuild KERNEL SUBDIRECTORY [MAKE ARGUMENT...]: builds in a copy of the checkout, $cache/modules/KERNEL.
#   --copy=NAME		in another copy, so that other flags do not change a guest's module
#   --warnings-pass	a warning is no failure
kbuild() {
	local -A option=([copy]=$1 [warnings-pass]='')
	local arguments=()
	read_options option arguments "$@"
	alone "modules-${option[copy]}" build_in_copy "$cache/modules/${option[copy]}" \
		"${option[warnings-pass]}" "${arguments[@]}"
}

# build_in_copy COPY WARNINGS_PASS KERNEL SUBDIRECTORY [MAKE ARGUMENT...]
build_in_copy() {
	local copy=$1 external=$1/$4 output status=0
	describe_kernel "$3"
	copy_checkout "$copy"
	# BTF needs the kernel's debug information, which its headers lack. Ours would make the module
	# thirty times as large, and an emulated load take seconds.
	output=$(make -s -C "$(kernel_dir "$3")" -j"$jobs" M="${external%/.}" \
		CONFIG_DEBUG_INFO_BTF_MODULES= CFLAGS_MODULE=-g0 "${make_options[@]}" "${@:5}" 2>&1) || status=$?
	# Ignore the warning that the compiler differs from the kernel's: a distribution updates
	# its tools after it has built its kernel.
	[[ $2 ]] || ! grep -v 'differs from the one used to build' <<<"$output" |
		grep -iE 'warning|error' >/dev/null || status=1
	if ((status)); then
		echo "$output" >&2
		# Remove the objects. Otherwise the next run would find nothing to compile, and
		# pass.
		rm -rf "$copy"
		return 1
	fi
}

# build_module KERNEL [--warnings-pass]
build_module() {
	say "Building aes_custom.ko for the $1 kernel"
	kbuild "$1" . W=1 "${@:2}"
}
