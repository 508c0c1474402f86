package bifurcation

import (
	"cmp"
	"context"
	"math"
	"slices"

	"taustar/bifurcation/internal/path"

	"taustar/dynamics"
)

// Stability is the verdict on an equilibrium at given values, τ included.
type Stability uint8

// The verdicts.
const (
	// Undetermined is for values that could not be analysed, as where F has no slope.
	Undetermined = Stability(path.Undetermined)
	// Absent is for values at which no equilibrium was found.
	Absent   = Stability(path.Absent)
	Stable   = Stability(path.Stable)
	Unstable = Stability(path.Unstable)
	// Neutral marks a root on the imaginary axis, and none to its right.
	Neutral = Stability(path.Neutral)
)

// Stretch is a range of a parameter's values with one verdict.
type Stretch struct {
	From, To  float64
	Stability Stability
}

// Path is what becomes of an equilibrium along one parameter, with the others held.
type Path struct {
	Span
	// Events are by rising value. Stretches cover the span, in order.
	Events    []Event
	Stretches []Stretch
	// Truncated says that there are too many events or modes to list every event.
	Truncated bool
}

// A path takes at least so many steps, to find every event or only the verdict. A sweep's
// needs fewer still, since its own points are looked at too.
const eventSteps, outlineSteps, sweepSteps = 96, 24, 12

// Along follows an equilibrium of s, which may be nil if it has none, both ways
// through a span, and solves for each event. Where that equilibrium ends, the
// path goes on with the one that takes its place.
func Along(ctx context.Context, s *dynamics.System, equilibrium []float64, span Span) (*Path, error) {
	return scanSpan(ctx, s, equilibrium, span, eventSteps, path.AllEvents)
}

// Outline is [Along] with only the folds and the events that turn the verdict,
// for a small part of its cost.
func Outline(ctx context.Context, s *dynamics.System, equilibrium []float64, span Span) (*Path, error) {
	p, err := scanSpan(ctx, s, equilibrium, span, outlineSteps, path.VerdictOnly)
	if err == nil {
		p.Events = slices.DeleteFunc(p.Events, func(e Event) bool { return !e.Turns && e.Kind != FoldEvent })
	}
	return p, err
}

func scanSpan(ctx context.Context, s *dynamics.System, equilibrium []float64, span Span, steps float64, detail path.Detail) (*Path, error) {
	parameter, err := span.check(s)
	if err := cmp.Or(err, checkStart(s, equilibrium)); err != nil {
		return nil, err
	}
	followed := startFrom(s, equilibrium).follow(ctx, parameter, span.From, span.To, steps)
	found, err := followed.Scan(ctx, detail, path.State.Roots)
	if err != nil {
		return nil, err
	}
	p := &Path{Span: Span{followed.Along.Name, span.From, span.To}, Events: newEvents(followed.Span, found.Events), Truncated: found.Truncated}
	for _, s := range found.Stretches {
		p.Stretches = append(p.Stretches, Stretch{s.From, s.To, Stability(s.Stability)})
	}
	return p, nil
}

// At returns the verdict at a value, which is undetermined outside the span.
func (p *Path) At(value float64) Stability {
	for _, s := range p.Stretches {
		if s.From <= value && value <= s.To {
			return s.Stability
		}
	}
	return Undetermined
}

// Nearest returns the closest event to a value, of those that are wanted.
func (p *Path) Nearest(value float64, wanted func(Event) bool) (nearest Event, ok bool) {
	for _, e := range p.Events {
		if wanted(e) && (!ok || math.Abs(e.Value-value) < math.Abs(nearest.Value-value)) {
			nearest, ok = e, true
		}
	}
	return nearest, ok
}

// Threshold returns the closest event to a value at which the verdict turns.
func (p *Path) Threshold(value float64) (_ Event, ok bool) {
	return p.Nearest(value, func(e Event) bool { return e.Turns })
}

// Intervals returns the stretches that have a verdict.
func (p *Path) Intervals(verdict Stability) (list []Interval) {
	for _, s := range p.Stretches {
		if s.Stability == verdict {
			list = append(list, Interval{From: s.From, To: s.To})
		}
	}
	return list
}
