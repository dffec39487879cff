# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Bochs, for VAES and AVX-512, which QEMU cannot emulate. It has neither virtio nor
# a way to start a kernel, so it boots a CD that has everything in its initramfs.
. "$(dirname "${BASH_SOURCE[0]}")/guest.sh"

bochs_packages=(bochs bochsbios bochs-term isolinux syslinux-common vgabios xorriso)

# set_bochs RUN IMAGE BOOT_OPTIONS: it boots IMAGE with RUN/initramfs.cpio.
set_bochs() {
	# Bochs's clock ticks once for each instruction. Linux must be told this rate: it would
	# otherwise take the real CPU's from CPUID, and run 15 times as many instructions
	# between two timer interrupts.
	local run=$1 disc=$1/disc khz=100000
	mkdir "$disc" && cp "$2" "$disc/linux" && cp "$run/initramfs.cpio" "$disc/initrd" &&
		cp /usr/lib/ISOLINUX/isolinux.bin /usr/lib/syslinux/modules/bios/ldlinux.c32 "$disc" ||
		return
	# clearcpuid hides the features whose emulation in Bochs keeps Linux from booting: FSRM, PKU,
	# XSAVES and XSAVEC. Older kernels take only their numbers.
	# reboot=t makes a reboot a triple fault, which ends the run.
	echo "default /linux initrd=/initrd console=ttyS0,115200 reboot=t" \
		"tsc_early_khz=$khz clearcpuid=580,515,323,321 $3" >"$disc/isolinux.cfg"
	xorriso -report_about sorry -as mkisofs -quiet -o "$run/disk" -b isolinux.bin \
		-no-emul-boot -boot-load-size 4 -boot-info-table "$disc" 2>"$run/xorriso.log" || return
	cat >"$run/bochsrc" <<-END
		cpu: model=corei7_icelake_u, count=1, ips=${khz}000, reset_on_triple_fault=0
		megs: 512
		vgaromimage: file=/usr/share/vgabios/vgabios.bin
		ata0-master: type=cdrom, path=$run/disk, status=inserted
		boot: cdrom
		com1: enabled=1, mode=file, dev=$run/kernel.log
		display_library: term
		speaker: enabled=0
		sound: driver=dummy
		panic: action=fatal
		error: action=ignore
		log: $run/bochs.log
	END
	# Debian 12's build starts in its debugger.
	echo continue >"$run/debugger"
	# shellcheck disable=SC2016
	set_machine "$run" sh -c 'TERM=vt100 exec bochs -q -f "$0/bochsrc" -rc "$0/debugger" >"$0/screen" 2>&1' "$run"
}
