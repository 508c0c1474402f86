package bifurcation

import (
	"context"
	"math"

	"taustar/bifurcation/internal/linalg"
	"taustar/bifurcation/internal/steady"
	"taustar/dynamics"
)

// otherRoots is what a normal form must know of the roots other than its own.
type otherRoots struct {
	unstable int
	// degeneracy tells of one on the axis, in this mode.
	degeneracy Degeneracy
	mode       int
}

// withResonance puts first any root that the quadratic terms have driven.
func (e *expansion) withResonance(others otherRoots) otherRoots {
	switch {
	case e.resonance == nil:
		return others
	case e.resonance.Lambda == 0:
		return otherRoots{others.unstable, ZeroResonance, e.resonance.Mode}
	}
	return otherRoots{others.unstable, DoubleResonance, e.resonance.Mode}
}

// nearlyNeutral is how far a root may lie from where it is said to be, over its
// own rate. It takes in a point that is typed to five digits.
const nearlyNeutral = 1e-3

// expandAtNeutral prepares a normal form at an equilibrium that is said to have
// some roots on the imaginary axis. It returns them polished, or the error
// missing if one is not there.
func expandAtNeutral(ctx context.Context, s *dynamics.System, equilibrium []float64, missing error, said ...Root) (*expansion, []Root, otherRoots, error) {
	if len(equilibrium) != len(s.Model().Species) {
		return nil, nil, otherRoots{}, missing
	}
	a, err := analyzeFrozen(ctx, steady.Equilibrium{System: s, State: equilibrium})
	if err != nil {
		return nil, nil, otherRoots{}, err
	}
	var roots []Root
	slowest, offAxis := math.Inf(1), 0.0
	for _, r := range said {
		if r.Mode < 0 || (r.Mode > 0 && !s.Model().HasSpace()) {
			return nil, nil, otherRoots{}, missing
		}
		c, rate := a.linear.mode(r.Mode), a.linear.ownRate(r)
		λ, confirmed := c.polish(r.Lambda, s.Tau())
		if !confirmed || linalg.Size(λ-r.Lambda) > nearlyNeutral*rate {
			return nil, nil, otherRoots{}, missing
		}
		roots = append(roots, Root{r.Mode, complex(0, imag(λ))})
		slowest, offAxis = min(slowest, rate), max(offAxis, math.Abs(real(λ)))
	}
	others, err := a.otherRootsOf(ctx, roots, degenerate*slowest+offAxis)
	return newExpansion(a.linear, equilibrium, degenerate*slowest), roots, others, err
}

// ownRate is the rate beside which a neutral root's real part counts as small:
// its frequency, or else the slowest diffusion in its mode.
func (l *linearization) ownRate(r Root) float64 {
	if imag(r.Lambda) != 0 {
		return math.Abs(imag(r.Lambda))
	}
	rate := l.norm
	for i := range l.species {
		d := l.system.Damping(i, r.Mode)
		if d > 0 {
			rate = min(rate, d)
		}
	}
	return rate
}

// otherRootsOf counts the roots on either side of a strip round the axis, which
// should hold only the given ones and their conjugates.
func (a *Analysis) otherRootsOf(ctx context.Context, own []Root, halfWidth float64) (others otherRoots, err error) {
	τ, steadyOnset := a.System.Tau(), own[0].Lambda == 0
	for n := 0; n < len(a.Modes) && ctx.Err() == nil; n++ {
		c := a.linear.mode(n)
		right, left := c.shifted(halfWidth, τ), c.shifted(-halfWidth, τ)
		unstable := right.unstableAt(τ)
		strangers := left.unstableAt(τ) - unstable - rootsIn(n, own)
		others.unstable += unstable
		if strangers <= 0 || others.degeneracy != Nondegenerate {
			continue
		}
		others.mode = n
		isReal := strangers%2 == 1
		switch {
		case isReal != steadyOnset:
			others.degeneracy = TuringHopf
		case isReal:
			others.degeneracy = SecondRoot
		default:
			others.degeneracy = SecondPair
		}
	}
	if a.Runaway != NoRunaway {
		others.unstable = maxCount
	}
	return others, ctx.Err()
}

// rootsIn counts those of one mode, with their conjugates.
func rootsIn(mode int, roots []Root) (count int) {
	for _, r := range roots {
		if r.Mode == mode && r.Lambda == 0 {
			count++
		} else if r.Mode == mode {
			count += 2
		}
	}
	return count
}
