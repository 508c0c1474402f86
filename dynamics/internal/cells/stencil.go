package cells

import (
	"taustar/dynamics/internal/packed"
	"taustar/internal/wide"
)

// stencil is a linear map that gives each place a weighted sum of a run of cells.
type stencil []run

type run struct {
	first   int
	weights []float64
}

func newStencil(places, width int) stencil {
	s, room := make(stencil, places), make([]float64, places*width)
	for at := range s {
		s[at].weights = room[at*width:][:0:width]
	}
	return s
}

// set takes weights from the cell first on, and reflects those beyond either end of so many cells.
func (r *run) set(first, cells int, weights ...float64) {
	if first >= 0 && first+len(weights) <= cells {
		r.first, r.weights = first, append(r.weights[:0], weights...)
		return
	}
	low, high := cells, 0
	for k := range weights {
		j := packed.Mirror(first+k, cells)
		low, high = min(low, j), max(high, j)
	}
	r.first, r.weights = low, r.weights[:high-low+1]
	clear(r.weights)
	for k, weight := range weights {
		r.weights[packed.Mirror(first+k, cells)-low] += weight
	}
}

// apply writes the sums. dst must not be values.
func (s stencil) apply(dst, values []wide.Float) {
	for at := range s {
		dst[at] = wide.Dot(s[at].weights, values[s[at].first:])
	}
}
