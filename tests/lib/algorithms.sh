# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Reads the table tests/guest/algorithms, on the host or in a guest.

algorithm_table=${BASH_SOURCE[0]%/*}/../guest/algorithms

released_names() {
	awk '/^[^#]/ { print $1 }' "$algorithm_table"
}

standard_priority() {
	awk -v name="$1" '$1 == name { print $4; found = 1 } END { exit !found }' \
		"$algorithm_table" || { echo "$1 is not in tests/guest/algorithms" >&2; return 1; }
}

# The value for known= of the module aes_custom_contexts.
contexts_table() {
	awk '/^[^#]/ { printf "%s:%s:%s;", $1, $2, $5 }' "$algorithm_table" |
		sed "s/\$AES/${AES:-aes-generic}/g; s/\$GHASH/${GHASH:-ghash-generic}/g"
}
