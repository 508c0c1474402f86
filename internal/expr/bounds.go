package expr

import (
	"math"
	"slices"
)

// Interval is the numbers from Low to High.
type Interval struct{ Low, High float64 }

var everything = Interval{math.Inf(-1), math.Inf(1)}

func hull(a, b float64) Interval { return Interval{min(a, b), max(a, b)} }

func (a Interval) holdsZero() bool { return a.Low <= 0 && 0 <= a.High }

// Bounds encloses a program's first output over a box of inputs, by interval
// arithmetic (Moore, Interval Analysis, 1966). It ignores rounding.
type Bounds struct {
	program *Program
	// Inputs are set by the caller before Run.
	Inputs    []Interval
	registers []Interval
}

// Bounds returns a machine whose leading inputs are the parameters.
func (p *Program) Bounds(parameters []float64) Bounds {
	registers := make([]Interval, len(p.initial))
	for i, value := range p.Point(parameters).registers {
		registers[i] = Interval{value, value}
	}
	return Bounds{p, registers[:len(p.used)], registers}
}

// Run returns an interval that holds every value of the output.
func (m Bounds) Run() Interval {
	r := m.registers
	for _, code := range m.program.code[Delayed:] {
		for _, in := range code {
			result := enclose(in, r[in.a], r[in.b])
			if math.IsNaN(result.Low) || math.IsNaN(result.High) {
				result = everything
			}
			r[in.dst] = result
		}
	}
	return r[m.program.outputs[0]]
}

// Defined reports whether the last Run showed every operation to have a finite value throughout the box.
func (m Bounds) Defined() bool {
	for _, code := range m.program.code[Delayed:] {
		for _, in := range code {
			// enclose leaves out the part of the box that is beyond these operations' domains.
			if (in.op == opSqrt || in.op == opLog || in.op == opPow) && m.registers[in.a].Low < 0 {
				return false
			}
		}
	}
	return !slices.ContainsFunc(m.registers, func(r Interval) bool { return !(r.High-r.Low < math.Inf(1)) })
}

func enclose(in instruction, a, b Interval) Interval {
	switch {
	case in.op == opMul && in.a == in.b, in.op == opAbs, in.op == opCosh:
		ends := hull(apply(in.op, a.Low, a.Low), apply(in.op, a.High, a.High))
		if a.holdsZero() {
			ends.Low = apply(in.op, 0, 0)
		}
		return ends
	case in.op == opDiv && b.holdsZero():
		return everything
	case in.op == opTan && encloseWave(opCos, a).holdsZero():
		return everything
	case in.op == opSin, in.op == opCos:
		return encloseWave(in.op, a)
	case in.op == opSqrt, in.op == opLog, in.op == opPow && b.Low != math.Trunc(b.Low):
		a.Low = max(a.Low, 0)
	}
	// What is left is monotonic in each argument, but for an even power across 0.
	low := hull(apply(in.op, a.Low, b.Low), apply(in.op, a.Low, b.High))
	high := hull(apply(in.op, a.High, b.Low), apply(in.op, a.High, b.High))
	result := Interval{min(low.Low, high.Low), max(low.High, high.High)}
	if in.op == opPow && a.holdsZero() {
		atZero := math.Pow(0, b.Low)
		result = Interval{min(result.Low, atZero), max(result.High, atZero)}
	}
	return result
}

// encloseWave bounds a sine or a cosine.
func encloseWave(o op, a Interval) Interval {
	crest := 0.0
	if o == opSin {
		crest = math.Pi / 2
	}
	reaches := func(phase float64) bool {
		return phase+2*math.Pi*math.Ceil((a.Low-phase)/(2*math.Pi)) <= a.High
	}
	result := hull(apply(o, a.Low, 0), apply(o, a.High, 0))
	if reaches(crest) {
		result.High = 1
	}
	if reaches(crest + math.Pi) {
		result.Low = -1
	}
	return result
}
