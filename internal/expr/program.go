package expr

import "slices"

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
		n := g.nodes[id]
		switch n.op {
		case opInput:
			at = place{int32(n.input), inputs[n.input]}
			p.used[n.input] = true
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

// Smooth reports whether no output has a corner or a jump in an input that is not Fixed.
func (p *Program) Smooth() bool {
	kinked := func(in instruction) bool { return slices.Contains([]op{opMin, opMax, opAbs, opSign, opHeav}, in.op) }
	return !slices.ContainsFunc(p.code[Delayed], kinked) && !slices.ContainsFunc(p.code[Present], kinked)
}

// Registers is the number of values a machine keeps for each point.
func (p *Program) Registers() int { return len(p.initial) }
