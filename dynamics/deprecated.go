package dynamics

import (
	"slices"

	"taustar/internal/term"
)

// Argument is one of the ways in which a species enters the reaction F.
//
// Deprecated: it was meant for this module's other packages, and cannot name a
// term beyond its four. Use package bifurcation for what follows from F's derivatives.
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

func argumentOf(t term.Term) Argument {
	a := Now
	if t.Filter.Kernel == term.Mean {
		a = Mean
	}
	if t.Delayed() {
		a += Past
	}
	return a
}

// Partial names a derivative of F that is not identically zero: that of the
// equation of species Row by an argument of species Column.
//
// Deprecated: see [Argument].
type Partial struct {
	Row, Column int
	By          Argument
}

// Direction gives a complex displacement of every argument of F.
//
// Deprecated: see [Argument].
type Direction [arguments][MaxSpecies]complex128

func (d *Direction) byTerm(terms []term.Term) []complex128 {
	entries := make([]complex128, len(terms))
	for k, t := range terms {
		entries[k] = d[argumentOf(t)][t.Species]
	}
	return entries
}

func partialsByArgument(r *term.Reaction) []Partial {
	list := make([]Partial, len(r.Partials))
	for k, p := range r.Partials {
		by := r.Terms[p.Term]
		list[k] = Partial{p.Row, by.Species, argumentOf(by)}
	}
	return list
}

// Partials lists the derivatives that [Reaction] and [Field] compute.
//
// Deprecated: see [Argument].
func (s *System) Partials() []Partial { return partialsByArgument(s.variant().Reaction) }

// Reaction evaluates F and its exact derivatives at a state that is uniform in
// space and constant in time. It is not safe for concurrent use.
//
// Deprecated: see [Argument].
type Reaction struct {
	variant *variant
	point   *term.Point
}

// Reaction returns an evaluator for the system.
//
// Deprecated: see [Argument].
func (s *System) Reaction() *Reaction { return &Reaction{s.variant(), s.Terms().Point()} }

// At evaluates the rates and partials at a state, without allocating.
func (r *Reaction) At(state []float64) { r.point.At(state) }

// Rate returns a species' F at the last state.
func (r *Reaction) Rate(species int) float64 { return r.point.Rate(species) }

// Partial returns the k-th of [System.Partials] at the last state.
func (r *Reaction) Partial(k int) float64 { return r.point.Partial(k) }

// Second returns F's second derivative at the last state, applied to two directions.
func (r *Reaction) Second(a, b *Direction) [MaxSpecies]complex128 {
	terms := r.variant.Terms
	return r.point.Second(a.byTerm(terms), b.byTerm(terms))
}

// Third returns F's third derivative at the last state, applied to three directions.
func (r *Reaction) Third(a, b, c *Direction) [MaxSpecies]complex128 {
	terms := r.variant.Terms
	return r.point.Third(a.byTerm(terms), b.byTerm(terms), c.byTerm(terms))
}

// Field evaluates F and its partials at many points at once, without
// allocating. It is not safe for concurrent use.
//
// Deprecated: see [Argument].
type Field struct {
	field  *term.Field
	inputs *[arguments][MaxSpecies][]float64
}

// Field returns an evaluator for that many points.
//
// Deprecated: see [Argument].
func (s *System) Field(points int) *Field {
	table := s.Terms()
	f := &Field{table.Field(points), new([arguments][MaxSpecies][]float64)}
	for a := range arguments {
		for i := range s.model.Species {
			k := slices.IndexFunc(table.Terms, func(t term.Term) bool { return t.Species == i && argumentOf(t) == a })
			if k < 0 {
				f.inputs[a][i] = make([]float64, points) // F ignores it
			} else {
				f.inputs[a][i] = f.field.Input(k)
			}
		}
	}
	return f
}

// Input returns one argument's values, for the caller to set before [Field.Run].
func (f *Field) Input(a Argument, species int) []float64 { return f.inputs[a][species] }

// Run evaluates the rates and partials.
func (f *Field) Run() { f.field.Run() }

// Rate returns a species' F at each point.
func (f *Field) Rate(species int) []float64 { return f.field.Rate(species) }

// Partial returns the k-th of [System.Partials] at each point.
func (f *Field) Partial(k int) []float64 { return f.field.Partial(k) }
