# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2034
# The timing and stack checks: the module's objects, as a real kernel's flags build them, in the
# user-space harness of tests/ct. Nothing is loaded into any kernel.
. "$root/tests/lib/cpu.sh"
. "$root/tests/lib/multiplies.sh"

# As in tests/ct/calls.h.
x86_mul=8 x86_known_vendor=16 x86_only_sha=32

# Sets machine, which names a directory of tests/ct, and tools, the prefix of its binutils.
learn_machine() {
	local config
	config=$(kernel_dir "$1")/.config
	if grep -qx CONFIG_X86_64=y "$config" && ! grep -qx CONFIG_UML=y "$config"; then
		machine=x86 tools=
	elif grep -qx CONFIG_ARM64=y "$config"; then
		machine=arm64 tools=aarch64-linux-gnu-
	else
		echo "The harness takes objects for x86-64 or arm64, and none for UML."
		return 1
	fi
}

# Prints linker options that send the remaining undefined symbols to a trap. Kernels differ in
# what they call on paths that the harness never takes.
trap_other_symbols() {
	"${tools}nm" -u "$1" |
		awk '$2 !~ /^(mem|str|sg_next$|trace$)/ { print "-Wl,--defsym=" $2 "=unexpected_call" }'
}

# name_wipes OBJECT COPY: renames each operation's wrapper OP, which only calls OP_unwiped and
# wipes the stack, to wipe_after_OP. x86/wipe.supp can then match the wrappers without matching
# the glue's functions of the same names.
name_wipes() {
	local options
	mapfile -t options < <(nm "$1" |
		awk 'sub(/_unwiped.*/, "", $3) && !seen[$3]++ { print "--redefine-sym=" $3 "=wipe_after_" $3 }')
	objcopy "${options[@]}" "$1" "$2"
}

