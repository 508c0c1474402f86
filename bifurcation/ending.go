package bifurcation

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"taustar/bifurcation/internal/spectrum"
	"taustar/bifurcation/internal/steady"
	"taustar/dynamics"
)

// An equilibrium ends at a fold, where a root reaches 0, or at an exchange, where a
// density does too. A path has the whole approach, and tells them by what is
// falling. A sweep has only the last sample, and tells them by what is small.

const (
	// An end is judged against a point at least lookBack before it, on the
	// parameter's scale. What has shrunk by vanishingFactor since is heading for 0.
	lookBack, vanishingFactor = 1e-5, 20
	// A density has fallen by fadingFactor even if it is only a tenth root of the
	// distance to its end. Toward a fold it hardly moves.
	fadingFactor = 1.5
	// Bisection leaves a root that belongs at 0 within nearZero of the model's
	// rates, since at a fold it goes as a square root. A species is left within
	// nearEnd of its scale from the end of its range.
	nearZero, nearEnd = 1e-3, 1e-5
)

// endEvent returns nil if the equilibrium leaves its range, or runs off to
// infinity, with no root on its way to 0.
func (b *branch) endEvent() *Event {
	last, earlier := b.points[len(b.points)-1], b.points[b.before(lookBack)]
	if !(vanishingFactor*math.Abs(steadyMarginAt(last)) < math.Abs(steadyMarginAt(earlier))) {
		return nil
	}
	e := newEvent(FoldEvent, last, b.along)
	e.Ends = b.side
	for i, species := range last.System.Model().Species {
		now, then := last.State[i], earlier.State[i]
		if math.Abs(now) > vanishingFactor*math.Abs(then) && then != 0 {
			return nil
		}
		if species.Positive() && fadingFactor*now < then {
			e.Kind, e.Equilibrium[i] = ExchangeEvent, 0
			if value, ok := b.reachesZero(i); ok {
				e.Value = value
			}
		}
	}
	e.Value = roundedToZero(b.along, e.Value)
	// Newton's step from 0 says on which side of it the root still lies.
	_, logSlope := spectrum.Linearize(earlier.System, earlier.State).AtZero()
	e.Direction = b.side
	if logSlope < 0 {
		e.Direction = -b.side
	}
	return &e
}

// reachesZero extends a species' last step to 0. ok is false if that step does not fall.
func (b *branch) reachesZero(species int) (value float64, ok bool) {
	last := len(b.points) - 1
	now := b.points[last].State[species]
	fall := b.points[last-1].State[species] - now
	return b.value(last) + (b.value(last)-b.value(last-1))*now/fall, fall > 0
}

// endBetween looks at both sides, since after a jump either may be the one that ends.
// A root is judged against a rate from further off, since a lone species has no other.
func endBetween(rate float64, sides ...sample) EdgeKind {
	for _, s := range sides {
		if s.analysis == nil {
			continue
		}
		scales := s.system.Scales()
		for i, species := range s.system.Model().Species {
			u, near := s.last.State[i], nearEnd*scales[i]
			switch {
			case species.Positive() && u < near:
				return ExchangeEdge
			case u-species.Min < near || species.Max-u < near || nearEnd*math.Abs(u) > scales[i]:
				return RangeEdge
			}
		}
		here := &s.analysis.here
		isAtZero := func(r spectrum.Root) bool { return r.Mode == 0 && cmplx.Abs(r.Lambda) < nearZero*max(rate, here.Norm) }
		if slices.ContainsFunc(here.UndelayedRoots(), isAtZero) {
			return FoldEdge
		}
	}
	return UnknownEdge
}

// endStride is long, since only the end of the branch is wanted.
const endStride = 0.5

// FindEnding says how a system has lost its equilibria: it looks for a parameter
// whose value in another system of the model would bring one back, and follows
// that to its end. The result is nil if no one parameter does.
func FindEnding(ctx context.Context, s, other *dynamics.System) (*Event, error) {
	if other.Model() != s.Model() {
		return nil, nil
	}
	for i, p := range s.Model().Parameters {
		from, to := other.Value(i), s.Value(i)
		along, err := Span{p.Name, min(from, to), max(from, to)}.scale(s)
		if err != nil {
			continue // the two values are the same
		}
		there, err := along.Set(s, from)
		if err != nil {
			continue
		}
		found, _ := steady.Search(ctx, there, steady.Thorough, nil) // a line of equilibria has no end to name
		if len(found) == 0 {
			continue
		}
		b, err := traceBranch(ctx, found[DefaultEquilibrium(there, states(found))], along, to, endStride)
		if b.end != nil {
			return b.end, err
		}
	}
	return nil, ctx.Err()
}
