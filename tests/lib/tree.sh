# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The checks of make lint that are about this tree, and that no standard linter makes.
. "$(dirname "${BASH_SOURCE[0]}")/suite.sh"

# sources REGEX: the checkout's files whose name or first two lines match.
sources() {
	find . -type f ! -path './.*/*' ! -name '*.mod.c' -o -path ./.ci/run | sort |
		while read -r file; do
			if { echo "$file"; head -n 2 "$file"; } | grep -aE "$1" >/dev/null; then
				echo "$file"
			fi
		done
}

# module_sources GLOB: the module's files of that kind, relative to the checkout.
module_sources() {
	find "${module_files[@]}" -name "$1" ! -name '*.mod.c' | sort
}

# kernel-doc only warns, and Linux 6.12's has no working option to fail.
kernel_doc_is_valid() {
	! module_sources '*.[ch]' | xargs "$tree/scripts/kernel-doc" -none -Wreturn 2>&1 | grep .
}

# A generator of tables prints the header of its own name.
generated_files_match() {
	local generator name status=0
	for generator in scripts/generate/*_tables.py; do
		name=${generator##*/}
		"$generator" | diff -u "$(module_sources "${name%.py}.h")" - || status=1
	done
	return $status
}

# In backends/, a file includes only from its own folder and from those after it in this list. The
# headers directly in backends/ are the interface, so they may include from any.
includes_go_down() {
	local layers=' x86 arm64 portable modes sha ghash rounds vec ' found
	found=$(grep -roP --include='*.[ch]' '^#include "\.\./\K[^"./]+(/|\.h)' backends/*/ |
		while IFS=/: read -r _ own file target; do
			[[ ${layers#* "$own"} == *" ${target%/} "* ||
				($target == *.h && $own == @(x86|arm64|portable)) ]] || echo "$own/$file: $target"
		done)
	[[ -z $found ]] || { echo "$found"; return 1; }
}

# What a variant defines before parameters.h must be declared there, and be tested only by value.
parameters_are_declared() {
	local declared variants
	declared=$(sed -n 's/^#ifndef //p' backends/parameters.h | sed 1d)
	mapfile -t variants < <(grep -rl --include='*.c' parameters.h backends)
	! sed -sn '1,/^#include.*parameters.h/s/^#define \(\w*\).*/\1/p' "${variants[@]}" |
		grep -vxF "$declared" &&
		! grep -rE --include='*.[ch]' --exclude=parameters.h '^#\s*(ifn?def|error)|defined ?\(' \
			backends core | grep -vE '(AES_CUSTOM_\w+|__\w+)\)?$'
}

# headers_stand_alone KERNEL OBJECT OTHER_ARCHITECTURE: with OBJECT's flags, each header compiles
# alone, unless it opens by saying that it is a template.
headers_stand_alone() {
	local copy=$cache/modules/lint-$1 command header error status=0
	command=$(sed -nE 's/^(saved)?cmd_\S+ := (.*) -c -o .*/\2/p' "$copy/${2%/*}/.${2##*/}.cmd")
	[[ $command ]] || return
	for header in $(module_sources '*.h' | grep -v "/$3/"); do
		[[ $(head -n 3 "$header") != *' Template: '* && $header != */template.h ]] || continue
		if ! error=$(cd "$(kernel_dir "$1")" && eval "$command -w -fsyntax-only -xc $copy/$header" 2>&1); then
			echo "$header: $(grep -m 1 error <<<"$error")"
			status=1
		fi
	done
	return $status
}

# Only scripts/kernels.conf may name a kernel series, a Debian release or a version of LLVM.
# Comments, the guests' scripts and the status command are exempt, since they name the series in
# which a feature came.
only_one_file_names_kernels() {
	local names
	names=$(tr -s ' \n' '\n' <<<"$debian_releases $newest_series" | grep '[a-z.]' | paste -sd '|')
	! sources '^#!.*sh$|^\./.*\.sh$|Makefile$' | grep -v -e /guest/ -e aes-custom-status |
		xargs grep -nE "^[^#]*(\b(${names//./\\.})\b|(clang|lld|llvm|LLVM=)-[0-9])"
}

# The changelog has it too, as its first entry.
only_one_file_has_the_version() {
	local version
	version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
	[[ $(sources . | grep -vx ./CHANGELOG.md | xargs grep -lwF "$version") == ./dkms.conf &&
		$(grep -m 1 '^## ' CHANGELOG.md) == "## $version" ]]
}

# People paste what the pages give and the scripts print. The tests' and the guests' scripts are
# exempt, since they have files of their own, and so is the one call of dracut that has a guard around it.
no_command_does_harm() {
	local pages found harmful=(
		# These rewrite a volume's data, key or header.
		'cryptsetup.* (reencrypt +-|luks(Format|Erase|ChangeKey|KillSlot|HeaderRestore)|erase|convert)'
		'cryptsetup.* --persistent' '\b(mkfs\S*|mkswap|wipefs|blkdiscard|xfs_repair) ' 'of=/dev/'
		# These write over settings, or over the only initramfs.
		'tee +[^-]' 'dracut .*--force' 'sudo (mkinitcpio|dracut)'
		# These give away a secret.
		'password=' 's_server.* -(WWW|HTTP)'
	)
	mapfile -t pages < <(sources '^\./.*\.(md|8)$')
	found=$(
		sources '^\./(scripts/|packaging/|bench/here)' | grep -v -e /guest/ -e scripts/test |
			xargs grep -nE "${harmful[@]/#/-e}" "${pages[@]}" | grep -v '^./packaging/refresh-initramfs:.*) dracut '
		# A page's command may append to a file, but not replace one.
		grep -nE ' >[^>&= ]' "${pages[@]}"
	)
	[[ -z $found ]] || { echo "$found"; return 1; }
}
