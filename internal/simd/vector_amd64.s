//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// PAIR takes two columns into the sums of a block of rows: Y0 and Y1 from the left,
// and Y2 and Y3 from the right. Two sums also halve the wait for each.
#define PAIR(take) \
	VBROADCASTSD (AX), Y4 \
	VBROADCASTSD (R9), Y5 \
	take (SI), Y4, Y0     \
	take 32(SI), Y4, Y1   \
	take 64(SI), Y5, Y2   \
	take 96(SI), Y5, Y3

#define PAIR_SIZE 128
#define SLICE_LENGTH 8 // its place in a slice
#define REVERSED 0x1b  // an order of the four lanes

// EVEN_AND_ODD takes two columns of a matrix with mirrored rows, and FOLDED a turn of one with mirrored columns.
#define EVEN_AND_ODD(take, column, even, odd) \
	VBROADCASTSD (8*column)(R13)(DX*8), Y4   \
	VBROADCASTSD (8*column+8)(R13)(DX*8), Y5 \
	take         (32*column)(SI), Y4, even   \
	take         (32*column+32)(SI), Y5, odd

#define FOLDED(take, numbers, turn, low, high) \
	take (64*turn)(SI), numbers, low \
	take (64*turn+32)(SI), numbers, high

#define JOIN_SUMS VADDPD Y2, Y0, Y0; VADDPD Y3, Y1, Y1

// products does the R11 of them that begin at R10, from the vector at R13 into that at R12.
TEXT products<>(SB), NOSPLIT|NOFRAME, $0
	TESTQ R11, R11
	JEQ   done

product:
	MOVQ product_entries(R10), SI
	MOVQ product_dst(R10), DI
	MOVQ product_x(R10), DX
	MOVQ product_shape(R10), AX
	CMPQ AX, $const_mirroredColumns
	JGE  notMirroredRows

	// Y0 sums the even columns of the first four rows, and Y1 the odd ones.
	EVEN_AND_ODD(VMULPD, 0, Y0, Y1)
	EVEN_AND_ODD(VMULPD, 2, Y2, Y3)
	EVEN_AND_ODD(VFMADD231PD, 4, Y0, Y1)
	EVEN_AND_ODD(VFMADD231PD, 6, Y2, Y3)
	JOIN_SUMS
	VSUBPD  Y1, Y0, Y2
	VADDPD  Y1, Y0, Y0
	VPERMPD $REVERSED, Y2, Y1

store:
	VMOVUPD Y0, (R12)(DI*8)
	VMOVUPD Y1, 32(R12)(DI*8)

next:
	ADDQ $product__size, R10
	SUBQ $1, R11
	JNE  product

done:
	RET

notMirroredRows:
	JGT other

	// Even rows take the sums of mirrored numbers, and odd rows their differences.
	VMOVUPD    (R13)(DX*8), Y0
	VPERMPD    $REVERSED, 32(R13)(DX*8), Y1
	VADDPD     Y1, Y0, Y2
	VSUBPD     Y1, Y0, Y3
	VUNPCKLPD  Y3, Y2, Y4
	VUNPCKHPD  Y3, Y2, Y5
	FOLDED(VMULPD, Y4, 0, Y0, Y1)
	FOLDED(VMULPD, Y5, 1, Y2, Y3)
	VPERM2F128 $1, Y4, Y4, Y4
	VPERM2F128 $1, Y5, Y5, Y5
	FOLDED(VFMADD231PD, Y4, 2, Y0, Y1)
	FOLDED(VFMADD231PD, Y5, 3, Y2, Y3)
	JOIN_SUMS
	JMP        store

other:
	MOVQ product_size(R10), CX
	LEAQ (R12)(DI*8), DI
	LEAQ (R13)(DX*8), DX
	CMPQ AX, $const_firstEverywhere
	JNE  general

	VMOVSD       (DX), X0
	VMULSD       (SI), X0, X0
	VBROADCASTSD X0, Y0

spread:
	VMOVUPD Y0, -32(DI)(CX*8)
	SUBQ    $const_Lanes, CX
	CMPQ    CX, $const_Lanes
	JGT     spread
	VMOVUPD Y0, (DI)
	JMP     next

general:
	XORQ BX, BX          // the first row of this block

block:
	MOVQ CX, R8
	SHRQ $1, R8 // the pairs of columns
	MOVQ DX, AX
	LEAQ -8(DX)(CX*8), R9
	PAIR(VMULPD)
	JMP  paired

pair:
	ADDQ $8, AX
	SUBQ $8, R9
	PAIR(VFMADD231PD)

paired:
	ADDQ $PAIR_SIZE, SI
	SUBQ $1, R8
	JGT  pair

	JOIN_SUMS
	LEAQ    -const_Block(CX), R8 // the first row of the last block
	CMPQ    BX, R8
	CMOVQGT R8, BX
	VMOVUPD Y0, (DI)(BX*8)
	VMOVUPD Y1, 32(DI)(BX*8)
	ADDQ    $const_Block, BX
	CMPQ    BX, CX
	JLT     block
	JMP     next

