package orbit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"taustar/bifurcation"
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
	// End says why the branch stops, and is empty while it is being traced. Failed
	// says that the branch may go on, but could not be followed.
	End    string
	Failed bool

	problem *problem
}

// How small the last terms of a series must be, and how near to 1 the trivial
// multiplier: along a branch, and for an orbit that is asked for.
const (
	branchTolerance, branchAccuracy = 2e-6, 2e-4
	finalTolerance, finalAccuracy   = 1e-8, 1e-6
)

// between returns the orbit a share of the way from one series to the next.
func (b *Branch) between(ctx context.Context, from, to series, share float64) (series, error) {
	from = from.as(to.shape)
	chord := to.plus(-1, from)
	s, _, err := b.problem.equations(to.shape).correct(ctx, from.plus(share, chord), chord.unit())
	return s, err
}

// falsePosition narrows the share at which f, known at 0 and 1, is zero. It uses
// the Illinois rule, and stops when f says that it is near enough.
func falsePosition(atStart, atEnd float64, f func(share float64) (value float64, done bool)) {
	low, high := 0.0, 1.0
	for range 40 {
		share := (low*atEnd - high*atStart) / (atEnd - atStart)
		value, done := f(share)
		if done {
			return
		}
		if value*atEnd < 0 {
			low, atStart = high, atEnd
		} else {
			atStart /= 2
		}
		high, atEnd = share, value
	}
}

// at solves for each orbit afresh, to full accuracy.
func (b Branch) at(ctx context.Context, τ float64) (orbits []*Orbit, err error) {
	for i := 1; i < len(b.Orbits); i++ {
		from, to := b.Orbits[i-1], b.Orbits[i]
		if (from.Tau-τ)*(to.Tau-τ) > 0 || from.Tau == τ || (to.Tau == τ && to.Amplitude == 0) {
			continue
		}
		// Along the branch first: next to a fold or a Hopf point, τ is a poor guide.
		s, near := to.series, 1e-2*min(math.Abs(from.Tau-τ), math.Abs(to.Tau-τ))+1e-14*τ
		falsePosition(from.Tau-τ, to.Tau-τ, func(share float64) (float64, bool) {
			s, err = b.between(ctx, from.series, to.series, share)
			return s.tau() - τ, err != nil || math.Abs(s.tau()-τ) < near
		})
		if err == nil {
			alongτ := newSeries(s.shape)
			s.x[len(s.x)-1], alongτ.x[len(s.x)-1] = math.Log(τ), 1
			if s, _, err = b.problem.solve(ctx, s, alongτ, finalTolerance); errors.Is(err, errTooSharp) {
				err = nil // it has converged, with at least the terms that the branch needed
			}
		}
		if err != nil {
			return nil, fmt.Errorf("the mode-%d orbit at τ = %g is not known: %w", b.Mode, τ, err)
		}
		o := b.examine(ctx, s, finalAccuracy)
		o.Tau, orbits = τ, append(orbits, o)
	}
	return orbits, ctx.Err()
}

// StableBefore reports whether the stretch of the branch that ends at its i-th
// orbit, for i ≥ 1, is stable.
func (b Branch) StableBefore(i int) bool {
	o := b.Orbits[i]
	if o.Amplitude == 0 || slices.ContainsFunc(b.Changes, func(c Change) bool { return c.Orbit == o }) {
		o = b.Orbits[i-1]
	}
	return o.Stable()
}

// At returns the orbits of all the branches at one delay, with the stable ones
// first, and otherwise in the branches' order. The error joins those of any
// branches whose orbits could not be solved for.
func At(ctx context.Context, branches []Branch, τ float64) (orbits []*Orbit, err error) {
	for _, b := range branches {
		found, failure := b.at(ctx, τ)
		orbits, err = append(orbits, found...), errors.Join(err, failure)
	}
	rank := map[bool]int{true: 0, false: 1}
	slices.SortStableFunc(orbits, func(a, b *Orbit) int { return rank[a.Stable()] - rank[b.Stable()] })
	return orbits, err
}
