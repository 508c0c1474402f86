//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// func multiply(dst, entries, x *float64, size int)
//
// Even and odd columns have sums of their own, which halves the wait for each.
TEXT ·multiply(SB), NOSPLIT, $0-32
	MOVQ dst+0(FP), DI
	MOVQ entries+8(FP), SI
	MOVQ x+16(FP), DX
	MOVQ size+24(FP), CX
	LEAQ -const_blockRows(CX), R8 // the first row of the last block
	XORQ BX, BX                   // the first row of this one

block:
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	XORQ   AX, AX

columns:
	VBROADCASTSD (DX)(AX*8), Y4
	VBROADCASTSD 8(DX)(AX*8), Y5
	VFMADD231PD  (SI), Y4, Y0
	VFMADD231PD  32(SI), Y4, Y1
	VFMADD231PD  64(SI), Y5, Y2
	VFMADD231PD  96(SI), Y5, Y3
	ADDQ         $128, SI
	ADDQ         $2, AX
	CMPQ         AX, CX
	JLT          columns

	VADDPD  Y2, Y0, Y0
	VADDPD  Y3, Y1, Y1
	CMPQ    BX, R8
	CMOVQGT R8, BX
	VMOVUPD Y0, (DI)(BX*8)
	VMOVUPD Y1, 32(DI)(BX*8)
	ADDQ    $const_blockRows, BX
	CMPQ    BX, CX
	JLT     block
	VZEROUPPER
	RET

// EACH sets each Y0 of the run at DI from that of the run at AX, by one instruction.
#define EACH(loop, instruction) \
loop:                        \
	VMOVUPD (AX)(R8*8), Y0   \
	instruction              \
	VMOVUPD Y0, (DI)(R8*8)   \
	ADDQ    $const_Lanes, R8 \
	CMPQ    R8, CX           \
	JLT     loop             \
	JMP     next

#define MULTIPLY VMULPD (BX)(R8*8), Y0, Y0
#define ADD VADDPD (BX)(R8*8), Y0, Y0
#define SUBTRACT VSUBPD (BX)(R8*8), Y0, Y0
#define DIVIDE VDIVPD (BX)(R8*8), Y0, Y0
#define ROOT VSQRTPD Y0, Y0
#define NEGATE VXORPD Y1, Y0, Y0

// func Run(memory []float64, steps []Step, length int)
TEXT ·Run(SB), NOSPLIT, $0-56
	MOVQ     memory_base+0(FP), DX
	MOVQ     steps_base+24(FP), SI
	MOVQ     steps_len+32(FP), R9
	MOVQ     length+48(FP), CX
	VPCMPEQQ Y1, Y1, Y1
	VPSLLQ   $63, Y1, Y1           // the sign bits

next:
	SUBQ $1, R9
	JLT  done
	MOVL Step_Op(SI), R10
	MOVL Step_Dst(SI), DI
	MOVL Step_A(SI), AX
	MOVL Step_B(SI), BX
	LEAQ (DX)(DI*8), DI
	LEAQ (DX)(AX*8), AX
	LEAQ (DX)(BX*8), BX
	ADDQ $Step__size, SI
	XORQ R8, R8
	CMPL R10, $const_Add
	JEQ  add
	JLT  multiply
	CMPL R10, $const_Div
	JEQ  divide
	JLT  subtract
	CMPL R10, $const_Sqrt
	JEQ  root
	EACH(negate, NEGATE)
	EACH(multiply, MULTIPLY)
	EACH(add, ADD)
	EACH(subtract, SUBTRACT)
	EACH(divide, DIVIDE)
	EACH(root, ROOT)

done:
	VZEROUPPER
	RET
