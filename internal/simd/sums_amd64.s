//go:build !purego

#include "textflag.h"
#include "go_asm.h"

#define SLICE_SIZE 24

// BEGIN_SUMS puts dst's length in CX and R12, and the number of rows in R8, or goes to plain.
#define BEGIN_SUMS \
	CMPB  ·Available(SB), $0  \
	JEQ   plain               \
	MOVQ  dst_len+8(FP), CX   \
	MOVQ  CX, R12             \
	MOVQ  rows_len+56(FP), R8 \
	TESTQ R8, R8              \
	JEQ   plain

// SUMS is the body of each sum of rows. It takes 16 numbers at a time, then 4, and
// then one. DI is dst, CX its length and AX the place in it. The rows run from SI
// to R8, and each must have R12 numbers. Within one sum R9 is the row, BX its
// numbers and R10 its weights. add takes a row into a register, and put stores that.
#define SUMS(firstWeight, weightStride, load, add, addOne, put, putOne) \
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
	BEGIN_ROWS(sixteenRows, firstWeight, load) \
	add(0, Y0); add(32, Y1); add(64, Y2); add(96, Y3) \
	END_ROWS(sixteenRows, weightStride) \
	put(0, Y0); put(32, Y1); put(64, Y2); put(96, Y3) \
	MOVQ   R11, AX                   \
	CMPQ   AX, CX                    \
	JLT    sixteen                   \
	VZEROUPPER                       \
	RET                              \
four:                                \
	LEAQ   4(AX), R11                \
	CMPQ   R11, CX                   \
	JGT    one                       \
	VXORPD Y0, Y0, Y0                \
	BEGIN_ROWS(fourRows, firstWeight, load) \
	add(0, Y0)                       \
	END_ROWS(fourRows, weightStride) \
	put(0, Y0)                       \
	MOVQ   R11, AX                   \
	JMP    four                      \
one:                                 \
	CMPQ   AX, CX                    \
	JGE    done                      \
	VXORPD X0, X0, X0                \
	BEGIN_ROWS(oneRows, firstWeight, load) \
	addOne                           \
	END_ROWS(oneRows, weightStride)  \
	putOne                           \
	INCQ   AX                        \
	JMP    one                       \
done:                                \
	VZEROUPPER                       \
	RET                              \
unsuited:                            \
	VZEROUPPER

// A short row is met in the first sum, before anything is written.
#define BEGIN_ROWS(loop, firstWeight, load) \
	MOVQ SI, R9           \
	LEAQ firstWeight, R10 \
loop:                     \
	CMPQ 8(R9), R12       \
	JLT  unsuited         \
	MOVQ (R9), BX         \
	load

#define END_ROWS(loop, weightStride) \
	LEAQ weightStride, R10 \
	ADDQ $SLICE_SIZE, R9   \
	CMPQ R9, R8            \
	JLT  loop

#define PUT(offset, sum) VMOVUPD sum, offset(DI)(AX*8)
#define PUT_ONE VMOVSD X0, (DI)(AX*8)

#define COMBINE_LOAD VBROADCASTSD (R10), Y4
#define COMBINE(offset, sum) VFMADD231PD offset(BX)(AX*8), Y4, sum
#define COMBINE_ONE VFMADD231SD (BX)(AX*8), X4, X0

// func Combine(dst, weights []float64, rows ...[]float64)
TEXT ·Combine(SB), NOSPLIT, $0-72
	BEGIN_SUMS
	CMPQ weights_len+32(FP), R8
	JLT  plain
	SUMS((DX), 8(R10), COMBINE_LOAD, COMBINE, COMBINE_ONE, PUT, PUT_ONE)

plain:
	JMP ·combine(SB)

// R13 is a row's second half, and Y5 its weight.
#define HALVES_LOAD COMBINE_LOAD; VBROADCASTSD 8(R10), Y5; LEAQ (BX)(CX*8), R13
#define HALVES(offset, sum) COMBINE(offset, sum); VFMADD231PD offset(R13)(AX*8), Y5, sum
#define HALVES_ONE COMBINE_ONE; VFMADD231SD (R13)(AX*8), X5, X0

// func CombineHalves(dst, weights []float64, rows ...[]float64)
TEXT ·CombineHalves(SB), NOSPLIT, $0-72
	BEGIN_SUMS
	ADDQ CX, R12
	LEAQ (R8)(R8*1), AX
	CMPQ weights_len+32(FP), AX
	JLT  plain
	SUMS((DX), 16(R10), HALVES_LOAD, HALVES, HALVES_ONE, PUT, PUT_ONE)

plain:
	JMP ·combineHalves(SB)

#define WEIGH_LOAD NOP
#define WEIGH(offset, sum) VMOVUPD offset(R10), Y4; COMBINE(offset, sum)
#define WEIGH_ONE VMOVSD (R10), X4; COMBINE_ONE

// func Weigh(dst, weights []float64, rows ...[]float64)
TEXT ·Weigh(SB), NOSPLIT, $0-72
	BEGIN_SUMS
	MOVQ  CX, AX
	IMULQ R8, AX
	CMPQ  weights_len+32(FP), AX
	JLT   plain
	SUMS((DX)(AX*8), (R10)(CX*8), WEIGH_LOAD, WEIGH, WEIGH_ONE, PUT, PUT_ONE)

plain:
	JMP ·weigh(SB)

// R13 is the gains, and R14 the correction.
#define CORRECT(offset, sum) \
	VMULPD  offset(R13)(AX*8), sum, sum \
	VMOVUPD sum, offset(R14)(AX*8)      \
	VADDPD  offset(DI)(AX*8), sum, sum  \
	PUT(offset, sum)

#define CORRECT_ONE \
	VMULSD (R13)(AX*8), X0, X0 \
	VMOVSD X0, (R14)(AX*8)     \
	VADDSD (DI)(AX*8), X0, X0  \
	PUT_ONE

// func Correct(dst, weights []float64, rows [][]float64, gains, correction []float64)
TEXT ·Correct(SB), NOSPLIT, $0-120
	BEGIN_SUMS
	CMPQ weights_len+32(FP), R8
	JLT  plain
	CMPQ gains_len+80(FP), CX
	JLT  plain
	CMPQ correction_len+104(FP), CX
	JLT  plain
	MOVQ gains_base+72(FP), R13
	MOVQ correction_base+96(FP), R14
	SUMS((DX), 8(R10), COMBINE_LOAD, COMBINE, COMBINE_ONE, CORRECT, CORRECT_ONE)

plain:
	JMP ·correct(SB)
