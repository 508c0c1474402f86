package bifurcation

import (
	"cmp"
	"context"
	"math"
	"slices"

	"taustar/bifurcation/internal/continuation"
	"taustar/bifurcation/internal/spectrum"
	"taustar/bifurcation/internal/steady"
	"taustar/dynamics"
	"taustar/internal/term"
)

const (
	// delayRatio is the spacing of the delays examined. A window of stability
	// or instability narrower than this can be missed.
	delayRatio = 1.02
	// endPrecision is how closely, relative to τ, an end of the equilibrium is found.
	endPrecision = 1e-10
	// The delays examined reach delaySpan times below and above the model's own
	// times. Where those lie very far apart, they are spread over maxDelays.
	delaySpan, maxDelays = 1000, 3000
	// An equilibrium that has moved by the factor outOfSight would soon be lost
	// to underflow or overflow, and not because it ends.
	outOfSight = 1e100
)

// delayPath is one equilibrium at rising delays.
type delayPath struct {
	delay  continuation.Parameter
	points []steady.Equilibrium
	// vanishes says that the equilibrium ends at the last point.
	vanishes bool
	// almostZero says that it reaches the shortest delay examined, but not τ = 0.
	almostZero bool
}

// examinedDelays returns rising delays above 0, up to τ's max if that is finite.
func examinedDelays(l *spectrum.Linearization, limit float64) (delays []float64) {
	s, times := l.System, l.OwnTimes()
	longest := min(delaySpan*slices.Max(times), math.MaxFloat64)
	if limit > 0 && !math.IsInf(limit, 1) {
		longest = max(limit, 2*s.Tau())
	}
	shortest := max(min(slices.Min(times), longest)/delaySpan, 1/math.MaxFloat64)
	ratio := max(delayRatio, math.Exp((math.Log(longest)-math.Log(shortest))/maxDelays))
	for τ := shortest; τ < longest; τ *= ratio {
		delays = append(delays, τ)
	}
	return append(delays, longest)
}

func newDelayPath(ctx context.Context, here steady.Equilibrium, l *spectrum.Linearization) (*delayPath, error) {
	m := here.System.Model()
	delay, err := continuation.Linear(m, m.DelayName(), 1)
	if err != nil {
		return nil, err
	}
	delays := examinedDelays(l, m.Parameters[delay.Index].Max)
	p := &delayPath{delay: delay, points: []steady.Equilibrium{here}}
	split, _ := slices.BinarySearch(delays, here.System.Tau())
	shorter := slices.Clone(delays[:split])
	slices.Reverse(shorter)
	vanishes := p.extend(ctx, shorter)
	if !vanishes && here.System.Tau() > 0 {
		// One step or none: closing in on a pole would only make the equations stiffer.
		atZero, err := p.last().Follow(ctx, delay, 0, math.Inf(1), nil)
		p.almostZero = err != nil
		if err == nil {
			p.points = append(p.points, atZero)
		}
	}
	slices.Reverse(p.points)
	p.vanishes = p.extend(ctx, delays[split:])
	return p, ctx.Err()
}

func (p *delayPath) last() steady.Equilibrium { return p.points[len(p.points)-1] }

// movesHeldLags reports whether τ is part of another delay's formula.
func (p *delayPath) movesHeldLags() bool {
	first, last := p.points[0].System.Terms(), p.last().System.Terms()
	for k, t := range first.Terms {
		if t.Delay > term.Tau && first.Lag(k) != last.Lag(k) {
			return true
		}
	}
	return false
}

// extend follows the last point through the delays, and reports whether it vanishes on the way.
func (p *delayPath) extend(ctx context.Context, delays []float64) (vanishes bool) {
	add, start := func(e steady.Equilibrium) { p.points = append(p.points, e) }, p.last()
	for _, τ := range delays {
		e, err := p.follow(ctx, p.last(), τ, add)
		for i, species := range e.System.Model().Species {
			ratio := e.State[i] / start.State[i]
			if species.Positive() && max(ratio, 1/ratio) > outOfSight {
				return false
			}
		}
		if err != nil {
			return true
		}
	}
	return false
}

func (p *delayPath) follow(ctx context.Context, from steady.Equilibrium, τ float64, visit func(steady.Equilibrium)) (steady.Equilibrium, error) {
	return from.Follow(ctx, p.delay, τ, endPrecision*max(τ, from.System.Tau()), visit)
}

// At returns the system and this equilibrium at another delay. Where τ is also
// a coefficient the equilibrium moves, and may not exist.
func (a *Analysis) At(τ float64) (s *dynamics.System, equilibrium []float64, ok bool) {
	s, err := a.System.With(a.System.Model().DelayName(), τ)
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
