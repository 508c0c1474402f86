// Package cosine moves between a function's values at the midpoints
// x_j = π(j+½)/n and its coefficients in Σ c_k cos(kx), k < n.
package cosine

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/dsp/fourier"

	"taustar/internal/simd"
)

// Up to this size a matrix product in vector instructions beats the FFT; see BenchmarkRoundTrip.
const largestDense = 40

// Transform works on one grid size. It is not safe for concurrent use.
type Transform struct {
	plan
	n       int
	scratch []complex128
	// general serves the sizes that have no plan.
	general *fourier.QuarterWaveFFT
}

// plan is one of the quick ways to transform a size, or none. It is never changed.
type plan struct {
	synthesis, analysis *simd.Matrix
	fast                *fast
}

// plans has each size's, once it has been asked for. Runs keep to a few dozen sizes.
var plans sync.Map

func planFor(n int) plan {
	if known, ok := plans.Load(n); ok {
		return known.(plan)
	}
	var p plan
	if simd.Available && n <= largestDense {
		p.synthesis = simd.NewMatrix(n, func(j, k int) float64 { return mirroredCosine(k, j, n) })
		p.analysis = simd.NewMatrix(n, func(k, j int) float64 { return mirroredCosine(k, j, n) * analysisWeight(k, n) })
	}
	if p.synthesis == nil && n%2 == 0 && radices(n/2) != nil {
		p.fast = newFast(n, simd.Available)
	}
	plans.Store(n, p)
	return p
}

// mirroredCosine returns cos(kx) at the j-th point, with the two halves of the grid exactly alike.
func mirroredCosine(k, j, n int) float64 {
	if 2*j < n {
		return math.Cos(float64(k) * Point(j, n))
	}
	return float64(1-2*(k%2)) * mirroredCosine(k, n-1-j, n)
}

// Point returns the j-th point of a grid of n.
func Point(j, n int) float64 { return math.Pi * (float64(j) + 0.5) / float64(n) }

// New returns the transform for n points.
func New(n int) *Transform {
	t := &Transform{plan: planFor(n), n: n}
	switch {
	case t.fast != nil:
		t.scratch = make([]complex128, n/2)
	case t.synthesis == nil && n > 1:
		t.general = fourier.NewQuarterWaveFFT(n)
	}
	return t
}

// Points returns the size of the grid.
func (t *Transform) Points() int { return t.n }

// Values evaluates the coefficients on the grid. They must not overlap dst.
func (t *Transform) Values(dst, coefficients []float64) {
	if t.synthesis != nil {
		t.synthesis.Apply(dst, coefficients)
		return
	}
	switch {
	case t.n == 1:
		dst[0] = coefficients[0]
	case t.n == coarsest:
		coarsestValues((*[coarsest]float64)(dst), (*[coarsest]float64)(coefficients))
	case t.fast != nil:
		t.fast.values(dst, coefficients, t.scratch)
	default:
		for k, c := range coefficients {
			dst[k] = c / 2
		}
		dst[0] = coefficients[0]
		t.general.CosCoefficients(dst, dst)
	}
	if onlyEven(coefficients[:t.n]) {
		for j := range t.n / 2 {
			dst[t.n-1-j] = dst[j]
		}
	}
}

// Coefficients is the inverse of Values.
func (t *Transform) Coefficients(dst, values []float64) {
	if t.analysis != nil {
		t.analysis.Apply(dst, values)
		return
	}
	switch {
	case t.n == 1:
		dst[0] = values[0]
	case t.n == coarsest:
		coarsestCoefficients((*[coarsest]float64)(dst), (*[coarsest]float64)(values))
	case t.fast != nil:
		t.fast.coefficients(dst, values, t.scratch)
	default:
		t.general.CosSequence(dst, values)
		scale := 1 / float64(2*t.n)
		for k := range dst {
			dst[k] *= scale
		}
		dst[0] /= 2
	}
	if symmetric(values[:t.n]) {
		for k := 1; k < t.n; k += 2 {
			dst[k] = 0
		}
	}
}

// A function that is symmetric about the middle has only even modes. Both ways
// keep that exact, or rounding would seed an odd mode that may be unstable. The
// matrices do so by themselves.

func onlyEven(coefficients []float64) bool {
	for k := 1; k < len(coefficients); k += 2 {
		if coefficients[k] != 0 {
			return false
		}
	}
	return true
}

func symmetric(values []float64) bool {
	for j := range len(values) / 2 {
		if values[j] != values[len(values)-1-j] {
			return false
		}
	}
	return true
}
