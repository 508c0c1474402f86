package dynamics

import (
	"sync"

	"taustar/internal/expr"
)

// Argument is one of the ways in which a species enters the reaction F.
type Argument int

// The arguments u, u(t-τ), mean(u) and mean(u(t-τ)).
const (
	Now Argument = iota
	Past
	Mean
	PastMean
	arguments
)

// Delayed reports whether the argument is taken at t-τ.
func (a Argument) Delayed() bool { return a == Past || a == PastMean }

// Averaged reports whether the argument is a mean over x.
func (a Argument) Averaged() bool { return a == Mean || a == PastMean }

// Partial names a derivative of F that is not identically zero: that of the
// equation of species Row by an argument of species Column.
type Partial struct {
	Row, Column int
	By          Argument
}

// Direction gives a complex displacement of every argument of F.
type Direction [arguments][MaxSpecies]complex128

// variant is the compiled reaction of the nonlocal or the local model.
type variant struct {
	rates    *expr.Program
	jacobian *expr.Program // the rates, then the partials
	partials []Partial
	// higher holds the second and third derivatives along directions. Most runs
	// need neither.
	higher func() [2]*expr.Program
}

// input numbers a program's inputs: the parameters, F's arguments, and then
// three directions shaped like the arguments.
func (m *Model) input(a Argument, species int) int {
	return len(m.Parameters) + int(a)*len(m.Species) + species
}

func (m *Model) newVariant(g *expr.Graph, rates []expr.Node) *variant {
	first, width := m.input(Now, 0), int(arguments)*len(m.Species)
	stages := make([]expr.Stage, first+4*width)
	for i := first; i < len(stages); i++ {
		stages[i] = expr.Present
		if Argument((i - first) / len(m.Species)).Delayed() {
			stages[i] = expr.Delayed
		}
	}
	v := &variant{rates: g.Compile(rates, stages[:first+width])}
	outputs := rates
	for a := range arguments {
		for column := range m.Species {
			derivatives := g.Derive(rates, func(input int) expr.Node {
				if input == m.input(a, column) {
					return expr.One
				}
				return expr.Zero
			})
			for row, d := range derivatives {
				if d != expr.Zero {
					v.partials, outputs = append(v.partials, Partial{row, column, a}), append(outputs, d)
				}
			}
		}
	}
	v.jacobian = g.Compile(outputs, stages[:first+width])
	v.higher = sync.OnceValue(func() [2]*expr.Program {
		along := func(roots []expr.Node, direction int) []expr.Node {
			return g.Derive(roots, func(input int) expr.Node {
				if input < first || input >= first+width {
					return expr.Zero
				}
				return g.Input(input + direction*width)
			})
		}
		second := along(along(rates, 1), 2)
		return [2]*expr.Program{g.Compile(second, stages), g.Compile(along(second, 3), stages)}
	})
	return v
}

// Partials lists the derivatives that [Reaction] and [Field] compute.
func (s *System) Partials() []Partial { return s.variant().partials }

// Reaction evaluates F and its exact derivatives at a state that is uniform in
// space and constant in time. It is not safe for concurrent use.
type Reaction struct {
	system  *System
	machine expr.Point
}

// Reaction returns an evaluator for the system.
func (s *System) Reaction() *Reaction {
	return &Reaction{s, s.variant().jacobian.Point(s.values)}
}

// At evaluates the rates and partials at a state, without allocating.
func (r *Reaction) At(state []float64) {
	for a := range arguments {
		copy(r.machine.Inputs[r.system.model.input(a, 0):], state)
	}
	r.machine.Run()
}

// Rate returns a species' F at the last state.
func (r *Reaction) Rate(species int) float64 { return r.machine.Output(species) }

// Partial returns the k-th of [System.Partials] at the last state.
func (r *Reaction) Partial(k int) float64 { return r.machine.Output(len(r.system.model.Species) + k) }

// Second returns F's second derivative at the last state, applied to two directions.
func (r *Reaction) Second(a, b *Direction) [MaxSpecies]complex128 { return r.multilinear(a, b) }

// Third returns F's third derivative at the last state, applied to three directions.
func (r *Reaction) Third(a, b, c *Direction) [MaxSpecies]complex128 { return r.multilinear(a, b, c) }

// multilinear sums a real form over each choice of real and imaginary parts.
func (r *Reaction) multilinear(directions ...*Direction) (sum [MaxSpecies]complex128) {
	m := r.system.model
	machine := r.system.variant().higher()[len(directions)-2].Point(r.machine.Inputs)
	for imaginary := range 1 << len(directions) {
		weight := complex(1, 0)
		for k, d := range directions {
			part := func(z complex128) float64 { return real(z) }
			if imaginary>>k&1 == 1 {
				part, weight = func(z complex128) float64 { return imag(z) }, weight*1i
			}
			for a := range arguments {
				for i := range m.Species {
					machine.Inputs[m.input(a+Argument(k+1)*arguments, i)] = part(d[a][i])
				}
			}
		}
		machine.Run()
		for i := range m.Species {
			sum[i] += weight * complex(machine.Output(i), 0)
		}
	}
	return sum
}

// Field evaluates F and its partials at many points at once, without
// allocating. It is not safe for concurrent use.
type Field struct {
	model   *Model
	machine *expr.Grid
}

// Field returns an evaluator for that many points.
func (s *System) Field(points int) *Field {
	return &Field{s.model, s.variant().jacobian.Grid(s.values, points)}
}

// Input returns one argument's values, for the caller to set before [Field.Run].
func (f *Field) Input(a Argument, species int) []float64 {
	return f.machine.Input(f.model.input(a, species))
}

// Run evaluates the rates and partials.
func (f *Field) Run() {
	f.machine.Run(expr.Delayed)
	f.machine.Run(expr.Present)
}

// Rate returns a species' F at each point.
func (f *Field) Rate(species int) []float64 { return f.machine.Output(species) }

// Partial returns the k-th of [System.Partials] at each point.
func (f *Field) Partial(k int) []float64 { return f.machine.Output(len(f.model.Species) + k) }
