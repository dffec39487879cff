# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# The module's back ends, and which of them an x86-64 CPU can run. For tests on
# the host or in a guest.
. "${BASH_SOURCE[0]%/*}/facts.sh"

cpu_has() {
	local flag
	for flag; do
		grep -qw "$flag" /proc/cpuinfo || return
	done
}

# UML does not pass the host's vendor on.
vendor_is_hidden() {
	grep -q '^vendor_id.*User Mode Linux' /proc/cpuinfo
}

# Whether GHASH must do without integer multiplies.
vendor_is_unknown() {
	! vendor_is_hidden && ! grep -qE '^vendor_id.*(GenuineIntel|AuthenticAMD)' /proc/cpuinfo
}

# backends_of x86|arm64: fastest first.
backends_of() {
	each_row BACKEND 'fact["machine"] == "any" || fact["machine"] == "'"$1"'" { print id }'
}

# lists_the_backends_of MACHINE MODULE: the module must have those, and no others.
lists_the_backends_of() {
	diff <(backends_of "$1") <(modinfo -F backends "$2" | tr ';' '\n' | sed -n 's/:.*//p')
}

# Those that this CPU can run.
usable_backends=$(each_row BACKEND 'BEGIN {
		while ((getline line <"/proc/cpuinfo") > 0) if (line ~ /^flags/) cpu = line " "
	}
	fact["machine"] != "arm64" {
		for (n = split(fact["flags"], flags, " "); n && index(cpu, " " flags[n] " "); n--);
		if (!n) printf " %s", id
	}')

can_run() {
	[[ "$usable_backends " == *" $1 "* ]]
}
