package expr

import (
	"math"

	"taustar/internal/simd"
)

// Grid runs a program on many points at once, without allocating.
type Grid struct {
	program *Program
	points  int
	stride  int // the points, rounded up to as many as are taken at once
	memory  []float64
	code    [stages][]gridInstruction
}

// gridInstruction is one instruction or else, if it has steps, several in vector instructions.
type gridInstruction struct {
	op        op
	dst, a, b []float64
	steps     []simd.Step
}

var vectorOps = map[op]simd.Op{opMul: simd.Mul, opAdd: simd.Add, opSub: simd.Sub, opDiv: simd.Div, opSqrt: simd.Sqrt, opNeg: simd.Neg}

// Grid returns a machine whose leading inputs are the parameters.
func (p *Program) Grid(parameters []float64, points int) *Grid {
	return p.grid(parameters, points, simd.Available)
}

func (p *Program) grid(parameters []float64, points int, vectors bool) *Grid {
	block := lanes
	if vectors {
		block = simd.Block
	}
	stride := (points + block - 1) / block * block
	m := &Grid{program: p, points: points, stride: stride, memory: make([]float64, stride*len(p.initial))}
	for register, value := range p.Point(parameters).registers {
		m.Fill(register, value)
	}
	vectors = vectors && points > 0 && len(m.memory) <= math.MaxInt32
	for stage := Delayed; stage < stages; stage++ {
		for _, in := range p.code[stage] {
			m.code[stage] = m.appendInstruction(m.code[stage], in, vectors)
		}
	}
	return m
}

func (m *Grid) appendInstruction(code []gridInstruction, in instruction, vectors bool) []gridInstruction {
	o, ok := vectorOps[in.op]
	if !vectors || !ok {
		return append(code, gridInstruction{op: in.op, dst: m.register(in.dst), a: m.register(in.a), b: m.register(in.b)})
	}
	if len(code) == 0 || code[len(code)-1].steps == nil {
		code = append(code, gridInstruction{})
	}
	last, stride := &code[len(code)-1], uint32(m.stride)
	last.steps = simd.AppendStep(last.steps, simd.Step{Op: o, Dst: uint32(in.dst) * stride, A: uint32(in.a) * stride, B: uint32(in.b) * stride})
	return code
}

// Input returns the values of the i-th input, for the caller to set.
func (m *Grid) Input(i int) []float64 { return m.memory[m.InputPlace(i):][:m.points] }

func (m *Grid) register(i int32) []float64 { return m.memory[m.InputPlace(int(i)):][:m.stride] }

// Fill gives the i-th input one value at every point.
func (m *Grid) Fill(i int, value float64) {
	values := m.Input(i)
	for j := range values {
		values[j] = value
	}
}

// Output returns the values of the i-th root.
func (m *Grid) Output(i int) []float64 { return m.Input(int(m.program.outputs[i])) }

// Memory holds every register, for a caller that reads or sets several at once.
func (m *Grid) Memory() []float64 { return m.memory }

// InputPlace returns where the i-th input begins in that.
func (m *Grid) InputPlace(i int) int { return i * m.stride }

// OutputPlace returns where the i-th root does.
func (m *Grid) OutputPlace(i int) int { return m.InputPlace(int(m.program.outputs[i])) }

// Steps returns the work of some stages and the length of its runs, if it is all done in vector instructions.
func (m *Grid) Steps(stages ...Stage) (steps []simd.Step, length int, ok bool) {
	for _, stage := range stages {
		for _, in := range m.code[stage] {
			if in.steps == nil {
				return nil, 0, false
			}
			steps = append(steps, in.steps...)
		}
	}
	return steps, m.stride, true
}

// lanes is how many points one pass of arithmetic takes. On a small grid, the
// loop would otherwise cost as much as the sums.
const lanes = simd.Lanes

func lanesAt(v []float64, i int) *[lanes]float64 { return (*[lanes]float64)(v[i : i+lanes]) }

// Run does the work of one stage.
func (m *Grid) Run(stage Stage) {
	code := m.code[stage]
	for k := range code {
		steps := code[k].steps
		if steps != nil {
			simd.Run(m.memory, steps, m.stride)
		} else {
			code[k].run(m.points)
		}
	}
}

func (in *gridInstruction) run(points int) {
	dst := in.dst
	a, b := in.a[:len(dst)], in.b[:len(dst)]
	switch in.op {
	case opAdd:
		for i := 0; i <= len(dst)-lanes; i += lanes {
			z, x, y := lanesAt(dst, i), lanesAt(a, i), lanesAt(b, i)
			z[0], z[1], z[2], z[3] = x[0]+y[0], x[1]+y[1], x[2]+y[2], x[3]+y[3]
		}
	case opSub:
		for i := 0; i <= len(dst)-lanes; i += lanes {
			z, x, y := lanesAt(dst, i), lanesAt(a, i), lanesAt(b, i)
			z[0], z[1], z[2], z[3] = x[0]-y[0], x[1]-y[1], x[2]-y[2], x[3]-y[3]
		}
	case opMul:
		for i := 0; i <= len(dst)-lanes; i += lanes {
			z, x, y := lanesAt(dst, i), lanesAt(a, i), lanesAt(b, i)
			z[0], z[1], z[2], z[3] = x[0]*y[0], x[1]*y[1], x[2]*y[2], x[3]*y[3]
		}
	case opDiv:
		for i := 0; i <= len(dst)-lanes; i += lanes {
			z, x, y := lanesAt(dst, i), lanesAt(a, i), lanesAt(b, i)
			z[0], z[1], z[2], z[3] = x[0]/y[0], x[1]/y[1], x[2]/y[2], x[3]/y[3]
		}
	case opSqrt:
		for i := range points {
			dst[i] = math.Sqrt(a[i])
		}
	default:
		for i := range points {
			dst[i] = apply(in.op, a[i], b[i])
		}
	}
}
