package cells

import (
	"slices"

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
	size := wide.Mean(s.sizes)
	if !size.IsZero() {
		wide.AddScaledTo(x, x, mean.Sub(wide.Mean(x)).Over(size), s.sizes)
	}
}
