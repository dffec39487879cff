# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# make test-install: each way to install, in throw-away Debians. The module is built and installed
# there, and loaded only in a guest. Each test_* function gets a SYSTEM of its own.
. "$(dirname "${BASH_SOURCE[0]}")/../install/secure-boot.sh"

((EUID)) || packages+=("${module_packages[@]}" "${guest_packages[@]}" cryptsetup-bin
	debhelper dh-dkms git lintian mmdebstrap mtools ovmf qemu-system-x86 rpm)

# autoloads SYSTEM ROUTE
autoloads() {
	subtest "$2" in_new_run "$default_kernel" autoload --env="STOCK=$1"
}

# check_with_history NAME COMMAND...
check_with_history() {
	if has_history; then check "$@"; else skip "$1" "this checkout lacks the project's history"; fi
}

package_passes_lintian() {
	lintian --allow-root --fail-on error,warning "$checkouts"/source/*.deb
}

# Every file of docs/ is in the package, and every link leads to one.
docs_are_whole() {
	local unpacked=$cache/tmp/package docs link links
	docs=$unpacked/usr/share/doc/aes-custom-dkms/docs
	rm -rf "$unpacked" && dpkg-deb -x "$checkouts"/source/*.deb "$unpacked" && diff -rq "$root/docs" "$docs" &&
		links=$(grep -ohP '\]\(\K[^):#]+(?=[)#])' "$docs"/*.md) || return
	for link in $links; do
		[[ -e $docs/$link ]] || { echo "The package lacks docs/$link."; return 1; }
	done
}

test_kernel_updates() {
	local from=() update=(in_system "$1" kernel-updates)
	[[ $debian != "$backports_release" ]] || from=(-t "$backports")
	check "the package installs, and is turned on" "${update[@]}" start || return
	check "a kernel that is too new is skipped, and apt succeeds" "${update[@]}" too_new "${from[@]}" ||
		return
	check "it unlocks the root on its own AES" boots "$1" absent other
	check "a build that fails stops neither a kernel's installation nor ours" "${update[@]}" build_fails
	check "the status command's advice then brings the module" "${update[@]}" advice_recovers
	check "an image that comes after its headers gets the module" "${update[@]}" image_comes_late
	check "headers that come after the image bring it into the initramfs" \
		"${update[@]}" headers_come_late "${from[@]}"
	check "that kernel unlocks the root on our driver" boots "$1" ours other
	check "other headers under the same name get a new build" "${update[@]}" new_headers_get_a_new_build
	check "a reinstallation whose build fails takes the old module out of the initramfs" \
		"${update[@]}" failed_upgrade_leaves_no_old_module
	check "the kernel can be removed" "${update[@]}" remove_kernel
}

test_package() {
	local step=(in_system "$1" steps)
	check "lintian passes the package" package_passes_lintian
	check "the package has the docs, with all that they link to" docs_are_whole
	check "the package installs, and neither it nor its hook changes an image" "${step[@]}" install_package || return
	autoloads "$1" package
	check "a cipher in crypttab brings it into the initramfs" "${step[@]}" name_it_in_crypttab
	check "a volume that names aes-custom opens" boots "$1" named release named
	check "the module stays while crypttab names it" "${step[@]}" stays_while_needed
	check "the package stays, whole, if the initramfs cannot be rebuilt" "${step[@]}" stays_if_it_cannot_rebuild
	check "the status's advice sets a priority" "${step[@]}" follow_advice
	check "initramfs-tools unlocks the root on our driver" boots "$1" ours release
	check "its blacklist= keeps the module out" boots "$1" absent release blacklist=aes_custom
	check "the old image survives a full /boot" "${step[@]}" survives_a_full_boot
	check "an image that is made in the midst of an upgrade gets the module" "${step[@]}" image_made_during_an_upgrade
	check "make uninstall spares the package's files" "${step[@]}" uninstall_spares_the_package
	check "purging the package leaves nothing" "${step[@]}" remove_package
}

test_clone_and_fleet() {
	local step=(in_system "$1" steps)
	check "dkms installs a clone, and changes no image" "${step[@]}" install_clone && autoloads "$1" clone
	check "modules are signed, and the fleet's recipe makes an archive" "${step[@]}" sign_modules
	check "removing the clone changes no image, and leaves nothing" "${step[@]}" remove_clone
	check "that archive installs without a compiler, under umask 077" "${step[@]}" install_on_a_server && test_secure_boot "$1"
	check "taking it out again leaves nothing" "${step[@]}" leave_the_fleet
	check "make install works under umask 077, and changes no image" "${step[@]}" make_install && autoloads "$1" "make install"
	check "make uninstall changes no image, and leaves nothing" "${step[@]}" make_uninstall
	check "no package that we install touches how a machine boots" "${step[@]}" packages_spare_the_boot
}

# Each route comes over each of the other two, and the version changes every time.
test_routes() {
	local route=(in_system "$1" routes)
	check "a second kernel installs" in_system "$1" kernel-updates add_kernel || return
	check "turned off, the package changes no image" "${route[@]}" over package source
	check "nor does DKMS over it" "${route[@]}" over dkms newer
	check "DKMS then serves both kernels" "${route[@]}" dkms_serves_both
	check "nor does make install over DKMS" "${route[@]}" over make source
	check "nor does the package over make install" "${route[@]}" over package newer
	check "the manual turns it on for one kernel" "${route[@]}" turn_on
	check "make install over the package rebuilds only that image" "${route[@]}" over make source
	check "a kernel's hooks leave that module" "${route[@]}" hooks_spare_make_install
	check "so does DKMS over make install" "${route[@]}" over dkms source
	check "make install displaces it again" "${route[@]}" over make newer
	check "make uninstall brings back DKMS's" "${route[@]}" uninstall_gives_way_to_dkms
	check "dkms install --force leaves it in the image" "${route[@]}" forced_dkms_keeps_the_image
	check "purging the displaced package leaves DKMS's module set up" "${route[@]}" purge_spares_dkms
	check "the package over DKMS rebuilds only that image" "${route[@]}" over package newer
	check "dkms remove takes it out of the image" "${route[@]}" dkms_remove_reaches_the_image
	check "removing every route leaves nothing" "${route[@]}" leaves_nothing
	check "the second kernel goes" in_system "$1" kernel-updates remove_kernel
	check_with_history "DKMS upgrades the released DKMS" "${route[@]}" upgrade dkms dkms
	check_with_history "the package upgrades the released make install" "${route[@]}" upgrade make package
}

test_other_distribution() {
	local posing=(in_system "$1" other-distribution)
	check "as Fedora, one message names what is missing" "${posing[@]}" one_message_names_the_packages
	check "as Fedora, make demo boots the installed kernel" "${posing[@]}" demo_boots_its_own_kernel &&
		check "as Fedora, make test runs what it can, and lists the rest" \
			"${posing[@]}" test_runs_what_it_can
}

test_systemd_boot() {
	local option step=(in_system "$1" systemd-boot)
	check "it starts with systemd-boot" "${step[@]}" set_up "$root_options" &&
		check "on a tight ESP, the package installs and changes no image" "${step[@]}" install_package || return
	check "a new kernel gets the module, and its images get nothing" "${step[@]}" add_kernel
	check "a purge changes no image either" "${step[@]}" purge_and_install
	check "the manual turns it on for one kernel, on a tight ESP and under umask 077" "${step[@]}" turn_on
	check "that unlocks the root on our driver, and --check agrees" boots_and_checks "$1" ours '' '--check gives 0'
	check "rd.driver.blacklist= holds, as the status says" \
		boots_and_checks "$1" absent rd.driver.blacklist=aes_custom 'installed, but blacklisted'
	for option in {module_,modprobe.}blacklist=aes_custom; do
		check "the manual's $option holds" boots_by_uefi "$1" absent "$(grep -om 1 "$option" "$root/docs/install.md")"
	done
	check "what a user's status cannot read is unknown" "${step[@]}" admits_what_it_cannot_read
	check "the status judges what the loader starts, and not the copy in /boot" "${step[@]}" judges_the_loaders_copy
	check "a blacklist goes into modprobe.d" "${step[@]}" blacklist && check "that holds too" boots_by_uefi "$1" absent
	check "an upgrade rebuilds only the images that hold it" "${step[@]}" upgrade
	check "a kernel update brings it into the new images" "${step[@]}" update_kernel
	check "a refresh refuses a full ESP" "${step[@]}" refuses_a_full_esp
	check "it undoes an image that the ESP cuts short, and stops there" "${step[@]}" undoes_a_short_image
	check "it undoes what a killed dracut leaves" "${step[@]}" undoes_a_signal KILL dracut
	check "it does so when it is told to stop, too" "${step[@]}" undoes_a_signal TERM 'dracut|aes-custom-refr'
	check "the root still unlocks on our driver" boots_by_uefi "$1" ours
	check "a unified image beside an initrd is judged, and refreshed" "${step[@]}" unified_beside_an_initrd
	check "so is one alone" "${step[@]}" unified_alone
	check "it unlocks the root on our driver, and --check agrees" boots_and_checks "$1" ours '' '--check gives 0'
	check "a purge takes the module out of them, and names one that it cannot" "${step[@]}" purge
	check "the root then unlocks on the kernel's AES" boots_by_uefi "$1" absent
	check_with_history "an upgrade over short images fails loudly, and the changelog mends them" \
		"${step[@]}" mend_the_release
	check_with_history "the mended machine unlocks its root" boots_by_uefi "$1" absent
}

test_rpm() {
	local step=(in_system "$1" rpm)
	check "it poses as Enterprise Linux" "${step[@]}" pose &&
		check "the manual's dnf installs no kernel, and changes no image" "${step[@]}" install_as_documented || return
	check "the status's advice turns it on, and an upgrade reaches the image" "${step[@]}" upgrade
	check "that unlocks the root on our driver" boots "$1" ours release
	check "a build that fails does not stop kernel-install" "${step[@]}" build_fails
	check "a kernel-devel that comes late brings the module" "${step[@]}" headers_come_late
	check "kernel-install removes a kernel without us, and adds one with its own build" "${step[@]}" kernel_goes_and_comes
	check "the RPM package stays, whole, while it cannot go safely" "${step[@]}" stays_while_it_must
	check "removing it leaves nothing" "${step[@]}" remove
	check "the manual's dkms does not set off EPEL's dracut" "${step[@]}" dkms_as_documented
}

# new_debian SYSTEM OTHER_KERNEL: this release, with initramfs-tools and an encrypted root.
new_debian() {
	local release
	release=$(<"$cache/stock/$default_kernel/release") && refresh_lists host &&
		new_system "$1" "$release" "$(installable "$2")" "$debian" \
			--include="$(image_packages host "$release") git initramfs-tools cryptsetup-initramfs busybox" &&
		in_system "$1" steps set_up
}

# new_dracut SYSTEM: the release with backports, and with dracut.
new_dracut() {
	local release
	release=$(installable "$source_series" "$backports") &&
		new_system "$1" "$release" "$(installable "$source_series-rt" "$backports")" "$backports_release" \
			--dpkgopt=path-exclude='*/kernel/'{fs,net}'/*' \
			--dpkgopt=path-include='*/kernel/'{fs/{9p,efivarfs,ext4,fat,jbd2,mbcache,netfs,nls},net/9p}'*' \
			--include="linux-image-$release dracut cryptsetup systemd-"{cryptsetup,sysv,ukify,boot-efi} \
			--include="createrepo-c dnf rpm"
}

# on_new_system TEST MAKER [ARGUMENT...]: runs test_TEST.
on_new_system() {
	local system=$cache/systems/$1
	((EUID == 0)) || { skip "$1" "a throw-away system needs root; run sudo make test-install"; return; }
	ready "$default_kernel" && check "a throw-away Debian is made" "$2" "$system" "${@:3}" || return
	"test_$1" "$system"
	check "it is thrown away" rm -rf "$system"
}

list_parts() {
	local later=${stock_kernels[-1]}
	[[ $debian != "$backports_release" ]] || later=newest
	part systemd-boot on_new_system systemd_boot new_dracut
	part routes on_new_system routes new_debian "$source_series-rt"
	part 'as Fedora' on_new_system other_distribution new_debian "$later"
	part 'kernel updates' on_new_system kernel_updates new_debian "$later"
	part 'clone and fleet' on_new_system clone_and_fleet new_debian "$later"
	part rpm on_new_system rpm new_dracut
	part package on_new_system package new_debian "$later"
}
