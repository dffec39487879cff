# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# For the tests that run inside a guest.

[[ ${CHECKOUT:-} && -d /run/host ]] || { echo "This runs only in a test guest." >&2; exit 1; }

. "$CHECKOUT/tests/lib/cpu.sh"
. "$CHECKOUT/tests/lib/ktap.sh"
. "$CHECKOUT/packaging/proc-crypto.sh"
export PYTHONPATH=$CHECKOUT/bench:$CHECKOUT/tests/guest

mapfile -t all_backends < <(backends_of x86)
read -ra backends <<<"$usable_backends"
# $BACKEND picks one back end. It then counts as the only one, and is what load() gets.
[[ ${BACKEND:-} != fastest ]] || BACKEND=${backends[0]}
if [[ ${BACKEND:-} ]]; then
	can_run "$BACKEND" || { echo "BACKEND=$BACKEND: expected one of$usable_backends"; exit 1; }
	backends=("$BACKEND") all_backends=("$BACKEND")
fi

in_uml() {
	[[ $KERNEL == *uml ]]
}

# A distribution's kernel, whose drivers are modules.
is_stock() {
	[[ ${STOCK:-} ]]
}

has_option() {
	grep -q "^$1=[ym]" /run/host/config
}

# kernel_from SERIES: this kernel is of that series or a later one.
kernel_from() {
	printf '%s\n' "$1" "$(uname -r)" | sort -CV
}

# generic_driver STEM: the kernel's plain C driver. The suffixes changed from -generic to -lib, in
# different versions.
generic_driver() {
	if [[ $(field "$1-generic" name) ]] || modprobe -qn "crypto-$1-generic"; then echo "$1-generic"; else echo "$1-lib"; fi
}

# Sets what tests/facts.def calls $AES, $GHASH and $SHA, and $POLYVAL too.
learn_generic_drivers() {
	AES=$(generic_driver aes) GHASH=$(generic_driver ghash) POLYVAL=$(generic_driver polyval)
	SHA=$(generic_driver sha256) SHA=${SHA#*-}
	export AES GHASH POLYVAL SHA
}

# has_cbc_hmac BACKEND: whether it offers CBC with HMAC here.
has_cbc_hmac() {
	has_aes_instructions "$1" && cpu_has sha_ni && grep -qx CONFIG_CRYPTO_LIB_SHA256=y /run/host/config
}

# names_on BACKEND: the aes-custom names that it must register here.
names_on() {
	if ! has_cbc_hmac "$1"; then
		released_names '!fact["hmac"]'
	elif grep -qx CONFIG_CRYPTO_LIB_SHA1=y /run/host/config || ! kernel_from 6.0; then
		released_names
	else
		released_names 'name !~ /sha1/'
	fi
}

# Debian's kernels have neither XCTR nor HCTR2, and nor has 5.15.
export HAS_XCTR=
! has_option CONFIG_CRYPTO_HCTR2 || HAS_XCTR=yes

# From Linux 7.3, AF_ALG serves only a list of names while this is not 0.
af_alg_restrict=/proc/sys/crypto/af_alg_restrict
[[ ! -e $af_alg_restrict ]] || default_restriction=$(<$af_alg_restrict)

# restrict_af_alg [LEVEL]: sets that sysctl, by default to its original value. Each script also
# restores it on exit, so that the disk and network tests run with the setting that users have.
restrict_af_alg() {
	[[ ! -e $af_alg_restrict ]] || echo "${1:-$default_restriction}" >$af_alg_restrict
}

# For --needs: AF_ALG's other types, and the generic modes that ours are compared with.
generic_modes=$(echo CONFIG_CRYPTO_{USER_API_{AEAD,HASH},AUTHENC,CBC,CCM,CMAC,CTR,CTS,GCM,SHA1,XCBC,XTS})

trap restrict_af_alg EXIT

# $ONLY picks checks by name.
is_chosen() {
	[[ $1 =~ ${ONLY:-} ]]
}

# lacking NEED...: prints those that are missing. A need is a program, a kernel's option, or cbc_hmac
# for those drivers on the fastest back end. Only the installed kernel may skip checks for the first
# two, and the oldest for lack of TLS: the others must have everything.
lacking() {
	local need
	for need; do
		[[ $need != cbc_hmac ]] || has_cbc_hmac "${backends[0]}" || printf ' AES and SHA instructions'
		[[ $need != cbc_hmac && ($KERNEL == installed || $KERNEL/$need == oldest/CONFIG_TLS) ]] || continue
		case $need in
		CONFIG_*) has_option "$need" ;;
		*) command -v "$need" >/dev/null ;;
		esac || printf ' %s' "$need"
	done
}

