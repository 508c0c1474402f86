package bifurcation

import (
	"cmp"
	"context"
	"math"
	"slices"

	"taustar/bifurcation/internal/continuation"
	"taustar/bifurcation/internal/spectrum"
)

const (
	// A cell is halved at most maxHalvings times in the search for events that hide
	// one another, and maxCellSplits times in all, in case a margin is only noise.
	maxHalvings, maxCellSplits = 24, 5000
	// maxEvents is how many a path lists before it keeps to those that turn the verdict.
	maxEvents = 1000
	// atSpanEnd, relative to an end, is above the error of an event's value, and
	// still a small part of any span.
	atSpanEnd = narrowestSpan / 10
)

// scan finds the events and the stretches of a path, one cell at a time. A cell
// lies between two neighbouring points of a branch.
type scan struct {
	path *Path
	// verdictOnly passes over what happens while some mode stays unstable.
	verdictOnly bool

	cuts       []float64 // where a count changes, in the present cell
	splitsLeft int
	rate       float64 // the fastest so far
}

// branch scans one, from its start to its reach.
func (s *scan) branch(ctx context.Context, b branch) {
	here := newPathPoint(b.points[0], b.along)
	var verdict Stability
	for _, e := range b.points[1:] {
		next := newPathPoint(e, b.along)
		if b.side > 0 {
			_, verdict = s.cell(ctx, here, next)
		} else {
			verdict, _ = s.cell(ctx, next, here)
		}
		if ctx.Err() != nil {
			return
		}
		here = next
	}
	s.path.addStretch(here.value(), b.reach, verdict)
}

// cell returns the verdicts at its lower and its upper end.
func (s *scan) cell(ctx context.Context, low, high *pathPoint) (lowest, highest Stability) {
	s.cuts = append(s.cuts[:0], low.value(), high.value())
	s.splitsLeft = maxCellSplits
	if len(s.path.Events) >= maxEvents {
		s.verdictOnly, s.path.Truncated = true, true
	}
	middle, _ := low.Between(ctx, high, 0.5) // nil if there is none
	below, above := low.runsAway(), high.runsAway()
	switch {
	case below != above:
		s.borderOfRunaway(ctx, low, high)
	case !below:
		s.events(ctx, low, middle, high)
	}
	slices.Sort(s.cuts)
	cuts := slices.Compact(s.cuts)
	for i := 1; i < len(cuts) && ctx.Err() == nil; i++ {
		if len(cuts) > 2 {
			middle, _ = low.Between(ctx, high, ((cuts[i-1]+cuts[i])/2-low.value())/(high.value()-low.value()))
		}
		highest = Undetermined
		if middle != nil {
			highest = middle.stability(ctx)
		}
		if i == 1 {
			lowest = highest
		}
		s.path.addStretch(cuts[i-1], cuts[i], highest)
	}
	return lowest, highest
}

// events finds those between two points.
func (s *scan) events(ctx context.Context, low, middle, high *pathPoint) {
	if !low.linear.HasSlope() || !high.linear.HasSlope() {
		return
	}
	s.rate = max(s.rate, low.linear.Norm, high.linear.Norm)
	modes := s.modesBetween(low, high)
	s.refine(ctx, low, middle, high, modes, 0)
	// Where a species stops diffusing, events go on through all the modes.
	last := len(modes) - 1
	s.path.Truncated = s.path.Truncated || (last > 0 && low.read(last).Unstable != high.read(last).Unstable)
}

// borderOfRunaway solves for it, and finds the events on its sound side. Those
// beyond are without number.
func (s *scan) borderOfRunaway(ctx context.Context, low, high *pathPoint) {
	continuation.Bisect(ctx, low, high, func(a, b *pathPoint) bool { return a.runsAway() == b.runsAway() }, func(a, b *pathPoint) {
		e := newEvent(RunawayEvent, b.Equilibrium, b.along)
		e.Value, e.Direction = s.placed(e.Value, low, high), 1
		from, to := low, a
		if a.runsAway() {
			from, to, e.Direction = b, high, -1
		}
		s.cuts = append(s.cuts, e.Value)
		s.path.Events = append(s.path.Events, e)
		if from != to {
			middle, _ := from.Between(ctx, to, 0.5)
			s.events(ctx, from, middle, to)
		}
	})
}

