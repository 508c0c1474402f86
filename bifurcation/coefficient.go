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

// Where τ is also a coefficient, the equilibrium and its Jacobians move with τ,
// and a crossing no longer repeats. But the count of unstable roots at any one τ
// is still exact. So the equilibrium is followed along τ, and each change in a
// mode's count is narrowed down by bisection.

const (
	// delayRatio is the spacing of the delays examined. A window of stability
	// or instability narrower than this can be missed.
	delayRatio = 1.02
	// endPrecision is how closely, relative to τ, an end of the equilibrium is found.
	endPrecision = 1e-10
	// maxFollowed is the number of crossings after which no longer delay is examined.
	maxFollowed = 200
)

// delayPath is one equilibrium at rising delays.
type delayPath struct {
	delay  continuation.Parameter
	points []steady.Equilibrium
	// vanishes says that the equilibrium ends at the last point.
	vanishes bool
}

// examinedDelays returns rising delays from 0 to τ's max, or else to well
// beyond the system's own.
func examinedDelays(s *dynamics.System) []float64 {
	longest := max(1000, 4*s.Tau())
	i, _ := s.Model().FindParameter(dynamics.Delay)
	if limit := s.Model().Parameters[i].Max; !math.IsInf(limit, 1) {
		longest = max(limit, 2*s.Tau())
	}
	delays := []float64{0}
	for τ := min(1e-3, longest/1e4); τ < longest; τ *= max(delayRatio, 1+τ/1e6) {
		delays = append(delays, τ)
	}
	return append(delays, longest)
}

func newDelayPath(ctx context.Context, here steady.Equilibrium, delays []float64) (*delayPath, error) {
	delay, err := continuation.Linear(here.System.Model(), dynamics.Delay, 1)
	if err != nil {
		return nil, err
	}
	p := &delayPath{delay: delay, points: []steady.Equilibrium{here}}
	split, _ := slices.BinarySearch(delays, here.System.Tau())
	shorter := slices.Clone(delays[:split])
	slices.Reverse(shorter)
	p.extend(ctx, shorter)
	slices.Reverse(p.points)
	p.vanishes = !p.extend(ctx, delays[split:])
	return p, ctx.Err()
}

// extend follows the last point through the delays, and reports whether it got through.
func (p *delayPath) extend(ctx context.Context, delays []float64) bool {
	add := func(e steady.Equilibrium) { p.points = append(p.points, e) }
	for _, τ := range delays {
		if _, err := p.follow(ctx, p.points[len(p.points)-1], τ, add); err != nil {
			return false
		}
	}
	return true
}

func (p *delayPath) follow(ctx context.Context, from steady.Equilibrium, τ float64, visit func(steady.Equilibrium)) (steady.Equilibrium, error) {
	return from.Follow(ctx, p.delay, τ, endPrecision*max(τ, from.System.Tau()), visit)
}

// At returns the system and this equilibrium at another delay. Where τ is also
// a coefficient the equilibrium moves, and may not exist.
func (a *Analysis) At(τ float64) (s *dynamics.System, equilibrium []float64, ok bool) {
	s, err := a.System.With(dynamics.Delay, τ)
	if err != nil || a.path == nil {
		return s, a.Equilibrium, err == nil
	}
	points := a.path.points
	i, _ := slices.BinarySearchFunc(points, τ, func(e steady.Equilibrium, τ float64) int { return cmp.Compare(e.System.Tau(), τ) })
	e, err := a.path.follow(context.Background(), points[min(i, len(points)-1)], τ, nil) // a few Newton steps
	if err != nil {
		return nil, nil, false
	}
	return e.System, e.State, true
}

// followDelay replaces the frozen analysis' crossings by the true ones.
func (a *Analysis) followDelay(ctx context.Context) (err error) {
	a.path, err = newDelayPath(ctx, steady.At(a.System, a.Equilibrium), examinedDelays(a.System))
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
	for n := range a.Modes {
		a.Modes[n].UnstableWithoutDelay, a.Modes[n].Unstable = first.unstableIn(n), here.unstableIn(n)
	}
	a.StableWithoutDelay = first.System.Tau() == 0 && first.StableWithoutDelay
	slices.SortStableFunc(a.Crossings, byTau)
	if err := a.countAlongDelay(ctx, first.UnstableRoots, math.Inf(1)); err != nil {
		return err
	}

	vanishes := a.path.vanishes && last.System == a.path.points[len(a.path.points)-1].System
	if !vanishes {
		a.KnownTo = last.System.Tau()
	}
	for i := range a.StableIntervals {
		interval := &a.StableIntervals[i]
		interval.From = max(interval.From, first.System.Tau())
		if vanishes {
			interval.To = min(interval.To, last.System.Tau())
		}
	}
	return nil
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
	for _, e := range a.path.points {
		frozen, err := analyzeFrozen(ctx, e.System, e.State)
		if err != nil && first == nil {
			continue
		}
		if err != nil || len(a.Crossings) > maxFollowed {
			break
		}
		a.coverModes(len(frozen.Modes))
		for n, m := range frozen.Modes {
			a.Modes[n].Frequencies = max(a.Modes[n].Frequencies, m.Frequencies)
		}
		for n := 0; last != nil && n < len(a.Modes); n++ {
			low, high := modeCount{a.path, previous, n, last.unstableIn(n)}, modeCount{a.path, e, n, frozen.unstableIn(n)}
			if !continuation.Bisect(ctx, low, high, sameCount, func(low, high modeCount) { a.addCrossing(ctx, low, high) }) {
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
func (a *Analysis) addCrossing(ctx context.Context, low, high modeCount) {
	change := high.unstable - low.unstable
	crossing := Crossing{Mode: high.mode, Tau: high.at.System.Tau(), Direction: cmp.Compare(change, 0), Repeat: math.Inf(1), roots: max(change, -change)}
	c, nearest := high.characteristic(), math.Inf(1)
	roots, _ := c.rightmostRoots(ctx, crossing.Tau, max(high.unstable, low.unstable))
	for _, λ := range roots {
		if gap := math.Abs(real(λ)); gap < nearest {
			nearest, crossing.Omega = gap, math.Abs(imag(λ))
		}
	}
	a.Crossings = append(a.Crossings, crossing)
	a.Modes[high.mode].Crossings = append(a.Modes[high.mode].Crossings, crossing)
}
