# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# The one way to boot a guest. It runs the host's own programs, from the host's
# file system mounted read-only.
[[ -z $(declare -F boot) ]] || return 0
. "$(dirname "${BASH_SOURCE[0]}")/daemons.sh"

guest_packages=(cpio dmsetup e2fsprogs kcapi-tools mount openssl)
# On another distribution, the checks that need a missing one of these are skipped.
optional_guest_packages=(cryptsetup-bin fscrypt iproute2 python3-cryptography-vectors)
guest_test_packages=("${guest_packages[@]}" "${optional_guest_packages[@]}" python3 qemu-system-x86)

bare_packages=("${kernel_packages[@]}" cpio)
arm64_packages=("${bare_packages[@]}" gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-system-arm)

# QEMU's arm64 CPUs. Its default algorithm for pointer authentication is very slow.
arm64_with_eor3=max,pauth-impdef=on
arm64_without_eor3=cortex-a72

programs=$cache/programs

# Fuzzing every built-in algorithm slows the boot; a test can turn it on. The
# parameter was renamed in 6.16.
no_fuzzing='cryptomgr.noextratests=1 cryptomgr.noslowtests=1'

trouble='WARNING|BUG|Oops|Call Trace|Kernel panic|UBSAN|KASAN|CFI failure'
trouble+='|general protection|invalid opcode|suspected memory leak|[Uu]naligned access'
trouble+='|alg: .*(fail|error|skipping|disabled)'

# The kernel log is checked only from the start of init. Before that, a kernel may warn about
# the emulated hardware. Linux 4.18 does not announce its init, but frees its own just before.
# shellcheck disable=SC2016
since_init='/Run .* as init process\|Freeing unused kernel image (initmem)/,$p'

# clean_log: fails, and shows why, if standard input reports trouble that no test has provoked.
clean_log() {
	! LC_ALL=C sed '/aes_custom: provoking/,/aes_custom: done provoking/d' | grep -aE -m 3 -A 25 "$trouble"
}

# choose_guest VARIABLE uml|qemu PACKAGE...: sets VARIABLE to the kernel that $KERNEL, $GUEST and $KDIR
# ask for, and installs the packages needed to boot it. The second argument is the kind of guest to use
# if those allow both.
choose_guest() {
	local -n chosen=$1
	local guest=${GUEST:-$2} choices="${stock_kernels[*]} $source_series-rt oldest newest debug"
	shift 2
	[[ $guest == @(qemu|uml) ]] || die "GUEST=$guest: expected qemu or uml"
	if [[ ${GUEST:-} != uml && -z ${KERNEL:-} ]] && uses_installed; then
		chosen=installed
		need_for_installed '' "${module_packages[@]}" "$@" qemu-system-x86
	elif [[ ${GUEST:-} == uml || ($guest == uml && ${KERNEL:-} == @(|"$source_series"|newest)) ]]; then
		chosen=$(chosen_uml)
		need "${kernel_packages[@]}" "$@"
	else
		chosen=${KERNEL:-$default_kernel}
		[[ -z $debian || " $choices " == *" $chosen "* ]] || die "KERNEL=$chosen: expected one of $choices"
		is_stock "$chosen" || set -- "$@" "${kernel_packages[@]}"
		need "${module_packages[@]}" "$@" qemu-system-x86
	fi
}

# get_guest KERNEL: a faster get_kernel. It reuses a kernel that is newer than scripts/configs,
# although the KUnit suites inside that kernel may be out of date.
get_guest() {
	local image=$builds/$1/linux
	[[ $1 == *uml ]] || image=$builds/$1/arch/x86/boot/bzImage
	[[ -e $image && -z $(find "$root/scripts/configs" -type f -newer "$image") ]] ||
		get_kernel "$1" || return
	fetch_busybox
}

# pack_initramfs DIRECTORY: packs it into DIRECTORY.cpio.
pack_initramfs() {
	(cd "$1" && find . | cpio --quiet -o -H newc) >"$1.cpio"
}

# copy_stock_modules KERNEL DIRECTORY MODULE...: copies the modules and their dependencies,
# uncompressed, under names that sort in load order.
copy_stock_modules() {
	local stock=$cache/stock/$1 module order=10
	modprobe -C /dev/null -d "$stock" -S "$(<"$stock/release")" --show-depends -a "${@:3}" |
		awk '$1 == "insmod" && !seen[$2]++ { print $2 }' |
		while read -r module; do
			order=$((order + 1))
			case $module in
			*.zst) zstd -dc ;;
			*.gz) gzip -dc ;;
			*) xz -dcf ;;
			esac <"$module" >"$2/$order.ko" || return
		done
}