// modesBetween lists those that matter at either of two points, and one more,
// in case it matters only between them.
func (s *scan) modesBetween(a, b *pathPoint) []int {
	count := 0
	for _, at := range []*pathPoint{a, b} {
		modes, complete := at.linear.ModesToExamine()
		count = max(count, modes)
		s.path.Truncated = s.path.Truncated || !complete
	}
	if a.System.Model().HasSpace() {
		count++
	}
	modes := make([]int, count)
	for n := range modes {
		modes[n] = n
	}
	return modes
}

// refine halves a stretch until each mode has at most one event in each part.
// middle is nil if it could not be solved for.
func (s *scan) refine(ctx context.Context, low, middle, high *pathPoint, modes []int, depth int) {
	s.splitsLeft--
	s.path.Truncated = s.path.Truncated || s.splitsLeft < 0
	if middle == nil || depth == maxHalvings || s.splitsLeft < 0 {
		s.locate(ctx, low, high, modes)
		return
	}
	var single, unclear []int
	for _, n := range modes {
		r := spectrum.Readings{low.read(n), middle.read(n), high.read(n)}
		if r[0].Uncounted || r[1].Uncounted || r[2].Uncounted {
			s.path.Truncated = true
			continue
		}
		if ctx.Err() != nil || (s.verdictOnly && r.UnstableThroughout()) {
			return
		}
		passes, plain := r.Passes()
		switch {
		case !plain || passes > 1:
			unclear = append(unclear, n)
		case r[0].Unstable != r[1].Unstable || r[1].Unstable != r[2].Unstable:
			single = append(single, n)
		}
	}
	if s.verdictOnly && len(single)+len(unclear) > 1 {
		// One of them may soon prove unstable throughout, and spare the rest.
		single, unclear = nil, append(single, unclear...)
	}
	for _, half := range [][2]*pathPoint{{low, middle}, {middle, high}} {
		s.locate(ctx, half[0], half[1], single)
		if len(unclear) > 0 {
			quarter, _ := half[0].Between(ctx, half[1], 0.5)
			s.refine(ctx, half[0], quarter, half[1], unclear, depth+1)
		}
	}
}

// locate solves for each change in the modes' counts between two points.
func (s *scan) locate(ctx context.Context, low, high *pathPoint, modes []int) {
	for _, n := range modes {
		alike := func(a, b *pathPoint) bool { return a.read(n).Unstable == b.read(n).Unstable }
		if ctx.Err() != nil {
			return
		}
		complete := continuation.Bisect(ctx, low, high, alike, func(a, b *pathPoint) {
			e, ok := eventBetween(a, b, n, s.rate)
			e.Value = s.placed(e.Value, low, high)
			s.cuts = append(s.cuts, e.Value)
			if ok {
				s.path.Events = append(s.path.Events, e)
			}
		})
		s.path.Truncated = s.path.Truncated || !complete
	}
}

// placed returns an event's value, within the two points that it was sought between.
// One that bisection cannot tell from an end of the span goes to that end, or a
// stretch of no width would lie between them.
func (s *scan) placed(value float64, low, high *pathPoint) float64 {
	value = roundedToZero(low.along, value)
	for _, end := range []float64{s.path.From, s.path.To} {
		if math.Abs(value-end) < atSpanEnd*math.Abs(end) {
			value = end
		}
	}
	return min(max(value, low.value()), high.value())
}

// eventBetween describes a change in a mode's count, between two points that
// bisection has brought together. rate is the scale of the roots.
func eventBetween(low, high *pathPoint, mode int, rate float64) (_ Event, ok bool) {
	below, above := low.read(mode), high.read(mode)
	e := newEvent(ExchangeEvent, high.Equilibrium, high.along)
	e.Mode, e.Direction = mode, cmp.Compare(above.Unstable, below.Unstable)
	e.Omega, ok = spectrum.CrossingFrequency(below, above, rate)
	e.Kind = kindOfCrossing(mode, e.Omega)
	return e, ok
}