# A check runs under set -e. bash ignores that within the condition of an if, && or ||, so no guest's
# check may stand there.
run_check() {
	dmesg -C
	(
		set -eE
		shopt -s inherit_errexit
		trap 'echo "failed at ${BASH_SOURCE[0]##*/}:$LINENO: $BASH_COMMAND" >&2' ERR
		"$@"
	) 2>&1
	# shellcheck disable=SC2181
	(($? == 0)) || { tidy_up 2>/dev/null; return 1; }
}

# Cleans up after a failed check, so that one failure does not cause the next.
tidy_up() {
	umount /run/work/mnt
	tail /run/work/*/log
	cat /run/work/*/pid | xargs -r kill -KILL
	rm -rf /run/work/{ours,theirs,smb}
	rmmod mac80211_hwsim
	dmsetup remove_all
	ip xfrm state flush
	ip -all netns delete && sleep 1
	rmmod aes_custom_{,aead_}engine aes_custom_contexts aes_custom
}

# insmod also succeeds if the module has withdrawn its drivers, and this does not.
load() {
	insmod "$CHECKOUT/aes_custom.ko" ${BACKEND:+"backend=$BACKEND"} "$@" &&
		! grep . /sys/module/aes_custom/parameters/failure
}

load_helper() {
	insmod "$CHECKOUT/tests/guest/modules/aes_custom_$1.ko" "${@:2}"
}

# modprobe returns while the kernel still tests what the module registered.
load_kernels_driver() {
	is_stock && cpu_has aes || return 0
	modprobe aesni-intel
	eventually refused has_driver 'type == "larval" || selftest == "unknown"'
}

# load_engine PRIORITY DRIVER [software=1]: a stand-in for the mode that DRIVER starts with.
load_engine() {
	load_helper engine priority="$1" driver="$2" "${@:3}"
}

# unload [MODULE]: the kernel's test of a new template holds a module for a moment.
unload() {
	local module=${1:-aes_custom} tries
	for ((tries = 100; tries; tries--)); do
		rmmod "$module" 2>/dev/null && return
		[[ -d /sys/module/$module ]] || break
		sleep 0.1
	done
	rmmod "$module"
}

# refused COMMAND...: fails if COMMAND succeeds. Unlike "!", it stops a check under set -e.
refused() {
	if "$@"; then return 1; fi
}

# eventually COMMAND...: repeats COMMAND until it succeeds, for at least two minutes.
eventually() {
	local tries=1200
	until "$@"; do
		((--tries)) || return
		sleep 0.1
	done
}

same() {
	[[ $1 == "$2" ]] || { echo "got '$1', expected '$2'" >&2; return 1; }
}

logged() {
	dmesg | grep -qE -- "$1"
}

backend_in_use() {
	cat /sys/module/aes_custom/parameters/backend
}

# verdict_on NAME: the module's, without its reason. Reading it brings the priorities up to date first.
verdict_on() {
	awk -F ': ' -v name="$1" '$1 == name { print $2 }' /sys/module/aes_custom/parameters/verdicts
}

# has_driver CONDITION: awk's, on the variables of packaging/proc-crypto.sh. It prints those that meet it.
has_driver() {
	aes_custom_each_driver "$1 { print driver; found = 1 } END { exit !found }"
}

# field DRIVER FIELD
field() {
	aes_custom_each_driver 'driver == wanted && type != "larval" { print entry[field] }' -v wanted="$1" -v field="$2"
}

# Prints a line for each driver of the loaded module: the algorithm's name, then the driver's.
our_drivers() {
	aes_custom_each_driver 'module == "aes_custom" { print name, driver }' | sort
}

# The loaded module's aes-custom names. Fails if it has none.
our_names() {
	our_drivers | cut -d ' ' -f 1 | grep aes-custom
}

