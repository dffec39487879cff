# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2016
# The reader of tests/facts.def, on the host or in a guest.

facts=${BASH_SOURCE[0]%/*}/../facts.def

# each_row ALGORITHM|BACKEND PROGRAM: runs awk on those rows. Each has its fields in the array "fact",
# and its first word in "id".
each_row() {
	awk -v start="$1(" '
		index($0, start) != 1 && !row { next }
		{ row = row $0 }
		!/\)$/ { next }
		{
			gsub(/^[A-Z]+\(|"|\)$/, "", row)
			split("", fact)
			for (n = split(row, fields, /,[ \t]+\./); n > 1; n--)
				if (split(fields[n], pair, " = "))
					fact[pair[1]] = pair[2]
			id = fields[1]; row = ""
		}'"$2" "$facts"
}

# print_rows ALGORITHM|BACKEND: for tests/facts.py. A line has the id, and then NAME=VALUE after each tab.
print_rows() {
	each_row "$1" '{ for (field in fact) id = id "\t" field "=" fact[field]; print id }'
}

# each_algorithm PROGRAM: as each_row. "name" is the standard name, and "ours" the aes-custom name.
each_algorithm() {
	each_row ALGORITHM '{ name = ours = fact["name"]; sub(/aes/, "aes-custom", ours) }'"$1"
}

# backend_fact BACKEND FIELD
backend_fact() {
	each_row BACKEND 'id == "'"$1"'" { print fact["'"$2"'"] }'
}

# released_names [CONDITION]: all the aes-custom names, or those whose rows meet awk's CONDITION.
released_names() {
	each_algorithm "${1:-} { print ours }"
}

# names_that_auto_takes BACKEND: the standard ones, sorted, on a CPU with SHA instructions.
names_that_auto_takes() {
	each_algorithm '" '"$(backend_fact "$1" takes)"' " ~ " (all|" id ") " { print name }' | sort
}

has_aes_instructions() {
	[[ $(backend_fact "$1" width) ]]
}

# untested_in RELEASE: a regex for the log's line on each standard name that it has no self-test for.
untested_in() {
	local tested name
	echo -n '^$'
	while read -r tested name; do
		printf '%s\n' "$tested" "$1" | sort -CV || echo -n "|No test for ${name//[()]/.} "
	done < <(each_algorithm 'fact["tested"] { print fact["tested"], name }')
}
