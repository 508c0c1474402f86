package dynamics

import (
	"math"

	"taustar/internal/cosine"
)

// Profile is one species at one moment, as the coefficients of cos(nx/l).
type Profile []float64

// At returns the value a fraction of the way across the domain, from 0 to 1.
func (p Profile) At(fraction float64) float64 { return cosine.Sum(p, math.Pi*fraction) }

// Mode returns the coefficient of cos(nx/l), which is 0 beyond the grid.
func (p Profile) Mode(n int) float64 {
	if n >= len(p) {
		return 0
	}
	return p[n]
}

// largest returns the greatest magnitude, or NaN if there is one.
func largest(values []float64) float64 {
	// Without its sign a float's bits order as its magnitude does, NaN highest,
	// and an integer maximum needs no branch.
	var top uint64
	for _, x := range values {
		top = max(top, math.Float64bits(x)<<1)
	}
	return math.Float64frombits(top >> 1)
}

// resized copies each species' coefficients to a grid of another size.
func resized(coefficients []float64, species, points int) []float64 {
	from, out := len(coefficients)/species, make([]float64, species*points)
	for i := range species {
		copy(out[i*points:(i+1)*points], coefficients[i*from:(i+1)*from])
	}
	return out
}
