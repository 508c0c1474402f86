package dynamics

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/term"
)

// setEquations gives a problem the equations of a system.
func setEquations(p *stepping.Problem, system *System, f floors) {
	v := f.variant(system)
	bind := func(r *term.Reaction) term.Table { return r.Table(system.values, system.extents()) }
	p.Terms, p.Damping, p.Transport = bind(v.Reaction), system.Damping, nil
	p.Delay, p.Lags = p.Terms.LongestLag(), p.Terms.Lags()
	if v.HasDerivatives() {
		law := v.balance()
		p.Transport = &stepping.Transport{Flux: bind(law.flux), Rest: bind(law.rest), WithRest: bind(law.withRest)}
	}
}

// delayedSpecies lists those whose past some term reads.
func delayedSpecies(table term.Table, count int) (list []int) {
	var delayed [MaxSpecies]bool
	for _, t := range table.Terms {
		delayed[t.Species] = delayed[t.Species] || t.Delayed()
	}
	for i := range count {
		if delayed[i] {
			list = append(list, i)
		}
	}
	return list
}

// meanState returns each species' mean, from cosine coefficients.
func meanState(dst, coefficients []float64) []float64 {
	for i := range dst {
		dst[i] = coefficients[i*len(coefficients)/len(dst)]
	}
	return dst
}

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

// setScales gives a problem its rate, reaches and least modes, at the mean of a
// state. Each changes with the units of time and of the species as it should.
func setScales(p *stepping.Problem, system *System, coefficients []float64) {
	point := p.Terms.Point()
	point.At(meanState(make([]float64, p.Species), coefficients))
	c := couplingsAt(p.Terms, point)
	sizes, fullness := typicalSizes(p, system)
	p.Rate = typicalRate(p, sizes, point, &c)
	for i := range p.Species {
		p.Reach[i] = 0
		for k := range p.Species {
			if k != i {
				p.Reach[i] += c.all[i][k] * p.Peak[k] / p.Rate
			}
		}
		if p.Reach[i] == 0 && p.Peak[i] == 0 {
			p.Reach[i] = fullness * sizes[i]
		}
	}
	// A bound is loose where one species barely diffuses, so cap it by the
	// domain: a pattern finer than this shows in the tail and refines the grid.
	const modesPerLength, tailModes = 32, 2
	most := min(modesPerLength*max(system.Length(), 1), MaxModes-tailModes)
	if p.Terms.HasDerivatives() || p.Terms.HasWidths() {
		p.LeastModes = lastGrowingMode(p, point, int(most)) + 1 + tailModes
	} else {
		p.LeastModes = int(min(excitableModes(p, &c), most)) + tailModes
	}
}

// typicalSizes returns each species' peak or, if it has yet to leave 0, its
// natural size. fullness is how near the others come to theirs, up to 1.
func typicalSizes(p *stepping.Problem, system *System) (sizes []float64, fullness float64) {
	sizes = slices.Clone(p.Peak[:p.Species])
	if !slices.Contains(sizes, 0) {
		return sizes, 1
	}
	for i, natural := range system.Scales() {
		fullness = max(fullness, min(sizes[i]/natural, 1))
		sizes[i] = cmp.Or(sizes[i], natural)
	}
	return sizes, fullness
}

// typicalRate is the fastest of the loops through one species or two, and of the
// motion itself. Diffusion and the delay only keep it from being far too slow.
func typicalRate(p *stepping.Problem, sizes []float64, point *term.Point, c *couplings) (rate float64) {
	for i := range p.Species {
		for k := range i + 1 {
			rate = max(rate, math.Sqrt(c.all[i][k])*math.Sqrt(c.all[k][i]))
		}
		motion := math.Abs(point.Rate(i)) / sizes[i]
		if finite(motion) {
			rate = max(rate, motion)
		}
		rate = max(rate, backgroundShare*p.Damping(i, 1))
	}
	if p.Delay > 0 {
		rate = max(rate, backgroundShare/p.Delay)
	}
	const slowest, fastest = 1e-40, 1e40 // so that powers of a step stay finite
	return min(max(cmp.Or(rate, 1), slowest), fastest)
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
