/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The S-box's inversion in GF(2^8) and its matrix, as a circuit of AND and XOR
 * gates. From J. Boyar and R. Peralta, "A depth-16 circuit for the AES S-box",
 * https://eprint.iacr.org/2011/332. Smaller circuits exist, but their longer
 * chains of gates make them slower on a CPU.
 *
 * The wires have the paper's numbers, and its D is t[0]. It counts bits from the
 * top: its U0 and S0 are plane 7. Its XNOR gates are rounds.h's constant {63}.
 */
#ifndef AES_CUSTOM_CORE_SBOX_H
#define AES_CUSTOM_CORE_SBOX_H

#define SBOX_T_WIRES 28
#define SBOX_M_WIRES 64

/* Into a basis where GF(2^8) is built on GF(2^4). */
static __always_inline void sbox_enter(plane_t *t, const plane_t *s)
{
	plane_t t5, t7, t11, t12, t18, t21;

	t[0] = s[0];
	t[1] = s[7] ^ s[4];
	t[2] = s[7] ^ s[2];
	t[3] = s[7] ^ s[1];
	t[4] = s[4] ^ s[2];
	t5 = s[3] ^ s[1];
	t[6] = t[1] ^ t5;
	t7 = s[6] ^ s[5];
	t[8] = s[0] ^ t[6];
	t[9] = s[0] ^ t7;
	t[10] = t[6] ^ t7;
	t11 = s[6] ^ s[2];
	t12 = s[5] ^ s[2];
	t[13] = t[3] ^ t[4];
	t[14] = t[6] ^ t11;
	t[15] = t5 ^ t11;
	t[16] = t5 ^ t12;
	t[17] = t[9] ^ t[16];
	t18 = s[4] ^ s[0];
	t[19] = t7 ^ t18;
	t[20] = t[1] ^ t[19];
	t21 = s[1] ^ s[0];
	t[22] = t7 ^ t21;
	t[23] = t[2] ^ t[22];
	t[24] = t[2] ^ t[10];
	t[25] = t[20] ^ t[17];
	t[26] = t[3] ^ t[16];
	t[27] = t[1] ^ t12;
}

/* The same, after undoing the S-box's matrix. */
static __always_inline void inv_sbox_enter(plane_t *t, const plane_t *s)
{
	plane_t r5, r13, r17, r18, r19;

	t[23] = s[7] ^ s[4];
	t[22] = s[6] ^ s[4];
	t[2] = s[7] ^ s[6];
	t[1] = s[4] ^ s[3];
	t[24] = s[3] ^ s[0];
	r5 = s[1] ^ s[0];
	t[8] = s[6] ^ t[23];
	t[19] = t[22] ^ r5;
	t[9] = s[0] ^ t[1];
	t[10] = t[2] ^ t[24];
	t[13] = t[2] ^ r5;
	t[3] = t[1] ^ r5;
	t[25] = s[5] ^ t[1];
	r13 = s[6] ^ s[1];
	t[17] = s[5] ^ t[19];
	t[20] = t[24] ^ r13;
	t[4] = s[3] ^ t[8];
	r17 = s[5] ^ s[2];
	r18 = s[2] ^ s[1];
	r19 = s[5] ^ s[3];
	t[0] = s[7] ^ r17;
	t[6] = t[22] ^ r17;
	t[16] = r13 ^ r19;
	t[27] = t[1] ^ r18;
	t[15] = t[10] ^ t[27];
	t[14] = t[10] ^ r18;
	t[26] = t[3] ^ t[16];
}

