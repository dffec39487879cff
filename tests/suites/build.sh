# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# make test-build: make and make install, in places and on hosts unlike ours.
# Everything is installed under a DESTDIR, or in a guest.
. "$(dirname "${BASH_SOURCE[0]}")/../lib/suite.sh"

packages+=("${kernel_packages[@]}" "${guest_test_packages[@]}" "${clang_packages[@]}" rpm)

work=$cache/builds
plain=$work/plain
odd="$work/My Projects/aes: custom #1"
destination="$work/a root"
output=$work/output
# A kernel that compresses its modules, and another one.
compressing=$source_series
second=$default_kernel
[[ $second != "$compressing" ]] || second=$source_series-rt
# BTF needs the kernel's debug information, which its headers lack. Ours would only slow the builds.
no_debug=(CONFIG_DEBUG_INFO_BTF_MODULES= KCFLAGS=-g0)

# in_checkout DIRECTORY ARGUMENT...: make, which must succeed.
in_checkout() {
	make -j"$jobs" -C "$@" >"$output" 2>&1 || { tail "$output"; return 1; }
}

# fails_with REGEX COMMAND...
fails_with() {
	! "${@:2}" >"$output" 2>&1 && grep -qE -- "$1" "$output" && return
	tail "$output"
	return 1
}

# on_host OS_RELEASE COMMAND...: on a distribution whose running kernel has no headers.
on_host() {
	tr ' ' '\n' <<<"$1" >"$work/os-release"
	AES_CUSTOM_OS_RELEASE=$work/os-release setarch --uname-2.6 "${@:2}"
}

is_built_for() {
	[[ $(modinfo -F vermagic "$1") == "$(<"$cache/stock/$2/release") "* ]]
}

# updates_of KERNEL: where make install puts its module.
updates_of() {
	echo "$destination/lib/modules/$(<"$cache/stock/$1/release")/updates"
}

listing() {
	(cd "$1" && find . -printf '%p %T@\n' | sort)
}

builds_in_odd_path() {
	in_checkout "$odd" KDIR="$(kernel_dir "$compressing")" "${no_debug[@]}" && is_built_for "$odd/aes_custom.ko" "$compressing"
}

# make install must not build again, and must compress the module as that kernel wants.
installs_what_was_built() {
	local before module
	module=$(updates_of "$compressing")/aes_custom.ko
	before=$(listing "$odd")
	mkdir -p "${module%/*}" && echo "an earlier release's" >"$module.zst" &&
		in_checkout "$odd" install KDIR="$(kernel_dir "$compressing")" DESTDIR="$destination" &&
		! grep -E 'CC |SSL error' "$output" && [[ $(listing "$odd") == "$before" && ! -e $module.zst ]] &&
		xz -dc "$module.xz" | cmp - "$odd/aes_custom.ko"
}

# The kernel's modules_install fails here, at an option that strip lacks.
failed_install_keeps_the_module() {
	local updates before
	updates=$(updates_of "$compressing")
	before=$(md5sum "$updates"/*) &&
		fails_with no-such-option make -C "$odd" install KDIR="$(kernel_dir "$compressing")" \
			DESTDIR="$destination" INSTALL_MOD_STRIP=--no-such-option &&
		[[ $(md5sum "$updates"/*) == "$before" ]]
}

# The checkout's module is for another kernel, so make install must build elsewhere.
installs_without_touching_the_checkout() {
	local before
	before=$(listing "$odd")
	in_checkout "$odd" install KDIR="$(kernel_dir "$second")" DESTDIR="$destination" "${no_debug[@]}" &&
		[[ $(listing "$odd") == "$before" ]] &&
		is_built_for "$(updates_of "$second")"/aes_custom.ko* "$second"
}

# Imitates the tree of somebody who builds their own kernel, and so has its signing key.
install_signs() {
	local keyed=$work/keyed key
	key=$(sed -n 's/^CONFIG_MODULE_SIG_KEY="\(.*\)"/\1/p' "$(kernel_dir "$second")/.config")
	mkdir -p "$keyed/certs" "$keyed/$(dirname "$key")" &&
		find "$(realpath "$(kernel_dir "$second")")" -mindepth 1 -maxdepth 1 -exec ln -s -t "$keyed" {} + &&
		openssl req -new -x509 -nodes -subj /CN=our-test -keyout "$keyed/$key" -outform DER \
			-out "$keyed/certs/signing_key.x509" 2>/dev/null &&
		in_checkout "$plain" install KDIR="$keyed" DESTDIR="$work/signed" "${no_debug[@]}" &&
		[[ $(modinfo -F signer "$work"/signed/lib/modules/*/updates/aes_custom.ko*) == our-test ]]
}

uninstall_names_the_settings() {
	local settings=$destination/etc/modprobe.d/mine.conf
	install -D /dev/null "$destination/usr/bin/mkinitcpio" &&
		mkdir -p "${settings%/*}" && echo 'options aes_custom priority=auto' >"$settings" &&
		in_checkout "$odd" uninstall DESTDIR="$destination" &&
		grep -qF "$settings still names" "$output" &&
		[[ -d $destination/etc/initcpio/hooks ]] && rm "$destination/usr/bin/mkinitcpio" &&
		[[ $(find "$destination" -iname '*aes[-_]custom*' -o -type f) == "$settings" ]]
}

