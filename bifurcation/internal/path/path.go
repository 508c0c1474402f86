package path

import (
	"cmp"
	"context"
	"math"
	"slices"

	"taustar/bifurcation/internal/continuation"
	"taustar/dynamics"
)

// Span is a range of a parameter's values, and how finely it is stepped through.
type Span struct {
	// Along has the scale on which steps are even.
	Along    continuation.Parameter
	From, To float64
	// Steps is the least number of them.
	Steps float64
}

const (
	// No step is longer than longestStep on the scale, unless that takes more than mostSteps.
	longestStep, mostSteps = 0.3, 400
	// A span that reaches zero is stepped through evenly within evenShare of its furthest
	// end, and by ratio beyond.
	evenShare = 1.0 / 200
	// Sizes below leastSize, or that share of a span's furthest end if it is below 1,
	// count as 0 does. That leaves more of the steps to the sizes that models have.
	leastSize = 1e-100
	// clearOfFold, on the scale, is far enough from a fold for a search to tell its sides apart.
	clearOfFold = 1e-4
	// thoroughEvery is how often a range without a state is searched thoroughly.
	thoroughEvery = 16
)

// NewSpan returns the span between two values of a system's parameter, in either order.
func NewSpan(s *dynamics.System, parameter int, a, b, steps float64) Span {
	far, unit := max(math.Abs(a), math.Abs(b)), min(math.Abs(a), math.Abs(b))
	if min(a, b) <= 0 && max(a, b) >= 0 {
		own := cmp.Or(math.Abs(s.Value(parameter)), 1) // 0 has no size, and takes that of its default span
		unit = min(evenShare*cmp.Or(far, 1), own)
	}
	unit = max(unit, leastSize*min(far, 1), math.SmallestNonzeroFloat64)
	along, _ := continuation.Tapered(s.Model(), s.Model().Parameters[parameter].Name, unit) // the name is the model's own
	return Span{along, min(a, b), max(a, b), steps}
}

func (x Span) value(s State) float64 { return x.Along.In(s.System()) }

func (x Span) distance(a, b float64) float64 {
	return math.Abs(x.Along.Coordinate(a) - x.Along.Coordinate(b))
}

// shifted returns the value some way from another, on the scale.
func (x Span) shifted(value, by float64) float64 {
	return x.Along.Value(x.Along.Coordinate(value) + by)
}

func (x Span) clamped(value float64) float64 { return min(max(value, x.From), x.To) }

func (x Span) stride() float64 {
	length := x.distance(x.From, x.To)
	return max(min(length/x.Steps, longestStep), length/mostSteps)
}

// Beside returns the nearest values on each side of an event, within the span,
// at which rounding no longer hides which side its root is on.
func (x Span) Beside(value float64) (below, above float64) {
	const gap = 2 * besideEnd
	return x.clamped(x.shifted(value, -gap)), x.clamped(x.shifted(value, gap))
}

// Path is what becomes of a state over a span.
type Path struct {
	Span
	// System is the one that it starts from.
	System *dynamics.System
	// Branches are by rising value, and do not overlap.
	Branches []Branch

	start  State
	search Search
	// gaps are the ranges that no branch covers.
	gaps []Stretch
}

// Follow takes a state of s both ways through a span. Where it ends, the path goes on
// with the one that a search puts in its place, unless search is nil. If s has no state,
// start is the last one seen in another system, or nil. If ctx ends, the path is incomplete.
func Follow(ctx context.Context, s *dynamics.System, start State, span Span, search Search) *Path {
	p := &Path{Span: span, System: s, start: start, search: search}
	from := p.clamped(p.Along.In(s))
	low := Event{Kind: GoesOn, State: start, Value: from}
	high := low
	if start != nil && start.System() == s {
		start = p.stepAside(ctx, start)
		from = p.clamped(p.value(start))
		approach := p.trace(ctx, start, from, longestStep)
		low.State, high.State = approach[len(approach)-1], approach[len(approach)-1]
		if p.value(low.State) == from {
			b := p.addBranch(ctx, low.State, p.From, p.To)
			low, high = b.Low, b.High
		}
	}
	p.goOn(ctx, low, p.From)
	p.goOn(ctx, high, p.To)
	slices.SortFunc(p.Branches, func(a, b Branch) int { return cmp.Compare(a.Low.Value, b.Low.Value) })
	return p
}

