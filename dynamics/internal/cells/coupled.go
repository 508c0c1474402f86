package cells

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"taustar/dynamics/internal/banded"
	"taustar/internal/term"
	"taustar/internal/wide"
)

// coupledSystem solves (I - hJ)x = r for the Jacobian J of transport, diffusion
// and reaction together. Taxis and diffusion balance each other, and may each be
// stiff, so neither can be split off.
//
// A kernel would fill the band. In J it is the Laplace kernel of the same
// variance, whose average is one more unknown in each cell.
type coupledSystem struct {
	*transport
	// columns has each term's place among a cell's unknowns, or -1.
	columns  []int
	averages []int // a term for each unknown after the species
	unknowns int   // in each cell

	jacobian, factors banded.Matrix
	h, briefLag       float64
	// sources has, for each species, the change in its mass by each unknown.
	sources  [][]float64
	x, sizes []wide.Float
}

// mostAverages bounds the band. Further kernels are explicit.
const mostAverages = 4

// placeTerms returns a coupled system's columns and averages.
func placeTerms(table term.Table, species int) (columns, averages []int) {
	for k, own := range table.Terms {
		at := slices.IndexFunc(averages, func(other int) bool {
			known := table.Terms[other]
			return known.Species == own.Species && known.Filter.Kernel == own.Filter.Kernel && table.Width(other) == table.Width(k)
		})
		switch {
		case table.Lag(k) > 0, at < 0 && !table.Sharp(k) && len(averages) == mostAverages:
			columns = append(columns, -1)
		case table.Sharp(k):
			columns = append(columns, own.Species)
		case at >= 0:
			columns = append(columns, species+at)
		default:
			columns, averages = append(columns, species+len(averages)), append(averages, k)
		}
	}
	return columns, averages
}

func bandReach(unknowns int) int { return (stencilReach+1)*unknowns - 1 }

func newCoupledSystem(t *transport) *coupledSystem {
	s := &coupledSystem{transport: t}
	s.columns, s.averages = placeTerms(t.Terms, t.Species)
	s.unknowns = t.Species + len(s.averages)
	s.x, s.sizes = make([]wide.Float, s.unknowns*t.cells), make([]wide.Float, t.cells)
	for range t.Species {
		s.sources = append(s.sources, make([]float64, len(s.x)))
	}
	s.jacobian, s.factors = banded.New(len(s.x), bandReach(s.unknowns)), banded.New(len(s.x), bandReach(s.unknowns))
	return s
}

// expectStep decides which lags are brief.
func (s *coupledSystem) expectStep(h float64) {
	const briefShare = 1.0 / 64 // the past's noise grows by about its inverse over a step
	s.briefLag = briefShare * h
}

// isBrief reports whether a term is a species itself, so short a time ago that J takes it for the present.
func (s *coupledSystem) isBrief(k int) bool { return s.Terms.Sharp(k) && s.Terms.Lag(k) < s.briefLag }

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
		for j := 0; j < s.cells && column >= 0; j++ {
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
		if column := s.column(p, inTrough); column >= 0 {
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
	for f := 0; f < len(d.upwind) && d.upwinds; f++ {
		s.addAtFace(f, species, species, 1, d.upwind[f])
	}
}

func (s *coupledSystem) addPartialFlux(p term.Partial, column int, slopes []wide.Float) {
	by, least := s.Terms.Terms[p.Term], math.Inf(-1)
	if by.Species == p.Row && column != p.Row && by.Filter.Order == 1 {
		least = 0 // through the Laplace kernel, attraction would make short waves grow that do not
	}
	s.addFlux(p.Row, column, s.differences[by.Species].atFaces[by.Filter.Order], func(f int) float64 { return max(coefficient(slopes[f]), least) })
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

// factor prepares for steps of length h. It returns false if something grows
// faster than 1/h, which an implicit step would wrongly damp.
func (s *coupledSystem) factor(h float64) bool {
	s.h = h
	s.factors.Scale(-h, s.jacobian)
	for first := 0; first < len(s.x); first += s.unknowns {
		for k := first; k < first+s.Species; k++ {
			s.factors.Row(k)[k]++
		}
	}
	return s.factors.Factor()
}

// solve replaces r by x.
func (s *coupledSystem) solve(r []wide.Float) {
	clear(s.x)
	for i := range s.Species {
		for j, value := range r[i*s.cells:][:s.cells] {
			s.x[j*s.unknowns+i] = value
		}
	}
	s.factors.Solve(s.x)
	for i := range s.Species {
		own := r[i*s.cells:][:s.cells]
		mean := wide.Mean(own).Add(wide.Dot(s.sources[i], s.x).Scale(s.h / float64(s.cells)))
		for j := range own {
			own[j] = s.x[j*s.unknowns+i]
		}
		s.correctMean(own, mean)
	}
}

// correctMean takes out the mass that the solve's rounding has made, which grows
// with the stiffness. Each cell gives in proportion to its own change.
func (s *coupledSystem) correctMean(x []wide.Float, mean wide.Float) {
	for j := range x {
		s.sizes[j] = x[j].Abs()
	}
	if size := wide.Mean(s.sizes); !size.IsZero() {
		wide.AddScaledTo(x, x, mean.Sub(wide.Mean(x)).Over(size), s.sizes)
	}
}
