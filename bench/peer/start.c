// SPDX-License-Identifier: GPL-2.0
/* The entry point of the newest kernel's AES and SHA code as one module: see newest.h. */
#include <linux/module.h>

/* It has no exit, since the guest never unloads it. */
static int __init peer_init(void)
{
	return start_aes_library() ?: start_ghash_library() ?: start_library_drivers() ?:
	       start_sha1_library() ?: start_sha1_drivers() ?:
	       start_sha256_library() ?: start_sha256_drivers() ?: start_aesni_intel();
}

module_init(peer_init);

MODULE_LICENSE("GPL");
