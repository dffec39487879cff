# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2034
# Guests that cannot run the host's programs, and so boot into an init of busybox's.
. "$root/scripts/lib/bochs.sh"
. "$root/tests/lib/facts.sh"

bare_options="printk.devkmsg=on panic=-1 kunit.enable=0 $no_fuzzing"

# fill_bare_initramfs KERNEL DIRECTORY BACKEND...
fill_bare_initramfs() {
	local kernel=$1 dir=$2 copy=$cache/modules/$1 programs=$2/bin cc=gcc debian_arch=amd64
	[[ $kernel != *arm64 ]] || cc=aarch64-linux-gnu-gcc debian_arch=arm64
	mkdir -p "$dir"/{bin,dev,modules,proc,sys}
	fetch_busybox $debian_arch &&
		cp "$(busybox_for $debian_arch)" "$root/scripts/aes-custom-status" "$dir/bin" &&
		cp "$root/tests/guest/bare-init" "$dir/init" && cp "$root/tests/guest/bare-lib.sh" "$dir" &&
		cp "$copy"/{aes_custom,tests/guest/modules/aes_custom_contexts}.ko "$dir" &&
		compile hold_registers -static -s -mgeneral-regs-only "$root/tests/guest/hold_registers.c" ||
		return
	[[ -z ${hidden:-} ]] || cp "$copy/tests/guest/modules/aes_custom_hide_features.ko" "$dir" || return
	! is_stock "$kernel" || [[ -z ${rivals:-} ]] || copy_stock_modules "$kernel" "$dir/modules" aesni-intel
	cat >"$dir/job" <<-END
		BACKENDS='${*:3}' RIVALS='${rivals:-}' VARIANT='${variant:-}' SPINS=${spins:-1000000}
		SOFTIRQ_FALLS_BACK=${softirq_falls_back:-1} HIDDEN='${hidden:-}'
		NAMES=$(released_names '!hmac' | wc -l) NAMES_WITH_HMAC=$(released_names hmac | wc -l)
		WITH_AES='$(each_backend 'width { print name }' | xargs)' IN_BOCHS=$(! is_stock "$kernel" || echo yes)
		NEON_TAKES='$(names_that_auto_takes neon | xargs)'
		UNTESTED='$(untested_in "$(cat "$(kernel_dir "$kernel")/include/config/kernel.release")")'
	END
	pack_initramfs "$dir"
}

# bare_verdicts STATUS LABEL RUN: counts the verdicts in a guest's kernel log, and run_machine's.
bare_verdicts() {
	tr -d '\r' <"$3/kernel.log" | sed -nE '/guest: (succeeded|failed)$/d; s/^.*guest: //p' |
		collect "$2"
	check "$2: success marker, clean kernel log, in time" test "$1" = 0
}

# bare_tests KERNEL LABEL BACKEND...: runs bare-init in one boot. A stock kernel boots in Bochs,
# since in QEMU it runs the full guest tests instead. The optional variable rivals is a regex
# for the kernel's own drivers, against which the priorities are then tested. With
# it, variant is the one that backend=auto must choose, or else empty for the plain one.
# On arm64, hidden lists the features that the CPU is to seem to lack: aes and pmull.
bare_tests() {
	local kernel=$1 label=$2 run machine line="$bare_options ${boot_options:-}"
	say "$label: ${*:3}"
	run=$(new_run "${label//[^[:alnum:].]/-}")
	if is_stock "$kernel"; then
		# Bochs's clock counts instructions, so a long spin would starve the guest.
		spins=300 fill_bare_initramfs "$kernel" "$run/initramfs" "${@:3}" &&
			describe_bochs "$run" "$cache/stock/$kernel/image" "$line"
	elif [[ $kernel == *arm64 ]]; then
		describe_arm64 "$kernel" "$run/initramfs.cpio" "$line"
		softirq_falls_back=0 fill_bare_initramfs "$kernel" "$run/initramfs" "${@:3}"
	else
		describe_qemu
		machine+=(-kernel "$builds/$kernel/arch/x86/boot/bzImage"
			-initrd "$run/initramfs.cpio" -append "console=ttyS0 $line")
		fill_bare_initramfs "$kernel" "$run/initramfs" "${@:3}"
	fi && run_machine "$run"
	bare_verdicts $? "$label" "$run"
}

# laptop_tests STOCK_KERNEL: runs laptop-init. The host's files do not survive a suspend, since
# 9p's driver cannot resume, so this guest brings dmsetup along.
laptop_tests() {
	local run dir machine
	say "$1: swap, CPU hotplug and suspend"
	run=$(new_run "$1-laptop") && dir=$run/initramfs
	mkdir -p "$dir"/{bin,dev,modules,proc,sys}
	truncate -s 320M "$run/disk"
	memory=256M describe_qemu
	machine+=(-kernel "$cache/stock/$1/image" -initrd "$dir.cpio" -append "console=ttyS0 $bare_options"
		-drive "file=$run/disk,format=raw,if=virtio,cache=unsafe")
	: >"$dir/job" && copy_program "$busybox" "$dir" && copy_program "$(command -v dmsetup)" "$dir" &&
		cp "$root/tests/guest/laptop-init" "$dir/init" &&
		cp "$root/tests/guest/bare-lib.sh" "$cache/modules/$1/aes_custom.ko" "$dir" &&
		copy_stock_modules "$1" "$dir/modules" virtio_pci virtio_blk dm-crypt aesni-intel &&
		pack_initramfs "$dir" && run_machine "$run"
	bare_verdicts $? "$1, laptop" "$run"
}
