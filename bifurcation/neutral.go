package bifurcation

import (
	"context"
	"math"

	"taustar/bifurcation/internal/linalg"
	"taustar/bifurcation/internal/normalform"
	"taustar/bifurcation/internal/spectrum"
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
func withResonance(e *normalform.Expansion, others otherRoots) otherRoots {
	switch {
	case e.Resonance == nil:
		return others
	case e.Resonance.Lambda == 0:
		return otherRoots{others.unstable, ZeroResonance, e.Resonance.Mode}
	}
	return otherRoots{others.unstable, DoubleResonance, e.Resonance.Mode}
}

// nearlyNeutral is how far a root may lie from where it is said to be, over its
// own rate. It takes in a point that is typed to five digits.
const nearlyNeutral = 1e-3

// expandAtNeutral prepares a normal form at an equilibrium that is said to have
// some roots on the imaginary axis. It returns them polished, or the error
// missing if one is not there.
func expandAtNeutral(ctx context.Context, s *dynamics.System, equilibrium []float64, missing error, said ...Root) (*normalform.Expansion, []Root, otherRoots, error) {
	if len(equilibrium) != len(s.Model().Species) {
		return nil, nil, otherRoots{}, missing
	}
	a, err := spectrum.Of(ctx, spectrum.Linearize(s, equilibrium))
	if err != nil {
		return nil, nil, otherRoots{}, err
	}
	var roots []Root
	slowest, offAxis := math.Inf(1), 0.0
	for _, r := range said {
		if r.Mode < 0 || (r.Mode > 0 && !s.Model().HasSpace()) {
			return nil, nil, otherRoots{}, missing
		}
		λ, confirmed := a.Polish(spectrum.Root(r))
		rate := a.OwnRate(spectrum.Root(r))
		if !confirmed || linalg.Size(λ-r.Lambda) > nearlyNeutral*rate {
			return nil, nil, otherRoots{}, missing
		}
		roots = append(roots, Root{r.Mode, complex(0, imag(λ))})
		slowest, offAxis = min(slowest, rate), max(offAxis, math.Abs(real(λ)))
	}
	others, err := otherRootsOf(ctx, &a, roots, degenerate*slowest+offAxis)
	return normalform.Expand(a.Linearization, degenerate*slowest), roots, others, err
}

// otherRootsOf counts the roots on either side of a strip round the axis, which
// should hold only the given ones and their conjugates.
func otherRootsOf(ctx context.Context, a *spectrum.Spectrum, own []Root, halfWidth float64) (others otherRoots, err error) {
	steadyOnset := own[0].Lambda == 0
	for n := 0; n < len(a.Modes) && ctx.Err() == nil; n++ {
		unstable := a.CountRightOf(n, halfWidth)
		strangers := a.CountRightOf(n, -halfWidth) - unstable - rootsIn(n, own)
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
	if a.RunsAway() {
		others.unstable = spectrum.MaxCount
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
