package orbit

import (
	"context"
	"math"
	"math/cmplx"
)

// Kind is the way in which orbits change stability.
type Kind string

// The kinds: a multiplier passes through 1 where the branch turns, or where it
// does not; one passes through -1; or a pair passes through the unit circle.
const (
	Fold             Kind = "fold"
	SymmetryBreaking Kind = "symmetry breaking"
	PeriodDoubling   Kind = "period doubling"
	Torus            Kind = "torus"
)

// Change is a place on a branch where the count of unstable multipliers changes.
type Change struct {
	Kind  Kind
	Orbit *Orbit
	// Before and After are the counts on each side, in the branch's order.
	Before, After int
}

// changes locates each change of stability between two orbits. distinct is false
// if several may be hiding one another, which a shorter step would part.
func (b *Branch) changes(ctx context.Context, from, to *Orbit) (list []Change, distinct bool) {
	// Where a branch begins, a multiplier sits on the circle and the count is moot.
	if len(b.Orbits) < 2 || from.Unknown != nil || to.Unknown != nil {
		return nil, true
	}
	distinct = true
	for count := from.Unstable; count != to.Unstable; {
		k, side := count, 1
		if to.Unstable < count {
			k, side = count-1, -1
		}
		kind, at := b.locate(ctx, from, to, k)
		if at.Unstable = count + side; kind == Torus {
			if distinct = distinct && at.Unstable != to.Unstable; at.Unstable != to.Unstable {
				at.Unstable += side
			}
		}
		list, count = append(list, Change{kind, at, count, at.Unstable}), at.Unstable
	}
	return list, distinct && len(list) < 2
}

// locate finds where the k-th largest multiplier crosses the unit circle between
// two orbits, and how.
func (b *Branch) locate(ctx context.Context, from, to *Orbit, k int) (Kind, *Orbit) {
	multiplier := func(o *Orbit) complex128 {
		if others := o.others(); k < len(others) {
			return others[k]
		}
		return 1e-4
	}
	excess := func(o *Orbit) float64 { return math.Log(cmplx.Abs(multiplier(o))) }
	found, tries := to, 0
	falsePosition(excess(from), excess(to), func(share float64) (float64, bool) {
		s, err := b.between(ctx, from.series, to.series, share)
		if err != nil {
			return 0, true
		}
		o := b.examine(ctx, s, branchAccuracy)
		if o.Unknown != nil {
			return 0, true
		}
		if tries++; tries == 1 || math.Abs(excess(o)) < math.Abs(excess(found)) {
			found = o
		}
		return excess(o), math.Abs(excess(o)) < max(1e-4, 2*o.Accuracy) || tries == 10
	})
	at := *found
	// Where two multipliers meet at 1, error splits them into a close pair.
	switch μ := multiplier(found); {
	case math.Abs(imag(μ)) > 2*found.Accuracy+1e-9:
		return Torus, &at
	case real(μ) < 0:
		return PeriodDoubling, &at
	case (at.Tau-from.Tau)*(at.Tau-to.Tau) > 0:
		return Fold, &at
	}
	return SymmetryBreaking, &at
}
