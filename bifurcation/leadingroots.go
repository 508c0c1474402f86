package bifurcation

import (
	"context"
	"math"

	"taustar/bifurcation/internal/spectrum"
)

// leadingRoots has those at τ = 0 that name an edge or a corner. One that is not found is at -∞.
type leadingRoots struct {
	// still is the rightmost real root above mode 0, and swings the rightmost of a pair.
	rightmost, still, swings Root
	// unstable counts all that are clearly right of the axis.
	unstable int
	norm     float64
}

// cornerPrecision is how near the axis a corner's roots are brought, relative to the model's rates.
const cornerPrecision = 1e-11

func (a *Analysis) leadingRoots(ctx context.Context) leadingRoots {
	none := Root{Lambda: complex(math.Inf(-1), 0)}
	r := leadingRoots{rightmost: none, still: none, swings: none, norm: a.here.Norm}
	for _, root := range a.rootsAtZeroDelay(ctx) {
		λ := root.Lambda
		if real(λ) > 2*cornerPrecision*r.norm {
			r.unstable++
		}
		if imag(λ) >= 0 && real(λ) > real(r.rightmost.Lambda) {
			r.rightmost = root
		}
		if imag(λ) > 0 && real(λ) > real(r.swings.Lambda) {
			r.swings = root
		}
		if imag(λ) == 0 && root.Mode > 0 && real(λ) > real(r.still.Lambda) {
			r.still = root
		}
	}
	return r
}

// rootsAtZeroDelay holds any other delays. It returns none if they cannot be found.
func (a *Analysis) rootsAtZeroDelay(ctx context.Context) (roots []Root) {
	s := a.System
	if s.Model().HasDelay() {
		var err error
		s, err = s.With(s.Model().DelayName(), 0)
		if err != nil {
			return nil
		}
	}
	if s.LongestDelay() > 0 {
		if held, err := AnalyzeContext(ctx, s, a.Equilibrium); err == nil {
			roots, _ = held.Roots(ctx)
		}
		return roots
	}
	return mapped(a.here.UndelayedRoots(), func(r spectrum.Root) Root { return Root(r) })
}

func (r leadingRoots) rates() [2]float64 {
	return [2]float64{real(r.still.Lambda), real(r.swings.Lambda)}
}