# copy_program PROGRAM ROOT: copies it to ROOT/bin, with the libraries that it needs.
copy_program() {
	cp "$1" "$2/bin"
	{ ldd "$1" 2>/dev/null || true; } | awk '{ print $(NF - 1) }' | sed -n '\|^/|p' |
		xargs -r cp -L --parents -t "$2"
}

make_initramfs() {
	local kernel=$1 dir=$2
	mkdir -p "$dir"/{bin,host,modules}
	# Not every distribution links busybox statically.
	copy_program "$busybox" "$dir"
	cp "$root/scripts/guest/initramfs" "$dir/init"
	! is_stock "$kernel" ||
		copy_stock_modules "$kernel" "$dir/modules" virtio_pci virtio_blk 9pnet_virtio 9p
	pack_initramfs "$dir"
}

# set_machine RUN COMMAND...: writes RUN/machine, the script that boots that run's guest.
set_machine() {
	{ printf '#!/bin/bash\nexec'; printf ' %q' "${@:2}"; } >"$1/machine" && chmod +x "$1/machine"
}

# set_uml RUN KERNEL INPUT BOOT_OPTIONS
set_uml() {
	local run=$1 guard=()
	gcc -O2 -Wall -Wextra -shared -fPIC -o "$run/pad_xstate.so" "$root/scripts/lib/pad_xstate.c"
	# UML has its user's rights, and "ro" is only the guest's own word. Root in a container may
	# lack the right to mount, but then has no machine's boot in view either.
	# shellcheck disable=SC2016
	! unshare --mount true 2>/dev/null || guard=(unshare --mount sh -ec '
		for path in /boot /efi /etc /lib; do [ ! -d $path ] || mount -o bind,ro $path $path; done
		exec "$@"' -)
	# shellcheck disable=SC2086
	set_machine "$run" "${guard[@]}" env "LD_PRELOAD=$run/pad_xstate.so" "$builds/$2/linux" mem=1G \
		"ubd0=$run/disk" "uml_dir=$run" rootfstype=hostfs ro con=null "con0=$3,fd:1" console=tty \
		"init=$run/init" $4
}

# set_qemu RUN [--cpu=MODEL] [--cpus=N] [--memory=SIZE] [--serial=DEVICE] QEMU_ARGUMENT...
set_qemu() {
	local -A option=([cpu]='' [cpus]=2 [memory]=2G [serial]=stdio)
	local arguments=()
	read_options option arguments "${@:2}"
	# A named CPU is emulated, so that a missing instruction really traps. Some
	# virtual machines offer KVM without the CPU's help, and a guest hangs in that.
	if [[ -z ${option[cpu]} && -w /dev/kvm ]] && grep -qwE 'vmx|svm' /proc/cpuinfo; then
		arguments+=(-accel kvm)
	fi
	# With ERMS the kernel copies pages a byte at a time, which can make an emulated guest three times slower.
	set_machine "$1" qemu-system-x86_64 -nodefaults -display none -serial "${option[serial]}" -no-reboot \
		-m "${option[memory]}" -smp "sockets=${option[cpus]}" -cpu "${option[cpu]:-max},-erms,-fsrm" \
		"${arguments[@]}" -accel tcg
}

# set_arm64 RUN KERNEL CPU CPUS BOOT_OPTIONS [QEMU_ARGUMENT...]: it boots RUN/initramfs.cpio.
set_arm64() {
	set_machine "$1" qemu-system-aarch64 -nodefaults -display none -serial stdio -no-reboot \
		-machine virt -cpu "$3" -smp "$4" -m 1G -initrd "$1/initramfs.cpio" \
		-kernel "$builds/$2/arch/arm64/boot/Image.gz" -append "console=ttyAMA0 $5" "${@:6}"
}

# run_machine RUN [SECONDS]: boots that run's guest, and shows what it writes to
# RUN/output. It passes if the guest prints its success marker in time and its kernel log is
# clean.
run_machine() {
	local run=$1 limit=${2:-1500} pid status=0
	: >"$run/output"
	timeout -k 5 "$limit" "$run/machine" </dev/null >"$run/kernel.log" 2>&1 8>&- 9>&- &
	pid=$!
	# shellcheck disable=SC2064
	trap "kill $pid 2>/dev/null; rm -f $run/disk; exit 130" INT TERM HUP
	tail -n +1 -s 0.1 --pid="$pid" -f "$run/output"
	wait "$pid" || status=$?
	trap - INT TERM HUP
	[[ -e $run/keep-disk ]] || rm -f "$run/disk"

	if ((status == 124 || status == 137)); then
		echo "The guest ran out of its $limit seconds."
	elif ! sed -n "$since_init" "$run/kernel.log" | clean_log; then
		echo "The guest's kernel log is not clean."
	elif ! sed -n "$since_init" "$run/kernel.log" | grep -a 'guest: succeeded' >/dev/null; then
		tail -n 8 "$run/kernel.log"
		echo "The guest did not succeed."
	else
		return 0
	fi
	echo "Its kernel log is $run/kernel.log"
	return 1
}

# new_run NAME: an empty directory that the guest can write to, as /run/host.
new_run() {
	local run=$cache/runs/${1//[^[:alnum:]._]/-}
	rm -rf "$run" && mkdir -p "$run" && echo "$run"
}

# write_job KERNEL RUN COMMAND VARIABLES: tells the guest's init what to do.
write_job() {
	cp "$root/scripts/guest/init" "$2/init"
	# Some distributions' headers have only one of these two configuration files.
	cat "$(kernel_dir "$1")"/{.config,include/config/auto.conf} >"$2/config" 2>/dev/null || true
	{
		! is_stock "$1" || echo "export STOCK=$cache/stock/$1"
		echo "export MODULES=$builds/$1/root KERNEL=$1 CHECKOUT=$cache/modules/$1"
		echo "export PROGRAMS=$programs BUSYBOX=$busybox DAEMONS=$daemons $4"
		echo "COMMAND=($3)"
	} >"$2/job"
}

# boot KERNEL RUN COMMAND [OPTION...]: a guest runs that script of the checkout, with its arguments.
#   --cpu=MODEL, --cpus=N	QEMU's
#   --append=WORDS		for the kernel's command line
#   --env=ASSIGNMENTS		for the script
#   --disk=SIZE, --keep-disk	of $DISK, which is otherwise deleted afterwards
#   --seconds=N			its time limit, or 0 for none
#   --interactive		its console is this terminal, and its log is not checked
boot() {
	local -A option=([cpu]='' [cpus]=2 [append]='' [env]='' [disk]=64M [keep-disk]='' [seconds]='' [interactive]='')
	local kernel=$1 run=$2 image=$builds/$1/arch/x86/boot/bzImage line none=()
	read_options option none "${@:4}"
	write_job "$kernel" "$run" "$3" "${option[env]}"
	truncate -s "${option[disk]}" "$run/disk"
	[[ -z ${option[keep-disk]} ]] || touch "$run/keep-disk"
	line="printk.time=1 panic=-1 kunit.enable=0 $no_fuzzing brd.rd_nr=1 brd.rd_size=131072 RUN=$run ${option[append]}"
	if [[ $kernel == *uml ]]; then
		set_uml "$run" "$kernel" "$([[ ${option[interactive]} ]] && echo fd:0 || echo null)" "$line"
	else
		! is_stock "$kernel" || image=$cache/stock/$kernel/image
		# Under sanitizers and emulation, ACPI's interpreter runs into its own time-outs,
		# and 100 rounds of fuzzing outlast the minute that the kernel waits for a test.
		[[ $kernel != debug ]] || line+=" acpi=off cryptomgr.fuzz_iterations=10"
		make_initramfs "$kernel" "$run/initramfs"
		# With random addresses, QEMU would translate each new process's code again.
		set_qemu "$run" --cpu="${option[cpu]}" --cpus="${option[cpus]}" --serial="${option[interactive]:+mon:}stdio" \
			-kernel "$image" -initrd "$run/initramfs.cpio" -append "console=ttyS0 $line norandmaps" \
			-drive "file=$run/disk,format=raw,if=virtio,cache=unsafe" \
			-virtfs "local,path=/,mount_tag=root,security_model=none,readonly=on,multidevs=remap" \
			-virtfs "local,path=$run,mount_tag=run,security_model=none"
	fi
	if [[ ${option[interactive]} ]]; then "$run/machine" 9>&-; else run_machine "$run" "${option[seconds]}"; fi
}
