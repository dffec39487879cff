// SPDX-License-Identifier: GPL-2.0
/* Encrypts one block with aes-custom through AF_ALG, and prints it in hex. */
#include <err.h>
#include <linux/if_alg.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* From Linux 7.3, a name that is not on AF_ALG's list fails as an unknown one does. */
static void explain_restriction(void)
{
	FILE *sysctl = fopen("/proc/sys/crypto/af_alg_restrict", "r");

	if (!sysctl)
		return;
	if (fgetc(sysctl) != '0') {
		warnx("this kernel restricts AF_ALG; sysctl crypto.af_alg_restrict=0 lifts that,");
		warnx("and opens every crypto driver of the kernel's to every user");
	}
	fclose(sysctl);
}

int main(void)
{
	const struct sockaddr_alg name = {
		.salg_family = AF_ALG,
		.salg_type = "skcipher",
		.salg_name = "ecb(aes-custom)",
	};
	const unsigned int operation = ALG_OP_ENCRYPT;
	unsigned char key[16], block[16];
	union {
		struct cmsghdr header;
		char room[CMSG_SPACE(sizeof(operation))];
	} control = { .header = {
		.cmsg_len = CMSG_LEN(sizeof(operation)),
		.cmsg_level = SOL_ALG,
		.cmsg_type = ALG_SET_OP,
	} };
	const struct msghdr request = {
		.msg_iov = &(struct iovec){ block, sizeof(block) },
		.msg_iovlen = 1,
		.msg_control = &control,
		.msg_controllen = sizeof(control),
	};
	int algorithm = socket(AF_ALG, SOCK_SEQPACKET, 0);
	int session;

	/* The example of FIPS 197 appendix C.1. */
	for (int i = 0; i < 16; i++) {
		key[i] = i;
		block[i] = 0x11 * i;
	}
	memcpy(CMSG_DATA(&control.header), &operation, sizeof(operation));

	if (algorithm < 0 || bind(algorithm, (const struct sockaddr *)&name, sizeof(name))) {
		warn("%s", name.salg_name);
		explain_restriction();
		return 1;
	}
	if (setsockopt(algorithm, SOL_ALG, ALG_SET_KEY, key, sizeof(key)))
		err(1, "setting the key");
	session = accept(algorithm, NULL, NULL);
	if (session < 0 || sendmsg(session, &request, 0) != sizeof(block) ||
	    read(session, block, sizeof(block)) != sizeof(block))
		err(1, "encrypting");

	for (int i = 0; i < 16; i++)
		printf("%02x", block[i]);
	printf("\n");
	return 0;
}
