package dynamics

import (
	"math"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/term"
)

// leastModes returns how many a grid must hold, for the pattern that could grow on a uniform state.
func leastModes(p *stepping.Problem, point *term.Point, c *couplings) int {
	// A bound is loose where one species barely diffuses, so cap it by the
	// domain: a pattern finer than this shows in the tail and refines the grid.
	const modesPerLength, tailModes = 32, 2
	most := min(modesPerLength*max(p.Terms.Length(), 1), MaxModes-tailModes)
	if p.Terms.HasDerivatives() || p.Terms.HasWidths() {
		return lastGrowingMode(p, point, int(most)) + 1 + tailModes
	}
	return int(min(excitableModes(p, c), most)) + tailModes
}

// excitableModes bounds the modes that the reactions could excite. A grid without
// them could look resolved only because it has no room for the pattern that
// should grow. Beyond them, each species' diffusion outweighs its row of the
// Jacobian, with the species scaled alike.
func excitableModes(p *stepping.Problem, c *couplings) (modes float64) {
	for i := range p.Species {
		push := c.wavy[i][i]
		for k := range p.Species {
			if k != i {
				push += c.wavy[i][k] * unitRatio(c, i, k)
			}
		}
		damping := p.Damping(i, 1)
		if damping > 0 && push > 0 {
			modes = max(modes, math.Sqrt(push/damping))
		}
	}
	return modes
}

// lastGrowingMode does the same for kernels and transport, whose symbols do not
// fall steadily. It returns most if the modes that may grow have no end.
func lastGrowingMode(p *stepping.Problem, point *term.Point, most int) int {
	const fineness = 32 // modes looked at in a row, before some are skipped
	waves := p.Terms.Waves(p.Damping)
	last := 0
	for mode := 1; mode < MaxModes/2; mode += 1 + mode/fineness {
		if waves.MayGrow(mode, point.Partial) {
			last = mode + mode/fineness
		}
	}
	if last > MaxModes/2-MaxModes/fineness {
		return most
	}
	return last
}

// unitRatio returns the ratio of the units of two species, by which a coupling
// between them is judged. It is 1 unless the two directions are lopsided, as they
// are when the units differ by decades.
func unitRatio(c *couplings, row, column int) float64 {
	const lopsided = 10
	even := math.Sqrt(c.wavy[column][row] / c.wavy[row][column])
	if !finite(even) {
		return 1
	}
	return min(max(1, even/lopsided), even*lopsided)
}
