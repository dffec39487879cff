# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC1091
# For the init of a guest that has only busybox. tests/lib/bare.sh writes /job.
[ $$ = 1 ] || { echo "This runs only as a guest's init." >&2; exit 1; }
busybox mount -t proc proc /proc
busybox --install -s /bin
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
. /job
. /ktap.sh
for module in /modules/*.ko; do
	[ ! -f "$module" ] || insmod "$module"
done

# The kernel's test of a new template holds the module for a moment.
unload() {
	for _ in $(seq 100); do
		[ "$(cat /sys/module/aes_custom/refcnt)" != 0 ] || break
		sleep 0.1
	done
	rmmod aes_custom
}

# run_and_reboot FUNCTION: its KTAP goes through the kernel's log. On the console, a kernel message could
# cut into a line.
run_and_reboot() {
	{ ktap "$1" && echo succeeded; } 2>&1 | while IFS= read -r line; do echo "guest: $line" >/dev/kmsg; done
	sleep 1
	reboot -f
}
