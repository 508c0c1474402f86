package steady

import (
	"context"
	"math"
	"slices"

	"taustar/bifurcation/internal/continuation"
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

// sameBranch is how far an equilibrium may move in one step, relatively, and
// still be taken for the same one.
const sameBranch = 0.25

// Near reports whether another equilibrium is close enough to be on the same branch.
func (e Equilibrium) Near(other Equilibrium) bool { return e.distance(other) < sameBranch }

func (e Equilibrium) distance(other Equilibrium) float64 {
	sp := e.space()
	return sp.distance(e.State, other.State)
}

// Nearest returns the index of the closest candidate of the same kind, or -1.
func (e Equilibrium) Nearest(candidates []Equilibrium) int {
	best := -1
	for i, c := range candidates {
		if c.Saddle == e.Saddle && (best < 0 || e.distance(c) < e.distance(candidates[best])) {
			best = i
		}
	}
	return best
}

// Follow continues the equilibrium to another value of a parameter, and shows
// each step on the way to visit, if that is not nil. If the equilibrium ends
// first, the result is the last one found, within about minStep of the end,
// and the error is [continuation.ErrStepTooLong].
func (e Equilibrium) Follow(ctx context.Context, along continuation.Parameter, to, minStep float64, visit func(Equilibrium)) (Equilibrium, error) {
	f := continuation.Follower[heading]{Here: heading{e, along, to}, Step: math.Inf(1), MinStep: minStep}
	for along.In(f.Here.System) != to {
		if err := f.Next(ctx); err != nil {
			return f.Here.Equilibrium, err
		}
		if visit != nil {
			visit(f.Here.Equilibrium)
		}
	}
	return f.Here.Equilibrium, nil
}

// heading is an equilibrium on its way to a value of a parameter.
type heading struct {
	Equilibrium
	along  continuation.Parameter
	target float64
}

func (h heading) MaxStep() float64 {
	return math.Abs(h.along.Coordinate(h.target) - h.along.Coordinate(h.along.In(h.System)))
}

// valueAfter returns the parameter's value a step further on.
func (h heading) valueAfter(step float64) float64 {
	if step >= h.MaxStep() {
		return h.target
	}
	from := h.along.In(h.System)
	return h.along.Value(h.along.Coordinate(from) + math.Copysign(step, h.target-from))
}

// Advance predicts that the equilibrium stays, and corrects by Newton's method.
func (h heading) Advance(_ context.Context, step float64) (next heading, easy bool, err error) {
	value := h.valueAfter(step)
	found, ok := h.solve(h.along, value, h.State)
	if !ok || value == h.along.In(h.System) || found.Saddle != h.Saddle || !h.Near(found) {
		return h, false, continuation.ErrStepTooLong
	}
	return heading{found, h.along, h.target}, true, nil
}
