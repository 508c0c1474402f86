package cells

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"taustar/internal/term"
	"taustar/internal/wide"
)

// column returns a partial's place among a cell's unknowns, or -1 if J leaves it out.
func (s *coupledSystem) column(p term.Partial, inTrough [term.MaxSpecies]bool) int {
	by, column := s.Terms.Terms[p.Term].Species, s.columns[p.Term]
	if s.isBrief(p.Term) {
		column = by
	}
	if (inTrough[p.Row] || inTrough[by]) && column != p.Row {
		return -1 // it would be out of date after one leap
	}
	return column
}

// linearize sets J at the start of a step.
func (s *coupledSystem) linearize(start *rates, inTrough [term.MaxSpecies]bool) {
	s.jacobian.Clear()
	for k, p := range s.Transport.Rest.Partials {
		by, column := s.Terms.Terms[p.Term], s.column(p, inTrough)
		if column < 0 {
			continue
		}
		for j := range s.cells {
			s.add(j, p.Row, column, coefficient(start.Partial(k)[j]), s.differences[by.Species].atCells[by.Filter.Order][j])
		}
	}
	for i := range s.Species {
		if inTrough[i] {
			growth := meanGrowth(start.Rate(i), start.Input(i))
			for j, own := range s.differences[i].atCells[0] {
				s.add(j, i, i, -growth, own)
			}
		}
		s.sumSources(i)
		s.addSpreading(i)
	}
	for k, p := range s.Transport.Flux.Partials {
		column := s.column(p, inTrough)
		if column >= 0 {
			s.addPartialFlux(p, column, start.faces.Partial(k))
		}
	}
	for at, k := range s.averages {
		s.addAverage(s.Species+at, k)
	}
}

// sumSources adds up a species' rows of J, before they have any flux.
func (s *coupledSystem) sumSources(species int) {
	sums, reach := s.sources[species], bandReach(s.unknowns)
	clear(sums)
	for k := species; k < len(sums); k += s.unknowns {
		from, to := max(k-reach, 0), min(k+reach+1, len(sums))
		floats.Add(sums[from:to], s.jacobian.Row(k)[from:to])
	}
}

// addSpreading adds a species' diffusion, and its upwind flux.
func (s *coupledSystem) addSpreading(species int) {
	d, diffusion := &s.differences[species], s.diffusion(species)
	s.addFlux(species, species, d.atFaces[1], func(int) float64 { return diffusion })
	if !d.upwinds {
		return
	}
	for f, flux := range d.upwind {
		s.addAtFace(f, species, species, 1, flux)
	}
}

func (s *coupledSystem) addPartialFlux(p term.Partial, column int, slopes []wide.Float) {
	by, least := s.Terms.Terms[p.Term], math.Inf(-1)
	if by.Species == p.Row && column != p.Row && by.Filter.Order == 1 {
		least = 0 // through the Laplace kernel, attraction would make short waves grow that do not
	}
	atFaces := s.differences[by.Species].atFaces[by.Filter.Order]
	s.addFlux(p.Row, column, atFaces, func(f int) float64 { return max(coefficient(slopes[f]), least) })
}

// crossRate returns the fastest loop between two species within a cell, which a series takes explicitly.
func (s *coupledSystem) crossRate() (rate float64) {
	for first := 0; first < len(s.x); first += s.unknowns {
		for i := first; i < first+s.Species; i++ {
			for k := first; k < i; k++ {
				rate = max(rate, math.Abs(s.jacobian.Row(i)[k]*s.jacobian.Row(k)[i]))
			}
		}
	}
	return math.Sqrt(rate)
}

// add gives one equation of a cell a multiple of a run of one unknown.
func (s *coupledSystem) add(cell, equation, column int, multiple float64, r run) {
	row := s.jacobian.Row(cell*s.unknowns + equation)[r.first*s.unknowns+column:]
	for k, weight := range r.weights {
		row[k*s.unknowns] += multiple * weight
	}
}

func (s *coupledSystem) addAtFace(face, species, column int, multiple float64, r run) {
	s.add(face, species, column, multiple/s.Δx, r)
	s.add(face+1, species, column, -multiple/s.Δx, r)
}

// addFlux adds the derivative in x of slope(face) times an unknown's stencil.
func (s *coupledSystem) addFlux(species, column int, atFaces stencil, slope func(face int) float64) {
	for f, sharpened := range s.differences[species].sharpen {
		for k, weight := range sharpened.weights {
			from := sharpened.first + k
			s.addAtFace(f, species, column, weight*slope(from), atFaces[from])
		}
	}
}

// addAverage adds the equation z - (variance/2)·z_xx - u = 0, for a term's average z.
func (s *coupledSystem) addAverage(column, k int) {
	const meanWidth = 3 // habitats; a wider kernel would only lose digits
	own, hops := s.Terms.Terms[k], math.Pow(meanWidth*float64(s.cells), 2)
	if own.Filter.Kernel.HasWidth() {
		hops = min(hops, variance(own.Filter.Kernel, s.Terms.Width(k)/s.Δx)/2)
	}
	r := newStencil(1, 3)[0]
	for j := range s.cells {
		r.set(j-1, s.cells, -hops, 1+2*hops, -hops)
		s.add(j, column, column, -1, r)
		r.set(j, s.cells, 1)
		s.add(j, column, own.Species, 1, r)
	}
}
