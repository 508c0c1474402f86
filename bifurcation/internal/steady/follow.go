package steady

import (
	"math"
	"slices"

	"taustar/dynamics"
)

// Equilibrium is a uniform steady state of a system.
type Equilibrium struct {
	System *dynamics.System
	State  []float64
	// Saddle says that an odd number of real roots of mode 0 is positive, for
	// every τ. That changes only where two equilibria meet.
	Saddle bool
	// Multiple says that several do meet here, to within rounding, so that mode 0 has
	// a root at 0. Fold says that their number is even.
	Multiple, Fold bool

	scale vector
	// radius is the distance within which rounding leaves the state.
	radius float64
	// conserves says that the system has totals.
	conserves bool
}

// At describes a state that is known to be an equilibrium of s.
func At(s *dynamics.System, state []float64) Equilibrium {
	sp := space{species: s.Model().Species}
	if slices.ContainsFunc(sp.species, func(s dynamics.Species) bool { return !s.Positive() }) {
		sp = newSpace(s)
	}
	e, _ := newNewton(s, sp.around(state)).examine(state)
	e.State = state
	return e
}

func (e Equilibrium) space() space { return space{e.System.Model().Species, e.scale} }

// Distance returns that between two states, relative to the equilibrium's scales.
func (e Equilibrium) Distance(a, b []float64) float64 {
	sp := e.space()
	return sp.distance(a, b)
}

// Nearest returns the index of the closest candidate of the same kind, or -1.
func (e Equilibrium) Nearest(candidates []Equilibrium) int {
	best := -1
	for i, c := range candidates {
		if c.Saddle == e.Saddle && (best < 0 || e.Distance(e.State, c.State) < e.Distance(e.State, candidates[best].State)) {
			best = i
		}
	}
	return best
}

// Correct runs Newton's method in a neighbouring system, from a guess near the equilibrium.
func (e Equilibrium) Correct(s *dynamics.System, guess []float64) (_ Equilibrium, ok bool) {
	if !e.conserves && sameReactions(e.System, s) {
		e.System = s // a diffusion or a delay moves no equilibrium, not even a multiple one
		return e, true
	}
	for i, species := range s.Model().Species {
		if math.IsNaN(guess[i]) || (species.Positive() && guess[i] <= 0) {
			return e, false
		}
	}
	u, n := slices.Clone(guess), withoutTotals(s, e.space().around(guess))
	if e.conserves {
		n.findTotals()
	}
	if !n.converge(u) || n.pivot < singularPivot {
		return e, false
	}
	return Equilibrium{System: s, State: u, Saddle: n.isSaddle(), scale: n.scale, conserves: n.totals != nil}, true
}

func sameReactions(a, b *dynamics.System) bool {
	for i := range a.Model().Parameters {
		if a.Value(i) != b.Value(i) && a.Terms().UsesParameter(i) {
			return false
		}
	}
	return true
}
