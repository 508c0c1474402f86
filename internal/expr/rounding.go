package expr

import (
	"math"
	"slices"
)

// Epsilon is the most by which rounding changes a number, relatively.
const Epsilon = 0x1p-53

// functionError allows the math package's functions two units in the last place.
const functionError = 4 * Epsilon

// Rounding bounds how far a machine's outputs lie from their exact values, given
// that its inputs and constants are rounded too. It is a running error analysis,
// to first order (Higham, Accuracy and Stability of Numerical Algorithms, §3.3).
type Rounding struct {
	machine Point
	errors  []float64
}

// Rounding returns the bounds for this machine's first few outputs.
func (m Point) Rounding(outputs int) Rounding {
	last := slices.Max(m.program.outputs[:outputs]) // a register comes after all that it needs
	return Rounding{m, make([]float64, last+1)}
}

// Run bounds the errors of the machine's last run.
func (r Rounding) Run() {
	v, e := r.machine.registers, r.errors
	for i := range e {
		e[i] = Epsilon * math.Abs(v[i])
	}
	for _, code := range r.machine.program.code {
		for _, in := range code {
			if int(in.dst) >= len(e) {
				break
			}
			e[in.dst] += inherited(in.op, v[in.dst], v[in.a], v[in.b], e[in.a], e[in.b])
		}
	}
}

// Output returns the bound for the i-th root.
func (r Rounding) Output(i int) float64 { return r.errors[r.machine.program.outputs[i]] }

// inherited bounds the error of f = o(a, b), given those of a and b, but for its last rounding.
func inherited(o op, f, a, b, ofA, ofB float64) float64 {
	switch o {
	case opAdd, opSub:
		return ofA + ofB
	case opMul:
		return ofA*math.Abs(b) + ofB*math.Abs(a) + ofA*ofB
	case opDiv:
		return (ofA + ofB*math.Abs(f)) / math.Abs(b)
	case opNeg, opAbs:
		return ofA
	case opSign, opHeav:
		return 0 // a jump is no rounding
	case opMin, opMax:
		if math.Abs(a-b) <= ofA+ofB {
			return max(ofA, ofB)
		}
		if f == a {
			return ofA
		}
		return ofB
	case opSqrt, opPow:
		if o == opSqrt {
			b, ofB = 0.5, 0
		}
		if math.Abs(a) <= ofA { // the slope may be infinite here
			return math.Pow(2*ofA, b)
		}
		return math.Abs(f) * (functionError + math.Abs(b/a)*ofA + math.Abs(math.Log(math.Abs(a)))*ofB)
	}
	return functionError*math.Abs(f) + steepness(o, f, a)*ofA
}

// steepness bounds the slope of a function f = o(a).
func steepness(o op, f, a float64) float64 {
	switch o {
	case opExp, opCosh:
		return f
	case opExpm1:
		return 1 + f
	case opSinh:
		return 1 + math.Abs(f)
	case opLog:
		return 1 / a
	case opLog1p:
		return 1 / (1 + a)
	case opTan:
		return 1 + f*f
	case opTanh:
		return 1 - f*f
	case opAtan:
		return 1 / (1 + a*a)
	}
	return 1 // a sine or a cosine
}
