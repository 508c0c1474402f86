package path

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"taustar/bifurcation/internal/continuation"
	"taustar/bifurcation/internal/spectrum"
)

const (
	// A cell is halved at most maxHalvings times in the search for events that hide
	// one another, and maxCellSplits times in all, in case a margin is only noise.
	maxHalvings, maxCellSplits = 24, 5000
	// atSpanEnd, relative to an end, is above the error of an event's value, and
	// still a small part of any span.
	atSpanEnd = NarrowestSpan / 10
)

// point is a state whose modes are read as they are needed, and only once.
type point struct {
	state State
	Roots
	scan     *scan
	readings []*spectrum.Reading
}

func (s *scan) newPoint(state State) *point {
	return &point{state, s.rootsOf(state), s, nil}
}

func (p *point) value() float64 { return p.scan.value(p.state) }

func (p *point) reading(mode int) *spectrum.Reading {
	p.readings = append(p.readings, make([]*spectrum.Reading, max(mode+1-len(p.readings), 0))...)
	if p.readings[mode] == nil {
		p.readings[mode] = new(p.Roots.Read(mode))
	}
	return p.readings[mode]
}

func (p *point) Read(mode int) spectrum.Reading { return *p.reading(mode) }

var errNoPointBetween = errors.New("no state lies between the two")

func (p *point) Between(_ context.Context, other *point, share float64) (*point, error) {
	value := p.value() + share*(other.value()-p.value())
	found, _, ok := p.scan.solve(p.state, other.state, value)
	if !ok || value == p.value() || value == other.value() {
		return nil, errNoPointBetween
	}
	return p.scan.newPoint(found), nil
}

// scan locates the events of a path, one cell at a time.
type scan struct {
	Span
	Findings
	detail  Detail
	rootsOf func(State) Roots

	ends       [2]*point // of the last cell, one of which the next shares
	cuts       []float64 // where a count changes, in the present cell
	splitsLeft int
	rate       float64 // the fastest so far
}

func (s *scan) pointOf(state State) *point {
	for _, known := range s.ends {
		if known != nil && known.state.System() == state.System() {
			return known
		}
	}
	return s.newPoint(state)
}

// cell adds its events, and the verdict between each two.
func (s *scan) cell(ctx context.Context, c cell) {
	low, high := s.pointOf(c.low), s.pointOf(c.high)
	s.ends, s.cuts, s.splitsLeft = [2]*point{low, high}, append(s.cuts[:0], c.from, c.to), maxCellSplits
	middle, _ := low.Between(ctx, high, 0.5) // nil if there is none
	below, above := low.RunsAway(), high.RunsAway()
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
		verdict := Undetermined
		if middle != nil {
			verdict = Verdict(ctx, middle)
		}
		s.Stretches = append(s.Stretches, Stretch{cuts[i-1], cuts[i], verdict})
	}
}

// events finds those between two points.
func (s *scan) events(ctx context.Context, low, middle, high *point) {
	modes := s.modesBetween(low, high)
	if len(modes) == 0 {
		return
	}
	s.rate = max(s.rate, low.reading(0).Rate, high.reading(0).Rate)
	s.refine(ctx, low, middle, high, modes, 0)
	// Where a species stops diffusing, events go on through all the modes.
	last := len(modes) - 1
	s.Truncated = s.Truncated || (last > 0 && low.reading(last).Unstable != high.reading(last).Unstable)
}

// borderOfRunaway solves for it, and finds the events on its sound side. Those
// beyond are without number.
func (s *scan) borderOfRunaway(ctx context.Context, low, high *point) {
	continuation.Bisect(ctx, low, high, func(a, b *point) bool { return a.RunsAway() == b.RunsAway() }, func(a, b *point) {
		e := s.newEvent(Runaway, b.state)
		e.Value, e.Direction = s.placed(e.Value, low, high), 1
		from, to := low, a
		if a.RunsAway() {
			from, to, e.Direction = b, high, -1
		}
		s.add(e)
		if from != to {
			middle, _ := from.Between(ctx, to, 0.5)
			s.events(ctx, from, middle, to)
		}
	})
}

// modesBetween lists those that matter at either of two points, and one more,
// in case it matters only between them.
func (s *scan) modesBetween(a, b *point) []int {
	count := 0
	for _, at := range []*point{a, b} {
		modes, complete := at.ModesToExamine()
		if modes == 0 {
			return nil // F has no slope there
		}
		count = max(count, modes)
		s.Truncated = s.Truncated || !complete
	}
	if a.state.System().Model().HasSpace() {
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
func (s *scan) refine(ctx context.Context, low, middle, high *point, modes []int, depth int) {
	s.splitsLeft--
	s.Truncated = s.Truncated || s.splitsLeft < 0
	if middle == nil || depth == maxHalvings || s.splitsLeft < 0 {
		s.locate(ctx, low, high, modes)
		return
	}
	var single, unclear []int
	for _, n := range modes {
		r := spectrum.Readings{low.reading(n), middle.reading(n), high.reading(n)}
		if r[0].Uncounted || r[1].Uncounted || r[2].Uncounted {
			s.Truncated = true
			continue
		}
		if ctx.Err() != nil || (s.detail == VerdictOnly && r.UnstableThroughout()) {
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
	if s.detail == VerdictOnly && len(single)+len(unclear) > 1 {
		// One of them may soon prove unstable throughout, and spare the rest.
		single, unclear = nil, append(single, unclear...)
	}
	for _, half := range [][2]*point{{low, middle}, {middle, high}} {
		s.locate(ctx, half[0], half[1], single)
		if len(unclear) > 0 {
			quarter, _ := half[0].Between(ctx, half[1], 0.5)
			s.refine(ctx, half[0], quarter, half[1], unclear, depth+1)
		}
	}
}

// locate solves for each change in the modes' counts between two points.
func (s *scan) locate(ctx context.Context, low, high *point, modes []int) {
	for _, n := range modes {
		alike := func(a, b *point) bool { return a.reading(n).Unstable == b.reading(n).Unstable }
		if ctx.Err() != nil {
			return
		}
		complete := continuation.Bisect(ctx, low, high, alike, func(a, b *point) {
			e := s.eventBetween(a, b, n)
			e.Value = s.placed(e.Value, low, high)
			s.add(e)
		})
		if !complete {
			s.Truncated, s.splitsLeft = true, -1
		}
	}
}

func (s *scan) add(e Event) { s.cuts, s.Events = append(s.cuts, e.Value), append(s.Events, e) }

// placed returns an event's value, within the two points that it was sought between.
// One that bisection cannot tell from an end of the span goes to that end, or a
// stretch of no width would lie between them.
func (s *scan) placed(value float64, low, high *point) float64 {
	for _, end := range []float64{s.From, s.To} {
		if math.Abs(value-end) < atSpanEnd*math.Abs(end) {
			value = end
		}
	}
	return min(max(value, low.value()), high.value())
}

// eventBetween describes a change in a mode's count, between two points that
// bisection has brought together.
func (s *scan) eventBetween(low, high *point, mode int) Event {
	below, above := low.reading(mode), high.reading(mode)
	e := s.newEvent(Kink, high.state)
	change := above.Unstable - below.Unstable
	e.Mode, e.Direction, e.Roots = mode, cmp.Compare(change, 0), max(change, -change)
	ω, isAtAxis := spectrum.CrossingFrequency(below, above, s.rate)
	switch {
	case !isAtAxis:
	case ω > 0:
		e.Kind, e.Omega = Hopf, ω
	case mode > 0:
		e.Kind = Turing
	default:
		e.Kind = Exchange
	}
	return e
}
