// SPDX-License-Identifier: GPL-2.0
/* Copying to and from scatterlists. */
#include "cursor.h"

void aes_custom_memcpy_from_cursor(u8 *dst, struct aes_custom_cursor *at, unsigned int len)
{
	while (len) {
		unsigned int n = min(len, cursor_next(at));
		const u8 *src = cursor_map(at);

		memcpy(dst, src, n);
		cursor_done_src(at, src, n);
		dst += n;
		len -= n;
	}
}

void aes_custom_memcpy_to_cursor(struct aes_custom_cursor *at, const u8 *src, unsigned int len)
{
	while (len) {
		unsigned int n = min(len, cursor_next(at));
		u8 *dst = cursor_map(at);

		memcpy(dst, src, n);
		cursor_done_dst(at, dst, n);
		src += n;
		len -= n;
	}
}

void aes_custom_copy_between_cursors(struct aes_custom_cursor *to, struct aes_custom_cursor *from,
				     unsigned int len)
{
	while (len) {
		unsigned int n = min3(len, cursor_next(from), cursor_next(to));
		bool same = cursor_page(to) == cursor_page(from) &&
			    cursor_offset_in_page(to) == cursor_offset_in_page(from);
		const u8 *src = cursor_map(from);
		u8 *dst = cursor_map(to);

		if (!same)
			memcpy(dst, src, n);
		cursor_done_dst(to, dst, n);
		cursor_done_src(from, src, n);
		len -= n;
	}
}
