package bifurcation

import (
	"cmp"
	"context"
	"math"
	"slices"

	"taustar/dynamics"
)

// Where τ is also a coefficient, the equilibrium and its Jacobians move with τ,
// and a crossing no longer repeats. But the count of unstable roots at any one τ
// is still exact. So the equilibrium is followed along τ, and each change in a
// mode's count is narrowed down by bisection.

const (
	// stationRatio is the spacing of the delays examined. A window of stability
	// or instability narrower than this can be missed.
	stationRatio = 1.02
	maxFollowed  = 200 // crossings
)

// station is the frozen analysis at one delay.
type station struct {
	tau float64
	*Analysis
}

// stationAt continues the equilibrium of from to another delay.
func stationAt(ctx context.Context, from station, τ float64) (station, bool) {
	s, err := from.System.With(dynamics.Delay, τ)
	if err != nil {
		return station{}, false
	}
	solver, u := newSteadyState(s), slices.Clone(from.Equilibrium)
	if !solver.converge(u) || solver.isSaddle(u) != newSteadyState(from.System).isSaddle(from.Equilibrium) {
		return station{}, false
	}
	a, err := analyzeFrozen(ctx, s, u)
	return station{τ, a}, err == nil
}

// walk follows the equilibrium through the delays, and if it vanishes closes in
// on where.
func walk(ctx context.Context, from station, delays []float64) (path []station, vanished bool) {
	for _, τ := range delays {
		next, ok := stationAt(ctx, from, τ)
		for lost := τ; !ok; next, ok = stationAt(ctx, from, τ) {
			if ctx.Err() != nil || math.Abs(lost-from.tau) < 1e-10*max(lost, from.tau) {
				return path, true
			}
			if middle, found := stationAt(ctx, from, (from.tau+lost)/2); found {
				path, from = append(path, middle), middle
			} else {
				lost = (from.tau + lost) / 2
			}
		}
		path, from = append(path, next), next
	}
	return path, false
}

func (a *Analysis) followDelay(ctx context.Context) {
	frozen := *a
	here := station{a.System.Tau(), &frozen}
	model := a.System.Model()
	reach := max(1000, 4*here.tau)
	if i, _ := model.FindParameter(dynamics.Delay); !math.IsInf(model.Parameters[i].Max, 1) {
		reach = max(model.Parameters[i].Max, 2*here.tau)
	}
	delays := []float64{0}
	for τ := min(1e-3, reach/1e4); τ < reach; τ *= max(stationRatio, 1+τ/1e6) {
		delays = append(delays, τ)
	}
	split, _ := slices.BinarySearch(delays, here.tau)
	above, vanishes := walk(ctx, here, append(slices.Clone(delays[split:]), reach))
	slices.Reverse(delays[:split])
	below, _ := walk(ctx, here, delays[:split])
	slices.Reverse(below)
	a.path = slices.Concat(below, []station{here}, above)

	first, end := a.path[0], a.path[len(a.path)-1].tau
	a.StableWithoutDelay = first.tau == 0 && first.StableWithoutDelay
	a.Modes, a.Crossings = nil, nil
	for i, at := range a.path {
		if ctx.Err() != nil {
			return
		}
		for n, m := range at.Modes {
			if n == len(a.Modes) {
				a.Modes = append(a.Modes, Mode{UnstableWithoutDelay: first.unstable(n), Unstable: here.unstable(n)})
			}
			a.Modes[n].Frequencies = max(a.Modes[n].Frequencies, m.Frequencies)
		}
		for n := 0; i > 0 && n < len(a.Modes); n++ {
			a.narrow(ctx, n, a.path[i-1], at)
		}
		if len(a.Crossings) > maxFollowed {
			end, vanishes = at.tau, false
			break
		}
	}
	slices.SortStableFunc(a.Crossings, byTau)
	a.walkCrossings(first.UnstableRoots, math.Inf(1))
	if !vanishes {
		a.KnownTo = end
	}
	for i := range a.StableIntervals {
		interval := &a.StableIntervals[i]
		if interval.From = max(interval.From, first.tau); vanishes {
			interval.To = min(interval.To, end)
		}
	}
}

func (s station) unstable(mode int) int {
	if mode >= len(s.Modes) {
		return 0
	}
	return s.Modes[mode].Unstable
}

// narrow finds each change in a mode's count between two stations.
func (a *Analysis) narrow(ctx context.Context, mode int, low, high station) {
	change := high.unstable(mode) - low.unstable(mode)
	if change == 0 || len(a.Crossings) > maxFollowed || ctx.Err() != nil {
		return
	}
	if high.tau-low.tau > 1e-13*max(high.tau, 1e-3) {
		if middle, ok := stationAt(ctx, low, (low.tau+high.tau)/2); ok {
			a.narrow(ctx, mode, low, middle)
			a.narrow(ctx, mode, middle, high)
			return
		}
	}
	c := Crossing{Mode: mode, Tau: high.tau, Direction: cmp.Compare(change, 0), Repeat: math.Inf(1), roots: max(change, -change)}
	frozen, gap := high.linear.mode(mode), math.Inf(1)
	roots, _ := frozen.rightmostRoots(ctx, c.Tau, max(high.unstable(mode), low.unstable(mode)))
	for _, λ := range roots {
		if math.Abs(real(λ)) < gap {
			gap, c.Omega = math.Abs(real(λ)), math.Abs(imag(λ))
		}
	}
	a.Crossings, a.Modes[mode].Crossings = append(a.Crossings, c), append(a.Modes[mode].Crossings, c)
}

// At returns the system and this equilibrium at another delay. Where τ is also
// a coefficient the equilibrium moves, and may not exist.
func (a *Analysis) At(τ float64) (s *dynamics.System, equilibrium []float64, ok bool) {
	if a.path == nil {
		s, err := a.System.With(dynamics.Delay, τ)
		return s, a.Equilibrium, err == nil
	}
	i, _ := slices.BinarySearchFunc(a.path, τ, func(s station, τ float64) int { return cmp.Compare(s.tau, τ) })
	at, ok := stationAt(context.Background(), a.path[min(i, len(a.path)-1)], τ)
	if !ok {
		return nil, nil, false
	}
	return at.System, at.Equilibrium, true
}
