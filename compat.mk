# SPDX-License-Identifier: GPL-2.0
# What compat.h cannot do. Each Kbuild of ours includes this.

# By a header, so that a distribution's 5.14 with backports may try.
ifneq ($(filter 2 3 4 5,$(VERSION)),)
ifeq ($(wildcard $(srctree)/include/linux/align.h),)
$(error aes-custom needs Linux 5.15 or later, and this is $(VERSION).$(PATCHLEVEL))
endif
endif

# Some of the kernel's headers use size_t or u8 without including their definitions,
# as <crypto/gcm.h> does in 7.3. With this, any of them can come first in a file.
ccflags-y += -include $(srctree)/include/linux/types.h

# Before 5.18.
ccflags-y += $(if $(filter -std=gnu89,$(KBUILD_CFLAGS)),-std=gnu11)

# Before 6.12. sparse has no __has_include().
ccflags-y += $(if $(wildcard $(srctree)/include/linux/unaligned.h),,-DUNALIGNED_IS_IN_ASM)
