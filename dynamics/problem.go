package dynamics

import (
	"cmp"
	"math"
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
	p.LeastModes = leastModes(p, point, &c)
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
