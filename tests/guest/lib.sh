# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# For the tests that run inside a guest.

[[ ${CHECKOUT:-} && -d /run/host ]] || { echo "This runs only in a test guest." >&2; exit 1; }

. "$CHECKOUT/tests/lib/cpu.sh"
export PYTHONPATH=$CHECKOUT/bench

learn_backends "$CHECKOUT/aes_custom.ko" ||
	{ echo "not ok - the tests know the module's back ends"; exit 1; }

usable_backends=("${backends[@]}")
# make test-one can pick one back end. It then counts as the only one, and is what load() gets.
[[ ${BACKEND:-} != fastest ]] || BACKEND=${backends[0]}
if [[ ${BACKEND:-} ]]; then
	can_run "$BACKEND" || { echo "not ok - BACKEND=$BACKEND is one of ${backends[*]}"; exit 1; }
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

# Set AES, GHASH, POLYVAL, SHA1 and SHA256 to the names of the kernel's plain C drivers.
# Their suffixes changed from -generic to -lib, in different versions.
for stem in aes ghash polyval sha1 sha256; do
	driver=$stem-generic
	grep -q ": $driver$" /proc/crypto || modprobe -qn "crypto-$driver" || driver=$stem-lib
	export "${stem^^}=$driver"
done

# has_cbc_hmac BACKEND: whether it offers CBC with HMAC here.
has_cbc_hmac() {
	has_aes_instructions "$1" && cpu_has sha_ni && grep -qx CONFIG_CRYPTO_LIB_SHA256=y /run/host/config
}

# names_on BACKEND: the aes-custom names that it must register here.
names_on() {
	if ! has_cbc_hmac "$1"; then
		released_names '!hmac'
	elif grep -qx CONFIG_CRYPTO_LIB_SHA1=y /run/host/config || ! kernel_from 6.0; then
		released_names
	else
		released_names 'hmac != 20'
	fi
}

# check_cbc_hmac NAME COMMAND...: a check that needs those drivers, on the fastest back end.
check_cbc_hmac() {
	if has_cbc_hmac "${backends[0]}"; then
		check "$@"
	elif [[ $1 =~ ${ONLY:-} ]]; then
		echo "skip - $1: it needs AES and SHA instructions"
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

# For $needs: AF_ALG's other types, and the generic modes that ours are compared with.
generic_modes=$(echo CONFIG_CRYPTO_{USER_API_{AEAD,HASH},AUTHENC,CBC,CCM,CMAC,CTR,CTS,GCM,SHA1,XCBC,XTS})

failures=0
trap 'status=$?; restrict_af_alg; exit $((failures > 0 || status > 0))' EXIT

# Prints the programs and kernel options in $needs that are missing. Only the installed kernel
# may skip checks for that reason, and the oldest for lack of TLS: the others must have everything.
lacking() {
	local need
	for need in ${needs:-}; do
		[[ $KERNEL == installed || $KERNEL/$need == oldest/CONFIG_TLS ]] || continue
		case $need in
		CONFIG_*) has_option "$need" ;;
		*) command -v "$need" >/dev/null ;;
		esac || printf ' %s' "$need"
	done
}

# [needs=...] check NAME COMMAND...: runs COMMAND under set -e, and prints the verdict. If $ONLY
# is set, only the checks whose names match it are run.
check() {
	local status
	[[ $1 =~ ${ONLY:-} ]] || return 0
	if [[ $(lacking) ]]; then
		echo "skip - $1: it needs$(lacking)"
		return
	fi
	dmesg -C
	(
		set -eE
		shopt -s inherit_errexit
		trap 'echo "failed: $BASH_COMMAND" >&2' ERR
		"${@:2}"
	) >/run/check.log 2>&1
	status=$?
	if ((status)); then
		tail -n 20 /run/check.log
		echo "not ok - $1"
		failures=$((failures + 1))
		tidy_up 2>/dev/null
	else
		sed -n 's/^note: //p' /run/check.log
		echo "ok - $1"
	fi
}

