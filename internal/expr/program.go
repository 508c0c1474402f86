package expr

import "math"

// Stage says how often a value changes. Work is done in the earliest stage
// whose inputs decide it, and so no more often than it must be.
type Stage int

// The stages, from the least to the most often run.
const (
	Fixed   Stage = iota // parameters
	Delayed              // the past, which several stages of a time step share
	Present
	stages
)

type instruction struct {
	op        op
	dst, a, b int32
}

// Program computes some nodes of a graph. Its first registers are its inputs.
// It is never changed, so that any number of machines may share it.
type Program struct {
	initial []float64
	code    [stages][]instruction
	outputs []int32
	used    []bool
}

// Compile makes a program for the roots. inputs gives each input's stage.
func (g *Graph) Compile(roots []Node, inputs []Stage) *Program {
	p := &Program{initial: make([]float64, len(inputs)), used: make([]bool, len(inputs))}
	type place struct {
		register int32
		stage    Stage
	}
	placed := map[Node]place{}
	var emit func(Node) place
	emit = func(id Node) place {
		at, ok := placed[id]
		if ok {
			return at
		}
		switch n := g.nodes[id]; n.op {
		case opInput:
			at, p.used[n.input] = place{int32(n.input), inputs[n.input]}, true
		case opConstant:
			at = place{int32(len(p.initial)), Fixed}
			p.initial = append(p.initial, n.value)
		default:
			a, b := emit(n.a), emit(n.b)
			at = place{int32(len(p.initial)), max(a.stage, b.stage)}
			p.initial = append(p.initial, 0)
			p.code[at.stage] = append(p.code[at.stage], instruction{n.op, at.register, a.register, b.register})
		}
		placed[id] = at
		return at
	}
	for _, root := range roots {
		p.outputs = append(p.outputs, emit(root).register)
	}
	return p
}

// Uses reports whether any output depends on the input.
func (p *Program) Uses(input int) bool { return p.used[input] }

// Registers is the number of values a machine keeps for each point.
func (p *Program) Registers() int { return len(p.initial) }

// Point runs a program on single numbers, without allocating.
type Point struct {
	program *Program
	// Inputs are set by the caller before Run.
	Inputs    []float64
	registers []float64
}

// Point returns a machine whose leading inputs are the parameters.
func (p *Program) Point(parameters []float64) Point {
	registers := append([]float64(nil), p.initial...)
	copy(registers, parameters)
	m := Point{p, registers[:len(p.used)], registers}
	m.run(Fixed)
	return m
}

// Run computes the outputs from the inputs.
func (m Point) Run() {
	m.run(Delayed)
	m.run(Present)
}

func (m Point) run(stage Stage) {
	r := m.registers
	for _, in := range m.program.code[stage] {
		switch a, b := r[in.a], r[in.b]; in.op {
		case opMul:
			r[in.dst] = a * b
		case opAdd:
			r[in.dst] = a + b
		default:
			r[in.dst] = apply(in.op, a, b)
		}
	}
}

// Output returns the value of the i-th root.
func (m Point) Output(i int) float64 { return m.registers[m.program.outputs[i]] }

// Grid runs a program on many points at once, without allocating.
type Grid struct {
	program *Program
	points  int
	stride  int // the points, rounded up to whole lanes
	memory  []float64
	code    [stages][]gridInstruction
}

type gridInstruction struct {
	op        op
	dst, a, b []float64
}

// Grid returns a machine whose leading inputs are the parameters.
func (p *Program) Grid(parameters []float64, points int) *Grid {
	stride := (points + lanes - 1) / lanes * lanes
	m := &Grid{program: p, points: points, stride: stride, memory: make([]float64, stride*len(p.initial))}
	for register, value := range p.Point(parameters).registers {
		m.Fill(register, value)
	}
	for stage := Delayed; stage < stages; stage++ {
		for _, in := range p.code[stage] {
			m.code[stage] = append(m.code[stage],
				gridInstruction{in.op, m.register(in.dst), m.register(in.a), m.register(in.b)})
		}
	}
	return m
}

// Input returns the values of the i-th input, for the caller to set.
func (m *Grid) Input(i int) []float64 { return m.memory[i*m.stride:][:m.points] }

func (m *Grid) register(i int32) []float64 { return m.memory[int(i)*m.stride:][:m.stride] }

// Fill gives the i-th input one value at every point.
func (m *Grid) Fill(i int, value float64) {
	values := m.Input(i)
	for j := range values {
		values[j] = value
	}
}

// Output returns the values of the i-th root.
func (m *Grid) Output(i int) []float64 { return m.Input(int(m.program.outputs[i])) }

// lanes is how many points one pass of arithmetic takes. On a small grid, the
// loop would otherwise cost as much as the sums.
const lanes = 4

func lanesAt(v []float64, i int) *[lanes]float64 { return (*[lanes]float64)(v[i : i+lanes]) }

// Run does the work of one stage.
func (m *Grid) Run(stage Stage) {
	code := m.code[stage]
	for k := range code {
		in := &code[k]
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
			for i := range m.points {
				dst[i] = math.Sqrt(a[i])
			}
		default:
			for i := range m.points {
				dst[i] = apply(in.op, a[i], b[i])
			}
		}
	}
}
