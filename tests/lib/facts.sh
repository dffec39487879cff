# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2016
# Reads tests/facts.def, on the host or in a guest.

facts=${BASH_SOURCE[0]%/*}/../facts.def

# each_row ALGORITHM|BACKEND PROGRAM: runs awk on those rows.
each_row() {
	sed -nE "s/\"//g; s/^$1\((.*)\)$/\1/p" "$facts" | awk -F ', +' "$2"
}

# each_algorithm PROGRAM: as each_row, with a variable for each field. "ours" is the aes-custom name.
each_algorithm() {
	each_row ALGORITHM '{
		id = $1; name = ours = $2; kind = $3; hmac = $10; generic = $11; option = $12; tested = $13
		sub(/aes/, "aes-custom", ours)
	}'"$1"
}

each_backend() {
	each_row BACKEND '{ name = $1; machine = $2; width = $3; flags = $4; takes = $5 }'"$1"
}

# released_names [CONDITION]: all the aes-custom names, or those whose rows meet awk's CONDITION.
released_names() {
	each_algorithm "${1:-} { print ours }"
}

# standard_priority NAME: that of its standard name under priority=1000, as docs/names.md has it.
standard_priority() {
	each_algorithm 'ours == "'"$1"'" { print 1000 + (kind == "AEAD") - (kind == "CIPHER") }'
}

# names_that_auto_takes BACKEND: the standard ones, sorted, on a CPU with SHA instructions.
names_that_auto_takes() {
	each_algorithm '" '"$(each_backend 'name == "'"$1"'" { print takes }')"' " ~ " (all|" id ") " {
		print name
	}' | sort
}

has_aes_instructions() {
	[[ $(each_backend 'name == "'"$1"'" && width') ]]
}

# untested_in RELEASE: a regex for the log's line on each standard name that it has no self-test for.
untested_in() {
	local tested stem
	echo -n '^$'
	while read -r tested stem; do
		printf '%s\n' "$tested" "$1" | sort -CV || echo -n "|No test for $stem\\("
	done < <(each_algorithm 'tested != 0 { sub(/\(.*/, "", name); print tested, name }')
}
