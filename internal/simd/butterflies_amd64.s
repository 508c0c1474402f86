//go:build !purego

#include "textflag.h"

// A register holds two complex numbers. In each function DI walks along the first
// transform of a group, SI along its twiddles, and CX is a transform's length in bytes.

// BEGIN also puts the end of z in R8, three lengths in DX, and the sign bits of
// the imaginary parts in Y14.
#define BEGIN \
	MOVQ     z_base+0(FP), DI \
	MOVQ     z_len+8(FP), R8  \
	SHLQ     $4, R8           \
	ADDQ     DI, R8           \
	MOVQ     length+48(FP), CX \
	SHLQ     $4, CX           \
	LEAQ     (CX)(CX*2), DX   \
	VPCMPEQQ Y14, Y14, Y14    \
	VPSLLQ   $63, Y14, Y14    \
	VPSLLDQ  $8, Y14, Y14     \
group:                        \
	MOVQ     twiddles_base+24(FP), SI \
	LEAQ     (DI)(CX*1), R9   \
pair:

// END moves on by a pair, and after the first transform past the group's others.
#define END(others) \
	ADDQ $32, DI \
	ADDQ $32, SI \
	CMPQ DI, R9  \
	JCS  pair    \
	LEAQ others, DI \
	CMPQ DI, R8  \
	JCS  group   \
	VZEROUPPER   \
	RET

// TURNED loads numbers, times their twiddles.
#define TURNED(numbers, twiddles, to) \
	VMOVUPD        numbers, to        \
	VPERMILPD      $5, to, Y12        \
	VPERMILPD      $15, twiddles, Y13 \
	VMULPD         Y13, Y12, Y12      \
	VMOVDDUP       twiddles, Y13      \
	VFMADDSUB213PD Y12, Y13, to

// CLOCKWISE multiplies by -i.
#define CLOCKWISE(z) \
	VPERMILPD $5, z, z \
	VXORPD    Y14, z, z

// SPLIT replaces a and b by a + b and a - b.
#define SPLIT(a, b) \
	VSUBPD  b, a, Y12 \
	VADDPD  b, a, a   \
	VMOVAPD Y12, b

// func twos(z, twiddles []complex128, length int)
TEXT ·twos(SB), NOSPLIT, $0-56
	BEGIN
	VMOVUPD (DI), Y0
	TURNED((DI)(CX*1), (SI), Y1)
	SPLIT(Y0, Y1)
	VMOVUPD Y0, (DI)
	VMOVUPD Y1, (DI)(CX*1)
	END((DI)(CX*1))

// func threes(z, twiddles []complex128, length int)
TEXT ·threes(SB), NOSPLIT, $0-56
	VBROADCASTSD ·third+8(SB), Y8
	VBROADCASTSD ·third(SB), Y9
	BEGIN
	VMOVUPD     (DI), Y0
	TURNED((DI)(CX*1), (SI), Y1)
	TURNED((DI)(CX*2), (SI)(CX*1), Y2)
	SPLIT(Y1, Y2)
	CLOCKWISE(Y2)
	VMULPD      Y8, Y2, Y2
	VADDPD      Y1, Y0, Y3
	VFMADD231PD Y9, Y1, Y0
	SPLIT(Y0, Y2)
	VMOVUPD     Y3, (DI)
	VMOVUPD     Y0, (DI)(CX*1)
	VMOVUPD     Y2, (DI)(CX*2)
	END((DI)(CX*2))

// func fours(z, twiddles []complex128, length int)
TEXT ·fours(SB), NOSPLIT, $0-56
	BEGIN
	VMOVUPD (DI), Y0
	TURNED((DI)(CX*1), (SI), Y1)
	TURNED((DI)(CX*2), (SI)(CX*1), Y2)
	TURNED((DI)(DX*1), (SI)(CX*2), Y3)
	SPLIT(Y0, Y2)
	SPLIT(Y1, Y3)
	CLOCKWISE(Y3)
	SPLIT(Y0, Y1)
	SPLIT(Y2, Y3)
	VMOVUPD Y0, (DI)
	VMOVUPD Y2, (DI)(CX*1)
	VMOVUPD Y1, (DI)(CX*2)
	VMOVUPD Y3, (DI)(DX*1)
	END((DI)(DX*1))

// func fives(z, twiddles []complex128, length int)
TEXT ·fives(SB), NOSPLIT, $0-56
	VBROADCASTSD ·fifth(SB), Y8
	VBROADCASTSD ·twoFifths(SB), Y9
	VBROADCASTSD ·fifth+8(SB), Y10
	VBROADCASTSD ·twoFifths+8(SB), Y11
	BEGIN
	VMOVUPD (DI), Y0
	TURNED((DI)(CX*1), (SI), Y1)
	TURNED((DI)(CX*2), (SI)(CX*1), Y2)
	TURNED((DI)(DX*1), (SI)(CX*2), Y3)
	TURNED((DI)(CX*4), (SI)(DX*1), Y4)
	SPLIT(Y1, Y4) // the outer sum and gap
	SPLIT(Y2, Y3) // the inner
	CLOCKWISE(Y4)
	CLOCKWISE(Y3)
	VADDPD  Y1, Y0, Y5
	VADDPD  Y2, Y5, Y5
	VMOVUPD Y5, (DI)

	VMOVAPD     Y0, Y5
	VFMADD231PD Y8, Y1, Y5
	VFMADD231PD Y9, Y2, Y5
	VMULPD      Y10, Y4, Y6
	VFMADD231PD Y11, Y3, Y6
	SPLIT(Y5, Y6)
	VMOVUPD     Y5, (DI)(CX*1)
	VMOVUPD     Y6, (DI)(CX*4)

	VFMADD231PD  Y9, Y1, Y0
	VFMADD231PD  Y8, Y2, Y0
	VMULPD       Y11, Y4, Y6
	VFNMADD231PD Y10, Y3, Y6
	SPLIT(Y0, Y6)
	VMOVUPD      Y0, (DI)(CX*2)
	VMOVUPD      Y6, (DI)(DX*1)
	END((DI)(CX*4))