// stepAside moves the start off a point where two states meet. From there neither
// the way on nor the kind of meeting could be told.
func (p *Path) stepAside(ctx context.Context, start State) State {
	var sides []*dynamics.System
	isStuck := false
	for _, by := range []float64{-clearOfFold, clearOfFold} {
		if s, err := p.Along.Set(p.System, p.shifted(p.value(start), by)); err == nil {
			_, ok := start.Correct(s, start.Unknowns())
			sides, isStuck = append(sides, s), isStuck || !ok
		}
	}
	if !isStuck || p.search == nil {
		return start
	}
	nearest, least := start, longestMove
	for _, s := range sides {
		found, _ := p.search(ctx, s, start, false) // with an error, none is found
		if found != nil && start.Distance(start.Unknowns(), found.Unknowns()) < least {
			nearest, least = found, start.Distance(start.Unknowns(), found.Unknowns())
		}
	}
	return nearest
}

// goOn covers the values from the tip of a branch to an end of the span.
func (p *Path) goOn(ctx context.Context, tip Event, to float64) {
	for tip.Value != to && ctx.Err() == nil {
		found, verdict := p.seek(ctx, tip, to)
		if found == nil {
			p.addGap(tip.Value, to, verdict)
			return
		}
		b := p.addBranch(ctx, found, min(tip.Value, to), max(tip.Value, to))
		near, far := b.Low, b.High
		if to < tip.Value {
			near, far = far, near
		}
		p.addGap(tip.Value, near.Value, verdict)
		tip = far
	}
}

func (p *Path) addGap(a, b float64, verdict Stability) {
	p.gaps = append(p.gaps, Stretch{min(a, b), max(a, b), verdict})
}

// seek searches beyond a tip for the state that takes its place. verdict is for
// the values at which it has found none.
func (p *Path) seek(ctx context.Context, tip Event, to float64) (found State, verdict Stability) {
	if p.search == nil || tip.Kind == Underflow {
		return nil, Undetermined
	}
	length := p.Along.Coordinate(to) - p.Along.Coordinate(tip.Value)
	cells := math.Ceil(math.Abs(length) / p.stride())
	var shares []float64
	if tip.Kind == Fold {
		// Where a state jumps to must not depend on the length of a step.
		shares = append(shares, min(clearOfFold/math.Abs(length), 0.5/cells))
	}
	// The middles of the cells keep clear of an end at which the model is degenerate.
	for middle := 0.5; middle < cells; middle++ {
		shares = append(shares, middle/cells)
	}
	for k := 0; k < len(shares) && found == nil && ctx.Err() == nil; k++ {
		s, err := p.Along.Set(p.System, p.shifted(tip.Value, shares[k]*length))
		if err == nil {
			found, err = p.search(ctx, s, tip.State, k%thoroughEvery == 0)
		}
		if err == nil {
			verdict = Absent
		}
	}
	return found, verdict
}

// branchAt returns the index of the first branch that reaches up to a value, and whether it holds it.
func (p *Path) branchAt(value float64) (i int, holds bool) {
	i, _ = slices.BinarySearchFunc(p.Branches, value, func(b Branch, value float64) int { return cmp.Compare(b.High.Value, value) })
	return i, i < len(p.Branches) && p.Branches[i].Low.Value <= value
}

// Joins reports whether two values lie on one branch, or in one gap between branches.
func (p *Path) Joins(a, b float64) bool {
	i, holdsA := p.branchAt(a)
	j, holdsB := p.branchAt(b)
	return i == j && holdsA == holdsB
}

// Nearest returns a state of the path that is near a value, or else the start.
func (p *Path) Nearest(value float64) State {
	i, holds := p.branchAt(value)
	switch {
	case len(p.Branches) == 0:
		return p.start
	case !holds && i > 0 && (i == len(p.Branches) || value > p.Along.In(p.System)):
		i-- // the one that ended on the way there
	}
	points := p.Branches[i].Points
	return points[min(p.indexOf(points, value), len(points)-1)]
}

func (p *Path) indexOf(points []State, value float64) int {
	i, _ := slices.BinarySearchFunc(points, value, func(s State, value float64) int { return cmp.Compare(p.value(s), value) })
	return i
}

// At returns the state at a value, or nil if there is none. It is solved for between two
// points of a branch. At a singular point, or off the branches, it is searched for.
func (p *Path) At(ctx context.Context, value float64) (State, error) {
	if i, holds := p.branchAt(value); holds {
		points := p.Branches[i].Points
		k := p.indexOf(points, value)
		if k < len(points) && p.value(points[k]) == value {
			return points[k], nil
		}
		if k > 0 && k < len(points) {
			if found, _, ok := p.solve(points[k-1], points[k], value); ok {
				return found, nil
			}
		}
	}
	s, err := p.Along.Set(p.System, value)
	if err != nil || p.search == nil {
		return nil, err
	}
	return p.search(ctx, s, p.Nearest(value), value == p.From || value == p.To) // no cell's middle is near those
}
