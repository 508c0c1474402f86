package orbit

import (
	"context"
	"math"
	"math/cmplx"

	"taustar/bifurcation/internal/continuation"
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
	if from.Unknown != nil || to.Unknown != nil {
		return nil, true
	}
	distinct = true
	for count := from.Unstable; count != to.Unstable; {
		k, side := count, 1
		if to.Unstable < count {
			k, side = count-1, -1
		}
		kind, at, located := b.locate(ctx, from, to, k)
		distinct = distinct && located
		at.Unstable = count + side
		if kind == Torus && at.Unstable == to.Unstable {
			distinct = false // a pair has crossed, yet the count is odd
		} else if kind == Torus {
			at.Unstable += side
		}
		list = append(list, Change{kind, at, count, at.Unstable})
		count = at.Unstable
	}
	return list, distinct && len(list) < 2
}

const (
	// A multiplier is on the circle once log |μ| is within onCircle, or within its
	// own error. No more than maxLocateTries orbits are spent on that.
	onCircle, maxLocateTries = 1e-4, 10
	// leastImaginary is the imaginary part that rounding alone can give.
	leastImaginary = 1e-9
)

// locate finds where the k-th largest multiplier crosses the unit circle between
// two orbits, and how. located is false if no orbit between them could be solved for.
func (b *Branch) locate(ctx context.Context, from, to *Orbit, k int) (_ Kind, _ *Orbit, located bool) {
	multiplier := func(o *Orbit) complex128 {
		others := o.others()
		if k < len(others) {
			return others[k]
		}
		return negligible
	}
	excess := func(o *Orbit) float64 { return math.Log(cmplx.Abs(multiplier(o))) }
	best, tries := to, 0
	// If an orbit on the way cannot be solved for, the best so far stands.
	_, _ = continuation.FindZero(ctx, from.solution(), to.solution(), excess(from), excess(to), func(s solution) (float64, bool) {
		o, err := b.examine(ctx, s.series)
		if err != nil || o.Unknown != nil {
			return 0, true
		}
		tries++
		if tries == 1 || math.Abs(excess(o)) < math.Abs(excess(best)) {
			best = o
		}
		return excess(o), math.Abs(excess(o)) < max(onCircle, 2*o.Accuracy) || tries == maxLocateTries
	})
	at, located := *best, tries > 0
	// Where two multipliers meet at 1, error splits them into a close pair.
	μ := multiplier(best)
	switch {
	case math.Abs(imag(μ)) > 2*best.Accuracy+leastImaginary:
		return Torus, &at, located
	case real(μ) < 0:
		return PeriodDoubling, &at, located
	case (at.Value-from.Value)*(at.Value-to.Value) > 0:
		return Fold, &at, located
	}
	return SymmetryBreaking, &at, located
}
