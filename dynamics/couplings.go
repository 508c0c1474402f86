package dynamics

import (
	"math"
	"math/cmplx"

	"taustar/internal/term"
)

// backgroundShare of the rates of diffusion and of the delay is the slowest that a model is taken to be.
const backgroundShare = 1e-3

// couplings are the magnitudes of F's Jacobian at a uniform state. What is not finite is left out.
type couplings struct {
	// all sums over every term. wavy sums over those that a short wave feels, and
	// keeps the sign of a species' derivative by itself.
	all, wavy [MaxSpecies][MaxSpecies]float64
}

func couplingsAt(table term.Table, point *term.Point) (c couplings) {
	for k, p := range table.Partials {
		slope, by := point.Partial(k), table.Terms[p.Term]
		if !finite(slope) {
			continue
		}
		if by.Filter.Order > 0 {
			// Like diffusion, transport only keeps the rate from being far too slow.
			c.all[p.Row][by.Species] += backgroundShare * math.Abs(slope) * cmplx.Abs(table.Spatial(p.Term, 1))
			continue
		}
		c.all[p.Row][by.Species] += math.Abs(slope)
		if by != term.Plain(p.Row) {
			slope = math.Abs(slope * real(table.Spatial(p.Term, 1)))
		}
		c.wavy[p.Row][by.Species] += slope
	}
	return c
}