demo_runs_in_odd_path() {
	in_checkout "$odd" demo && [[ $(grep -cx identical "$output") == 2 ]]
}

# Runs make through a link with a space in its name, which a shell keeps in $PWD.
warns_last_without_headers() {
	ln -s "$plain" "$work/a link" && (cd "$work/a link" &&
		on_host "ID=debian VERSION_CODENAME=$debian" make -s) >"$output" 2>&1 &&
		is_built_for "$plain/aes_custom.ko" "$default_kernel" &&
		tail -n 1 "$output" | grep -q 'will not load.*apt install linux-headers-2\.6\.'
}

install_refuses_that_module() {
	fails_with 'apt install linux-headers-2\.6\.' on_host "ID=debian VERSION_CODENAME=$debian" \
		make -C "$plain" install DESTDIR="$work/refused" && [[ ! -e $work/refused ]]
}

demo_boots_the_kernel_of_kdir() {
	PATH=$PATH:${busybox%/*} on_host ID=arch make -C "$plain" demo KDIR="$(kernel_dir "$second")" \
		>"$output" 2>&1 && [[ $(grep -cx identical "$output") == 2 ]] &&
		grep -qF "into Linux $(<"$cache/stock/$second/release")" "$output" && return
	tail "$output"
	return 1
}

# advises OS_RELEASE TEXT: on a host that has neither QEMU nor kcapi-enc.
advises() (
	echo "$1" >"$work/os-release"
	os_release=$work/os-release
	# shellcheck disable=SC2317
	has_program() { [[ $1 != qemu* && $1 != kcapi-enc ]]; }
	[[ $(how_to_install "$(missing_rows kcapi-tools qemu-system-x86 rsync)" | xargs) == "$2" ]]
)

# dkms_excludes RELEASE HEADERS: whether DKMS, reading dkms.conf, would skip that kernel.
# shellcheck disable=SC2030
dkms_excludes() (
	kernelver=$1 kernel_source_dir=$2
	. "$root/dkms.conf"
	[[ ${BUILD_EXCLUSIVE_KERNEL:-} && ! $kernelver =~ $BUILD_EXCLUSIVE_KERNEL ]]
)

dkms_keeps_to_the_bounds() {
	local headers release next=${newest_series%.*}.$((${newest_series#*.} + 1))
	headers=$(kernel_dir "$second")
	for release in 4.18.0-553.el8_10.x86_64 "$oldest_series.0-1" "$source_series.100+deb" "$newest_series"{.99-amd64,-rc1}; do
		! dkms_excludes "$release" "$headers" || return
	done
	for release in "$next"{.0,-rc1} "${newest_series%.*}.100.0" 10.0.0; do
		dkms_excludes "$release" "$headers" || return
	done
}

# The build and DKMS must agree, for each name that compat.mk needs. The headers that lose it are
# a copy of Debian's, which come in two directories.
old_headers_are_refused() {
	local name headers common names old=$work/old
	headers=$(realpath "$(kernel_dir "$second")") common=$(echo "${headers%/*}"/*-common)
	names=$(sed -n 's/^needed_names := //p' "$root/compat.mk")
	[[ $names ]] && mkdir "$old" && cp -al "$cache/stock/$second/usr" "$old" && ln -s usr/lib "$old/lib" || return
	headers=$old/usr/src/${headers##*/} common=$old/usr/src/${common##*/}
	sed -i "s|$cache/stock/$second/|$old/|" "$headers/Makefile"
	for name in $names; do
		! dkms_excludes "$source_series.0" "$headers" &&
			sed -i.whole "s/\\<${name#*:}\\>/renamed/" "$common/include/${name%:*}" &&
			dkms_excludes "$source_series.0" "$headers" &&
			fails_with "too old.* lack $name" make -C "$plain" KDIR="$headers" &&
			mv "$common/include/${name%:*}"{.whole,} || return
	done
}

# compiler_choice MAJOR OS_RELEASE: what a build runs and says, for a kernel that gcc MAJOR built.
# Its Makefile only shows the compiler, and fails. gcc-77 stands for one that is not the default.
compiler_choice() {
	local headers=$work/other-gcc
	mkdir -p "$headers" && echo "CONFIG_GCC_VERSION=${1}0100" >"$headers/.config" &&
		printf '#!/bin/sh\necho 77.1\n' >"$headers/gcc-77" && chmod +x "$headers/gcc-77" || return
	# shellcheck disable=SC2016
	printf 'CC = gcc\nmodules:\n\t@echo "compiler $(CC)."; false\n' >"$headers/Makefile"
	PATH=$PATH:$headers on_host "$2" make -s -C "$plain" KDIR="$headers" "${@:3}" 2>&1 | xargs
}

takes_the_kernels_gcc() {
	[[ $(compiler_choice 77 ID=ubuntu) == 'compiler gcc-77.'* &&
		$(compiler_choice 77 ID=ubuntu CC=mine) == 'compiler mine.'* &&
		$(compiler_choice "$(gcc -dumpversion)" ID=ubuntu) == 'compiler gcc.'!(*install*) ]]
}

names_the_kernels_gcc() {
	[[ $(compiler_choice 78 ID=ubuntu) == 'compiler gcc.'*'sudo apt install gcc-78'* &&
		$(compiler_choice 78 'ID=ol ID_LIKE=rhel') == *'sudo dnf install gcc-toolset-78'* ]]
}

# The package must hold what packaging/stage lays out, and that must build. make test-install has the rest.
rpm_builds() {
	local unpacked=$work/unpacked
	in_checkout "$odd" rpm && mkdir "$unpacked" && rpm2cpio "$odd"/*.rpm | cpio --quiet -idD "$unpacked" &&
		"$root/packaging/stage" "$work/staged" rpm >/dev/null &&
		diff -r -x initcpio -x initramfs-tools "$work/staged" "$unpacked" &&
		KDIR=$(kernel_dir "$second") JOBS=$jobs bash "$unpacked"/usr/src/*/scripts/build >"$output" 2>&1
}

dkms_wants_each_option() {
	local option
	mkdir -p "$work/lacking"
	for option in $needed_options; do
		grep -vE "^CONFIG_($option)=" "$(kernel_dir "$second")/.config" >"$work/lacking/.config"
		dkms_excludes "$source_series.0" "$work/lacking" || return
	done
}

is_built_by_clang() {
	readelf -p .comment "$plain/aes_core.o" | grep -q "clang version $llvm"
}

# The clang kernel may be only configured, so modpost must merely warn of unknown symbols.
finds_clang() {
	get_headers clang && in_checkout "$plain" KDIR="$builds/clang" KBUILD_MODPOST_WARN=1 &&
		is_built_by_clang
}

dkms_command_finds_clang() (
	kernel_source_dir=$builds/clang
	cd "$plain" && rm aes_core.o && . dkms.conf &&
		KBUILD_MODPOST_WARN=1 sh -c "${MAKE[0]}" >"$output" 2>&1 && is_built_by_clang
)

prepare() {
	rm -rf "$work"
	get_kernel "$second" && get_kernel "$compressing" && fetch_busybox && copy_checkout "$plain" && copy_checkout "$odd"
}

builds_and_installs() {
	check "the kernels are here, and the checkout is copied" prepare || return

	check "make works in a path with spaces" builds_in_odd_path
	check "make install takes that module, to a DESTDIR with spaces" installs_what_was_built
	check "a make install that fails leaves the earlier module" failed_install_keeps_the_module
	check "make install builds elsewhere when it must" installs_without_touching_the_checkout
	check "make uninstall leaves only the user's settings, and names them" uninstall_names_the_settings
	check "make demo works in a path with spaces" demo_runs_in_odd_path

	check "without headers, make's last line says so" warns_last_without_headers
	check "make install refuses that module" install_refuses_that_module
	check "make install signs where the kernel's key is at hand" install_signs
	check "make names Ubuntu's headers" fails_with 'apt install linux-headers-2\.6\.' \
		on_host 'ID=ubuntu ID_LIKE=debian VERSION_CODENAME=noble' make -C "$plain"
	check "make names Fedora's headers" fails_with 'dnf install kernel-devel-2\.6\.' \
		on_host ID=fedora make -C "$plain"
	check "make names Arch's headers" fails_with 'pacman -Syu linux-headers' \
		on_host ID=arch make -C "$plain"

	check "on Arch, make demo boots the kernel that KDIR belongs to" demo_boots_the_kernel_of_kdir
	check "Ubuntu's packages are named" advises ID=ubuntu 'sudo apt install kcapi-tools qemu-system-x86'
	check "openSUSE's are" advises ID=opensuse-leap 'sudo zypper install libkcapi-tools qemu-x86'
	check "Arch's are, or else the program" \
		advises ID=arch 'sudo pacman -S qemu-system-x86 install whatever has kcapi-enc'
	check "elsewhere, the programs are" advises ID=void 'install whatever has kcapi-enc, qemu-system-x86_64'
	check "on Fedora, make kunit KDIR= gets as far as that tree" \
		fails_with 'not a full kernel source tree' on_host ID=fedora make -C "$plain" kunit KDIR="$work"

	check "DKMS skips the series beyond its bound, and no other" dkms_keeps_to_the_bounds
	check "make and DKMS refuse the same old headers" old_headers_are_refused
	check "make takes the gcc that built the kernel" takes_the_kernels_gcc
	check "if that is missing and the build fails, it names the package" names_the_kernels_gcc
	check "make rpm packs sources that build, in a path with spaces" rpm_builds
	check "DKMS skips a kernel that lacks any option that we need" dkms_wants_each_option
	check "make finds out that a kernel wants clang" finds_clang
	check "so does the command in dkms.conf" dkms_command_finds_clang
}

list_parts() {
	part make builds_and_installs
	part 'uml, settings' guest_tests uml next-boot
	part 'uml, initramfs' guest_tests uml initramfs
}
