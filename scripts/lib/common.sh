# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Shared by every script that works in the cache. It finds and locks the cache, runs long steps
# with a log, and copies the checkout.
[[ -z $(declare -F lock_cache) ]] || return 0
. "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

cache=$(realpath -m -- "${AES_CUSTOM_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/aes-custom}")
jobs=${JOBS:-$(nproc)}
# Debian's own programs come first: its Python has the packages installed here.
export PATH=/usr/sbin:/usr/bin:/sbin:/bin:$PATH
export LC_ALL=C.UTF-8 PYTHONDONTWRITEBYTECODE=1
# Keep the variables that were given to our make from reaching the kernel's make.
unset MAKEFLAGS MFLAGS MAKELEVEL

if ! suits_kbuild "$cache"; then
	# Each unsuitable path gets its own substitute. Anybody may write to /var/tmp, so check
	# that the directory is ours and private.
	substitute=/var/tmp/aes-custom-$EUID-$(md5sum <<<"$cache" | cut -c -12)
	mkdir -m 700 "$substitute" 2>/dev/null || true
	[[ $(stat -c '%F %u %a' "$substitute") == "directory $EUID 700" ]] ||
		die "$substitute is not a private directory of yours; set AES_CUSTOM_CACHE"
	say "Kbuild cannot take the path '$cache', so the cache is $substitute"
	cache=$substitute
fi
export AES_CUSTOM_CACHE=$cache
mkdir -p "$cache/logs" "$cache/tmp"

# UML keeps its memory in /dev/shm, which a container makes small and noexec.
if [[ $(findmnt -no OPTIONS /dev/shm || echo noexec) == *noexec* ]]; then
	export TMPDIR=$cache/tmp
fi

# Locks the cache, so that two runs do not build over each other. A run's children share its
# lock.
lock_cache() {
	[[ ${AES_CUSTOM_LOCKED:-} != "$cache" ]] || return 0
	export AES_CUSTOM_LOCKED=$cache
	exec 9>"$cache/lock"
	flock -n 9 || { say "waiting for another run that uses $cache"; flock 9; }
	rm -rf "$cache/locks" && mkdir "$cache/locks"
}

# alone NAME COMMAND...: within a run, waits for any other command of that NAME.
alone() {
	(flock 8 && "${@:2}") 8>"$cache/locks/$1"
}

# once NAME COMMAND...: the same, but does nothing once that has succeeded in this run.
once() {
	alone "$1" unless_done "$cache/locks/$1.done" "${@:2}"
}

unless_done() {
	[[ -e $1 ]] || { "${@:2}" && touch "$1"; }
}

# long_step TITLE LOG COMMAND...: keep the output in a log, and show signs of life.
long_step() {
	local title=$1 log=$cache/logs/$2.log start=$SECONDS status=0 ticker
	shift 2
	say "$title"
	(
		while sleep 30 && kill -0 $$; do
			printf '   %s, %d s: %.50s\n' "$title" $((SECONDS - start)) "$(tail -n 1 "$log")" >&3
		done
	) 3>&2 >/dev/null 2>&1 8>&- 9>&- &
	ticker=$!
	"$@" >"$log" 2>&1 || status=$?
	kill "$ticker"
	wait "$ticker" 2>/dev/null || true
	if ((status)); then
		tail -n 30 "$log" >&2
		echo "This step failed. Its whole output is in $log" >&2
	fi
	return "$status"
}

sync_checkout() {
	rsync -rlp --checksum --delete --exclude=.git --exclude='*.a' \
		--exclude-from="$root/.gitignore" "$root/" "$@"
}

# copy_checkout COPY [OBJECT DIRECTORY...]: unchanged files keep their times, so builds stay
# incremental. If a source file was deleted, its stale object could hide a broken build, so the
# copy and the object directories are then removed first.
copy_checkout() {
	mkdir -p "$1"
	if [[ $(sync_checkout "$1/" --dry-run --itemize-changes --force 2>&1) == *'*deleting'* ]]; then
		rm -rf "$@"
	fi
	sync_checkout "$1/"
}