// A step's first operand is in Y0 and Y1, and so is its result.
#define WITH_SECOND(instruction) \
	instruction (DX)(AX*8), Y0, Y0   \
	instruction 32(DX)(AX*8), Y1, Y1

// INTO_SECOND takes the operands the other way round.
#define INTO_SECOND(instruction) \
	VMOVUPD     (DX)(AX*8), Y2   \
	VMOVUPD     32(DX)(AX*8), Y3 \
	instruction Y0, Y2, Y0       \
	instruction Y1, Y3, Y1

// STORE_AND_GO_ON leaves the result where it is for a step that begins with it.
#define STORE_AND_GO_ON \
	MOVL    Step_Dst(SI), AX \
	VMOVUPD Y0, (DX)(AX*8)   \
	VMOVUPD Y1, 32(DX)(AX*8) \
	ADDQ    $Step__size, SI  \
	CMPQ    SI, R9           \
	JGE     nextBlock        \
	CMPL    AX, Step_A(SI)   \
	JEQ     loaded           \
	JMP     step

// steps does the R9 of them that begin at R8, on runs of length CX in the memory at DX.
TEXT steps<>(SB), NOSPLIT|NOFRAME, $0
	IMULQ $Step__size, R9
	ADDQ  R8, R9

block:
	MOVQ R8, SI

step:
	MOVL    Step_A(SI), AX
	VMOVUPD (DX)(AX*8), Y0
	VMOVUPD 32(DX)(AX*8), Y1

loaded:
	MOVL Step_B(SI), AX
	MOVL Step_Op(SI), BX
	CMPL BX, $const_Add
	JGE  notProduct
	WITH_SECOND(VMULPD)
	STORE_AND_GO_ON

notProduct:
	JGT notSum
	WITH_SECOND(VADDPD)
	STORE_AND_GO_ON

notSum:
	CMPL BX, $const_divInto
	JGE  notSubFrom
	INTO_SECOND(VSUBPD)
	STORE_AND_GO_ON

notSubFrom:
	JGT notDivInto
	INTO_SECOND(VDIVPD)
	STORE_AND_GO_ON

notDivInto:
	CMPL BX, $const_Div
	JGE  notDifference
	WITH_SECOND(VSUBPD)
	STORE_AND_GO_ON

notDifference:
	JGT unary
	WITH_SECOND(VDIVPD)
	STORE_AND_GO_ON

unary:
	CMPL    BX, $const_Sqrt
	JNE     negation
	VSQRTPD Y0, Y0
	VSQRTPD Y1, Y1
	STORE_AND_GO_ON

negation:
	VPCMPEQQ Y2, Y2, Y2
	VPSLLQ   $63, Y2, Y2 // the sign bits
	VXORPD   Y2, Y0, Y0
	VXORPD   Y2, Y1, Y1
	STORE_AND_GO_ON

nextBlock:
	ADDQ $(8*const_Block), DX
	SUBQ $const_Block, CX
	JGT  block
	RET

// func multiply(list []product, dst, x []float64)
TEXT ·multiply(SB), NOSPLIT, $0-72
	MOVQ list_base+0(FP), R10
	MOVQ list_len+8(FP), R11
	MOVQ dst_base+24(FP), R12
	MOVQ x_base+48(FP), R13
	CALL products<>(SB)
	VZEROUPPER
	RET

// func Run(memory []float64, steps []Step, length int)
TEXT ·Run(SB), NOSPLIT, $0-56
	MOVQ memory_base+0(FP), DX
	MOVQ steps_base+24(FP), R8
	MOVQ steps_len+32(FP), R9
	MOVQ length+48(FP), CX
	CALL steps<>(SB)
	VZEROUPPER
	RET

// func runCircuit(c *Circuit, dst, src []float64)
TEXT ·runCircuit(SB), NOSPLIT|NOFRAME, $0-56
	MOVQ c+0(FP), AX
	CMPQ Circuit_instead(AX), $0
	JNE  instead
	MOVQ dst_len+16(FP), CX
	CMPQ CX, Circuit_dstLength(AX)
	JLT  instead
	MOVQ src_len+40(FP), CX
	CMPQ CX, Circuit_srcLength(AX)
	JLT  instead

	MOVQ Circuit_in(AX), R10
	MOVQ (Circuit_in+SLICE_LENGTH)(AX), R11
	MOVQ Circuit_memory(AX), R12
	MOVQ src_base+32(FP), R13
	CALL products<>(SB)

	MOVQ  c+0(FP), AX
	MOVQ  Circuit_out(AX), R10
	MOVQ  (Circuit_out+SLICE_LENGTH)(AX), R11
	MOVQ  R12, R13
	MOVQ  R12, DX
	MOVQ  Circuit_steps(AX), R8
	MOVQ  (Circuit_steps+SLICE_LENGTH)(AX), R9
	MOVQ  Circuit_length(AX), CX
	TESTQ R9, R9
	JEQ   out
	CALL  steps<>(SB)

out:
	MOVQ dst_base+8(FP), R12
	CALL products<>(SB)
	VZEROUPPER
	RET

instead:
	JMP ·runInstead(SB)
