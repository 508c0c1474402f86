package cells

import (
	"math"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/wide"
)

// compactWeight makes δ²u/(1 + θδ²) a second derivative of order four (Numerov).
const compactWeight = 1.0 / 12

// compactWeightFor returns the greatest θ that keeps a step of that many hops positive.
func compactWeightFor(hops float64) float64 { return min(compactWeight, hops) }

// diffuser takes an implicit Euler step of u' = d·u_xx - s·u, with no flux at the ends.
// With v = y/(1 + hs) for the result, and hops = d·h/Δx², it solves
//
//	y - δ²(b·y) = (1 + θδ²)u,   b = hops/(1 + hs) - θ ≥ 0
//
// No line of it subtracts, so each v is positive and has a small relative error,
// however many decades lie between the cells.
type diffuser struct {
	θ float64
	// shift is s. The reaction's step adds s·u back, so any s will do; the right one
	// makes the two steps together exact on an exponential tail.
	shift   []float64
	shifted bool
	// The factors of the Thomas algorithm, and 1/(1 + hs).
	forward, backward, inversePivots, retained []float64
}

func newDiffuser(cells int) diffuser {
	var d diffuser
	for _, v := range []*[]float64{&d.shift, &d.forward, &d.backward, &d.inversePivots, &d.retained} {
		*v = make([]float64, cells)
	}
	return d
}

// factor prepares for steps of length h.
func (d *diffuser) factor(h, hopRate float64) {
	// A pivot is product over the last product, and that less its own b is excess over
	// the last product. Kept apart so, no cell has to wait for the division of the one before.
	const largestProduct = 1e50
	last, excess, product := len(d.shift)-1, 0.0, 1.0
	for j, s := range d.shift {
		d.retained[j] = 1 / (1 + h*s)
		b := stepping.Greater(h*hopRate*d.retained[j]-d.θ, 0)
		before := product
		excess = before + b*excess
		if j > 0 {
			d.backward[j-1] = b * d.inversePivots[j-1]
		}
		if j == last {
			d.inversePivots[j] = before / excess
			break
		}
		product = excess + b*before
		d.inversePivots[j] = before / product
		d.forward[j+1] = b * d.inversePivots[j]
		if product > largestProduct {
			excess, product = excess/product, 1
		}
	}
}

// apply replaces u by v. spare is as long as u.
func (d *diffuser) apply(u, spare []wide.Float) {
	wide.Smooth(spare, u, d.θ)
	wide.Recur(spare, d.forward)
	wide.RecurBack(u, spare, d.inversePivots, d.backward)
	if d.shifted {
		wide.ScaleEach(u, d.retained)
	}
}

// mostFeeding bounds hs beyond what the reaction takes away again. A cell that
// is fed faster fills up like hs, and not like exp(hs).
const mostFeeding = 2

// planDiffusion sets a species' θ and s for a step of length h. s is the rate at
// which diffusion now feeds each cell, as far as the step can stand it.
func (m *Method) planDiffusion(species int, h float64) {
	d, hopRate := &m.diffusers[species], m.hopRate(species)
	d.θ = compactWeightFor(h * hopRate / order)
	most := hopRate/d.θ - order/h
	d.shifted = d.θ == compactWeight && (m.kinds[species] == proportional || m.kinds[species] == emptying)
	clear(d.shift)
	if !d.shifted {
		return
	}
	for j, bend := range m.bends[species*m.cells:][:m.cells] {
		limit := mostFeeding / h
		growth := m.growth(species, j)
		if growth < 0 && m.kinds[species] == proportional {
			limit -= growth
		}
		if bend > 0 {
			d.shift[j] = min(bend, limit, most)
		}
	}
}

// hopRate returns d/Δx², the rate at which a species moves to each next cell.
// With transport, d is the least over the habitat.
func (m *Method) hopRate(species int) float64 {
	if !m.HasSpace {
		return 0
	}
	damping := m.Damping(species, 1)
	if m.Transport != nil {
		const vanishing = 0.01 // of its greatest, as u·u_x does at an edge
		r := m.Transport.Smoothing[species]
		if r.Least < 0 || r.Least > vanishing*r.Most {
			damping = max(damping+r.Least, 0)
		}
	}
	cellsPerRadian := float64(m.cells) / math.Pi
	return damping * cellsPerRadian * cellsPerRadian
}

// splits reports whether a species' diffusion is a part of the step of its own.
func (m *Method) splits(species int) bool { return m.Transport == nil && m.hopRate(species) > 0 }
