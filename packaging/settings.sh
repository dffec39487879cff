# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# For check-boot: the settings that modprobe will give aes_custom at the next boot, what is wrong
# with them, and a command for each fault. A command edits one word of one line, and no more.

declare -A configured=([priority]=0 [backend]=auto)

# about_module MODINFO_OPTION...: of the module that is installed, or else of the one in a checkout.
about_module() {
	{ modinfo "$@" aes_custom || modinfo "$@" "$checkout/aes_custom.ko"; } 2>/dev/null
}

# flags_for BACKEND: what /proc/cpuinfo must list. Fails if the module has no such back end. Without a
# module there is nothing to go by, and installing one is the first step anyway.
flags_for() {
	local backends
	backends=";auto:;$(about_module -F backends)"
	[[ $backends != ';auto:;' ]] || return 0
	[[ $backends =~ \;"$1":([^\;]*) ]] && echo "${BASH_REMATCH[1]}"
}

is_read_only() {
	about_module -p | grep -F :read-only: | cut -d : -f 1 | grep -qxF -- "$1"
}

# objection NAME VALUE: prints why the module refuses that parameter, or else nothing.
objection() {
	local flags flag
	if [[ $1 == priority ]]; then
		[[ ${2,,} =~ ^(auto|\+?0*([0-9]{1,8}|100000000))$ ]] ||
			echo "it takes auto, or a whole number from 0 to 100000000"
	elif ! flags=$(flags_for "${2,,}"); then
		echo "there is no such back end on this architecture"
	else
		for flag in $flags; do
			grep -qE "^(flags|Features).* $flag( |$)" /proc/cpuinfo ||
				{ echo "this CPU lacks $flag"; return; }
		done
	fi
}

