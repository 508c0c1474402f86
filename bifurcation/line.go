package bifurcation

import (
	"cmp"
	"context"
	"slices"

	"taustar/dynamics"
)

// Status says what kind of answer a point of a sweep has.
type Status uint8

// The statuses.
const (
	// Unknown marks a point that could not be analysed.
	Unknown Status = iota
	NoEquilibrium
	// UnstableWithoutDelay marks a point where H1 fails.
	UnstableWithoutDelay
	// AlwaysStable marks a point with no crossing.
	AlwaysStable
	// LosesStability marks a point that has a τ*.
	LosesStability
)

// Status classifies the analysis.
func (a *Analysis) Status() Status {
	switch {
	case a.Critical != nil:
		return LosesStability
	case a.StableWithoutDelay:
		return AlwaysStable
	}
	return UnstableWithoutDelay
}

// probe is the analysis at one value of a parameter.
type probe struct {
	value    float64
	system   *dynamics.System
	analysis *Analysis // nil if there is no equilibrium, or err is set
	err      error
	tracker  tracker // for carrying on from here
}

func (p probe) status() Status {
	switch {
	case p.err != nil:
		return Unknown
	case p.analysis == nil:
		return NoEquilibrium
	}
	return p.analysis.Status()
}

func origin(s *dynamics.System, equilibrium []float64) probe {
	return probe{system: s, tracker: track(s, equilibrium)}
}

// quickSearch is the number of starts for most points of a stretch without an
// equilibrium; a full search at every one would cost more than all the rest.
const quickSearch = 4

// step follows the equilibrium to another value, without analysing it.
func (p probe) step(ctx context.Context, parameter string, value float64, thorough bool) (next probe, equilibrium []float64) {
	next = probe{value: value, system: p.system, tracker: p.tracker}
	s, err := p.system.With(parameter, value)
	if next.err = err; err != nil {
		return next, nil
	}
	starts := quickSearch
	if thorough {
		starts = fullSearch(s)
	}
	next.system = s
	equilibrium, next.err = next.tracker.move(ctx, s, starts)
	return next, equilibrium
}

func (p probe) at(ctx context.Context, parameter string, value float64, thorough bool) probe {
	next, equilibrium := p.step(ctx, parameter, value, thorough)
	if equilibrium != nil {
		next.analysis, next.err = AnalyzeContext(ctx, next.system, equilibrium)
	}
	return next
}

// walkAxis visits every value of an axis, outward from the one nearest to the
// start's own, so that the equilibrium is the start's wherever that reaches.
// A value may be visited again, with a better answer.
func walkAxis(ctx context.Context, start probe, x Axis, visit func(i int, p probe) error) error {
	index, _ := start.system.Model().FindParameter(x.Parameter)
	own := start.system.Value(index)
	first := x.Nearest(own)
	const approach = 8
	for k := 1.0; k < approach; k++ {
		start, _ = start.step(ctx, x.Parameter, own+(x.Value(first)-own)*k/approach, false)
	}
	start = start.at(ctx, x.Parameter, x.Value(first), true)
	err := visit(first, start)
	for _, side := range []int{1, -1} {
		p, missing := start, 0
		for i := first + side; i >= 0 && i < x.Count && err == nil && ctx.Err() == nil; i += side {
			p = p.at(ctx, x.Parameter, x.Value(i), missing%16 == 0 || i == 0 || i == x.Count-1)
			if err = visit(i, p); p.status() == NoEquilibrium {
				missing++
				continue
			}
			// A quick search may have passed over the start of this stretch.
			for back, k := p, 1; k <= missing && p.analysis != nil && err == nil; k++ {
				if back = back.at(ctx, x.Parameter, x.Value(i-side*k), false); back.analysis == nil {
					break
				}
				err = visit(i-side*k, back)
			}
			missing = 0
		}
	}
	return cmp.Or(err, ctx.Err())
}

// sameBranch reports whether two probes have the same status, on one branch of equilibria.
func sameBranch(a, b probe) bool {
	return a.status() == b.status() &&
		(a.analysis == nil || distance(a.system.Model().Species, a.analysis.Equilibrium, b.analysis.Equilibrium) < nearby)
}

// bisect narrows each place between two probes where alike stops holding.
func bisect(ctx context.Context, parameter string, a, b probe, alike func(a, b probe) bool, found func(a, b probe)) {
	// A difference that is only noise would otherwise split without end.
	budget := 2000
	var split func(a, b probe, depth int)
	split = func(a, b probe, depth int) {
		if budget--; alike(a, b) || budget < 0 || ctx.Err() != nil {
			return
		}
		if depth == 40 || slices.Contains([]float64{a.value, b.value}, (a.value+b.value)/2) {
			found(a, b)
			return
		}
		from := a
		if a.analysis == nil {
			from = b
		}
		middle := from.at(ctx, parameter, (a.value+b.value)/2, false)
		split(a, middle, depth+1)
		split(middle, b, depth+1)
	}
	split(a, b, 0)
}
