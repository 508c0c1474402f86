package expr

import (
	"math"

	"taustar/internal/wide"
)

// WideGrid is a [Grid] in numbers that do not underflow.
type WideGrid struct {
	program *Program
	points  int
	memory  []wide.Float
}

// WideGrid returns a machine whose leading inputs are the parameters.
func (p *Program) WideGrid(parameters []float64, points int) *WideGrid {
	m := &WideGrid{p, points, make([]wide.Float, points*len(p.initial))}
	for register, value := range p.Point(parameters).registers {
		wide.Fill(m.Input(register), wide.New(value))
	}
	return m
}

// Input returns the values of the i-th input, for the caller to set.
func (m *WideGrid) Input(i int) []wide.Float { return m.memory[i*m.points : (i+1)*m.points] }

// Output returns the values of the i-th root.
func (m *WideGrid) Output(i int) []wide.Float { return m.Input(int(m.program.outputs[i])) }

func (m *WideGrid) operands(in instruction) (dst, a, b []wide.Float) {
	return m.Input(int(in.dst)), m.Input(int(in.a)), m.Input(int(in.b))
}

// Run computes the outputs from the inputs.
func (m *WideGrid) Run() {
	for _, code := range m.program.code[Delayed:] {
		for _, in := range code {
			dst, a, b := m.operands(in)
			switch in.op {
			case opAdd:
				wide.AddScaledTo(dst, a, 1, b)
			case opSub:
				wide.AddScaledTo(dst, a, -1, b)
			case opMul:
				wide.MulTo(dst, a, b)
			case opDiv:
				divide(dst, a, b)
			default:
				for i := range dst {
					dst[i] = applyWide(in.op, a[i], b[i])
				}
			}
		}
	}
}

// divide takes 0/0 to be 0, as u·v/(u + v) is where a habitat is empty.
func divide(dst, a, b []wide.Float) {
	wide.DivTo(dst, a, b)
	for i := range a {
		if a[i].IsZero() && b[i].IsZero() {
			dst[i] = wide.Float{}
		}
	}
}

// applyWide does all but the four operations of arithmetic.
func applyWide(o op, a, b wide.Float) wide.Float {
	switch o {
	case opNeg:
		return a.Neg()
	case opAbs:
		return a.Abs()
	case opSqrt:
		return a.Sqrt()
	case opMax:
		return wide.Max(a, b)
	case opMin:
		return wide.Max(a.Neg(), b.Neg()).Neg()
	case opExp:
		return wide.Exp(a.Float64())
	case opLog:
		return wide.New(a.Log())
	case opPow:
		return widePower(a, b.Float64())
	case opSin, opTan, opTanh, opExpm1, opLog1p, opSinh, opAtan:
		const dwarfsOne = 40 // a logarithm
		switch {
		case a.Tiny():
			return a // each is a + O(a²)
		case o == opExpm1 && a.Float64() > dwarfsOne:
			return wide.Exp(a.Float64())
		case o == opLog1p && math.IsInf(a.Float64(), 1):
			return wide.New(a.Log())
		}
	case opSign:
		if a.Tiny() {
			return a.Div(a.Abs())
		}
	case opHeav:
		return wide.Max(applyWide(opSign, a, a), wide.Float{})
	}
	return wide.New(apply(o, a.Float64(), b.Float64()))
}

func widePower(base wide.Float, exponent float64) wide.Float {
	if base.IsZero() || !base.Finite() {
		return wide.New(math.Pow(base.Float64(), exponent))
	}
	size := wide.Exp(exponent * base.Abs().Log())
	if base.Negative() {
		return size.Scale(math.Pow(-1, exponent))
	}
	return size
}

// DomainFault names the first operation that turned finite values into
// something else in the last run, or returns "" if none did, or it overflowed.
func (m *WideGrid) DomainFault() string {
	for _, code := range m.program.code[Delayed:] {
		for _, in := range code {
			dst, a, b := m.operands(in)
			for i, y := range dst {
				if !y.Finite() && a[i].Finite() && b[i].Finite() {
					return domainFaults[in.op]
				}
			}
		}
	}
	return ""
}

var domainFaults = map[op]string{
	opDiv:   "a division by zero",
	opSqrt:  "the square root of a negative number",
	opLog:   "the logarithm of a number that is not positive",
	opLog1p: "the logarithm of a number that is not positive",
	opPow:   "a power that has no real value",
}
