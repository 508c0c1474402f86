//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// PAIR takes two columns into the sums of a block of rows: Y0 and Y1 from the left,
// and Y2 and Y3 from the right. Two sums also halve the wait for each.
#define PAIR(take, left, right, offset) \
	VBROADCASTSD left, Y4       \
	VBROADCASTSD right, Y5      \
	take (offset+0)(SI), Y4, Y0  \
	take (offset+32)(SI), Y4, Y1 \
	take (offset+64)(SI), Y5, Y2 \
	take (offset+96)(SI), Y5, Y3

#define PAIR_SIZE 128

// func multiply(list []product, dst, x []float64)
TEXT ·multiply(SB), NOSPLIT, $0-72
	MOVQ  list_base+0(FP), R10
	MOVQ  list_len+8(FP), R11
	MOVQ  dst_base+24(FP), R12
	MOVQ  x_base+48(FP), R13
	SUBQ  $product__size, R10

next:
	SUBQ $1, R11
	JLT  done
	ADDQ $product__size, R10
	MOVQ product_entries(R10), SI
	MOVQ product_dst(R10), DI
	MOVQ product_x(R10), DX
	MOVQ product_size(R10), CX
	CMPQ CX, $const_Block
	JNE  general
	CMPQ product_pairs(R10), $(const_Block/2)
	JNE  general

	// A full matrix of one block is the commonest, and its loops would cost as much as its sums.
	PAIR(VMULPD, (R13)(DX*8), 56(R13)(DX*8), 0)
	PAIR(VFMADD231PD, 8(R13)(DX*8), 48(R13)(DX*8), PAIR_SIZE)
	PAIR(VFMADD231PD, 16(R13)(DX*8), 40(R13)(DX*8), 2*PAIR_SIZE)
	PAIR(VFMADD231PD, 24(R13)(DX*8), 32(R13)(DX*8), 3*PAIR_SIZE)
	VADDPD  Y2, Y0, Y0
	VADDPD  Y3, Y1, Y1
	VMOVUPD Y0, (R12)(DI*8)
	VMOVUPD Y1, 32(R12)(DI*8)
	JMP     next

general:
	LEAQ (R12)(DI*8), DI
	LEAQ (R13)(DX*8), DX
	XORQ BX, BX          // the first row of this block

block:
	MOVQ product_pairs(R10), R8
	MOVQ DX, AX
	LEAQ -8(DX)(CX*8), R9
	PAIR(VMULPD, (AX), (R9), 0)
	JMP  paired

pair:
	ADDQ $8, AX
	SUBQ $8, R9
	PAIR(VFMADD231PD, (AX), (R9), 0)

paired:
	ADDQ $PAIR_SIZE, SI
	SUBQ $1, R8
	JGT  pair

	VADDPD  Y2, Y0, Y0
	VADDPD  Y3, Y1, Y1
	LEAQ    -const_Block(CX), R8 // the first row of the last block
	CMPQ    BX, R8
	CMOVQGT R8, BX
	VMOVUPD Y0, (DI)(BX*8)
	VMOVUPD Y1, 32(DI)(BX*8)
	ADDQ    $const_Block, BX
	CMPQ    BX, CX
	JLT     block
	JMP     next

done:
	VZEROUPPER
	RET

// A step's first operand is in Y0 and Y1, and so is its result.
#define WITH_SECOND(instruction) \
	MOVL        Step_B(SI), AX       \
	instruction (DX)(AX*8), Y0, Y0   \
	instruction 32(DX)(AX*8), Y1, Y1

#define STORE_AND_GO_ON \
	MOVL    Step_Dst(SI), AX   \
	VMOVUPD Y0, (DX)(AX*8)     \
	VMOVUPD Y1, 32(DX)(AX*8)   \
	ADDQ    $Step__size, SI    \
	CMPQ    SI, R9             \
	JLT     step               \
	JMP     nextBlock

// func Run(memory []float64, steps []Step, length int)
TEXT ·Run(SB), NOSPLIT, $0-56
	MOVQ  memory_base+0(FP), DX
	MOVQ  steps_base+24(FP), R8
	MOVQ  steps_len+32(FP), R9
	MOVQ  length+48(FP), CX
	IMULQ $Step__size, R9
	ADDQ  R8, R9

block:
	MOVQ R8, SI

step:
	MOVL    Step_A(SI), AX
	VMOVUPD (DX)(AX*8), Y0
	VMOVUPD 32(DX)(AX*8), Y1
	CMPL    Step_Op(SI), $const_Add
	JGE     notProduct
	WITH_SECOND(VMULPD)
	STORE_AND_GO_ON

notProduct:
	JGT notSum
	WITH_SECOND(VADDPD)
	STORE_AND_GO_ON

notSum:
	CMPL Step_Op(SI), $const_Div
	JGE  notDifference
	WITH_SECOND(VSUBPD)
	STORE_AND_GO_ON

notDifference:
	JGT unary
	WITH_SECOND(VDIVPD)
	STORE_AND_GO_ON

unary:
	CMPL    Step_Op(SI), $const_Sqrt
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
	VZEROUPPER
	RET
