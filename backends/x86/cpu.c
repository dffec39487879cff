// SPDX-License-Identifier: GPL-2.0
/* Finding the features that this x86 CPU has, and that this kernel lets us use. */
#include <asm/cpufeature.h>
#include <linux/string.h>

#include "arch.h"

/* In CPUID leaf 1's ECX: the operating system has turned XSAVE on. */
#define OS_USES_XSAVE	BIT(27)
/* In XCR0: the xmm and ymm registers. */
#define YMM_STATE	GENMASK(2, 1)
/* In XCR0: the mask registers, the upper halves of zmm0 to zmm15, and zmm16 to zmm31. */
#define ZMM_STATE	GENMASK(7, 5)

/*
 * Return: whether the kernel saves the registers in @state when it switches tasks. This asks
 * the CPU, because UML has no cpu_has_xfeatures(), and Linux 7.4 is to drop it.
 */
static bool kernel_saves(u32 state)
{
	u32 flags, enabled, unused;

	asm("cpuid" : "=a"(unused), "=c"(flags) : "a"(1) : "ebx", "edx");
	if (!(flags & OS_USES_XSAVE))
		return false;
	asm volatile("xgetbv" : "=a"(enabled) : "c"(0) : "edx");
	return (enabled & state) == state;
}

/**
 * aes_custom_intel_features() - the features that follow from a CPU's model
 * @signature: EAX of CPUID leaf 1 on an Intel CPU, or else 0
 *
 * On Skylake's servers, Ice Lake and Tiger Lake, 512-bit instructions lower the clock.
 * That outlasts the request and slows all other work on the core. The models are those
 * for which Linux 6.12's own AES driver avoids 512 bits.
 *
 * Return: any of %AES_CUSTOM_HAS_FAST_ZMM and %AES_CUSTOM_HAS_SKYLAKE_CORE.
 */
unsigned int aes_custom_intel_features(u32 signature)
{
	static const u8 lower_clock[] = { 0x55, 0x6a, 0x6c, 0x7d, 0x7e, 0x8c, 0x8d, 0x9d };
	static const u8 skylake_core[] = { 0x4e, 0x55, 0x5e, 0x8e, 0x9e, 0xa5, 0xa6 };
	unsigned int family = (signature >> 8) & 0xf;
	unsigned int model = (signature >> 12 & 0xf0) | (signature >> 4 & 0xf);
	unsigned int features = 0;

	if (family != 6 || !memchr(lower_clock, model, sizeof(lower_clock)))
		features |= AES_CUSTOM_HAS_FAST_ZMM;
	if (family == 6 && memchr(skylake_core, model, sizeof(skylake_core)))
		features |= AES_CUSTOM_HAS_SKYLAKE_CORE;
	return features;
}

/**
 * aes_custom_vendor_features() - the features that follow from a CPU's maker and model
 * @vendor: the name in CPUID leaf 0
 * @signature: EAX of CPUID leaf 1
 *
 * A multiply is taken to leak its operands unless the maker is listed here. That of VIA's Nano
 * is reported to: https://www.bearssl.org/ctmul.html.
 *
 * Return: those of aes_custom_intel_features(), and perhaps %AES_CUSTOM_CONSTANT_TIME_MUL.
 */
unsigned int aes_custom_vendor_features(const char *vendor, u32 signature)
{
	bool intel = !strcmp(vendor, "GenuineIntel"), amd = !strcmp(vendor, "AuthenticAMD");

	return aes_custom_intel_features(intel ? signature : 0) |
	       (intel || amd ? AES_CUSTOM_CONSTANT_TIME_MUL : 0);
}

/* This runs CPUID itself, because UML records neither the vendor nor the model. */
static unsigned int features_of_this_model(void)
{
	u32 vendor[4] = {}, signature, unused;

	asm("cpuid" : "=a"(unused), "=b"(vendor[0]), "=d"(vendor[1]), "=c"(vendor[2]) : "a"(0));
	asm("cpuid" : "=a"(signature) : "a"(1) : "ebx", "ecx", "edx");
	return aes_custom_vendor_features((const char *)vendor, signature);
}

unsigned int aes_custom_cpu_features(void)
{
	unsigned int features = AES_CUSTOM_HAS_SSE2;

	if (boot_cpu_has(X86_FEATURE_SSSE3))
		features |= AES_CUSTOM_HAS_SSSE3;
	if (boot_cpu_has(X86_FEATURE_AES) && boot_cpu_has(X86_FEATURE_SSSE3))
		features |= AES_CUSTOM_HAS_AESNI;
	if (boot_cpu_has(X86_FEATURE_AES) || boot_cpu_has(X86_FEATURE_XCRYPT_EN))
		features |= AES_CUSTOM_HAS_SOME_AES;
	if (boot_cpu_has(X86_FEATURE_PCLMULQDQ))
		features |= AES_CUSTOM_HAS_CLMUL;
	if (boot_cpu_has(X86_FEATURE_SHA_NI))
		features |= AES_CUSTOM_HAS_SHA_NI;
	if (boot_cpu_has(X86_FEATURE_AVX) && kernel_saves(YMM_STATE))
		features |= AES_CUSTOM_HAS_AVX;
	if ((features & AES_CUSTOM_HAS_AVX) && boot_cpu_has(X86_FEATURE_AVX2) &&
	    boot_cpu_has(X86_FEATURE_VAES) && boot_cpu_has(X86_FEATURE_VPCLMULQDQ))
		features |= AES_CUSTOM_HAS_VAES;
	if (boot_cpu_has(X86_FEATURE_AVX512F) &&
	    boot_cpu_has(X86_FEATURE_AVX512BW) &&
	    boot_cpu_has(X86_FEATURE_AVX512VL) && kernel_saves(ZMM_STATE))
		features |= AES_CUSTOM_HAS_AVX512;
	return features | features_of_this_model();
}
