package packed

import (
	"math"
	"slices"

	"taustar/internal/cosine"
)

// refiner interpolates to a finer grid with a cosine series. Pieces of polynomials
// meet in faint corners, which a second derivative would turn into spikes.
type refiner struct {
	from, to *cosine.Transform
	series   []float64
}

// refine reports whether the series is good to a small share of every value, and otherwise writes nothing.
func (r *refiner) refine(f Form, dst, cells []float64) bool {
	const goodShare = 1e-4
	size := slices.Min(cells)
	if f == Signed {
		size = max(-size, slices.Max(cells))
	}
	if f == Logarithm || !(size > 0) {
		return false
	}
	if r.from == nil || r.from.Points() != len(cells) || r.to.Points() != len(dst) {
		*r = refiner{cosine.New(len(cells)), cosine.New(len(dst)), make([]float64, len(dst))}
	}
	own := r.series[:len(cells)]
	r.from.Coefficients(own, cells)
	if slices.ContainsFunc(own[len(own)*3/4:], func(c float64) bool { return !(math.Abs(c) < goodShare*size) }) {
		return false
	}
	r.to.Values(dst, r.series)
	return true
}
