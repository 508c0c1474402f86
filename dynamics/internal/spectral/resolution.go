package spectral

import (
	"math"
	"slices"

	"taustar/dynamics/internal/stepping"
	"taustar/internal/simd"
)

// gridSizes are even, for the folded transform, and have small factors, for the FFT.
var gridSizes = []int{8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 80, 96, 128, 160, 192, 256, 320, 384, 512, 640, 768, 1024, 1280, 1536, stepping.MaxModes}

func gridOfAtLeast(modes int) int {
	at, _ := slices.BinarySearch(gridSizes, modes)
	return gridSizes[min(at, len(gridSizes)-1)]
}

// mostModes allows for a mode costing half as much as a cell, in work and in memory.
func mostModes(p *stepping.Problem) int { return min(2*p.MostPoints, stepping.MaxModes) }

// PointsFor returns the coarsest grid that suits the problem and resolves the
// coefficients u, or else the finest.
func PointsFor(p *stepping.Problem, u []float64) int {
	switch {
	case !p.HasSpace:
		return 1
	case p.FixedPoints > 0:
		return p.FixedPoints
	}
	had, gap := len(u)/p.Species, harmonicGap(p, u)
	for _, points := range gridSizes {
		if points >= min(p.LeastModes, mostModes(p)) && (points >= had || !tailExceeds(p, u, had, points, gap, p.Tolerance)) {
			return points
		}
	}
	return stepping.MaxModes
}

// tailExceeds reports whether some species has over a share of its size in a mode that would be
// one of the last few of a grid of that many points, or beyond it. They span at least the gap.
// u has n modes for each species.
func tailExceeds(p *stepping.Problem, u []float64, n, points, gap int, share float64) bool {
	first := max(points-max(2, points/8, gap), 1)
	for i, size := range p.Size[:p.Species] {
		for _, c := range u[i*n+first : (i+1)*n] {
			if math.Abs(c) > share*size {
				return true
			}
		}
	}
	return false
}

// harmonicGap returns the mode of a pattern that has only that one and its
// multiples, or 0. A shorter tail could lie between two, and look empty.
func harmonicGap(p *stepping.Problem, u []float64) (gap int) {
	const apart = 10 // times its neighbours
	n := len(u) / p.Species
	for i := range p.Species {
		own := u[i*n:][:n]
		top := simd.Largest(own[1:])
		for k := 2; k < n-1 && top > roundingError*p.Size[i]; k++ {
			if math.Abs(own[k]) == top && top > apart*max(math.Abs(own[k-1]), math.Abs(own[k+1])) {
				gap = max(gap, k)
			}
		}
	}
	return gap
}

const (
	// The wait before coarsening doubles at each refinement, so that a cycle does
	// not change its grid in every period.
	leastGridPatience, mostGridPatience = 16, 1 << 14
	// coarseningMargin is how far under the tolerance the coarser grid must be.
	coarseningMargin = 8
	// gapInterval is how many steps pass between looks at the pattern's harmonics.
	gapInterval = 32
)

// fitGrid refines when the last modes matter, and coarsens after they have been
// negligible for a while. It returns false if no series is long enough.
func (m *Method) fitGrid() bool {
	if !m.HasSpace || m.FixedPoints > 0 {
		return true
	}
	if m.steps%gapInterval == 1 {
		m.gap = harmonicGap(m.Problem, m.u)
	}
	at := m.sizeIndex
	switch {
	case m.points > 2*mostModes(m.Problem):
		return false
	case tailExceeds(m.Problem, m.u, m.points, m.points, m.gap, m.Tolerance):
		if m.points >= mostModes(m.Problem) {
			return false
		}
		m.gridPatience = min(2*m.gridPatience, mostGridPatience)
		m.regrid(m.t, m.u, gridSizes[at+1])
	case at == 0 || gridSizes[at-1] < min(m.LeastModes, mostModes(m.Problem)):
	case tailExceeds(m.Problem, m.u, m.points, gridSizes[at-1], m.gap, m.Tolerance/coarseningMargin):
		m.quietSteps = 0
	case m.quietSteps >= m.gridPatience:
		m.regrid(m.t, m.u, gridSizes[at-1])
	default:
		m.quietSteps++
	}
	return true
}