/* The inverse in that basis, as 18 products that are still to be summed. */
static __always_inline void sbox_invert(plane_t *m, const plane_t *t)
{
	/* The byte's norm, an element of GF(2^4). */
	plane_t m1 = t[13] & t[6], m2 = t[23] & t[8], m3 = t[14] ^ m1;
	plane_t m4 = t[19] & t[0], m5 = m4 ^ m1, m6 = t[3] & t[16];
	plane_t m7 = t[22] & t[9], m8 = t[26] ^ m6, m9 = t[20] & t[17];
	plane_t m10 = m9 ^ m6, m11 = t[1] & t[15], m12 = t[4] & t[27];
	plane_t m13 = m12 ^ m11, m14 = t[2] & t[10], m15 = m14 ^ m11;
	plane_t m16 = m3 ^ m2, m17 = m5 ^ t[24], m18 = m8 ^ m7;
	plane_t m19 = m10 ^ m15, m20 = m16 ^ m13, m21 = m17 ^ m15;
	plane_t m22 = m18 ^ m13, m23 = m19 ^ t[25];

	/* The norm's inverse. */
	plane_t m24 = m22 ^ m23, m25 = m22 & m20, m26 = m21 ^ m25;
	plane_t m27 = m20 ^ m21, m28 = m23 ^ m25, m29 = m28 & m27;
	plane_t m30 = m26 & m24, m31 = m20 & m23, m32 = m27 & m31;
	plane_t m33 = m27 ^ m25, m34 = m21 & m22, m35 = m24 & m34;
	plane_t m36 = m24 ^ m25, m37 = m21 ^ m29, m38 = m32 ^ m33;
	plane_t m39 = m23 ^ m30, m40 = m35 ^ m36;

	/* That times each half of the byte. */
	plane_t m41 = m38 ^ m40, m42 = m37 ^ m39, m43 = m37 ^ m38;
	plane_t m44 = m39 ^ m40, m45 = m42 ^ m41;

	m[46] = m44 & t[6];
	m[47] = m40 & t[8];
	m[48] = m39 & t[0];
	m[49] = m43 & t[16];
	m[50] = m38 & t[9];
	m[51] = m37 & t[17];
	m[52] = m42 & t[15];
	m[53] = m45 & t[27];
	m[54] = m41 & t[10];
	m[55] = m44 & t[13];
	m[56] = m40 & t[23];
	m[57] = m39 & t[19];
	m[58] = m43 & t[3];
	m[59] = m38 & t[22];
	m[60] = m37 & t[20];
	m[61] = m42 & t[1];
	m[62] = m45 & t[4];
	m[63] = m41 & t[2];
}

/* Back to the standard's basis, and through the S-box's matrix. */
static __always_inline void sbox_leave(plane_t *s, const plane_t *m)
{
	plane_t l0 = m[61] ^ m[62], l1 = m[50] ^ m[56], l2 = m[46] ^ m[48];
	plane_t l3 = m[47] ^ m[55], l4 = m[54] ^ m[58], l5 = m[49] ^ m[61];
	plane_t l6 = m[62] ^ l5, l7 = m[46] ^ l3, l8 = m[51] ^ m[59];
	plane_t l9 = m[52] ^ m[53], l10 = m[53] ^ l4, l11 = m[60] ^ l2;
	plane_t l12 = m[48] ^ m[51], l13 = m[50] ^ l0, l14 = m[52] ^ m[61];
	plane_t l15 = m[55] ^ l1, l16 = m[56] ^ l0, l17 = m[57] ^ l1;
	plane_t l18 = m[58] ^ l8, l19 = m[63] ^ l4, l20 = l0 ^ l1;
	plane_t l21 = l1 ^ l7, l22 = l3 ^ l12, l23 = l18 ^ l2;
	plane_t l24 = l15 ^ l9, l25 = l6 ^ l10, l26 = l7 ^ l9;
	plane_t l27 = l8 ^ l10, l28 = l11 ^ l14, l29 = l11 ^ l17;

	s[7] = l6 ^ l24;
	s[6] = l16 ^ l26;
	s[5] = l19 ^ l28;
	s[4] = l6 ^ l21;
	s[3] = l20 ^ l22;
	s[2] = l25 ^ l29;
	s[1] = l13 ^ l27;
	s[0] = l6 ^ l23;
}

/* Only back to the standard's basis. */
static __always_inline void inv_sbox_leave(plane_t *s, const plane_t *m)
{
	plane_t p0 = m[52] ^ m[61], p1 = m[58] ^ m[59], p2 = m[54] ^ m[62];
	plane_t p3 = m[47] ^ m[50], p4 = m[48] ^ m[56], p5 = m[46] ^ m[51];
	plane_t p6 = m[49] ^ m[60], p7 = p0 ^ p1, p8 = m[50] ^ m[53];
	plane_t p9 = m[55] ^ m[63], p10 = m[57] ^ p4, p11 = p0 ^ p3;
	plane_t p12 = m[46] ^ m[48], p13 = m[49] ^ m[51], p14 = m[49] ^ m[62];
	plane_t p15 = m[54] ^ m[59], p16 = m[57] ^ m[61], p17 = m[58] ^ p2;
	plane_t p18 = m[63] ^ p5, p19 = p2 ^ p3, p20 = p4 ^ p6;
	plane_t p22 = p2 ^ p7, p23 = p7 ^ p8, p24 = p5 ^ p7;
	plane_t p25 = p6 ^ p10, p26 = p9 ^ p11, p27 = p10 ^ p18;
	plane_t p28 = p11 ^ p25, p29 = p15 ^ p20;

	s[7] = p13 ^ p22;
	s[6] = p26 ^ p29;
	s[5] = p17 ^ p28;
	s[4] = p12 ^ p22;
	s[3] = p23 ^ p27;
	s[2] = p19 ^ p24;
	s[1] = p14 ^ p23;
	s[0] = p9 ^ p16;
}

#endif
