package bifurcation

import (
	"context"
	"errors"
	"math"

	"taustar/bifurcation/internal/continuation"
	"taustar/bifurcation/internal/spectrum"
	"taustar/bifurcation/internal/steady"
	"taustar/dynamics"
)

const (
	// approachSteps lead from a system's own value to the nearest one on an axis.
	approachSteps = 8
	// finestShare is the shortest step, as a share of the way to the next sample.
	// Where that fails, a search is cheaper than going on.
	finestShare = 0.2
	// thoroughEvery is how often a stretch without an equilibrium is searched thoroughly.
	thoroughEvery = 16
)

// sample is the analysis at one value of a swept parameter.
type sample struct {
	along  continuation.Parameter
	value  float64
	system *dynamics.System
	// last is the equilibrium being followed, as last seen. If it has vanished
	// since, it belongs to another system.
	last     steady.Equilibrium
	analysis *Analysis // nil if there is no equilibrium, or err is set
	err      error
}

// firstSample is where a sweep starts from. equilibrium may be nil.
func firstSample(s *dynamics.System, equilibrium []float64) sample {
	if equilibrium == nil {
		return sample{system: s}
	}
	return sample{system: s, last: steady.At(s, equilibrium)}
}

func (s sample) hasEquilibrium() bool { return s.err == nil && s.last.System == s.system }

func (s sample) status() Status {
	switch {
	case s.err != nil:
		return Unknown
	case s.analysis == nil:
		return NoEquilibrium
	}
	return s.analysis.Status()
}

// moved follows the equilibrium to another value, without analysing it. If it
// is lost on the way, a search finds the one that takes its place.
func (s sample) moved(ctx context.Context, value float64, effort steady.Effort) sample {
	next := sample{along: s.along, value: value, system: s.system, last: s.last}
	if s.hasEquilibrium() {
		gap := s.along.Coordinate(value) - s.along.Coordinate(s.along.In(s.system))
		if e, err := s.last.Follow(ctx, s.along, value, finestShare*max(gap, -gap), nil); err == nil {
			next.system, next.last = e.System, e
			return next
		}
	}
	system, err := s.along.Set(s.system, value)
	if err != nil {
		next.err = err
		return next
	}
	found, err := steady.Search(ctx, system, effort, s.last.State)
	next.system, next.err = system, err
	if len(found) > 0 {
		next.last = found[successor(s.last, system, found)]
	}
	return next
}

// turned returns the sample as one along another parameter.
func (s sample) turned(along continuation.Parameter) sample {
	s.along, s.value = along, along.In(s.system)
	return s
}

func (s sample) analyzed(ctx context.Context) sample {
	if s.hasEquilibrium() {
		s.analysis, s.err = analyze(ctx, s.last)
	}
	return s
}

// at follows the equilibrium to another value, and analyses it there.
func (s sample) at(ctx context.Context, value float64, effort steady.Effort) sample {
	return s.moved(ctx, value, effort).analyzed(ctx)
}

var errNoValueBetween = errors.New("no number lies between the two values")

// Between starts from whichever of the two samples has an equilibrium.
func (s sample) Between(ctx context.Context, other sample, share float64) (sample, error) {
	value := s.value*(1-share) + other.value*share
	if value == s.value || value == other.value {
		return s, errNoValueBetween
	}
	if s.analysis == nil {
		return other.at(ctx, value, steady.Quick), nil
	}
	return s.at(ctx, value, steady.Quick), nil
}

// sameBranch reports whether two samples have the same status, on one branch of equilibria.
func sameBranch(a, b sample) bool {
	return a.status() == b.status() && (a.analysis == nil || a.last.Near(b.last))
}

// leadsTo reports whether one sample's equilibrium continues to another's. Over
// many orders of magnitude, it may do so without being near it.
func (s sample) leadsTo(ctx context.Context, other sample) bool {
	if s.last.Near(other.last) {
		return true
	}
	e, err := s.last.Follow(ctx, s.along, other.value, endPrecision*min(math.Abs(s.value), math.Abs(other.value)), nil)
	return err == nil && e.Near(other.last)
}

// sampleAxis visits every value of an axis, outward from the one nearest to the
// start's own, so that the equilibrium is the start's wherever that reaches.
// A value may be visited again, with a better answer.
func sampleAxis(ctx context.Context, start sample, x Axis, visit func(i int, s sample) error) (err error) {
	start.along, err = continuation.Linear(start.system.Model(), x.Parameter, 1)
	if err != nil {
		return err
	}
	own := start.along.In(start.system)
	first := x.Nearest(own)
	for k := 1.0; k < approachSteps; k++ {
		start = start.moved(ctx, own+(x.Value(first)-own)*k/approachSteps, steady.Quick)
	}
	start = start.at(ctx, x.Value(first), steady.Thorough)
	if err := visit(first, start); err != nil {
		return err
	}
	if err := sampleOutward(ctx, start, x, first, 1, visit); err != nil {
		return err
	}
	return sampleOutward(ctx, start, x, first, -1, visit)
}

// sampleOutward visits the values on one side, 1 or -1, of the sample s at index first.
func sampleOutward(ctx context.Context, s sample, x Axis, first, side int, visit func(i int, s sample) error) error {
	missing := 0 // samples in a row without an equilibrium
	for i := first + side; i >= 0 && i < x.Count && ctx.Err() == nil; i += side {
		effort := steady.Quick
		if missing%thoroughEvery == 0 || i == 0 || i == x.Count-1 {
			effort = steady.Thorough
		}
		s = s.at(ctx, x.Value(i), effort)
		if err := visit(i, s); err != nil {
			return err
		}
		if s.status() == NoEquilibrium {
			missing++
			continue
		}
		// A quick search may have passed over the start of this stretch.
		for back, k := s, 1; k <= missing && back.analysis != nil; k++ {
			back = back.at(ctx, x.Value(i-side*k), steady.Quick)
			if back.analysis == nil {
				break
			}
			if err := visit(i-side*k, back); err != nil {
				return err
			}
		}
		missing = 0
	}
	return ctx.Err()
}

// fastestRate is the greatest size of F's derivatives at the samples' equilibria.
func fastestRate(samples []sample) (rate float64) {
	for _, s := range samples {
		if s.hasEquilibrium() {
			rate = max(rate, spectrum.Linearize(s.system, s.last.State).Norm)
		}
	}
	return rate
}