# driver_of NAME: cts(cbc(aes-custom)) is served by cts-cbc-aes-custom-BACKEND.
driver_of() {
	local stem=${1//[(,]/-}
	echo "${stem//)/}-$(backend_in_use)"
}

in_use() {
	(($(field "$1" refcnt) > 1))
}

transforms_of() {
	echo $(($(field "$1" refcnt) - 1))
}

# standard_driver STEM: our driver for the standard name, such as gcm-aes-custom-aesni-std.
standard_driver() {
	echo "$1-aes-custom-$(backend_in_use)-std"
}

# winners: each public name in /proc/crypto, and the driver that a request for it gets.
winners() {
	aes_custom_each_driver 'END { for (name in winner) print name, winner[name] }' | sort
}

# winner NAME: among the drivers that exist. If a template is to serve NAME, ask_for that first.
winner() {
	aes_custom_each_driver 'END { print winner[wanted] }' -v wanted="$1"
}

# ask_for TYPE NAME...: through AF_ALG, as any program might.
ask_for() {
	python3 -S -c 'import _socket as s, sys
for name in sys.argv[2:]:
    print("asking for", name, flush=True)
    s.socket(s.AF_ALG, s.SOCK_SEQPACKET).bind((sys.argv[1], name))' "$@"
}

nothing_is_left() {
	refused has_driver 'driver ~ /custom/'
	[[ ! -e /sys/module/aes_custom ]]
}

# open_volume CIPHER KEY [OPTION...]: dm-crypt on the disk, as /dev/mapper/volume.
open_volume() {
	echo "0 $(blockdev --getsz "$DISK") crypt $1 $2 0 $DISK 0 ${3:+$(($# - 2)) ${*:3}}" |
		dmsetup create volume && { [[ -e /dev/mapper/volume ]] || dmsetup mknodes; }
}

close_volume() {
	dmsetup remove --retry volume
}

# set_up_link DEVICE NETWORK: in the namespace ours it gets NETWORK.1, and in theirs NETWORK.2.
set_up_link() {
	printf 'address add %s/24 dev %s\nlink set %s up\n' "$2.1" "$1" "$1" | ip -n ours -batch -
	printf 'address add %s/24 dev %s\nlink set %s up\n' "$2.2" "$1" "$1" | ip -n theirs -batch -
}

# Makes those two namespaces, with a link called wire on 10.0.0.
new_wire() {
	ip netns add ours
	ip netns add theirs
	ip link add wire netns ours type veth peer name wire netns theirs
	set_up_link wire 10.0.0
}

# Stops the daemons at its ends, if it has any.
stop_ends() {
	[[ -d ours ]] || return 0
	kill "$(<ours/pid)" "$(<theirs/pid)"
	wait
	rm -r ours theirs
}

# The module must then be free to go.
remove_wire() {
	stop_ends
	ip -all netns delete
	unload aes_custom
	nothing_is_left
}

# check_each_backend [--needs=WORDS] NAME FUNCTION [ARGUMENT...]: FUNCTION gets the back end first.
check_each_backend() {
	local backend missing=()
	[[ $1 == --needs=* ]] || set -- --needs= "$@"
	for backend in "${all_backends[@]}"; do
		if can_run "$backend"; then
			check "$1" "$2, on $backend" "$3" "$backend" "${@:4}"
		else
			missing+=("$backend")
		fi
	done
	((${#missing[@]} == 0)) || skip "$2, on ${missing[*]}" "not on this CPU"
}

# The same in UML. Under emulation, it checks only the back end that auto takes.
check_backends() {
	local all_backends=("${all_backends[@]}")
	in_uml || all_backends=("${backends[0]}")
	check_each_backend "$@"
}

# With the mount option inlinecrypt, and from Linux 7.3 without it too, the block layer
# encrypts fscrypt's contents, and keeps its driver until reboot.
fscrypt_keeps_its_driver() {
	kernel_from 7.3
}

export FSCRYPT_CONF=/run/work/fscrypt.conf FSCRYPT_ROOT_MNT=/run/work/mnt

# new_fscrypt_directory MOUNT_OPTIONS: mnt/private on a new file system, unlocked by ./key.
new_fscrypt_directory() {
	mkfs.ext4 -qF -b 4096 -O encrypt "$DISK"
	mount -o "$1" "$DISK" mnt
	fscrypt setup --quiet --force --all-users --time=1ms
	mkdir mnt/private
	fscrypt encrypt --quiet --source=raw_key --name=test --key=key mnt/private
}