# Cleans up after a failed check, so that one failure does not cause the next.
tidy_up() {
	umount /run/work/mnt
	tail /run/work/*/log
	cat /run/work/*/pid | xargs -r kill -KILL
	rm -rf /run/work/{ours,theirs,smb,streaming,turning}
	rmmod mac80211_hwsim
	dmsetup remove_all
	ip xfrm state flush
	ip -all netns delete && sleep 1
	rmmod aes_custom_{,aead_}engine aes_custom_squatter aes_custom_contexts aes_custom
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
	modprobe aesni-intel
	eventually refused grep -qE '^(type +: larval|selftest +: unknown)' /proc/crypto
}

# load_engine PRIORITY DRIVER [software=1]: a stand-in for the mode that DRIVER starts with.
load_engine() {
	load_helper engine priority="$1" driver="$2" "${@:3}"
}

# unload [MODULE]: the kernel's test of a new template holds a module for a moment.
unload() {
	local module=${1:-aes_custom}
	tries=100 eventually grep -qx 0 "/sys/module/$module/refcnt" || true
	rmmod "$module"
}

# refused COMMAND...: fails if COMMAND succeeds. Unlike "!", it stops a check under set -e.
refused() {
	if "$@"; then return 1; fi
}

# eventually COMMAND...: repeats COMMAND until it succeeds, for at least two minutes or $tries times.
eventually() {
	local tries=${tries:-1200}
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

# verdict_on NAME: the module's, without its reason.
verdict_on() {
	awk -F ': ' -v name="$1" '$1 == name { print $2 }' /sys/module/aes_custom/parameters/verdicts
}

# field DRIVER FIELD: from /proc/crypto.
field() {
	awk -v driver="$1" -v field="$2" '$1 == "name" { name = $3 }
		$1 == "driver" { found = $3 == driver }
		found && $1 == field { print $3 }
		found && field == "name" { print name; exit }' /proc/crypto
}

# Prints a line for each driver of the loaded module: the algorithm's name, then the driver's.
our_drivers() {
	awk '$1 == "name" { name = $3 } $1 == "driver" { driver = $3 }
		$1 == "module" && $3 == "aes_custom" { print name, driver }' /proc/crypto | sort
}

# Sets names to the loaded module's aes-custom names, leaving out the standard ones.
learn_names() {
	mapfile -t names < <(our_drivers | awk '$1 ~ /aes-custom/ { print $1 }')
	((${#names[@]}))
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
	awk '$1 == "name" { name = $3 } $1 == "driver" { driver = $3 }
		$1 == "priority" && (!(name in best) || $3 > best[name]) {
			best[name] = $3
			winner[name] = driver
		}
		END { for (name in winner) if (name !~ /^__/) print name, winner[name] }' /proc/crypto | sort
}

winner() {
	winners | awk -v name="$1" '$1 == name { print $2 }'
}

drivers_of() {
	awk -v name="$1" '$1 == "name" { found = $3 == name } found && $1 == "driver" { print $3 }' /proc/crypto
}

# ask_for TYPE NAME...: through AF_ALG, as any program might.
ask_for() {
	python3 -S -c 'import _socket as s, sys
for name in sys.argv[2:]:
    print("asking for", name, flush=True)
    s.socket(s.AF_ALG, s.SOCK_SEQPACKET).bind((sys.argv[1], name))' "$@"
}

nothing_is_left() {
	refused grep custom /proc/crypto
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

# Stops the daemons at its ends, if it has any. The module must then be free to go.
remove_wire() {
	if [[ -d ours ]]; then
		kill "$(<ours/pid)" "$(<theirs/pid)"
		wait
		rm -r ours theirs
	fi
	ip -all netns delete
	unload aes_custom
	nothing_is_left
}

# check_each_backend NAME FUNCTION [ARGUMENT...]: FUNCTION gets the back end first.
check_each_backend() {
	local backend missing=()
	for backend in "${all_backends[@]}"; do
		if can_run "$backend"; then
			check "$1, on $backend" "$2" "$backend" "${@:3}"
		else
			missing+=("$backend")
		fi
	done
	((${#missing[@]} == 0)) || echo "skip - $1, on ${missing[*]}: not on this CPU"
}

# Runs a check on every back end in UML, but under emulation only on the one that auto takes.
check_backends() {
	if in_uml; then
		check_each_backend "$@"
	else
		check "$1, on ${backends[0]}" "$2" "${backends[0]}" "${@:3}"
	fi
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