build_harness() {
	local copy=$cache/modules/$1 cc=${tools}gcc object objects=() options script=()
	local all=$programs/objects-$1.o here=$root/tests/ct
	local goal=aes_custom.o side_goal=kernel_side.o
	# Linux 4.18 cannot make a module's object by its name, only a whole directory's objects.
	[[ $(cat "$(kernel_dir "$1")/include/config/kernel.release" 2>/dev/null) != 4.* ]] ||
		goal=_module_$copy side_goal=_module_$copy/tests/ct
	kbuild "$1" . W=1 "$goal" && kbuild "$1" tests/ct W=1 "$side_goal" &&
		compile kernel.o -c "$here/$machine/kernel.S" || return
	for object in "$copy"/{aes_core,tests/ct/kernel_side,glue/*,load/{algorithms,types,variants}}.o \
		$(objects_of "$1" | sed -n "s|^backends/|$copy/&|p"); do
		if [[ $object == */x86/aesni* ]]; then
			objects+=("$programs/$1-${object##*/}")
			name_wipes "$object" "${objects[-1]}" || return
		elif [[ $object != */@(cpu|sha_library).o ]]; then
			objects+=("$object")
		fi
	done
	[[ $machine != arm64 ]] || script=(-T "$here/arm64/text.lds")
	"${tools}ld" -r -z noexecstack "${script[@]}" -o "$all" "${objects[@]}" "$programs/kernel.o" &&
		"${tools}objcopy" --strip-debug --rename-section .altinstructions=alternatives "$all" ||
		return
	mapfile -t options < <(trap_other_symbols "$all")
	if [[ $machine == arm64 ]]; then
		options+=("-Wl,--dynamic-linker=/usr/aarch64-linux-gnu/lib/ld-linux-aarch64.so.1"
			"-Wl,-rpath=/usr/aarch64-linux-gnu/lib")
	fi
	compile "harness-$1" -no-pie -Wno-unused-parameter "$here"/{harness,"$machine"/*}.c "$all" \
		"${options[@]}" -Wl,-z,now,-z,noexecstack,--wrap={memcpy,memset,sg_next} -Wl,--strip-debug ||
		return
	[[ $machine != arm64 ]] || "${tools}objdump" -d -j kernel_text "$programs/harness-$1" |
		awk '$3 == ".word" { print $1 }' >"$programs/harness-$1.data"
}

# modinfo can read an object file too, but only if its name ends in .ko.
learn_from_object() {
	local object=$programs/object-$1.ko
	cp "$cache/modules/$1/aes_custom.o" "$object" || return
	if [[ $machine == x86 ]]; then
		learn_backends "$object"
	else
		list_backends "$object" && backends=("${all_backends[@]}")
	fi
}

# harness KERNEL METHOD SUBJECT
harness() {
	local wrapper=()
	[[ $2 != memcheck ]] ||
		wrapper=(valgrind -q --error-limit=no --suppressions="$root/tests/ct/x86/wipe.supp")
	[[ $machine != arm64 ]] || wrapper=(qemu-aarch64 -cpu "max,pauth=off")
	"${wrapper[@]}" "$programs/harness-$1" "${@:2}" >"$cache/logs/harness.log" 2>&1
}

finds_nothing() {
	harness "$@" || { head -n 20 "$cache/logs/harness.log"; return 1; }
}

# catches KERNEL METHOD CONTROL MESSAGE [EXTENSION]
catches() {
	harness "${@:1:3}" "${@:5}"
	(($? == 1)) && grep -q "$4" "$cache/logs/harness.log"
}

# Intel lists these vector instructions as having a time that can depend on their
# data, through MXCSR: the multiplies, and a count of leading zeros.
has_no_varying_instruction() {
	local listing
	listing=$(objdump -d --no-show-raw-insn "$1") &&
		! grep -P '\tv?p(mul|madd|lzcnt)' <<<"$listing"
}

catches_a_multiply() {
	as -o "$programs/multiply.o" <<<'pmullw %xmm0, %xmm1' &&
		[[ $(has_no_varying_instruction "$programs/multiply.o") == *pmullw* ]]
}

x86_controls() {
	cpu_has avx || record "skip - $1: aesni's variants with AVX: not on this CPU"
	# valgrind has no SHA instructions, so those are traced.
	if cpu_has sha_ni aes; then
		check "$1: CBC with HMAC takes the same steps for all secrets" \
			finds_nothing "$1" steps aesni $x86_only_sha
	else
		record "skip - $1: CBC with HMAC, but for its fallback: not on this CPU"
	fi
	check "$1: memcheck catches a table look-up AES" \
		catches "$1" memcheck table 'Use of uninitialised value'
	check "$1: memcheck catches a branch" catches "$1" memcheck leaky 'Conditional jump'
	check "$1: memcheck catches a store beneath the stack pointer" \
		catches "$1" memcheck dead-frame 'bytes below stack pointer'
	check "$1: the search of instructions finds a multiply" catches_a_multiply
	check "$1: no instruction's time depends on MXCSR" \
		has_no_varying_instruction "$cache/modules/$1/aes_custom.o"
	check "$1: on a known vendor's CPU, GHASH multiplies" \
		catches "$1" answers portable 'missing instruction' $x86_mul
}

# unknown_vendor_tests KERNEL BACKEND: GCM and its fallback, with the multiplies made to trap.
unknown_vendor_tests() {
	local method
	for method in answers stack memcheck; do
		check "$1: on other vendors' CPUs, GCM on $2 does not multiply and passes: $method" \
			finds_nothing "$1" $method "$2" $((x86_mul + x86_known_vendor))
	done
}

arm64_controls() {
	local extension
	for extension in AES=1 PMULL=2 SHA3=4 SHA1=64 SHA2=128; do
		check "$1: ce traps on a CPU that wrongly claims ${extension%=*}" \
			catches "$1" answers ce 'missing instruction' "${extension#*=}"
	done
	check "$1: tracing catches a multiply" catches "$1" steps multiply 'secret factor'
}

test_objects() {
	local kernel=$1 backend
	multiply_tests "$kernel"
	"${machine}_controls" "$kernel"
	check "$kernel: tracing catches a table look-up AES" catches "$kernel" steps table 'secret address'
	check "$kernel: tracing catches a branch" catches "$kernel" steps leaky 'secret branch'
	check "$kernel: the stack search finds a key" catches "$kernel" stack leaky 'secret on the stack'

	for backend in "${all_backends[@]}"; do
		if ! can_run "$backend"; then
			record "skip - $kernel: $backend: not on this CPU"
			continue
		fi
		check "$kernel: $backend is right with the stack and keys aligned to 8 bytes" \
			finds_nothing "$kernel" answers "$backend"
		check "$kernel: $backend leaves no secret on the stack" \
			finds_nothing "$kernel" stack "$backend"
		if [[ $backend == vaes* || $machine == arm64 ]]; then
			check "$kernel: $backend takes the same steps for all secrets" \
				finds_nothing "$kernel" steps "$backend"
		else
			check "$kernel: $backend passes memcheck" finds_nothing "$kernel" memcheck "$backend"
			unknown_vendor_tests "$kernel" "$backend"
		fi
	done
}

compiler_of() {
	readelf -p .comment "$cache/modules/$1/aes_core.o" | sed -n 's/^ *\[.*\] *//p'
}

# ct_tests KERNEL
ct_tests() {
	local machine tools
	check "$1: the headers are here" get_headers "$1" &&
		check "$1: the harness suits it" learn_machine "$1" &&
		check "$1: the harness builds" build_harness "$1" &&
		check "$1: the tests know the module's back ends" learn_from_object "$1" &&
		say "$1: built by $(compiler_of "$1")" && test_objects "$1"
}
