# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The integer multiplies in the module's objects. On many CPUs their time depends on their
# operands, so each one needs a reason.
. "$(dirname "${BASH_SOURCE[0]}")/suite.sh"

# The machine, the object and the instruction, each as a regex; and then the reason.
allowed_multiplies=(
	'.* (aes_mod|load/.*) .* sees no secret'
	"x86 backends/ghash/integer i?mul[qx]? only on Intel's and AMD's CPUs"
	'arm64 .* [su]m(addl|ull) an index, as the trace of its factors confirms'
	"arm backends/portable/portable umlal gcc's way to add a number of blocks to a counter"
)

# The prefix of each machine's binutils.
declare -A tools=(
	[x86]='' [arm64]=aarch64-linux-gnu- [arm]=arm-linux-gnueabihf- [s390]=s390x-linux-gnu- [sparc64]=sparc64-linux-gnu-
)

# Each machine's integer multiplies, scalar or vector, as objdump names them.
declare -A multiply_regex=(
	[x86]='^(i?mul|v?p(mul|madd))'
	[arm64]='^(sq(r?d)?|[su]|us|su)?(mul|madd|msub|mneg|ml[as]|dot|mmla)'
	[arm]='^(v?(mul|ml[as])|[su]m[ulam])'
	[s390]='^(m|m(r|y|g|gh|grk|h|hi|hy|ghi|l|lr|lg|lgr)|ms(r|y|c|rkc|fi|g|gr|gc|grkc|gf|gfr|gfi)?)$'
	[sparc64]='^[su]?mul'
)

# An instruction for each machine that the search must find.
declare -A sample_multiply=(
	[x86]='imul %rsi, %rdi' [arm64]='umulh x0, x1, x2' [arm]='umull r0, r1, r2, r3'
	[s390]='mlgr %r2, %r4' [sparc64]='mulx %o0, %o1, %o2'
)

# multiplies_in MACHINE OBJECT: prints "COUNT INSTRUCTION" for each kind. A call of one of the compiler's
# helpers counts too, and arm64's vector forms are told apart from their scalar namesakes.
multiplies_in() {
	"${tools[$1]}objdump" -dr --no-show-raw-insn "$2" | awk -v regex="${multiply_regex[$1]}" '
		$1 !~ /^[0-9a-f]+:$/ { next }
		$2 ~ /^R_/ && $3 ~ /^__(mul[sdt]i3|aeabi_lmul)/ { print $3 }
		$2 ~ regex { print $2 ($3 ~ /^v[0-9]/ ? ".vector" : "") }' | sort | uniq -c
}

# reason_for MACHINE OBJECT INSTRUCTION
reason_for() {
	local row machines objects instructions reason
	for row in "${allowed_multiplies[@]}"; do
		read -r machines objects instructions reason <<<"$row"
		if [[ $1 =~ ^$machines$ && ${2%.o} =~ ^$objects$ && $3 =~ ^$instructions$ ]]; then
			echo "$reason"
			return
		fi
	done
	echo "NOT ALLOWED"
	return 1
}

# list_multiplies MACHINE DIRECTORY OBJECT...: prints them all, and fails if one has no reason.
list_multiplies() {
	local object found count instruction reason status=0
	(($# > 2)) || return
	for object in "${@:3}"; do
		found=$(multiplies_in "$1" "$2/$object") || return
		[[ $found ]] || continue
		while read -r count instruction; do
			reason=$(reason_for "$1" "$object" "$instruction") || status=1
			printf 'note: %-8s %-30s %4d %-7s %s\n' "$1" "$object" "$count" "$instruction" "$reason"
		done <<<"$found"
	done
	return $status
}

# objects_of KERNEL: prints those that Kbuild has linked into aes_custom.o. The directory may hold
# stale ones too. Newer kernels list them in the first file, and older ones in the second.
objects_of() (
	cd "$cache/modules/$1" || exit
	find . -name '*.o' ! -name 'aes_custom*' | cut -c 3- | sort | while read -r object; do
		! grep -qsF "$object" aes_custom.mod .aes_custom.o.cmd || echo "$object"
	done
)

# refuses_a_planted_multiply MACHINE DIRECTORY
refuses_a_planted_multiply() {
	local object=backends/ghash/masks.o listing
	mkdir -p "$2/${object%/*}" && "${tools[$1]}as" -o "$2/$object" <<<"${sample_multiply[$1]}" || return
	! listing=$(list_multiplies "$1" "$2" $object) && [[ $listing == *'NOT ALLOWED' ]]
}

each_multiply_has_a_reason() {
	local objects=("${@:3}")
	((${#objects[@]})) || mapfile -t objects < <(objects_of "$2")
	list_multiplies "$1" "$cache/modules/$2" "${objects[@]}"
}

# multiply_tests MACHINE KERNEL [OBJECT...]: by default, on all the objects of the module.
multiply_tests() {
	check "the search for multiplies refuses a planted one" refuses_a_planted_multiply "$1" "$programs/planted-$2"
	check "each integer multiply has a reason" each_multiply_has_a_reason "$@"
}
