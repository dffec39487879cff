# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2034
# Kernels by name, and our modules built for them.
#
#   6.1, 6.12, 6.12-rt		Debian's stock kernels
#   uml, debug, clang		x86-64, built with kunit.py from scripts/configs
#   arm64, arm, s390		the same, cross-compiled
#   sparc64			only headers
#   yours			the build in $KDIR, or else headers configured for $CC

. "$root/scripts/lib/stock.sh"

module_packages=(build-essential kmod rsync xz-utils libelf1 libdw1)
kernel_packages=("${module_packages[@]}" bc bison flex libelf-dev libssl-dev python3)
clang_packages=(clang-16 lld-16 llvm-16)
count_packages=(gcc-aarch64-linux-gnu llvm-16 qemu-user)

# Debian's source, unless use_tree names another.
tree=$cache/source/debian
builds=$cache/build

use_tree() {
	user_tree=$(realpath -e "$1")
	[[ -f $user_tree/tools/testing/kunit/kunit.py ]] ||
		die "$1 is not a full kernel source tree: it has no kunit.py"
	tree=$cache/source/$(md5sum <<<"$user_tree" | cut -c -12)
	builds=$tree.build
}

is_stock() {
	[[ $1 == [0-9]* ]]
}

kernel_dir() {
	if is_stock "$1"; then
		echo "$cache/stock/$1/build"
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
	case $1 in
	uml) configs=(guest uml) make_options=(ARCH=um) ;;
	debug) configs=(guest qemu debug) kunit_options=(--arch=x86_64) ;;
	clang)
		configs=(bare clang) make_options=(LLVM=-16)
		kunit_options=(--arch=x86_64 --make_options=LLVM=-16)
		;;
	arm64) configs=(bare arm64) cross=aarch64-linux-gnu- ;;
	arm) configs=(arm) cross=arm-linux-gnueabihf- ;;
	s390) cross=s390x-linux-gnu- ;;
	sparc64) make_options=(ARCH=sparc64 CROSS_COMPILE=sparc64-linux-gnu-) ;;
	yours)
		make_options=(${CC:+"CC=$CC"})
		kunit_options=(--arch=x86_64 ${CC:+"--make_options=CC=$CC"})
		! grep -qsx CONFIG_ARM64=y "${KDIR:-}/.config" || cross=aarch64-linux-gnu-
		;;
	esac
	if [[ $cross ]]; then
		kunit_options=(--arch="$1" --cross_compile="$cross")
		make_options+=(ARCH="${1/yours/arm64}" CROSS_COMPILE="$cross")
	fi
}

copy_user_tree() {
	rsync -a --delete --exclude=.git "$user_tree/" "$tree/" && make -C "$tree" mrproper
}

# kunit.py builds only code inside the kernel's tree, so a private copy of the
# tree gets a copy of the checkout.
prepare_tree() {
	local hook=$tree/crypto/aes-custom
	if [[ ${user_tree:-} ]]; then
		mkdir -p "$tree"
		long_step "Copying $user_tree" copy-tree copy_user_tree || return
	elif [[ ! -d $hook ]]; then
		rm -rf "$tree" && mkdir -p "$tree"
		long_step "Fetching the source of Debian's Linux 6.12" fetch-source \
			download_source "$tree" || return
	fi
	grep -q aes-custom "$tree/crypto/Kconfig" ||
		echo 'source "crypto/aes-custom/Kconfig"' >>"$tree/crypto/Kconfig"
	grep -q aes-custom "$tree/crypto/Makefile" ||
		echo 'obj-y += aes-custom/' >>"$tree/crypto/Makefile"
	copy_checkout "$hook" "$builds"/*/crypto/aes-custom
}

# kunit_py KERNEL config|build|exec [ARGUMENT...]
kunit_py() (
	local kernel=$1 verb=$2 config
	shift 2
	describe_kernel "$kernel"
	# Options come and go between versions, so another tree gets only the minimum.
	[[ -z ${user_tree:-} ]] || configs=()
	# As one file, since an old kunit.py takes no more.
	mkdir -p "$builds"
	cp "$root/kunit/.kunitconfig" "$builds/$kernel.config"
	for config in common "${configs[@]}"; do
		cat "$root/scripts/configs/$config.config" >>"$builds/$kernel.config"
	done
	[[ $verb != build ]] || kunit_options+=(--jobs="$jobs")
	cd "$tree" && python3 tools/testing/kunit/kunit.py "$verb" \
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

# Fetch or build a kernel, and bring the suites in it up to date.
get_kernel() {
	if is_stock "$1"; then
		fetch_stock "$1"
	else
		prepare_tree && progress="count_objects $builds/$1" \
			long_step "Building the $1 kernel (minutes, the first time)" \
			"kernel-$1" build_kernel "$1"
	fi
}

# Just enough of a kernel to compile objects against.
get_headers() {
	! is_stock "$1" || { fetch_stock "$1"; return; }
	if [[ $1 == yours && ${KDIR:-} ]]; then
		[[ -f $KDIR/.config ]] || die "KDIR=$KDIR holds no kernel build or headers"
		return
	fi
	prepare_tree && describe_kernel "$1" &&
		long_step "Configuring the $1 kernel" "config-$1" kunit_py "$1" config &&
		long_step "Preparing its headers" "prepare-$1" \
			make -C "$builds/$1" -j"$jobs" "${make_options[@]}" modules_prepare
}

# kbuild KERNEL SUBDIRECTORY [MAKE ARGUMENT...]: build in a copy of the checkout,
# $cache/modules/KERNEL. A warning is a failure.
kbuild() {
	local kernel=$1 copy=$cache/modules/$1 output status=0
	local external=$copy/$2
	shift 2
	describe_kernel "$kernel"
	copy_checkout "$copy"
	# BTF needs the kernel's debug information, which its headers lack.
	output=$(make -s -C "$(kernel_dir "$kernel")" -j"$jobs" M="${external%/.}" \
		CONFIG_DEBUG_INFO_BTF_MODULES= "${make_options[@]}" "$@" 2>&1) || status=$?
	if ((status)) || grep -qiE 'warning|error' <<<"$output"; then
		echo "$output" >&2
		# Or the next run would find nothing to compile, and pass.
		rm -rf "$copy"
		return 1
	fi
}

build_module() {
	say "Building aes_custom.ko for the $1 kernel"
	kbuild "$1" . W=1
}
