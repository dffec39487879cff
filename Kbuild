# SPDX-License-Identifier: GPL-2.0
here := $(dir $(lastword $(MAKEFILE_LIST)))
include $(here)compat.mk

shared := aes_core.o $(addprefix backends/portable/, portable.o sha_library.o) \
	  $(addprefix backends/ghash/, masks.o method.o) \
	  $(addprefix glue/, aead_walk.o authenc.o authenc_crypt.o cbc.o ccm.o cipher.o ctr.o \
		cursor.o ecb.o gcm.o hmac.o mac.o skcipher.o xts.o) \
	  $(addprefix load/, algorithms.o choose.o lookup.o pcrypt.o policy.o register.o \
		selftest.o types.o variants.o verdicts.o)

# DKMS needs the version in its own file, so that is the one place that has it.
version := $(shell sed -n 's/^PACKAGE_VERSION="\([0-9.]*\).*/\1/p' $(here)dkms.conf)
CFLAGS_aes_mod.o := -DAES_CUSTOM_VERSION='"$(version)"'

# gcc would turn a loop over a few vectors into a call of memcpy() or memset(), which is slower.
keep-loops := $(call cc-option,-fno-tree-loop-distribute-patterns)

ifdef CONFIG_X86_64
# The S-box's circuit has more wires than x86 has registers. This orders its gates to spill less.
fewer-spills := $(call cc-option,-fschedule-insns -fsched-pressure)
CFLAGS_aes_core.o := $(fewer-spills)
ccflags-y += -DAES_CUSTOM_X86
shared += backends/ghash/integer.o
shared += $(addprefix backends/x86/, cpu.o sse2.o ssse3.o aesni_sse.o aesni_avx.o \
	  aesni_skylake.o vaes256.o vaes512.o)
CFLAGS_backends/x86/sse2.o := -msse -msse2 $(fewer-spills) $(keep-loops)
CFLAGS_backends/x86/ssse3.o := -msse -msse2 $(fewer-spills) $(keep-loops)
CFLAGS_backends/x86/aesni_sse.o := -mno-red-zone -msse -msse2
CFLAGS_backends/x86/aesni_avx.o := -mno-red-zone -msse -msse2 -mavx
# Skylake's microcode keeps a jump that touches a 32-byte boundary out of the cache of
# decoded instructions (Intel's "JCC erratum"). clang takes the option, or else gas does.
align-branches := $(call cc-option,-mbranches-within-32B-boundaries, \
		  $(call cc-option,-Wa$(comma)-mbranches-within-32B-boundaries))
CFLAGS_backends/x86/aesni_skylake.o := -mno-red-zone -msse -msse2 -mavx $(align-branches)
CFLAGS_backends/x86/vaes256.o := -mno-red-zone -msse -msse2 -mavx -mavx2
CFLAGS_backends/x86/vaes512.o := -mno-red-zone -msse -msse2 -mavx -mavx2 \
	-mavx512f -mavx512bw -mavx512vl
# KASAN's checks make the loops spill their wide vectors, and KASAN's stacks have the room.
ifdef CONFIG_KASAN
CFLAGS_backends/x86/vaes256.o += -Wframe-larger-than=2560
CFLAGS_backends/x86/vaes512.o += -Wframe-larger-than=4608
endif
endif

# The vector code assumes little-endian lanes, so a big-endian arm64 gets only portable.
ifeq ($(CONFIG_ARM64)$(CONFIG_KERNEL_MODE_NEON)-$(CONFIG_CPU_BIG_ENDIAN),yy-)
ccflags-y += -DAES_CUSTOM_ARM64
simd := $(addprefix backends/arm64/, ce_pmull.o ce_eor3.o ghash.o neon.o registers.o)
shared += $(simd)
arch-tests := registers_test.o
$(foreach object,$(simd),$(eval CFLAGS_REMOVE_$(object) := -mgeneral-regs-only))
CFLAGS_backends/arm64/neon.o := $(keep-loops)
# The SHA-3 extension exists from Armv8.2. A compiler that lacks it builds plain XORs instead.
CFLAGS_backends/arm64/ce_eor3.o := $(call cc-option,-march=armv8.2-a+sha3)
endif

# Outside a kernel tree this is the module. Inside one, it is the KUnit suites.
ifneq ($(KBUILD_EXTMOD),)
obj-m := aes_custom.o
aes_custom-y := aes_mod.o $(shared)
else
obj-$(CONFIG_CRYPTO_AES_CUSTOM_KUNIT_TEST) := aes_custom_kunit.o
aes_custom_kunit-y := $(shared) $(addprefix kunit/, facts.o harness.o transform.o \
	reference.o reference_aes.o reference_auth.o reference_sha.o \
	vectors.o vectors_auth.o vectors_cbc_hmac.o \
	core_test.o vectors_test.o modes_test.o aead_test.o cbc_hmac_test.o mac_test.o limits_test.o \
	digests_test.o spy.o selftest_test.o choose_test.o policy_test.o sections_test.o withdrawal_test.o \
	$(arch-tests) secrets_test.o)
endif
