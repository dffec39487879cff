# SPDX-License-Identifier: GPL-2.0
# packaging/build-rpm defines package_version, and staged, which has the files.
%global route /usr/src/aes-custom-%{package_version}-rpm/packaging/route
# The files go in as they are, in a format that Enterprise Linux 8's rpm reads.
%global __os_install_post %{nil}
%global _binary_payload w9.gzdio

Name: aes-custom-dkms
Version: %{package_version}
Release: 1
Summary: Fast constant-time AES for the Linux crypto API (DKMS)
License: GPL-2.0-only
BuildArch: noarch
AutoReqProv: no
Requires: bash diffutils dkms findutils gawk gcc kmod make
Requires(preun): bash dkms findutils kmod

%description
The aes_custom kernel module provides AES with native modes, among them XTS,
GCM and CCM, for dm-crypt, fscrypt, IPsec, MACsec, kernel TLS and AF_ALG.
DKMS builds it for each kernel whose kernel-devel is installed, and skips one
that it cannot serve.

Installing it changes no existing volume's driver. The module option
priority=auto does that.

%install
cp -r "%{staged}/." "%{buildroot}"

# By now an older version has left DKMS, and any kernel-devel of this transaction is there.
%posttrans
%{route} add

# For a kernel-devel that comes later than its kernel.
%transfiletriggerin -- /usr/src/kernels
[ -e /etc/dkms/no-autoinstall ] || %{route} build </dev/null || :

# If this fails, rpm keeps the package.
%preun
if [ "$1" = 0 ]; then %{route} remove; else %{route} withdraw || :; fi

%files
/usr/lib/aes-custom
/usr/lib/dracut/modules.d/80aes-custom
/usr/sbin/*
/usr/src/*
%doc /usr/share/doc/aes-custom-dkms
%doc /usr/share/man/man8/*
# The hooks for the initramfs of Debian and of Arch.
%exclude /usr/lib/initcpio
%exclude /usr/share/initramfs-tools
