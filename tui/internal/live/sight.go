package live

import (
	"slices"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/timeline"
	"taustar/tui/internal/words"
)

// Sight is what can be said of a run. The solver's judge needs many cycles, starts
// afresh at each change, and may waver. So its outcome is adopted only once it
// has lasted, and kept while the picture agrees. Otherwise the picture speaks.
type Sight struct {
	// Outcome is the zero one while there is only a trend.
	Outcome dynamics.Outcome
	Trend   words.Trend
}

// Judged reports whether there is an outcome.
func (s Sight) Judged() bool { return s.Outcome.Pattern != "" }

// spectator keeps a Sight steady.
type spectator struct {
	Sight
	// next is what the latest looks have found instead, and looks counts them.
	next  Sight
	looks int
	// woken says that there has been a change since the words last did. If the run was still, its first move is told at once.
	woken bool
}

// So many looks in a row must agree before the words change. A cycle has four. A
// trend needs more, since one push or one odd swing stays in its two stretches for that long.
const outcomePatience, trendPatience = 4, 8

// look takes the judge's outcome and the picture's trend. With hurry, which is for
// a skip, it does not wait for more looks.
func (s *spectator) look(o dynamics.Outcome, trend words.Trend, hurry bool) {
	found := Sight{Outcome: o, Trend: trend}
	if words.TooEarly(o) {
		found.Outcome = dynamics.Outcome{}
		if agrees(s.Outcome, trend) {
			found.Outcome = s.Outcome
		}
	}
	if !found.sameKind(s.next) {
		s.looks = 0
	}
	s.next, s.looks = found, s.looks+1
	patience := trendPatience
	if found.Judged() {
		patience = outcomePatience
	}
	first := !s.Judged() && (s.Trend.Course == words.Starting || (s.woken && s.Trend.Course == words.Still))
	final := o.Settled || o.Pattern == dynamics.Extinct // the solver may stop at these
	if found.sameKind(s.Sight) || s.looks >= patience || first || final || hurry {
		s.woken = s.woken && found.sameKind(s.Sight)
		s.Sight = found
	}
}

// AfterChange withdraws what a change makes false at once. That a motion is dying away
// stays, until the picture says otherwise.
func (s Sight) AfterChange() Sight {
	if s.Outcome.Settled || s.Outcome.Pattern != dynamics.Equilibrium {
		s.Outcome = dynamics.Outcome{}
	}
	return s
}

func (s *spectator) changed() { s.Sight, s.woken = s.AfterChange(), true }

// sameKind reports whether two sights differ only in their numbers.
func (s Sight) sameKind(other Sight) bool {
	if !s.Judged() && !other.Judged() {
		a, b := s.Trend, other.Trend
		return a.Course == b.Course && a.Swings == b.Swings && a.Uneven == b.Uneven
	}
	a, b := s.Outcome, other.Outcome
	return a.Pattern == b.Pattern && a.Mode == b.Mode && a.Settled == b.Settled && a.Growing == b.Growing && a.Trough == b.Trough
}

// agrees reports whether an earlier outcome still describes a trend.
func agrees(o dynamics.Outcome, trend words.Trend) bool {
	switch o.Pattern {
	case dynamics.Equilibrium:
		return trend.Course == words.Shrinking || (trend.Course == words.Still && !trend.Uneven)
	case dynamics.Stationary:
		return trend.Course == words.Shrinking || trend.Course == words.Still
	case dynamics.Periodic:
		return trend.Swings
	}
	return o.Growing && trend.Course == words.Growing
}

// trendOf compares the latest stretch of a run with the one before it, in the first species
// that moves. A stretch is a cycle, or more as the time since the last change goes on,
// since the cycle is only a guess.
func trendOf(t timeline.Timeline, species int, cycle, sinceChange float64, before words.Trend) words.Trend {
	const (
		// A motion under this share of a species' size cannot be seen, nor an unevenness under the next.
		stillShare, unevenShare = 1e-3, 0.02
		// Growth or shrinking begins at one ratio, and lasts down to the other.
		clearRatio, lastingRatio = 1.1, 1.02
		// A swing travels its range at least so many times in two stretches.
		swingTravel = 1.5
		mostCycles  = 4 // in a stretch
	)
	run, length := t.Times(), min(max(cycle, sinceChange/3), mostCycles*cycle)
	if run.Span() < 2*cycle {
		return words.Trend{}
	}
	late := chart.Range{Low: run.High - length, High: run.High}
	trend := words.Trend{Course: words.Still}
	for i := range species {
		now, profile := t.MotionDuring(i, late).Values, t.Latest(i)
		low, high := slices.Min(profile), slices.Max(profile)
		size := max(-low, high, -now.Low, now.High)
		uneven := high-low > unevenShare*size
		if now.Span() <= stillShare*size {
			trend.Uneven = trend.Uneven || uneven
			continue
		}
		earlier := t.MotionDuring(i, chart.Range{Low: late.Low - length, High: late.Low}).Values
		both := t.MotionDuring(i, chart.Range{Low: late.Low - length, High: late.High})
		trend = words.Trend{Course: words.Steady, Swings: both.Travel > swingTravel*both.Values.Span(), Species: i, Low: now.Low, High: now.High}
		trend.Uneven = uneven && !trend.Swings
		ratio := now.Span() / earlier.Span()
		switch {
		case ratio > clearRatio, ratio > lastingRatio && before.Course == words.Growing:
			trend.Course = words.Growing
		case 1/ratio > clearRatio, 1/ratio > lastingRatio && before.Course == words.Shrinking:
			trend.Course = words.Shrinking
		}
		break
	}
	return trend
}
