package orbit

import (
	"cmp"
	"context"
	"math"
	"slices"

	"taustar/bifurcation"
	"taustar/bifurcation/internal/continuation"
	"taustar/dynamics"
)

// This file has all that is particular to a path's parameter: its Hopf points are
// the path's events, and its branches stop exactly at the ends of its span.

const (
	// MaxStarts is the most that [Starts] returns.
	MaxStarts = usualStarts * maxTraced
	// usualStarts of a mode are one on either side. Later ones are mostly repeats.
	usualStarts = 2
	// A span that reaches 0 has an even scale within evenShare of the size of a
	// branch's Hopf point, or of leastSize of the span if that is more.
	evenShare, leastSize = 0.25, 0.01
)

func isHopf(e bifurcation.Event) bool { return e.Kind == bifurcation.HopfEvent }

// Starts returns the Hopf points of a path that are worth tracing, of the given
// modes or of any. First come those at which the verdict turns, from the nearest
// to a value, and then those that follow them.
func Starts(path *bifurcation.Path, value float64, modes ...int) (starts []bifurcation.Event) {
	if e, ok := path.Nearest(value, func(e bifurcation.Event) bool { return isHopf(e) && e.Turns }); ok {
		value = e.Value // so the choice holds still while the value moves
	}
	events := slices.DeleteFunc(slices.Clone(path.Events), func(e bifurcation.Event) bool {
		return !isHopf(e) || (modes != nil && !slices.Contains(modes, e.Mode))
	})
	slices.SortStableFunc(events, func(a, b bifurcation.Event) int {
		switch {
		case a.Turns == b.Turns:
			return cmp.Compare(math.Abs(a.Value-value), math.Abs(b.Value-value))
		case a.Turns:
			return -1
		}
		return 1
	})
	taken := map[int]int{}
	for _, e := range events {
		count := taken[e.Mode]
		if (count == 0 && len(taken) == maxTraced) || (count >= usualStarts && !e.Turns && modes == nil) {
			continue
		}
		taken[e.Mode]++
		starts = append(starts, e)
	}
	return starts[:min(len(starts), MaxStarts)]
}

// NewTracerAlong prepares the branches from some Hopf points of a path, to be
// followed through its span. A branch that joins two of them is traced once.
func NewTracerAlong(ctx context.Context, path *bifurcation.Path, starts []bifurcation.Event) (*Tracer, error) {
	t := &Tracer{}
	for _, e := range starts {
		start, err := hopfPointOf(ctx, e)
		if err != nil {
			return nil, err
		}
		a, err := bifurcation.AnalyzeContext(ctx, e.System, e.Equilibrium)
		if err != nil {
			return nil, err
		}
		along, err := scaleFrom(e, path.Span)
		if err != nil {
			return nil, err
		}
		p := newProblem(a, along, start.form)
		p.span = &path.Span
		others := pathHopfPoints{path, along}
		b := t.start(p, start, course{low: path.From, high: path.To, belowLow: PassedLimit, hopfPointNear: others.near})
		rises := start.form.Mu2 > 0
		if (rises && e.Value >= path.To) || (!rises && e.Value <= path.From) {
			b.end(PassedLimit)
		}
	}
	return t, nil
}

// scaleFrom returns the scale for a branch that begins at an event.
func scaleFrom(e bifurcation.Event, span bifurcation.Span) (continuation.Parameter, error) {
	unit := min(math.Abs(span.From), math.Abs(span.To))
	if span.Holds(0) {
		unit = evenShare * max(math.Abs(e.Value), leastSize*(span.To-span.From))
	}
	return continuation.Tapered(e.System.Model(), span.Parameter, unit)
}

func hopfPointOf(ctx context.Context, e bifurcation.Event) (hopfPoint, error) {
	f, err := bifurcation.HopfAlong(ctx, e.System, e.Equilibrium, e.Parameter, e.Mode, e.Omega)
	return hopfPoint{e.System, e.Equilibrium, f}, err
}

type pathHopfPoints struct {
	path  *bifurcation.Path
	along continuation.Parameter
}

func (h pathHopfPoints) near(ctx context.Context, o *Orbit) (hopfPoint, bool) {
	e, ok := h.path.Nearest(o.Value, func(e bifurcation.Event) bool { return isHopf(e) && o.hasWave(e.Mode, e.Omega) })
	if !ok || math.Abs(h.along.Coordinate(e.Value)-o.series.coordinate()) > sameValue {
		return hopfPoint{}, false
	}
	point, err := hopfPointOf(ctx, e)
	return point, err == nil
}

// Leads says along which parameters branches start. For each one but those
// excepted, it has the Hopf point that [Starts] puts first over the parameter's
// range. If the verdict turns at any of them, it has only those. If ctx ends, it
// has those found so far.
func Leads(ctx context.Context, s *dynamics.System, equilibrium []float64, except ...string) (leads []bifurcation.Event, err error) {
	type search func(context.Context, *dynamics.System, []float64, bifurcation.Span) (*bifurcation.Path, error)
	for _, follow := range []search{bifurcation.Outline, bifurcation.Along} {
		for i, p := range s.Model().Parameters {
			span, err := bifurcation.DefaultSpan(s, p.Name)
			if err != nil || slices.Contains(except, p.Name) {
				continue
			}
			path, err := follow(ctx, s, equilibrium, span)
			if err != nil {
				continue // the other parameters may still have one
			}
			starts := Starts(path, s.Value(i))
			if len(starts) > 0 {
				leads = append(leads, starts[0])
			}
		}
		if len(leads) > 0 {
			break
		}
	}
	return leads, ctx.Err()
}
