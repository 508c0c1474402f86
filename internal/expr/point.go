package expr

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
		a, b := r[in.a], r[in.b]
		switch in.op {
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
