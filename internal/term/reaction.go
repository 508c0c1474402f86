package term

import (
	"slices"
	"sync"

	"taustar/internal/expr"
)

// Reaction is F compiled as a function of parameters and terms. It is never
// changed, and so is safe to share.
//
// Its programs' inputs are the parameters, then the terms, and then three
// directions with one entry for each term.
type Reaction struct {
	// Terms lists F's arguments. The first are the species themselves, in order,
	// whether F uses them or not.
	Terms []Term
	// Partials lists the derivatives that evaluators compute, by rising term.
	Partials []Partial

	species, parameters int
	rates               *expr.Program
	jacobian            *expr.Program // the rates, then the partials
	// higher holds the second and third derivatives along directions. Most runs
	// need neither.
	higher func() [2]*expr.Program
}

// mostDirections are those of a third derivative.
const mostDirections = 3

// Compile differentiates and compiles each species' rate. In the graph, term
// number k must be the input parameters + k.
func Compile(g *expr.Graph, rates []expr.Node, parameters int, terms []Term) *Reaction {
	r := &Reaction{Terms: terms, species: len(rates), parameters: parameters}
	stages := make([]expr.Stage, parameters, parameters+(1+mostDirections)*len(terms))
	for _, t := range terms {
		stages = append(stages, stageOf(t))
	}
	r.rates = g.Compile(rates, stages)

	outputs := slices.Clone(rates)
	for k := range terms {
		for row, derivative := range g.Derive(rates, unitDirection(parameters+k)) {
			if derivative != expr.Zero {
				r.Partials = append(r.Partials, Partial{row, k})
				outputs = append(outputs, derivative)
			}
		}
	}
	r.jacobian = g.Compile(outputs, stages)

	r.higher = sync.OnceValue(func() [2]*expr.Program {
		stages := append(stages, slices.Repeat([]expr.Stage{expr.Present}, mostDirections*len(terms))...)
		second := r.deriveAlong(g, r.deriveAlong(g, rates, 0), 1)
		third := r.deriveAlong(g, second, 2)
		return [2]*expr.Program{g.Compile(second, stages), g.Compile(third, stages)}
	})
	return r
}

func stageOf(t Term) expr.Stage {
	if t.Delayed() {
		return expr.Delayed
	}
	return expr.Present
}

func unitDirection(along int) func(input int) expr.Node {
	return func(input int) expr.Node {
		if input == along {
			return expr.One
		}
		return expr.Zero
	}
}

// directionInput returns the input that holds a direction's entry for a term.
func (r *Reaction) directionInput(direction, term int) int {
	return r.parameters + (direction+1)*len(r.Terms) + term
}

func (r *Reaction) deriveAlong(g *expr.Graph, roots []expr.Node, direction int) []expr.Node {
	return g.Derive(roots, func(input int) expr.Node {
		term := input - r.parameters
		if term < 0 || term >= len(r.Terms) {
			return expr.Zero
		}
		return g.Input(r.directionInput(direction, term))
	})
}

// UsesParameter reports whether F depends on a parameter as a plain number.
func (r *Reaction) UsesParameter(i int) bool { return r.rates.Uses(i) }

// UsesTerm reports whether F depends on a term.
func (r *Reaction) UsesTerm(term int) bool { return r.rates.Uses(r.parameters + term) }

// Smooth reports whether F is free of corners and jumps, such as those of max and heav.
func (r *Reaction) Smooth() bool { return r.rates.Smooth() }

// HasDerivatives reports whether some term is a derivative in x.
func (r *Reaction) HasDerivatives() bool {
	return slices.ContainsFunc(r.Terms, func(t Term) bool { return t.Filter.Order > 0 })
}

// HasOtherDelays reports whether some term has a delay other than τ itself.
func (r *Reaction) HasOtherDelays() bool {
	return slices.ContainsFunc(r.Terms, func(t Term) bool { return t.Delay > Tau })
}

// HasWidths reports whether some term has a kernel with a width.
func (r *Reaction) HasWidths() bool {
	return slices.ContainsFunc(r.Terms, func(t Term) bool { return t.Filter.Kernel.HasWidth() })
}
