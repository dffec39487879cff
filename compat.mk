# SPDX-License-Identifier: GPL-2.0
# The adjustments for other kernels that compat.h cannot make. Each Kbuild of ours includes this.
# Distributions backport, so nothing here goes by a version number.

# What the kernel's headers must have, as HEADER:NAME. scripts/check-kernel reads this line, so that
# DKMS and the status refuse the same kernels. Linux 5.10 and Enterprise Linux 8.8 have both.
#
# "registered" came with the rule that a template's instance keeps its parts' module loaded while it
# is being built, and no longer afterwards. No older crypto API has been tried.
needed_names := crypto/algapi.h:registered linux/sysfs.h:sysfs_emit

# $(call has-name,HEADER:NAME) is empty unless that header has that word.
has-name = $(shell grep -lsw $(word 2,$(subst :, ,$(1))) \
	$(srctree)/include/$(word 1,$(subst :, ,$(1))))

$(foreach name,$(needed_names),$(if $(call has-name,$(name)),, \
	$(error this kernel is too old for aes-custom: its headers lack $(name))))

# Some of the kernel's headers use size_t or u8 without including their definitions,
# as <crypto/gcm.h> does in 7.3. With this, any of them can come first in a file.
ccflags-y += -include $(srctree)/include/linux/types.h

# Before 5.18, the kernel is built as C89. Before 5.9, W=1 also has a warning that the kernel's
# own GENMASK() sets off.
ccflags-y += $(if $(filter -std=gnu89,$(KBUILD_CFLAGS)),-std=gnu11 -Wno-type-limits)

# $(call lacks,HEADER:NAME,WHAT) defines LACKS_WHAT unless that header has that word. The
# preprocessor cannot see a function, and sparse has no __has_include().
lacks = $(if $(call has-name,$(1)),,-DLACKS_$(2))

ccflags-y += $(call lacks,linux/unaligned.h:get_unaligned,LINUX_UNALIGNED_H)
ccflags-y += $(call lacks,linux/highmem.h:kmap_local_page,KMAP_LOCAL_PAGE)
ccflags-y += $(call lacks,crypto/aes.h:aes_check_keylen,AES_CHECK_KEYLEN)
ccflags-y += $(call lacks,crypto/sha2.h:SHA256_H0,CRYPTO_SHA2_H)
ccflags-y += $(if $(call has-name,linux/cryptohash.h:sha1_transform),-DSHA1_IN_CRYPTOHASH_H)
ccflags-y += $(call lacks,crypto/sha2.h:sha256_ctx,SHA256_CTX)
ccflags-y += $(call lacks,crypto/sha1.h:sha1_ctx,SHA1_CTX)
ccflags-y += $(call lacks,crypto/gcm.h:crypto_gcm_check_authsize,GCM_CHECKS)
ccflags-y += $(call lacks,crypto/internal/simd.h:crypto_simd_usable,CRYPTO_SIMD_USABLE)
ccflags-y += $(call lacks,crypto/internal/hash.h:CRYPTO_AHASH_ALG_BLOCK_ONLY,BLOCK_ONLY)
ccflags-y += $(if $(call has-name,crypto/algapi.h:crypto_set_spawn),-DSPAWN_IS_SET_APART)
# These two are for tests/compat.h.
ccflags-y += $(call lacks,crypto/internal/cipher.h:crypto_cipher,INTERNAL_CIPHER_H)
ccflags-y += $(call lacks,linux/proc_fs.h:proc_ops,PROC_OPS)
