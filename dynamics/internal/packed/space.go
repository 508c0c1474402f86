package packed

import "math"

// Mirror returns the cell, of n, that an index beyond either end reflects to.
func Mirror(j, n int) int {
	for j < 0 || j >= n {
		if j < 0 {
			j = -1 - j
		} else {
			j = 2*n - 1 - j
		}
	}
	return j
}

// Resampler interpolates from the midpoints of equal cells to other places,
// with polynomials of degree five. It remembers its last stencils.
type Resampler struct {
	// Smooth asks that a finer grid be given no corners, where that can be done.
	Smooth  bool
	refiner refiner

	cells    int
	ends     bool
	first    []int
	stencils []Stencil
}

// ToCells writes the values at the midpoints of len(dst) cells.
func (r *Resampler) ToCells(f Form, dst, cells []float64) {
	if len(dst) == len(cells) {
		copy(dst, cells)
		return
	}
	if !r.Smooth || len(dst) < len(cells) || !r.refiner.refine(f, dst, cells) {
		r.resample(f, dst, cells, false)
	}
}

// ToPlaces writes the values at len(dst) evenly spaced places, both ends included.
func (r *Resampler) ToPlaces(f Form, dst, cells []float64) { r.resample(f, dst, cells, true) }

func (r *Resampler) resample(f Form, dst, cells []float64, ends bool) {
	if r.cells != len(cells) || len(r.first) != len(dst) || r.ends != ends {
		r.plan(len(cells), len(dst), ends)
	}
	var x Values
	for j := range dst {
		near, first := &x, r.first[j]
		if first >= 0 && first+MaxNodes <= len(cells) {
			near = (*Values)(cells[first:])
		} else {
			for k := range x {
				x[k] = cells[Mirror(first+k, len(cells))]
			}
		}
		dst[j], _ = f.Blend(&r.stencils[j], near)
	}
}

func (r *Resampler) plan(cells, places int, ends bool) {
	r.cells, r.ends = cells, ends
	r.first, r.stencils = r.first[:0], r.stencils[:0]
	nodes := Values{0, 1, 2, 3, 4, 5}
	for j := range places {
		fraction := (float64(j) + 0.5) / float64(places)
		if ends {
			fraction = float64(j) / float64(max(places-1, 1))
		}
		position := fraction*float64(cells) - 0.5
		first := math.Floor(position) - (MaxNodes/2 - 1)
		r.first = append(r.first, int(first))
		r.stencils = append(r.stencils, NewStencil(nodes[:], position-first))
	}
}
