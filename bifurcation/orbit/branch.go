package orbit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"taustar/bifurcation"
	"taustar/bifurcation/internal/continuation"
)

// Branch is a curve of orbits.
type Branch struct {
	Mode int
	// Hopf is the normal form where the branch, or its parent, begins.
	Hopf bifurcation.NormalForm
	// Side says that it begins at a symmetry breaking of another branch.
	Side bool
	// Orbits are in order along the curve. At a Hopf point the amplitude is 0, and
	// there are no multipliers. At a change, Unstable is the count after it.
	Orbits  []*Orbit
	Changes []Change
	// Ending is why the branch stops. End says so in words, and is empty while it
	// is being traced. Failed says that it may go on, but could not be followed.
	Ending Ending
	End    string
	Failed bool

	problem *problem
	effort  float64 // its tracer's
}

// How small the last terms of a series must be, and how near to 1 the trivial
// multiplier: along a branch, and for an orbit that is asked for.
const (
	branchTolerance, branchAccuracy = 2e-6, 2e-4
	finalTolerance, finalAccuracy   = 1e-8, 1e-6
)

// at returns the branch's orbits at one value of its parameter.
func (b Branch) at(ctx context.Context, value float64) (orbits []*Orbit, err error) {
	for i := 1; i < len(b.Orbits); i++ {
		from, to := b.Orbits[i-1], b.Orbits[i]
		if (from.Value-value)*(to.Value-value) > 0 || from.Value == value || (to.Value == value && to.Amplitude == 0) {
			continue
		}
		o, err := b.solveBetween(ctx, from, to, value)
		if err != nil {
			return nil, fmt.Errorf("the mode-%d orbit at %s = %g is not known: %w", b.Mode, b.problem.along.Symbol, value, err)
		}
		orbits = append(orbits, o)
	}
	return orbits, nil
}

// An orbit is sought along its branch until it is closeEnough to the value,
// relative to the nearer of its neighbours, or within rounding.
const closeEnough, rounding = 1e-2, 1e-14

// guessBetween goes along the branch: next to a fold or a Hopf point, the parameter is a poor guide.
func (p *problem) guessBetween(ctx context.Context, from, to *Orbit, value float64) (series, error) {
	if to.Value == value {
		return to.series, nil
	}
	before, after := from.Value-value, to.Value-value
	near := closeEnough*min(math.Abs(before), math.Abs(after)) + rounding*max(math.Abs(from.Value), math.Abs(to.Value))
	guess, err := continuation.FindZero(ctx, from.solution(), to.solution(), before, after, func(s solution) (float64, bool) {
		miss := p.valueAt(s.series) - value
		return miss, math.Abs(miss) < near
	})
	return guess.series, err
}

// solveBetween solves afresh, to full accuracy, for the orbit at a value between two.
func (b Branch) solveBetween(ctx context.Context, from, to *Orbit, value float64) (*Orbit, error) {
	p := b.problem
	guess, err := p.guessBetween(ctx, from, to, value)
	if err != nil {
		return nil, err
	}
	s, _, err := p.solveAt(ctx, guess, value, finalTolerance)
	if err != nil && !errors.Is(err, errTooSharp) { // then it has converged, with the terms that the branch needed
		return nil, err
	}
	system, err := p.along.Set(p.system, value)
	if err != nil {
		return nil, err
	}
	o := b.measure(s, system)
	o.findMultipliers(ctx, finalAccuracy)
	return o, nil
}

// MayReach reports whether the branch was lost where it might yet have come to a
// value. That is not so if it had left for the side on which its pair is
// unstable, and the value lies on the other.
func (b Branch) MayReach(value float64) bool {
	growth := func(at float64) float64 { return (at - b.Hopf.Value) * real(b.Hopf.DLambda) }
	leftIt := growth(value) < 0 && growth(b.Orbits[len(b.Orbits)-1].Value) > 0
	return b.Failed && !leftIt
}

// StableBefore reports whether the stretch of the branch that ends at its i-th
// orbit, for i ≥ 1, is stable.
func (b Branch) StableBefore(i int) bool { return b.judging(i).Stable() }

// KnownBefore reports whether that stretch's stability is known at all.
func (b Branch) KnownBefore(i int) bool { return b.judging(i).Unknown == nil }

// judging returns the orbit that stands for a stretch: its last, unless that is on the edge of stability.
func (b Branch) judging(i int) *Orbit {
	o := b.Orbits[i]
	if o.Amplitude == 0 || slices.ContainsFunc(b.Changes, func(c Change) bool { return c.Orbit == o }) {
		return b.Orbits[i-1]
	}
	return o
}

// At returns the orbits of all the branches at one value of their parameter,
// with the stable ones first, and otherwise in the branches' order. The error
// joins those of any branches whose orbits could not be solved for.
func At(ctx context.Context, branches []Branch, value float64) (orbits []*Orbit, err error) {
	if len(branches) == 0 {
		return nil, nil
	}
	var stable, others []*Orbit
	work := newBudget(ctx, solvingWork*branches[0].effort, branches)
	for _, b := range branches {
		found, failure := b.at(work, value)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		err = errors.Join(err, failure)
		for _, o := range found {
			if o.Stable() {
				stable = append(stable, o)
			} else {
				others = append(others, o)
			}
		}
	}
	return append(stable, others...), err
}
