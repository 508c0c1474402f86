//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// Orders of the four lanes. Unpacking two registers leaves the middle two swapped.
#define REVERSED 0x1b
#define UNSWAPPED 0xd8
#define UNSWAPPED_REVERSED 0x27

// Both functions take four numbers at a time, from k in AX, and their mirror images from
// n-k-3 in BX. CX is n, DI and R8 the halves of the real numbers, SI is z, and R9 to R12 the rows.
#define BEGIN \
	MOVQ reals_base+0(FP), DI  \
	MOVQ z_base+24(FP), SI     \
	MOVQ z_len+32(FP), CX      \
	LEAQ (DI)(CX*8), R8        \
	MOVQ rows_base+48(FP), R9  \
	LEAQ (R9)(CX*8), R10       \
	LEAQ (R10)(CX*8), R11      \
	LEAQ (R11)(CX*8), R12      \
	LEAQ -const_Lanes(CX), R13 \
	MOVQ $1, AX                \
four:                          \
	LEAQ 1(R13), BX            \
	SUBQ AX, BX

// END lets the last four, from R13, overlap those before.
#define END \
	ADDQ    $const_Lanes, AX \
	CMPQ    AX, CX           \
	JGE     done             \
	CMPQ    AX, R13          \
	CMOVQGT R13, AX          \
	JMP     four             \
done:                        \
	VZEROUPPER               \
	RET

// MIX takes the parts of the numbers in Y0 and Y1, and of their images in Y2 and Y3, to Y4 and Y5.
#define MIX \
	VMULPD       (R9)(AX*8), Y0, Y4  \
	VMULPD       (R9)(AX*8), Y1, Y5  \
	VFNMADD231PD (R10)(AX*8), Y1, Y4 \
	VFMADD231PD  (R10)(AX*8), Y0, Y5 \
	VFMADD231PD  (R11)(AX*8), Y2, Y4 \
	VFNMADD231PD (R11)(AX*8), Y3, Y5 \
	VFMADD231PD  (R12)(AX*8), Y3, Y4 \
	VFMADD231PD  (R12)(AX*8), Y2, Y5

#define PARTS(index, order, re, im) \
	LEAQ      (index)(index*1), DX \
	VMOVUPD   (SI)(DX*8), im       \
	VUNPCKLPD 32(SI)(DX*8), im, re \
	VUNPCKHPD 32(SI)(DX*8), im, im \
	VPERMPD   $order, re, re       \
	VPERMPD   $order, im, im

// func mixToReal(reals []float64, z []complex128, rows []float64)
TEXT ·mixToReal(SB), NOSPLIT, $0-72
	VXORPD Y6, Y6, Y6
	BEGIN
	PARTS(AX, UNSWAPPED, Y0, Y1)
	PARTS(BX, UNSWAPPED_REVERSED, Y2, Y3)
	MIX
	VSUBPD  Y5, Y6, Y5
	VPERMPD $REVERSED, Y5, Y5
	VMOVUPD Y4, (DI)(AX*8)
	VMOVUPD Y5, (R8)(BX*8)
	END

// PLACE stores one half of a register as the result for a lane. R14 is the places.
#define PLACE(lane, half, results) \
	MOVL         (4*lane)(R14)(AX*4), DX \
	ADDQ         DX, DX                  \
	VEXTRACTF128 $half, results, (SI)(DX*8)

// func mixFromReal(reals []float64, z []complex128, rows []float64, places []int32)
TEXT ·mixFromReal(SB), NOSPLIT, $0-96
	MOVQ places_base+72(FP), R14
	BEGIN
	VMOVUPD   (DI)(AX*8), Y0
	VPERMPD   $REVERSED, (R8)(BX*8), Y1
	VPERMPD   $REVERSED, (DI)(BX*8), Y2
	VMOVUPD   (R8)(AX*8), Y3
	MIX
	VUNPCKLPD Y5, Y4, Y0
	VUNPCKHPD Y5, Y4, Y1
	PLACE(0, 0, Y0)
	PLACE(1, 0, Y1)
	PLACE(2, 1, Y0)
	PLACE(3, 1, Y1)
	END
