package expr

import "math"

type op uint8

const (
	opConstant op = iota
	opInput
	opAdd
	opSub
	opMul
	opDiv
	opPow
	opMin
	opMax
	opNeg
	opExp
	opLog
	opSqrt
	opSin
	opCos
	opTan
	opTanh
	opAbs
	opSign
	opExpm1
	opLog1p
	opSinh
	opCosh
	opAtan
	opHeav
)

func apply(o op, a, b float64) float64 {
	switch o {
	case opAdd:
		return a + b
	case opSub:
		return a - b
	case opMul:
		return a * b
	case opDiv:
		return a / b
	case opPow:
		return math.Pow(a, b)
	case opMin:
		return min(a, b)
	case opMax:
		return max(a, b)
	case opNeg:
		return -a
	case opExp:
		return math.Exp(a)
	case opLog:
		return math.Log(a)
	case opSqrt:
		return math.Sqrt(a)
	case opSin:
		return math.Sin(a)
	case opCos:
		return math.Cos(a)
	case opTan:
		return math.Tan(a)
	case opTanh:
		return math.Tanh(a)
	case opAbs:
		return math.Abs(a)
	case opExpm1:
		return math.Expm1(a)
	case opLog1p:
		return math.Log1p(a)
	case opSinh:
		return math.Sinh(a)
	case opCosh:
		return math.Cosh(a)
	case opAtan:
		return math.Atan(a)
	case opHeav:
		return max(apply(opSign, a, a), 0)
	}
	// Only opSign is left.
	if a == 0 || math.IsNaN(a) {
		return a
	}
	return math.Copysign(1, a)
}
