package bifurcation

import (
	"cmp"
	"context"
	"math"
	"slices"

	"taustar/bifurcation/internal/continuation"
	"taustar/bifurcation/internal/steady"
	"taustar/dynamics"
)

// walker leads a scan over the branches that cover a span.
type walker struct {
	scan
	system *dynamics.System
	along  continuation.Parameter
	stride float64
}

func walk(ctx context.Context, s *dynamics.System, equilibrium []float64, sc scan, cells float64) (*Path, error) {
	p := sc.path
	along, err := p.scale(s)
	if err := cmp.Or(err, checkStart(s, equilibrium)); err != nil {
		return nil, err
	}
	p.Parameter = along.Name
	length := along.Coordinate(p.To) - along.Coordinate(p.From)
	w := walker{sc, s, along, max(min(length/cells, longestCell), length/mostCells)}
	from := min(max(along.In(s), p.From), p.To)
	start := w.approach(ctx, equilibrium, from)
	if start.State != nil && along.In(start.System) == from {
		start = w.stepAside(ctx, start)
		from = along.In(start.System)
	}
	for _, to := range []float64{p.From, p.To} {
		w.outward(ctx, start, from, to)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	p.finish()
	return p, nil
}

// approach takes the system's equilibrium to the nearest value in the span. If
// it ends first, the result is its last point.
func (w *walker) approach(ctx context.Context, equilibrium []float64, to float64) steady.Equilibrium {
	if equilibrium == nil {
		return steady.Equilibrium{}
	}
	points, _ := steady.At(w.system, equilibrium).Trace(ctx, w.along, to, longestCell) // the walk looks at ctx
	return points[len(points)-1]
}

// stepAside moves the start off a point where two equilibria meet. From there
// neither the way on nor the kind of meeting could be told.
func (w *walker) stepAside(ctx context.Context, e steady.Equilibrium) steady.Equilibrium {
	const aside = 10 * lookBack
	at := w.along.Coordinate(w.along.In(e.System))
	beside := []float64{w.along.Value(at - aside), w.along.Value(at + aside)}
	beside = slices.DeleteFunc(beside, func(v float64) bool { return !w.path.Holds(v) })
	endsBefore := func(value float64) bool {
		points, _ := e.Trace(ctx, w.along, value, aside) // the walk looks at ctx
		return w.along.In(points[len(points)-1].System) != value
	}
	if !e.Fold && !slices.ContainsFunc(beside, endsBefore) {
		return e
	}
	for _, value := range beside {
		s, err := w.along.Set(e.System, value)
		if err != nil {
			continue
		}
		found, _ := steady.Search(ctx, s, steady.Quick, e.State) // with an error, none is found
		if i := e.Nearest(found); i >= 0 {
			return found[i]
		}
	}
	return e
}

// outward covers the values from one to another. last is the equilibrium as last seen.
func (w *walker) outward(ctx context.Context, last steady.Equilibrium, from, to float64) {
	isHere := last.State != nil && w.along.In(last.System) == from
	for from != to && ctx.Err() == nil {
		if !isHere {
			last, isHere = w.seek(ctx, last, from, to)
		}
		if !isHere {
			return
		}
		b, _ := traceBranch(ctx, last, w.along, to, w.stride) // the walk looks at ctx
		w.follow(ctx, b)
		last, from, isHere = b.points[len(b.points)-1], b.reach, false
	}
}

func (w *walker) follow(ctx context.Context, b branch) {
	w.branch(ctx, b)
	w.addEnd(b.end)
	if !w.verdictOnly {
		w.path.Events = append(w.path.Events, b.touches(ctx)...)
	}
}

// addEnd lists an end once, though it may be met from both sides.
func (w *walker) addEnd(end *Event) {
	if end == nil {
		return
	}
	same := func(e Event) bool {
		return e.Ends == end.Ends && math.Abs(w.along.Coordinate(e.Value)-w.along.Coordinate(end.Value)) < besideEnd
	}
	if !slices.ContainsFunc(w.path.Events, same) {
		w.path.Events = append(w.path.Events, *end)
	}
}

// seek searches beyond a value for the equilibrium that takes the place of the
// last, and covers the values up to where it finds one.
func (w *walker) seek(ctx context.Context, last steady.Equilibrium, from, to float64) (_ steady.Equilibrium, ok bool) {
	start, length := w.along.Coordinate(from), w.along.Coordinate(to)-w.along.Coordinate(from)
	steps, verdict := int(math.Ceil(math.Abs(length)/w.stride)), Undetermined
	if !w.system.Terms().UsesParameter(w.along.Index) {
		steps = 1 // a diffusion or a delay moves no equilibrium
	}
	for k := 0; k < steps && ctx.Err() == nil; k++ {
		effort := steady.Quick
		if k%thoroughEvery == 0 {
			effort = steady.Thorough
		}
		// The middles of the cells keep clear of an end at which the model is degenerate.
		s, err := w.along.Set(w.system, w.along.Value(start+length*(float64(k)+0.5)/float64(steps)))
		if err != nil {
			continue
		}
		found, err := steady.Search(ctx, s, effort, last.State)
		if err == nil {
			verdict = Absent
		}
		found = slices.DeleteFunc(found, func(e steady.Equilibrium) bool { return e.Fold })
		if len(found) > 0 {
			e := found[successor(last, s, found)]
			w.goBack(ctx, e, from)
			return e, true
		}
	}
	w.path.addStretch(from, to, verdict)
	return last, false
}

// goBack covers the values from a new equilibrium's to where the search for it began.
func (w *walker) goBack(ctx context.Context, e steady.Equilibrium, to float64) {
	b, _ := traceBranch(ctx, e, w.along, to, w.stride) // the walk looks at ctx
	w.follow(ctx, b)
	w.path.addStretch(b.reach, to, Absent)
	if w.verdictOnly || b.reach != to {
		return
	}
	edge := w.path.From
	if b.side > 0 {
		edge = w.path.To
	}
	rest, _ := traceBranch(ctx, e, w.along, edge, w.stride)
	if rest.end != nil {
		rest.end.Aside = rest.distance(rest.reach, to) > besideEnd
		w.addEnd(rest.end)
	}
}
