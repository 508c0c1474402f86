//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// TAKE finds the slopes of some numbers at AX. It adds to the sum in Y1, and to the maxima of the values,
// slopes and errors in Y0, Y2 and Y3. A maximum may lose a NaN, so the sum takes 0 times the others too.
#define TAKE(mask, value, slope, error) \
	VMOVUPD     (SI)(AX*8), value       \
	VMOVUPD     (R10)(AX*8), slope      \
	VMULPD      (R11)(AX*8), value, error \
	VSUBPD      error, slope, slope     \
	VMOVUPD     slope, (DX)(AX*8)       \
	VANDPD      value, mask, value      \
	VANDPD      slope, mask, slope      \
	VANDPD      (BX)(AX*8), mask, error \
	VMAXPD      Y4, Y0, Y0              \
	VMAXPD      Y5, Y2, Y2              \
	VMAXPD      Y6, Y3, Y3              \
	VADDPD      Y6, Y5, Y5              \
	VFMADD231PD Y5, Y8, Y4              \
	VADDPD      Y4, Y1, Y1

// func Conclude(dst []Norms, state, damping, errors []float64, length int)
TEXT ·Conclude(SB), NOSPLIT, $0-104
	CMPB  ·Available(SB), $0
	JEQ   plain
	MOVQ  dst_len+8(FP), R8
	MOVQ  length+96(FP), CX
	CMPQ  CX, $const_Lanes
	JLT   plain
	TESTQ $1, CX
	JNE   plain
	MOVQ  CX, R9
	IMULQ R8, R9
	CMPQ  damping_len+56(FP), R9
	JLT   plain
	CMPQ  errors_len+80(FP), R9
	JLT   plain
	LEAQ  (R9)(R9*2), AX
	CMPQ  state_len+32(FP), AX
	JLT   plain

	MOVQ     dst_base+0(FP), DI
	MOVQ     state_base+24(FP), SI
	LEAQ     (SI)(R9*8), DX
	LEAQ     (DX)(R9*8), R10
	MOVQ     damping_base+48(FP), R11
	MOVQ     errors_base+72(FP), BX
	VPCMPEQQ Y7, Y7, Y7
	VPSRLQ   $1, Y7, Y7 // all but the sign bits
	VXORPD   Y8, Y8, Y8
	XORQ     AX, AX
	JMP      next

run:
	LEAQ   -const_Lanes(AX)(CX*1), R9 // the last four
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3

four:
	TAKE(Y7, Y4, Y5, Y6)
	ADDQ  $const_Lanes, AX
	CMPQ  AX, R9
	JLE   four
	TESTQ $2, CX
	JEQ   fold
	TAKE(X7, X4, X5, X6)
	ADDQ  $2, AX

fold:
	// The sum is folded first, so that it can then pass through the maxima.
	VPERM2F128 $1, Y1, Y1, Y4
	VADDPD     Y4, Y1, Y1
	VPERMILPD  $5, Y1, Y4
	VADDPD     Y4, Y1, Y1
	VUNPCKLPD  Y1, Y0, Y4
	VUNPCKHPD  Y1, Y0, Y0
	VMAXPD     Y4, Y0, Y0
	VUNPCKLPD  Y3, Y2, Y4
	VUNPCKHPD  Y3, Y2, Y2
	VMAXPD     Y4, Y2, Y2
	VPERM2F128 $0x20, Y2, Y0, Y4
	VPERM2F128 $0x31, Y2, Y0, Y0
	VMAXPD     Y4, Y0, Y0
	VMOVUPD    Y0, (DI)
	ADDQ       $Norms__size, DI

next:
	SUBQ $1, R8
	JGE  run
	VZEROUPPER
	RET

plain:
	JMP ·conclude(SB)
