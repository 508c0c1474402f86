package bifurcation

import (
	"cmp"
	"context"
	"math"
	"slices"

	"taustar/bifurcation/internal/continuation"
	"taustar/bifurcation/internal/spectrum"
	"taustar/bifurcation/internal/steady"
)

// Where τ is also a coefficient, the equilibrium and its Jacobians move with τ,
// and a crossing no longer repeats. But the count of unstable roots at any one τ
// is still exact. So the equilibrium is followed along τ, and each change in a
// mode's count is narrowed down by bisection.

// maxFollowed is the number of crossings after which no longer delay is examined.
// Each costs far more where τ moves several lags, as u(t-2*tau) does.
const maxFollowed, maxFollowedLags = 200, 20

// followDelay replaces the frozen analysis' crossings by the true ones.
func (a *Analysis) followDelay(ctx context.Context, e steady.Equilibrium) (err error) {
	a.path, err = newDelayPath(ctx, e, a.here.Linearization)
	if err != nil {
		return err
	}
	here := &a.here
	a.Modes, a.Crossings = nil, nil
	first, last := a.crossingsAlongPath(ctx)
	if err := ctx.Err(); err != nil {
		return err
	}
	a.coverModes(len(here.Modes))
	movesLags := a.path.movesHeldLags()
	for n := range a.Modes {
		if movesLags {
			a.Modes[n].Frequencies = distinctFrequencies(a.Modes[n].Crossings)
		}
		if n < len(first.Modes) {
			m := newMode(first.Modes[n])
			m.Frequencies, m.Crossings = a.Modes[n].Frequencies, a.Modes[n].Crossings
			a.Modes[n] = m
		}
		a.Modes[n].UnstableWithoutDelay = countIn(first, n)
		a.Modes[n].Unstable = countIn(here, n)
	}
	from := first.System.Tau()
	a.ZeroDelayUndefined = a.path.almostZero && first.System == a.path.points[0].System
	if a.ZeroDelayUndefined {
		from = 0
	}
	a.StableWithoutDelay = from == 0 && first.Stable
	slices.SortStableFunc(a.Crossings, func(a, b Crossing) int { return cmp.Compare(a.Tau, b.Tau) })
	a.families = mapped(a.Crossings, func(c Crossing) spectrum.Crossing { return spectrum.Crossing(c) })
	a.countAlongDelay(first.UnstableRoots)

	brokenOff := last.System != a.path.last().System
	if brokenOff || !a.path.vanishes {
		a.KnownTo = last.System.Tau()
	}
	for i := range a.StableIntervals {
		interval := &a.StableIntervals[i]
		interval.From = max(interval.From, from)
		if brokenOff || a.path.vanishes {
			interval.To = min(interval.To, last.System.Tau())
		}
	}
	return nil
}

// distinctFrequencies counts those that were met. Where τ moves other lags, the
// frequencies with those held mean nothing.
func distinctFrequencies(crossings []Crossing) int {
	var met []float64
	for _, c := range crossings {
		if !slices.ContainsFunc(met, func(ω float64) bool { return spectrum.SameFrequency(ω, c.Omega) }) {
			met = append(met, c.Omega)
		}
	}
	return len(met)
}

func (a *Analysis) coverModes(count int) {
	a.Modes = append(a.Modes, make([]Mode, max(count-len(a.Modes), 0))...)
}

// crossingsAlongPath collects the crossings, and each mode's most frequencies.
// It returns the frozen analyses at both ends of the stretch that it covered.
// No others are kept, since each may have thousands of modes.
func (a *Analysis) crossingsAlongPath(ctx context.Context) (first, last *spectrum.Spectrum) {
	var previous steady.Equilibrium
	limit := maxFollowed
	if a.path.movesHeldLags() {
		limit = maxFollowedLags
	}
	for _, e := range a.path.points {
		frozen, err := spectrum.Of(ctx, linearize(e))
		if err == nil && frozen.RunsAway() {
			err = ErrRunaway
		}
		if err != nil && first == nil {
			continue
		}
		if err != nil || len(a.Crossings) > limit {
			break
		}
		a.coverModes(len(frozen.Modes))
		for n, m := range frozen.Modes {
			a.Modes[n].Frequencies = max(a.Modes[n].Frequencies, m.Frequencies)
		}
		for n := 0; last != nil && n < len(a.Modes); n++ {
			low, high := modeCount{a.path, previous, n, countIn(last, n)}, modeCount{a.path, e, n, countIn(&frozen, n)}
			complete := continuation.Bisect(ctx, low, high, sameCount, func(low, high modeCount) {
				a.addCrossing(low, high)
			})
			if !complete {
				return first, last
			}
		}
		first, last, previous = cmp.Or(first, &frozen), &frozen, e
	}
	return first, last
}

// modeCount is the number of one mode's unstable roots at a point of a path.
type modeCount struct {
	path           *delayPath
	at             steady.Equilibrium
	mode, unstable int
}

func sameCount(a, b modeCount) bool { return a.unstable == b.unstable }

func (m modeCount) Between(ctx context.Context, other modeCount, share float64) (_ modeCount, err error) {
	τ := m.at.System.Tau()*(1-share) + other.at.System.Tau()*share
	m.at, err = m.path.follow(ctx, m.at, τ, nil)
	m.unstable = linearize(m.at).CountRightOf(m.mode, 0)
	return m, err
}

// addCrossing records the change between two counts that bisection has brought together.
func (a *Analysis) addCrossing(low, high modeCount) {
	l := linearize(high.at)
	below, above := linearize(low.at).Read(low.mode), l.Read(high.mode)
	ω, _ := spectrum.CrossingFrequency(&below, &above, l.Norm)
	crossing := Crossing{Mode: high.mode, Tau: high.at.System.Tau(), Omega: ω, Repeat: math.Inf(1), Direction: cmp.Compare(high.unstable, low.unstable)}
	a.Crossings = append(a.Crossings, crossing)
	a.Modes[high.mode].Crossings = append(a.Modes[high.mode].Crossings, crossing)
}

// countAlongDelay notes where the count of unstable roots is 0.
func (a *Analysis) countAlongDelay(count int) {
	from := 0.0
	for _, c := range a.Crossings {
		if count == 0 && c.Tau > from {
			a.StableIntervals = append(a.StableIntervals, Interval{From: from, To: c.Tau})
		}
		count += c.Direction
		if c.Omega > 0 {
			count += c.Direction
		}
		from = c.Tau
	}
	if count == 0 {
		a.StableIntervals = append(a.StableIntervals, Interval{From: from, To: math.Inf(1)})
	}
}

func countIn(s *spectrum.Spectrum, mode int) int {
	if mode >= len(s.Modes) {
		return 0
	}
	return s.Modes[mode].Unstable
}
