/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The S-box of FIPS 197 section 5.1.1 as a circuit of 115 gates, from
 * J. Boyar and R. Peralta, "New logic minimization techniques with
 * applications to cryptology", https://eprint.iacr.org/2009/191.
 *
 * The wires have the paper's names. It counts from the top bit: its x0 and s0
 * are plane 7.
 */
#ifndef AES_CUSTOM_CORE_SBOX_H
#define AES_CUSTOM_CORE_SBOX_H

static __always_inline void sbox_circuit(plane_t s[AES_CUSTOM_PLANES])
{
	plane_t x0 = s[7], x1 = s[6], x2 = s[5], x3 = s[4];
	plane_t x4 = s[3], x5 = s[2], x6 = s[1], x7 = s[0];

	/* Linear: into a basis where GF(2^8) is built on GF(2^4). */
	plane_t y14 = x3 ^ x5,	 y13 = x0 ^ x6,	  y9 = x0 ^ x3;
	plane_t y8 = x0 ^ x5,	 t0 = x1 ^ x2,	  y1 = t0 ^ x7;
	plane_t y4 = y1 ^ x3,	 y12 = y13 ^ y14, y2 = y1 ^ x0;
	plane_t y5 = y1 ^ x6,	 y3 = y5 ^ y8,	  t1 = x4 ^ y12;
	plane_t y15 = t1 ^ x5,	 y20 = t1 ^ x1,	  y6 = y15 ^ x7;
	plane_t y10 = y15 ^ t0,	 y11 = y20 ^ y9,  y7 = x7 ^ y11;
	plane_t y17 = y10 ^ y11, y19 = y10 ^ y8,  y16 = t0 ^ y11;
	plane_t y21 = y13 ^ y16, y18 = x0 ^ y16;

	/* The byte's norm, an element of GF(2^4). */
	plane_t t2 = y12 & y15,	 t3 = y3 & y6,	  t4 = t3 ^ t2;
	plane_t t5 = y4 & x7,	 t6 = t5 ^ t2,	  t7 = y13 & y16;
	plane_t t8 = y5 & y1,	 t9 = t8 ^ t7,	  t10 = y2 & y7;
	plane_t t11 = t10 ^ t7,	 t12 = y9 & y11,  t13 = y14 & y17;
	plane_t t14 = t13 ^ t12, t15 = y8 & y10,  t16 = t15 ^ t12;
	plane_t t17 = t4 ^ t14,	 t18 = t6 ^ t16,  t19 = t9 ^ t14;
	plane_t t20 = t11 ^ t16, t21 = t17 ^ y20, t22 = t18 ^ y19;
	plane_t t23 = t19 ^ y21, t24 = t20 ^ y18;

	/* The norm's inverse. */
	plane_t t25 = t21 ^ t22, t26 = t21 & t23, t27 = t24 ^ t26;
	plane_t t28 = t25 & t27, t29 = t28 ^ t22, t30 = t23 ^ t24;
	plane_t t31 = t22 ^ t26, t32 = t31 & t30, t33 = t32 ^ t24;
	plane_t t34 = t23 ^ t33, t35 = t27 ^ t33, t36 = t24 & t35;
	plane_t t37 = t36 ^ t34, t38 = t27 ^ t36, t39 = t29 & t38;
	plane_t t40 = t25 ^ t39;

	/* That times each half of the byte: the byte's inverse. */
	plane_t t41 = t40 ^ t37, t42 = t29 ^ t33, t43 = t29 ^ t40;
	plane_t t44 = t33 ^ t37, t45 = t42 ^ t41;
	plane_t z0 = t44 & y15,	 z1 = t37 & y6,	  z2 = t33 & x7;
	plane_t z3 = t43 & y16,	 z4 = t40 & y1,	  z5 = t29 & y7;
	plane_t z6 = t42 & y11,	 z7 = t45 & y17,  z8 = t41 & y10;
	plane_t z9 = t44 & y12,	 z10 = t37 & y3,  z11 = t33 & y4;
	plane_t z12 = t43 & y13, z13 = t40 & y5,  z14 = t29 & y2;
	plane_t z15 = t42 & y9,	 z16 = t45 & y14, z17 = t41 & y8;

	/* Linear: back to the standard's basis, and its affine map. */
	plane_t t46 = z15 ^ z16, t47 = z10 ^ z11, t48 = z5 ^ z13;
	plane_t t49 = z9 ^ z10,	 t50 = z2 ^ z12,  t51 = z2 ^ z5;
	plane_t t52 = z7 ^ z8,	 t53 = z0 ^ z3,	  t54 = z6 ^ z7;
	plane_t t55 = z16 ^ z17, t56 = z12 ^ t48, t57 = t50 ^ t53;
	plane_t t58 = z4 ^ t46,	 t59 = z3 ^ t54,  t60 = t46 ^ t57;
	plane_t t61 = z14 ^ t57, t62 = t52 ^ t58, t63 = t49 ^ t58;
	plane_t t64 = z4 ^ t59,	 t65 = t61 ^ t62, t66 = z1 ^ t63;
	plane_t t67 = t64 ^ t65;

	s[7] = t59 ^ t63;
	s[4] = t53 ^ t66;
	s[6] = ~(t64 ^ s[4]);
	s[5] = ~(t55 ^ t67);
	s[3] = t51 ^ t66;
	s[2] = t47 ^ t65;
	s[1] = ~(t56 ^ t62);
	s[0] = ~(t48 ^ t60);
}

#endif
