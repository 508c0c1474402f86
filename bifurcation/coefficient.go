package bifurcation

import (
	"cmp"
	"context"
	"math"
	"slices"

	"taustar/bifurcation/internal/continuation"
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
	a.path, err = newDelayPath(ctx, e, a.linear)
	if err != nil {
		return err
	}
	here := *a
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
		a.Modes[n].UnstableWithoutDelay = first.unstableIn(n)
		a.Modes[n].Unstable = here.unstableIn(n)
	}
	for n, m := range first.Modes {
		a.Modes[n].neutralWithoutDelay = m.neutralWithoutDelay
	}
	from := first.System.Tau()
	a.ZeroDelayUndefined = a.path.almostZero && first.System == a.path.points[0].System
	if a.ZeroDelayUndefined {
		from = 0
	}
	a.StableWithoutDelay = from == 0 && first.Stable
	slices.SortStableFunc(a.Crossings, byTau)
	if err := a.countAlongDelay(ctx, first.UnstableRoots, math.Inf(1)); err != nil {
		return err
	}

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
		if !slices.ContainsFunc(met, func(ω float64) bool { return math.Abs(ω-c.Omega) <= sameFrequency*ω }) {
			met = append(met, c.Omega)
		}
	}
	return len(met)
}

func (a *Analysis) coverModes(count int) {
	a.Modes = append(a.Modes, make([]Mode, max(count-len(a.Modes), 0))...)
}

func (a *Analysis) unstableIn(mode int) int {
	if mode >= len(a.Modes) {
		return 0
	}
	return a.Modes[mode].Unstable
}

// crossingsAlongPath collects the crossings, and each mode's most frequencies.
// It returns the frozen analyses at both ends of the stretch that it covered.
// No others are kept, since each may have thousands of modes.
func (a *Analysis) crossingsAlongPath(ctx context.Context) (first, last *Analysis) {
	var previous steady.Equilibrium
	limit := maxFollowed
	if a.path.movesHeldLags() {
		limit = maxFollowedLags
	}
	for _, e := range a.path.points {
		frozen, err := analyzeFrozen(ctx, e)
		if err == nil && frozen.Runaway != NoRunaway {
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
			low, high := modeCount{a.path, previous, n, last.unstableIn(n)}, modeCount{a.path, e, n, frozen.unstableIn(n)}
			var failure error
			complete := continuation.Bisect(ctx, low, high, sameCount, func(low, high modeCount) {
				failure = cmp.Or(failure, a.addCrossing(ctx, low, high))
			})
			if !complete || failure != nil {
				return first, last
			}
		}
		first, last, previous = cmp.Or(first, frozen), frozen, e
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

func (m modeCount) characteristic() characteristic {
	return linearize(m.at.System, m.at.State).mode(m.mode)
}

func (m modeCount) Between(ctx context.Context, other modeCount, share float64) (_ modeCount, err error) {
	τ := m.at.System.Tau()*(1-share) + other.at.System.Tau()*share
	m.at, err = m.path.follow(ctx, m.at, τ, nil)
	c := m.characteristic()
	m.unstable = c.unstableAt(τ)
	return m, err
}

// addCrossing records the change between two counts that bisection has brought
// together. Its frequency is that of the root nearest to the axis.
func (a *Analysis) addCrossing(ctx context.Context, low, high modeCount) error {
	change := high.unstable - low.unstable
	crossing := Crossing{
		Mode: high.mode, Tau: high.at.System.Tau(), Repeat: math.Inf(1),
		Direction: cmp.Compare(change, 0), roots: max(change, -change),
	}
	c, nearest := high.characteristic(), math.Inf(1)
	roots, err := c.rightmostRoots(ctx, crossing.Tau, max(high.unstable, low.unstable))
	if err != nil {
		return err
	}
	for _, λ := range roots {
		if crossing.roots == 2 && imag(λ) == 0 {
			continue // a real root may lie nearer, but two that cross together are a pair
		}
		gap := math.Abs(real(λ))
		if gap < nearest {
			nearest, crossing.Omega = gap, math.Abs(imag(λ))
		}
	}
	a.Crossings = append(a.Crossings, crossing)
	a.Modes[high.mode].Crossings = append(a.Modes[high.mode].Crossings, crossing)
	return nil
}
