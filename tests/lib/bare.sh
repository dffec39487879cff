# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Guests that cannot run the host's programs, and so boot into an init of busybox's.
. "$(dirname "${BASH_SOURCE[0]}")/suite.sh"
. "$root/scripts/lib/bochs.sh"
. "$root/tests/lib/facts.sh"

bare_options="printk.devkmsg=on panic=-1 kunit.enable=0 $no_fuzzing"

# start_initramfs KERNEL DIRECTORY INIT: with what every such guest has.
start_initramfs() {
	local architecture=amd64
	[[ $1 != *arm64 ]] || architecture=arm64
	mkdir -p "$2"/{bin,dev,modules,proc,sys,tmp} && fetch_busybox $architecture &&
		cp "$(busybox_for $architecture)" "$root"/{scripts/aes-custom-status,packaging/proc-crypto.sh} "$2/bin" &&
		cp "$root"/tests/{guest/bare-lib.sh,lib/ktap.sh} "$cache/modules/$1/aes_custom.ko" "$2" &&
		cp "$root/tests/guest/$3" "$2/init" && touch "$2/job"
}

# run_bare RUN: prints the KTAP that the guest has left in its kernel log.
run_bare() {
	local status=0
	pack_initramfs "$1/initramfs" && run_machine "$1" || status=1
	sed -n 's/\r//; s/^.*guest: //p' "$1/kernel.log"
	return $status
}

# boot_bare KERNEL [OPTION...] BACKEND...: runs bare-init. A stock kernel boots in Bochs, since in QEMU
# it runs the full guest tests instead.
#   --rivals=REGEX		the kernel's own drivers, against which the priorities are then tested
#   --variant=NAME		with those, the one that backend=auto must choose, if not the plain one
#   --cpu=MODEL, --cpus=N	on arm64
#   --hidden=WORDS		there, the features that the CPU is to seem to lack: aes and pmull
boot_bare() {
	local -A option=([rivals]='' [variant]='' [cpu]=$arm64_with_eor3 [cpus]=2 [hidden]='')
	local kernel=$1 choices=() run dir compiler=gcc spins=1000000 softirq_falls_back=1
	read_options option choices "${@:2}"
	run=$(new_run "$AES_CUSTOM_PART") && dir=$run/initramfs
	[[ $kernel != *arm64 ]] || compiler=aarch64-linux-gnu-gcc softirq_falls_back=0
	# Bochs's clock counts instructions, so a long spin would starve the guest.
	! is_stock "$kernel" || spins=300
	start_initramfs "$kernel" "$dir" bare-init &&
		cp "$cache/modules/$kernel"/tests/guest/modules/*.ko "$dir" &&
		compile $compiler "$dir/bin/hold_registers" -static -s -mgeneral-regs-only "$root/tests/guest/hold_registers.c" ||
		return
	cat >"$dir/job" <<-END
		BACKENDS='${choices[*]}' RIVALS='${option[rivals]}' VARIANT='${option[variant]}' HIDDEN='${option[hidden]}'
		SPINS=$spins SOFTIRQ_FALLS_BACK=$softirq_falls_back IN_BOCHS=$(! is_stock "$kernel" || echo yes)
		NAMES=$(released_names '!fact["hmac"]' | wc -l) NAMES_WITH_HMAC=$(released_names 'fact["hmac"]' | wc -l)
		WITH_AES='$(each_row BACKEND 'fact["width"] { print id }' | xargs)'
		NEON_TAKES='$(names_that_auto_takes neon | xargs)'
		UNTESTED='$(untested_in "$(cat "$(kernel_dir "$kernel")/include/config/kernel.release")")'
	END
	if is_stock "$kernel"; then
		[[ -z ${option[rivals]} ]] || copy_stock_modules "$kernel" "$dir/modules" aesni-intel
		pack_initramfs "$dir" && set_bochs "$run" "$cache/stock/$kernel/image" "$bare_options"
	elif [[ $kernel == *arm64 ]]; then
		set_arm64 "$run" "$kernel" "${option[cpu]}" "${option[cpus]}" "$bare_options"
	else
		set_qemu "$run" --cpus=1 -kernel "$builds/$kernel/arch/x86/boot/bzImage" -initrd "$dir.cpio" \
			-append "console=ttyS0 $bare_options"
	fi && run_bare "$run"
}

# bare_tests KERNEL [OPTION...] BACKEND...: a whole part.
bare_tests() {
	ready "$1" && subtest guest boot_bare "$@"
}

# boot_laptop STOCK_KERNEL: runs laptop-init. The host's files do not survive a suspend, since
# 9p's driver cannot resume, so this guest brings dmsetup along.
boot_laptop() {
	local run dir
	run=$(new_run "$AES_CUSTOM_PART") && dir=$run/initramfs
	truncate -s 320M "$run/disk"
	set_qemu "$run" --memory=256M -kernel "$cache/stock/$1/image" -initrd "$dir.cpio" \
		-append "console=ttyS0 $bare_options" -drive "file=$run/disk,format=raw,if=virtio,cache=unsafe"
	start_initramfs "$1" "$dir" laptop-init && copy_program "$(command -v dmsetup)" "$dir" &&
		copy_stock_modules "$1" "$dir/modules" virtio_pci virtio_blk dm-crypt aesni-intel && run_bare "$run"
}

# The emulated CPU is an Ice Lake, on which auto avoids 512 bits.
bochs_part() {
	part "$source_series in Bochs" bare_tests "$source_series" --rivals='aesni|vaes' auto:vaes256 vaes512
}
