package spectral

import (
	"taustar/dynamics/internal/past"
	"taustar/dynamics/internal/stepping"
	"taustar/internal/simd"
)

// point is the solution at the end of a step. Its vectors hold cosine
// coefficients, one species after another.
type point struct {
	t float64
	// rate is F, and slope is F less the damping. motion is u and slope, and all has rate too.
	u, slope, rate []float64
	motion, all    []float64
	// curveNodes is how many points, up to this one, the polynomial within its step passes through.
	curveNodes int
	state      stepping.State // of those vectors

	earlier, later *point
	// known has the rates of the last few points, oldest first, and then u.
	known [adamsOrder + 1][]float64
}

// trailLength leaves the rates that Adams' method needs untouched by a pair of steps that fails.
const trailLength = adamsOrder + 2

// newTrail returns one of a ring of points, whose vectors suit a grid.
func newTrail(species, points int) *point {
	const vectors = 3
	length := species * points
	ring, memory := make([]point, trailLength), make([]float64, trailLength*vectors*length)
	for i := range ring {
		own := memory[i*vectors*length:]
		ring[i] = point{
			u: own[:length], slope: own[length:][:length], rate: own[2*length:][:length], motion: own[:2*length], all: own[:vectors*length],
			earlier: &ring[(i+trailLength-1)%trailLength], later: &ring[(i+1)%trailLength],
		}
	}
	for i := range ring {
		p := &ring[i]
		for k, back := adamsOrder-1, p; k >= 0; k, back = k-1, back.earlier {
			p.known[k] = back.rate
		}
		p.known[adamsOrder] = p.u
		p.state = stepping.State{Points: points, Values: p.u, Slopes: p.slope}
	}
	return &ring[0]
}

// rates returns those of the last few points, oldest first.
func (p *point) rates() [][]float64 { return p.known[:adamsOrder] }

// interpolate writes the coefficients from the first on, at a time within the step, or the pair, that ends here.
func (p *point) interpolate(dst []float64, first int, t float64) {
	c := p.earlier
	if p.curveNodes < past.LongCurve {
		weights := past.Cubic(t, c.t, p.t)
		simd.Combine(dst, weights[:], c.u[first:], c.slope[first:], p.u[first:], p.slope[first:])
		return
	}
	a, b := c.earlier.earlier, c.earlier
	var septic past.Septic
	simd.Combine(dst, septic.Weights(t-a.t, t-b.t, t-c.t, t-p.t),
		a.u[first:], a.slope[first:], b.u[first:], b.slope[first:], c.u[first:], c.slope[first:], p.u[first:], p.slope[first:])
}
