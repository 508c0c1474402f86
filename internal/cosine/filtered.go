package cosine

import "taustar/internal/simd"

// Filtered evaluates a series after multiplying each mode by a gain. It shares
// its transform, and so is not safe for concurrent use with it.
type Filtered struct {
	transform *Transform
	gains     []float64 // up to the last that is not 0, or nil if all are 1
	scaled    []float64
	sines     bool
}

// Filtered returns the transform's synthesis with a gain for each mode.
func (t *Transform) Filtered(gain func(mode int) float64) *Filtered {
	gains := make([]float64, t.n)
	passed, neutral := 1, true
	for k := range gains {
		gains[k] = gain(k)
		neutral = neutral && gains[k] == 1
		if gains[k] != 0 {
			passed = k + 1
		}
	}
	if neutral {
		return &Filtered{transform: t}
	}
	return &Filtered{transform: t, gains: gains[:passed], scaled: make([]float64, t.n)}
}

// Sines is like [Transform.Filtered], and also turns each cosine into a sine.
func (t *Transform) Sines(gain func(mode int) float64) *Filtered {
	f := &Filtered{transform: t, gains: make([]float64, t.n), scaled: make([]float64, t.n), sines: true}
	for k := range f.gains {
		f.gains[k] = gain(k)
	}
	return f
}

// sineValues uses that, at midpoint j of n, sin(kx) is (-1)^j cos((n-k)x).
func (f *Filtered) sineValues(dst, coefficients []float64) {
	for k := 1; k < len(f.gains); k++ {
		f.scaled[len(f.gains)-k] = f.gains[k] * coefficients[k]
	}
	f.transform.Values(dst, f.scaled)
	for j := 1; j < len(dst); j += 2 {
		dst[j] = -dst[j]
	}
}

// Values evaluates the filtered coefficients on the grid.
func (f *Filtered) Values(dst, coefficients []float64) {
	switch {
	case f.sines:
		f.sineValues(dst, coefficients)
	case len(f.gains) == 0:
		f.transform.Values(dst, coefficients)
	case len(f.gains) == 1:
		constant := f.gains[0] * coefficients[0]
		for j := range dst {
			dst[j] = constant
		}
	default:
		for k, gain := range f.gains {
			f.scaled[k] = gain * coefficients[k]
		}
		f.transform.Values(dst, f.scaled)
	}
}

// matrix returns that of Values, or nil if the transform has none.
func (f *Filtered) matrix() *simd.Matrix {
	n := f.transform.n
	if f.transform.synthesis == nil || f.gains == nil {
		return f.transform.synthesis
	}
	mode, columns := make([]float64, n), make([]float64, n*n)
	for k := range f.gains {
		mode[k] = 1
		f.Values(columns[k*n:][:n], mode)
		mode[k] = 0
	}
	return simd.NewMatrix(n, func(j, k int) float64 { return columns[k*n+j] })
}
