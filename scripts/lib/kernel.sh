# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2034
# Kernels by name, and our modules built for them.
#
#   SERIES, SERIES-rt		Debian's stock kernels, as kernels.conf lists them
#   oldest			the stock kernel of the oldest Debian that we serve
#   oldest-gcc			only its headers, for the oldest compiler
#   newest			the stock kernel of Debian's backports
#   installed			the one that $KDIR belongs to, or else this machine's
#   uml, debug, clang		x86-64, built with kunit.py from scripts/configs
#   enterprise, ubuntu		the same, with those distributions' hardening options
#   arm64, arm, s390		the same, cross-compiled
#   pages16k-arm64, pages64k-arm64	the same, with the pages and protections of arm64 servers
#   newest-uml, newest-arm64	the same, from the source in backports
#   sparc64			only headers
#   yours			the build in $KDIR, or else headers configured for $CC

. "$root/scripts/lib/module.sh"
. "$root/scripts/lib/stock.sh"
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
	local apt_suite=$backports series version
	look_for_newest || return
	series=$(series_in_backports) &&
		version=$(own_apt cache show --no-all-versions "linux-source-$series" | grep '^Version:') ||
		return
	[[ $(cat "$1/.package" 2>/dev/null) != "$version" ]] || return 0
	rm -rf "$builds"/newest-* "$cache"/modules/newest-*
	long_step "Fetching the source of Debian's Linux $series" fetch-source \
		download_source "$series" "$1" && echo "$version" >"$1/.package"
}

# prepare_tree [KERNEL]: kunit.py builds only code inside the kernel's tree, so a
# private copy of the tree gets a copy of the checkout.
prepare_tree() {
	local source hook
	source=$(tree_of "${1:-}")
	hook=$source/crypto/aes-custom
	if [[ ${1:-} == newest-* ]]; then
		fetch_newest_source "$source" || return
	elif [[ ${user_tree:-} ]]; then
		mkdir -p "$tree"
		long_step "Copying $user_tree" copy-tree copy_user_tree || return
	elif [[ ! -d $hook ]]; then
		long_step "Fetching the source of Debian's Linux $source_series" fetch-source \
			download_source "$source_series" "$tree" || return
	fi
	grep -q aes-custom "$source/crypto/Kconfig" ||
		echo 'source "crypto/aes-custom/Kconfig"' >>"$source/crypto/Kconfig"
	grep -q aes-custom "$source/crypto/Makefile" ||
		echo 'obj-y += aes-custom/' >>"$source/crypto/Makefile"
	copy_checkout "$hook" "$builds"/*/crypto/aes-custom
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

count_objects() {
	echo "$(find "$1" -name '*.o' | wc -l) files compiled"
}

# Fetches or builds a kernel. A build also brings the KUnit suites inside it up to date.
get_kernel() {
	if [[ $1 == installed ]]; then
		link_installed
	elif is_stock "$1"; then
		fetch_stock "$1"
	else
		prepare_tree "$1" && progress="count_objects $builds/$1" \
			long_step "Building the $1 kernel (minutes, the first time)" \
			"kernel-$1" build_kernel "$1"
	fi
}

# Just enough of a kernel to compile objects against.
get_headers() {
	! is_stock "$1" || { get_kernel "$1"; return; }
	if [[ $1 == oldest-gcc ]]; then
		get_kernel oldest || return
		[[ -x $oldest_gcc_program ]] || long_step "Fetching gcc $oldest_gcc" fetch-gcc \
			micromamba create -y -p "${oldest_gcc_program%/bin/*}" --override-channels -c conda-forge \
			"gcc_impl_linux-64=$oldest_gcc"
		return
	elif [[ $1 == yours && ${KDIR:-} ]]; then
		[[ -f $KDIR/.config ]] || die "KDIR=$KDIR holds no kernel build or headers"
		return
	fi
	prepare_tree "$1" && describe_kernel "$1" &&
		long_step "Configuring the $1 kernel" "config-$1" kunit_py "$1" config &&
		long_step "Preparing its headers" "prepare-$1" \
			make -C "$builds/$1" -j"$jobs" "${make_options[@]}" modules_prepare
}

# kbuild KERNEL SUBDIRECTORY [MAKE ARGUMENT...]: build in a copy of the checkout,
# $cache/modules/KERNEL. A warning is a failure, unless $warnings_pass is set.
kbuild() {
	local kernel=$1 copy=$cache/modules/$1 output status=0
	local external=$copy/$2
	shift 2
	describe_kernel "$kernel"
	copy_checkout "$copy"
	# BTF needs the kernel's debug information, which its headers lack.
	output=$(make -s -C "$(kernel_dir "$kernel")" -j"$jobs" M="${external%/.}" \
		CONFIG_DEBUG_INFO_BTF_MODULES= CFLAGS_MODULE=-g0 "${make_options[@]}" "$@" 2>&1) || status=$?
	# Ignore the warning that the compiler differs from the kernel's: a distribution updates
	# its tools after it has built its kernel.
	[[ -n ${warnings_pass:-} ]] || ! grep -v 'differs from the one used to build' <<<"$output" |
		grep -iE 'warning|error' >/dev/null || status=1
	if ((status)); then
		echo "$output" >&2
		# Remove the objects. Otherwise the next run would find nothing to compile, and
		# pass.
		rm -rf "$copy"
		return 1
	fi
}

build_module() {
	say "Building aes_custom.ko for the $1 kernel"
	kbuild "$1" . W=1
}
