# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2016
# The reader of /proc/crypto, for the tools, the tests and the benchmark. The initramfs generators
# source it into shells of their own, hence the long name.

# aes_custom_each_driver PROGRAM [AWK_OPTION...]: runs awk on each driver, the newest first, with a
# variable for each field. "users" is the number of transforms, and "usable" tells whether a request
# can get it. "winner" has the usable driver that wins each name, and is complete at the END.
aes_custom_each_driver() {
	aes_custom_program=$1
	shift
	awk -v RS= -F '\n' "$@" '{
		split("", entry)
		for (line = 1; line <= NF; line++)
			if (split($line, pair, / *: /))
				entry[pair[1]] = pair[2]
		name = entry["name"]; driver = entry["driver"]; module = entry["module"]; type = entry["type"]
		priority = entry["priority"] + 0; users = entry["refcnt"] - 1; selftest = entry["selftest"]
		usable = entry["internal"] != "yes" && selftest == "passed" && type != "larval"
		# Of two equals, the newer wins.
		if (usable && (!(name in winner) || priority > winning_priority[name])) {
			winner[name] = driver; winning_priority[name] = priority
		}
	}'"$aes_custom_program" /proc/crypto
}
