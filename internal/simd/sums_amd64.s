//go:build !purego

#include "textflag.h"
#include "go_asm.h"

#define SLICE_SIZE 24

// BEGIN_SUMS puts dst's length in CX and the number of rows in R8, or goes to plain.
#define BEGIN_SUMS \
	CMPB  ·Available(SB), $0  \
	JEQ   plain               \
	MOVQ  dst_len+8(FP), CX   \
	MOVQ  rows_len+56(FP), R8 \
	TESTQ R8, R8              \
	JEQ   plain

// SUMS is the body of Combine and Weigh. It sums 16 numbers at a time, then 4, and
// then one. DI is dst, CX its length and AX the place in it. The rows run from SI
// to R8. Within one sum R9 is the row, BX its numbers and R10 its weights.
#define SUMS(plain, firstWeight, weightStride, addSixteen, addFour, addOne) \
	MOVQ  rows_base+48(FP), SI       \
	MOVQ  weights_base+24(FP), DX    \
	MOVQ  dst_base+0(FP), DI         \
	LEAQ  (R8)(R8*2), R8             \
	LEAQ  (SI)(R8*8), R8             \
	XORQ  AX, AX                     \
sixteen:                             \
	LEAQ   16(AX), R11               \
	CMPQ   R11, CX                   \
	JGT    four                      \
	VXORPD Y0, Y0, Y0                \
	VXORPD Y1, Y1, Y1                \
	VXORPD Y2, Y2, Y2                \
	VXORPD Y3, Y3, Y3                \
	ROWS(sixteenRows, firstWeight, weightStride, addSixteen) \
	VMOVUPD Y0, (DI)(AX*8)           \
	VMOVUPD Y1, 32(DI)(AX*8)         \
	VMOVUPD Y2, 64(DI)(AX*8)         \
	VMOVUPD Y3, 96(DI)(AX*8)         \
	MOVQ    R11, AX                  \
	JMP     sixteen                  \
four:                                \
	LEAQ   4(AX), R11                \
	CMPQ   R11, CX                   \
	JGT    one                       \
	VXORPD Y0, Y0, Y0                \
	ROWS(fourRows, firstWeight, weightStride, addFour) \
	VMOVUPD Y0, (DI)(AX*8)           \
	MOVQ    R11, AX                  \
	JMP     four                     \
one:                                 \
	CMPQ   AX, CX                    \
	JGE    done                      \
	VXORPD X0, X0, X0                \
	ROWS(oneRows, firstWeight, weightStride, addOne) \
	VMOVSD X0, (DI)(AX*8)            \
	INCQ   AX                        \
	JMP    one                       \
done:                                \
	VZEROUPPER                       \
	RET                              \
unsuited:                            \
	VZEROUPPER                       \
	JMP plain(SB)

// A short row is met in the first sum, before anything is written.
#define ROWS(loop, firstWeight, weightStride, add) \
	MOVQ SI, R9             \
	LEAQ firstWeight, R10   \
loop:                       \
	CMPQ 8(R9), CX          \
	JLT  unsuited           \
	MOVQ (R9), BX           \
	add                     \
	LEAQ weightStride, R10  \
	ADDQ $SLICE_SIZE, R9    \
	CMPQ R9, R8             \
	JLT  loop

#define COMBINE_ONE VMOVSD (R10), X4; VFMADD231SD (BX)(AX*8), X4, X0
#define COMBINE_FOUR VBROADCASTSD (R10), Y4; VFMADD231PD (BX)(AX*8), Y4, Y0
#define COMBINE_SIXTEEN \
	COMBINE_FOUR                     \
	VFMADD231PD 32(BX)(AX*8), Y4, Y1 \
	VFMADD231PD 64(BX)(AX*8), Y4, Y2 \
	VFMADD231PD 96(BX)(AX*8), Y4, Y3

// func Combine(dst, weights []float64, rows ...[]float64)
TEXT ·Combine(SB), NOSPLIT, $0-72
	BEGIN_SUMS
	CMPQ  weights_len+32(FP), R8
	JLT   plain
	SUMS(·combine, (DX), 8(R10), COMBINE_SIXTEEN, COMBINE_FOUR, COMBINE_ONE)

plain:
	JMP ·combine(SB)

#define WEIGH_ONE VMOVSD (R10), X4; VFMADD231SD (BX)(AX*8), X4, X0
#define WEIGH_AT(offset, sum) VMOVUPD offset(R10), Y4; VFMADD231PD offset(BX)(AX*8), Y4, sum
#define WEIGH_FOUR WEIGH_AT(0, Y0)
#define WEIGH_SIXTEEN WEIGH_AT(0, Y0); WEIGH_AT(32, Y1); WEIGH_AT(64, Y2); WEIGH_AT(96, Y3)

// func Weigh(dst, weights []float64, rows ...[]float64)
TEXT ·Weigh(SB), NOSPLIT, $0-72
	BEGIN_SUMS
	MOVQ  CX, AX
	IMULQ R8, AX
	CMPQ  weights_len+32(FP), AX
	JLT   plain
	SUMS(·weigh, (DX)(AX*8), (R10)(CX*8), WEIGH_SIXTEEN, WEIGH_FOUR, WEIGH_ONE)

plain:
	JMP ·weigh(SB)

// func Measure(dst []Norms, values []float64, length int)
TEXT ·Measure(SB), NOSPLIT, $0-56
	CMPB     ·Available(SB), $0
	JEQ      plain
	MOVQ     dst_len+8(FP), R8
	MOVQ     length+48(FP), CX
	CMPQ     CX, $const_Lanes
	JLT      plain
	TESTQ    $1, CX
	JNE      plain
	MOVQ     CX, AX
	IMULQ    R8, AX
	CMPQ     values_len+32(FP), AX
	JLT      plain
	MOVQ     dst_base+0(FP), DI
	MOVQ     values_base+24(FP), SI
	VPCMPEQQ Y3, Y3, Y3
	VPSRLQ   $1, Y3, Y3 // all but the sign bits
	JMP      next

run:
	// Y0 has the maxima, and Y1 the sums.
	VANDPD  (SI), Y3, Y0
	VMOVAPD Y0, Y1
	LEAQ    -32(SI)(CX*8), AX // the last four
	JMP     taken

four:
	VANDPD (SI), Y3, Y2
	VMAXPD Y2, Y0, Y0
	VADDPD Y2, Y1, Y1

taken:
	ADDQ  $32, SI
	CMPQ  SI, AX
	JLE   four
	TESTQ $2, CX
	JEQ   fold
	VANDPD (SI), X3, X2
	VMAXPD Y2, Y0, Y0
	VADDPD Y2, Y1, Y1
	ADDQ   $16, SI

fold:
	VEXTRACTF128 $1, Y0, X2
	VMAXPD       X2, X0, X0
	VPERMILPD    $1, X0, X2
	VMAXSD       X2, X0, X0
	VEXTRACTF128 $1, Y1, X2
	VADDPD       X2, X1, X1
	VPERMILPD    $1, X1, X2
	VADDSD       X2, X1, X1
	VMINSD       X1, X0, X0 // a maximum may lose a NaN, but this takes the sum's
	VMOVSD       X0, Norms_Largest(DI)
	VMOVSD       X1, Norms_Sum(DI)
	ADDQ         $Norms__size, DI

next:
	SUBQ $1, R8
	JGE  run
	VZEROUPPER
	RET

plain:
	JMP ·measure(SB)
