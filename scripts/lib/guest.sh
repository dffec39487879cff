# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2034
# The one way to boot a guest. It runs the host's own programs, from the host's
# file system mounted read-only.
. "$root/scripts/lib/daemons.sh"

guest_packages=(cpio dmsetup e2fsprogs kcapi-tools mount openssl)
# On another distribution, the checks that need a missing one of these are skipped.
optional_guest_packages=(cryptsetup-bin fscrypt iproute2 python3-cryptography-vectors)
guest_test_packages=("${guest_packages[@]}" "${optional_guest_packages[@]}" python3 qemu-system-x86)

bare_packages=("${kernel_packages[@]}" cpio)
arm64_packages=("${bare_packages[@]}" gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-system-arm)

# QEMU's arm64 CPUs. Its default algorithm for pointer authentication is very slow.
arm64_with_eor3=max,pauth-impdef=on
arm64_without_eor3=cortex-a72

# The guest tests, which every kernel must pass.
guest_scripts=(priority auto engines load af_alg af_alg-restricted dm-crypt network volumes)
# The guest tests that need get_daemons.
daemon_scripts=(wifi smb openvpn strongswan)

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

# choose_guest uml|qemu PACKAGE...: sets kernel from $KERNEL, $GUEST and $KDIR, and installs the
# packages needed to boot it. The first argument is the kind of guest to use if those variables
# allow both.
choose_guest() {
	local guest=${GUEST:-$1} choices="${stock_kernels[*]} $source_series-rt oldest newest debug"
	shift
	[[ $guest == @(qemu|uml) ]] || die "GUEST=$guest: expected qemu or uml"
	if [[ ${GUEST:-} != uml && -z ${KERNEL:-} ]] && uses_installed; then
		kernel=installed
		need_for_installed '' "${module_packages[@]}" "$@" qemu-system-x86
	elif [[ ${GUEST:-} == uml || ($guest == uml && ${KERNEL:-} == @(|"$source_series"|newest)) ]]; then
		kernel=$(chosen_uml)
		need "${kernel_packages[@]}" "$@"
	else
		kernel=${KERNEL:-$default_kernel}
		[[ -z $debian || " $choices " == *" $kernel "* ]] || die "KERNEL=$kernel: expected one of $choices"
		is_stock "$kernel" || set -- "$@" "${kernel_packages[@]}"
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

# Sets machine to the command that boots KERNEL into the directory RUN.
describe_machine() {
	local kernel=$1 run=$2 image line input=null
	[[ -z ${interactive:-} ]] || input=fd:0
	line="printk.time=1 panic=-1 kunit.enable=0 $no_fuzzing"
	line+=" brd.rd_nr=1 brd.rd_size=131072 RUN=$run ${boot_options:-}"
	if [[ $kernel == *uml ]]; then
		gcc -O2 -Wall -Wextra -shared -fPIC -o "$run/pad_xstate.so" "$root/scripts/lib/pad_xstate.c"
		# shellcheck disable=SC2054,SC2206
		machine=(env "LD_PRELOAD=$run/pad_xstate.so"
			"$builds/$kernel/linux" mem=1G "ubd0=$run/disk" "uml_dir=$run"
			rootfstype=hostfs ro con=null "con0=$input,fd:1" console=tty
			"init=$run/init" $line)
		# UML has its user's rights, and "ro" is only the guest's own word. Root in a container may
		# lack the right to mount, but then has no machine's boot in view either.
		# shellcheck disable=SC2016
		! unshare --mount true 2>/dev/null || machine=(unshare --mount sh -ec '
			for path in /boot /efi /etc /lib; do [ ! -d $path ] || mount -o bind,ro $path $path; done
			exec "$@"' - "${machine[@]}")
		return
	fi
	image=$builds/$kernel/arch/x86/boot/bzImage
	! is_stock "$kernel" || image=$cache/stock/$kernel/image
	# Under sanitizers and emulation, ACPI's interpreter runs into its own time-outs,
	# and 100 rounds of fuzzing outlast the minute that the kernel waits for a test.
	[[ $kernel != debug ]] || line+=" acpi=off cryptomgr.fuzz_iterations=10"
	# With random addresses, QEMU would translate each new process's code again.
	line+=" norandmaps"
	make_initramfs "$kernel" "$run/initramfs"
	describe_qemu
	machine+=(-kernel "$image" -initrd "$run/initramfs.cpio" -append "console=ttyS0 $line"
		-drive "file=$run/disk,format=raw,if=virtio,cache=unsafe"
		-virtfs "local,path=/,mount_tag=root,security_model=none,readonly=on,multidevs=remap"
		-virtfs "local,path=$run,mount_tag=run,security_model=none")
}

describe_qemu() {
	machine=(qemu-system-x86_64 -nodefaults -display none -serial "${interactive:+mon:}stdio"
		-no-reboot -m "${memory:-2G}" -smp "sockets=${cpus:-2}" -cpu "${cpu:-max}")
	# A named CPU is emulated, so that a missing instruction really traps. Some
	# virtual machines offer KVM without the CPU's help, and a guest hangs in that.
	if [[ -z ${cpu:-} && -w /dev/kvm ]] && grep -qwE 'vmx|svm' /proc/cpuinfo; then
		machine+=(-accel kvm)
	fi
	machine+=(-accel tcg)
}

# describe_arm64 KERNEL INITRAMFS COMMAND_LINE
describe_arm64() {
	machine=(qemu-system-aarch64 -nodefaults -display none -serial stdio -no-reboot
		-machine virt -cpu "${cpu:-$arm64_with_eor3}" -smp "${cpus:-2}" -m 1G -initrd "$2"
		-kernel "$builds/$1/arch/arm64/boot/Image.gz" -append "console=ttyAMA0 $3")
}

# run_machine RUN: boots the guest that machine describes, and shows what it writes to
# RUN/output. It passes if the guest prints its success marker in time and its kernel log is
# clean.
run_machine() {
	local run=$1 limit=${time_limit:-1500} pid status=0
	: >"$run/output"
	timeout -k 5 "$limit" "${machine[@]}" </dev/null >"$run/kernel.log" 2>&1 9>&- &
	pid=$!
	# shellcheck disable=SC2064
	trap "kill $pid 2>/dev/null; rm -f $run/disk; exit 130" INT TERM HUP
	tail -n +1 -s 0.1 --pid="$pid" -f "$run/output"
	wait "$pid" || status=$?
	trap - INT TERM HUP
	[[ ${keep_disk:-} ]] || rm -f "$run/disk"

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
	rm -rf "$cache/runs/$1"
	mkdir -p "$cache/runs/$1"
	echo "$cache/runs/$1"
}

# prepare_boot KERNEL RUN SCRIPT...: sets machine to a guest that runs those scripts of the
# checkout. Optional variables: cpu, cpus, boot_options, disk_size, guest_env, interactive.
prepare_boot() {
	local kernel=$1 run=$2
	shift 2
	cp "$root/scripts/guest/init" "$run/init"
	truncate -s "${disk_size:-64M}" "$run/disk"
	# Some distributions' headers have only one of these two configuration files.
	cat "$(kernel_dir "$kernel")"/{.config,include/config/auto.conf} >"$run/config" 2>/dev/null || true
	{
		! is_stock "$kernel" || echo "export STOCK=$cache/stock/$kernel"
		echo "export MODULES=$builds/$kernel/root"
		echo "export KERNEL=$kernel CHECKOUT=$cache/modules/$kernel"
		echo "export PROGRAMS=$programs BUSYBOX=$busybox DAEMONS=$daemons ${guest_env:-}"
		echo "SCRIPTS=($*)"
	} >"$run/job"
	describe_machine "$kernel" "$run"
}

# boot KERNEL RUN SCRIPT...: prepare_boot, then run_machine. It also takes the optional
# variables keep_disk and time_limit.
boot() {
	local machine
	prepare_boot "$@"
	run_machine "$2"
}
