/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Between timing.c, which keeps the clock, and the files that each know how to
 * call one kind of algorithm. A new kind is a file and a line in kinds[].
 */
#ifndef AES_CUSTOM_BENCH_RACE_H
#define AES_CUSTOM_BENCH_RACE_H

#include <linux/crypto.h>
#include <linux/scatterlist.h>
#include <linux/sizes.h>

#define MAX_BYTES SZ_1M
#define MAX_KEY_BYTES 64

/* Where a message lies: in one buffer that stays in the cache, or in cold.c's uncached pages. */
enum data { HOT, COLD, COLD_IN_PLACE };

/* Contenders for the same job share one message, so that buffer addresses favour none of them. */
struct message {
	u8 *src, *dst;
	unsigned int bytes;
	enum data data;
	unsigned int left_in_page;
	const u8 *key;
	unsigned int key_bytes;
	__le64 iv[2];
	struct crypto_wait wait;
	struct scatterlist src_list[MAX_BYTES / PAGE_SIZE];
	struct scatterlist dst_list[MAX_BYTES / PAGE_SIZE];
};

int aes_bench_get_cold_pages(void);
void aes_bench_free_cold_pages(void);
void aes_bench_next_cold(struct message *message);

/* Call this before each request. */
static __always_inline void next_message(struct message *message)
{
	if (message->data != HOT)
		aes_bench_next_cold(message);
}

/* A driver recognizes an in-place request by its source and destination being the same list. */
static inline struct scatterlist *destination(struct message *message)
{
	return message->data == COLD_IN_PLACE ? message->src_list : message->dst_list;
}

/**
 * struct work - something to time
 * @name: what a race calls it
 * @run: does it @calls times. The loop is inside, so no indirect call is timed.
 */
struct work {
	const char *name;
	int (*run)(void *state, struct message *message, unsigned int calls);
};

/**
 * struct kind - how to call one type of algorithm
 * @name: its type in /proc/crypto
 * @wrapping: the bytes around the text. A message that has any, or an offset, is
 *	      a packet in one segment; others have a segment for each page.
 * @open: returns a driver's state, keyed and ready to run, or ERR_PTR()
 * @close: frees that state
 * @works: ends with an empty entry
 */
struct kind {
	const char *name;
	unsigned int wrapping;
	void *(*open)(const char *driver, struct message *message);
	void (*close)(void *state);
	const struct work *works;
};

extern const struct kind aes_bench_aead, aes_bench_cipher, aes_bench_mac, aes_bench_skcipher;

#endif
