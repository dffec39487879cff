# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# make test-newest: the newest kernel in Debian's backports, whichever that is today.
. "$(dirname "${BASH_SOURCE[0]}")/../lib/suite.sh"

packages+=("${kernel_packages[@]}" "${guest_test_packages[@]}" gcc-aarch64-linux-gnu)

apt_settings() {
	find /etc/apt -type f -exec md5sum {} + 2>/dev/null | sort
}

looks_without_the_hosts_apt() {
	local settings
	settings=$(apt_settings) && update_lists "$backports" && get_kernel newest && say_if_beyond_dkms &&
		echo "note: it is $(<"$cache/stock/newest/release")" && [[ $(apt_settings) == "$settings" ]]
}

# The arm64 kernel is only configured, so its symbols are unknown. Build only objects.
builds_and_demo() {
	check "fetching it leaves the host's apt as it was" looks_without_the_hosts_apt
	check "the headers for arm64 are here" get_headers newest-arm64 &&
		check "the module builds there without a warning" kbuild newest-arm64 . W=1 aes_custom.o &&
		check "so does the benchmark" kbuild newest-arm64 bench W=1 aes_custom_bench.o
	check "make demo KERNEL=newest carries a file" demo_works KERNEL=newest GUEST=
}

list_parts() {
	part 'newest, builds and demo' builds_and_demo
	stock_parts newest
	contexts_part newest
	part 'newest, fscrypt' fscrypt_boots newest
	part 'newest, benchmark' bench_tests newest 'bench-here benchmark'
	uml_parts newest-uml
	part 'newest-uml, daemons' daemon_tests newest-uml --env=BACKEND=fastest
	part 'newest-uml, benchmark' bench_tests newest-uml bench-here --env="KDIR=$builds/newest-uml" --append=mem=1400M
}
