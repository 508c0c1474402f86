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
