# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# The timing and stack checks: the module's objects, as a real kernel's flags build them, in the
# user-space harness of tests/ct. Nothing is loaded into any kernel.
. "$(dirname "${BASH_SOURCE[0]}")/multiplies.sh"
. "$root/tests/lib/cpu.sh"

# As in tests/ct/calls.h.
x86_mul=8 x86_known_vendor=16 x86_only_sha=32

# machine_of KERNEL: the directory of tests/ct for its objects. There is none for UML's.
machine_of() {
	awk '/^CONFIG_(X86_64|ARM64|UML)=y/ { has[$0] } END {
		if ("CONFIG_ARM64=y" in has) print "arm64"
		else if ("CONFIG_X86_64=y" in has && !("CONFIG_UML=y" in has)) print "x86"
		else exit 1 }' "$(kernel_dir "$1")/.config"
}

# trap_other_symbols NM OBJECT: prints linker options that send the remaining undefined symbols to a trap. Kernels differ in
# what they call on paths that the harness never takes.
trap_other_symbols() {
	"$1" -u "$2" |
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
	local copy=$cache/modules/$1 machine prefix object objects=() options script=()
	local all=$programs/objects-$1.o here=$root/tests/ct
	local goal=aes_custom.o side_goal=kernel_side.o
	machine=$(machine_of "$1") || { echo "It takes objects for x86-64 or arm64, and none for UML."; return 1; }
	prefix=${tools[$machine]}
	# Linux 4.18 cannot make a module's object by its name, only a whole directory's objects.
	[[ $(cat "$(kernel_dir "$1")/include/config/kernel.release" 2>/dev/null) != 4.* ]] ||
		goal=_module_$copy side_goal=_module_$copy/tests/ct
	kbuild "$1" . W=1 "$goal" && kbuild "$1" tests/ct W=1 "$side_goal" &&
		compile "${prefix}gcc" "$programs/kernel-$1.o" -c "$here/$machine/kernel.S" || return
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
	"${prefix}ld" -r -z noexecstack "${script[@]}" -o "$all" "${objects[@]}" "$programs/kernel-$1.o" &&
		"${prefix}objcopy" --strip-debug --rename-section .altinstructions=alternatives "$all" ||
		return
	mapfile -t options < <(trap_other_symbols "${prefix}nm" "$all")
	if [[ $machine == arm64 ]]; then
		options+=("-Wl,--dynamic-linker=/usr/aarch64-linux-gnu/lib/ld-linux-aarch64.so.1"
			"-Wl,-rpath=/usr/aarch64-linux-gnu/lib")
	fi
	compile "${prefix}gcc" "$programs/harness-$1" -no-pie -Wno-unused-parameter "$here"/{harness,"$machine"/*}.c "$all" \
		"${options[@]}" -Wl,-z,now,-z,noexecstack,--wrap={memcpy,memset,sg_next} -Wl,--strip-debug ||
		return
	[[ $machine != arm64 ]] || "${prefix}objdump" -d -j kernel_text "$programs/harness-$1" |
		awk '$3 == ".word" { print $1 }' >"$programs/harness-$1.data"
}

# modinfo can read an object file too, but only if its name ends in .ko.
has_the_known_backends() {
	cp "$cache/modules/$1/aes_custom.o" "$programs/object-$1.ko" &&
		lists_the_backends_of "$(machine_of "$1")" "$programs/object-$1.ko" &&
		echo "note: built by $(readelf -p .comment "$cache/modules/$1/aes_core.o" | sed -n 's/^ *\[.*\] *//p')"
}

# harness KERNEL METHOD SUBJECT [EXTENSIONS]
harness() {
	local wrapper=()
	[[ $2 != memcheck ]] ||
		wrapper=(valgrind -q --error-limit=no --suppressions="$root/tests/ct/x86/wipe.supp")
	[[ $(machine_of "$1") != arm64 ]] || wrapper=(qemu-aarch64 -cpu "max,pauth=off")
	"${wrapper[@]}" "$programs/harness-$1" "${@:2}" >"$cache/logs/harness-$1.log" 2>&1
}

finds_nothing() {
	harness "$@" || { head -n 20 "$cache/logs/harness-$1.log"; return 1; }
}

# catches KERNEL METHOD CONTROL MESSAGE [EXTENSION]
catches() {
	harness "${@:1:3}" "${@:5}"
	(($? == 1)) && grep -q "$4" "$cache/logs/harness-$1.log"
}

# Intel lists these vector instructions as having a time that can depend on their
# data, through MXCSR: the multiplies, and a count of leading zeros.
has_no_varying_instruction() {
	local listing
	listing=$(objdump -d --no-show-raw-insn "$1") &&
		! grep -P '\tv?p(mul|madd|lzcnt)' <<<"$listing"
}

catches_a_multiply() {
	as -o "$programs/multiply-$1.o" <<<'pmullw %xmm0, %xmm1' &&
		[[ $(has_no_varying_instruction "$programs/multiply-$1.o") == *pmullw* ]]
}

x86_controls() {
	cpu_has avx || skip "aesni's variants with AVX" "not on this CPU"
	# valgrind has no SHA instructions, so those are traced.
	if cpu_has sha_ni aes; then
		check "CBC with HMAC takes the same steps for all secrets" \
			finds_nothing "$1" steps aesni "$x86_only_sha"
	else
		skip "CBC with HMAC, but for its fallback" "not on this CPU"
	fi
	check "memcheck catches a table look-up AES" \
		catches "$1" memcheck table 'Use of uninitialised value'
	check "memcheck catches a branch" catches "$1" memcheck leaky 'Conditional jump'
	check "memcheck catches a store beneath the stack pointer" \
		catches "$1" memcheck dead-frame 'bytes below stack pointer'
	check "the search of instructions finds a multiply" catches_a_multiply "$1"
	check "no instruction's time depends on MXCSR" \
		has_no_varying_instruction "$cache/modules/$1/aes_custom.o"
	check "on a known vendor's CPU, GHASH multiplies" \
		catches "$1" answers portable 'missing instruction' "$x86_mul"
}

# unknown_vendor_tests KERNEL BACKEND: GCM and its fallback, with the multiplies made to trap.
unknown_vendor_tests() {
	local method
	for method in answers stack memcheck; do
		check "on other vendors' CPUs, GCM on $2 does not multiply and passes: $method" \
			finds_nothing "$1" $method "$2" $((x86_mul + x86_known_vendor))
	done
}

arm64_controls() {
	local extension
	for extension in AES=1 PMULL=2 SHA3=4 SHA1=64 SHA2=128; do
		check "ce traps on a CPU that wrongly claims ${extension%=*}" \
			catches "$1" answers ce 'missing instruction' "${extension#*=}"
	done
	check "tracing catches a multiply" catches "$1" steps multiply 'secret factor'
}

test_objects() {
	local kernel=$1 machine backend
	machine=$(machine_of "$1")
	multiply_tests "$machine" "$kernel"
	"${machine}_controls" "$kernel"
	check "tracing catches a table look-up AES" catches "$kernel" steps table 'secret address'
	check "tracing catches a branch" catches "$kernel" steps leaky 'secret branch'
	check "the stack search finds a key" catches "$kernel" stack leaky 'secret on the stack'

	for backend in $(backends_of "$machine"); do
		if [[ $machine == x86 ]] && ! can_run "$backend"; then
			skip "$backend" "not on this CPU"
			continue
		fi
		check "$backend is right with the stack and keys aligned to 8 bytes" \
			finds_nothing "$kernel" answers "$backend"
		check "$backend leaves no secret on the stack" \
			finds_nothing "$kernel" stack "$backend"
		if [[ $backend == vaes* || $machine == arm64 ]]; then
			check "$backend takes the same steps for all secrets" \
				finds_nothing "$kernel" steps "$backend"
		else
			check "$backend passes memcheck" finds_nothing "$kernel" memcheck "$backend"
			unknown_vendor_tests "$kernel" "$backend"
		fi
	done
}

# ct_tests KERNEL: which checks there are follows from its headers, so they are a subtest.
ct_tests() {
	check "the headers are here" get_headers "$1" && check "the harness builds" build_harness "$1" &&
		check "the tests know the module's back ends" has_the_known_backends "$1" &&
		subtest objects ktap test_objects "$1"
}

ct_part() {
	part "$1, timing" ct_tests "$1"
}
