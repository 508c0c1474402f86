package bifurcation

import (
	"cmp"
	"context"
	"math"
	"slices"

	"taustar/dynamics"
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

// A span is cut into at least so many cells, and none is longer than
// longestCell on the parameter's scale, unless that takes more than mostCells.
const (
	eventCells, outlineCells = 96, 24
	longestCell, mostCells   = 0.3, 400
)

// Along follows an equilibrium of s, which may be nil if it has none, both ways
// through a span, and solves for each event. Where that equilibrium ends, the
// path goes on with the one that takes its place.
func Along(ctx context.Context, s *dynamics.System, equilibrium []float64, span Span) (*Path, error) {
	return walk(ctx, s, equilibrium, scan{path: &Path{Span: span}}, eventCells)
}

// Outline is [Along] with only the folds and the events that turn the verdict,
// for a small part of its cost.
func Outline(ctx context.Context, s *dynamics.System, equilibrium []float64, span Span) (*Path, error) {
	p, err := walk(ctx, s, equilibrium, scan{path: &Path{Span: span}, verdictOnly: true}, outlineCells)
	if err == nil {
		p.Events = slices.DeleteFunc(p.Events, func(e Event) bool { return !e.Turns && e.Kind != FoldEvent })
	}
	return p, err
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

// addStretch takes its ends in either order.
func (p *Path) addStretch(a, b float64, verdict Stability) {
	if a != b {
		p.Stretches = append(p.Stretches, Stretch{min(a, b), max(a, b), verdict})
	}
}

// finish puts in order what was found outward from the start.
func (p *Path) finish() {
	found := p.Stretches
	slices.SortFunc(found, func(a, b Stretch) int { return cmp.Compare(a.From, b.From) })
	p.Stretches = nil
	for _, s := range found {
		// A sliver beside an event has the event's own root on the axis.
		isNarrow := s.To-s.From < narrowestSpan*max(math.Abs(s.From), math.Abs(s.To))
		isSliver := isNarrow && (s.Stability == Neutral || s.Stability == Undetermined)
		n := len(p.Stretches)
		if n > 0 && (isSliver || p.Stretches[n-1].Stability == s.Stability) {
			p.Stretches[n-1].To = s.To
		} else {
			p.Stretches = append(p.Stretches, s)
		}
	}
	slices.SortStableFunc(p.Events, func(a, b Event) int { return cmp.Compare(a.Value, b.Value) })
	for i := range p.Events {
		e := &p.Events[i]
		atLimit := e.Mode >= dynamics.MaxModes // higher modes, which are not examined, have turned it already
		p.Truncated = p.Truncated || atLimit
		e.Turns = !e.Aside && !atLimit && slices.ContainsFunc(p.Stretches, func(s Stretch) bool {
			return s.Stability == Stable && (s.From == e.Value || s.To == e.Value)
		})
	}
}