# places_of WORD: "LINE FILE", for each line about the module that has that word.
places_of() {
	# shellcheck disable=SC2016
	aes_custom_settings | WORD=$1 xargs -rd '\n' awk '
		!continued { ours = $1 !~ /^#/ && $2 ~ /^aes[-_]custom$/ }
		{ continued = /\\$/; gsub(/[\t\r]|\\$/, " ") }
		ours && index(" " $0 " ", " " ENVIRON["WORD"] " ") { print FNR, FILENAME }'
}

# mend WORD FAULT CURE SED_COMMAND: adds a step for each place that has WORD. modprobe also
# takes settings from the boot options, which only the user can edit safely.
mend() {
	local line file found=
	while read -r line file; do
		step "Line $line of $file $2. $3:" \
			"sudo sed -i -E --follow-symlinks '$line$4' $(printf %q "$file")"
		found=yes
	done < <(places_of "$1")
	[[ $found ]] || step "The kernel's command line $2. $3, in the boot loader's settings."
}

# set_to_auto WORD NAME FAULT
set_to_auto() {
	mend "$1" "$3" "Change that to $2=auto" "s/\\b$2(\\s+=\\s*\\S*|=[^ \\t\\\\]*)?/$2=auto/g"
}

# check_value WORD NAME VALUE
check_value() {
	local reason
	reason=$(objection "$2" "$3")
	configured[$2]=${3,,}
	[[ $reason ]] || return 0
	load_fails=yes
	if [[ $(objection "$2" "${3//\'/}") ]]; then
		set_to_auto "$1" "$2" "has $1, so the load fails: $reason"
		configured[$2]=auto
	else
		mend "$1" "has $1, so the load fails: modprobe passes the quotes on" "Take them out" 's/\x27//g'
		configured[$2]=${configured[$2]//\'/}
	fi
}

# check_unknown WORD NAME VALUE: the kernel ignores a parameter that it does not know. One that
# starts like one of ours, and has a value that suits it, is taken for a misspelling.
check_unknown() {
	local meant
	for meant in priority backend; do
		[[ $2 =~ ^[[:alnum:]_-]+$ && ${2,,} == "${meant::1}"* && -z $(objection $meant "$3") ]] || continue
		mend "$1" "has $1, which the kernel ignores" "Spell it $meant" "s/\\b$2=/$meant=/"
		configured[$meant]=${3,,}
		return
	done
	[[ $1 != *?=* ]] || note "The kernel ignores $1: the parameters are backend= and priority=."
}

# check_options TEXT: splits it as the kernel does, for which only double quotes are quotes.
# Every priority must be valid, but only the last back end.
check_options() {
	local word plain name value backend=()
	while read -r word; do
		plain=${word//\"/}
		name=${plain%%=*} value=${plain:${#name}+1}
		case ${name//-/_} in
		priority) check_value "$word" priority "$value"; priority_word=$word ;;
		backend) backend=("$word" backend "$value") ;;
		__) mend "$word" "has --, after which the kernel ignores all" "Take it out" 's/\s--(\s|$)/ /' ;;
		dyndbg | async_probe) ;;
		*)
			is_read_only "${name//-/_}" || { check_unknown "$word" "$name" "$value"; continue; }
			load_fails=yes
			mend "$word" "has $word, so the load fails: that is read-only" "Take it out" \
				"s/\\b$name\\S*//"
			;;
		esac
	done < <(grep -oE '([^[:space:]"]|"[^"]*")+' <<<"$1")
	((${#backend[@]} == 0)) || check_value "${backend[@]}"
}

# check_blacklists CONFIGURATION
check_blacklists() {
	local keyword
	for keyword in blacklist install; do
		grep -q "^$keyword " <<<"$1" || continue
		kept_out=yes
		mend $keyword "keeps it out, with '$keyword'" "Take that back" "s/^\\s*$keyword\\b/# &/"
	done
	# The kernel's own option always holds. load-aes-custom.sh obeys the generators' options, but
	# those say nothing of a load that comes after the initramfs.
	keyword=$(grep -oE '(^| )(\S*blacklist|disablehooks)=(\S*,)?aes[-_]custom([, ]|$)' /proc/cmdline |
		grep -v modprobe.blacklist= | sed -n '1 { s/^ //; s/=.*//; p }')
	if grep -qE '(^| )module_blacklist=(\S*,)?aes_custom([, ]|$)' /proc/cmdline; then
		keyword=module_blacklist
	elif [[ -z $keyword ]]; then
		return
	elif [[ -d $parameters || -z $(images_of "$running") ]]; then
		cannot_know "the kernel's command line has $keyword=, which holds only within an initramfs"
		return
	fi
	kept_out=yes
	step "The kernel's command line keeps it out, with $keyword=. Boot without that."
}

# Lines that seem meant to set a priority, although none is set.
note_unread_lines() {
	local line
	while read -r line; do
		note "This sets nothing at boot: $line"
		note "Only 'options aes_custom NAME=VALUE' does, in a file /etc/modprobe.d/*.conf."
	done < <(grep -rsHiE '^[^#]*aes.?cus[^#]*priority' {/etc,/run,/lib,/usr/local/lib}/modprobe.d)
}

# Sets configured, as it will be once the steps are done, and load_fails and kept_out.
check_settings() {
	local configuration fault priority_word=
	configuration=$(aes_custom_configuration)
	check_blacklists "$configuration"
	check_options "$(sed -n 's/^options aes_custom//p' <<<"$configuration")"

	[[ ${configured[priority]} != auto ]] || return 0
	configured[priority]=$((10#${configured[priority]#+}))
	if [[ ${configured[priority]} == 0 && -z $priority_word ]]; then
		note_unread_lines
		# The first newline is for a file whose last line lacks one.
		step "No priority is set, so it will take no standard name. Set one:" \
			"printf '\\noptions aes_custom priority=auto\\n' | sudo tee -a /etc/modprobe.d/aes-custom.conf"
	elif ((configured[priority] > software)); then
		return 0
	else
		fault="has ${priority_word:=priority=${configured[priority]}}, which is too low"
		((software == 0)) || fault+=": the kernel's own drivers go up to $software"
		# Such a number may have been chosen to keep that engine.
		if ((configured[priority] && engine >= configured[priority])); then
			step "Its setting $fault. priority=auto would mend that, but could displace a hardware engine."
			return 0
		fi
		set_to_auto "$priority_word" priority "$fault"
	fi
	configured[priority]=auto
}
