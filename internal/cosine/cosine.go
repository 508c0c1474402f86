// Package cosine moves between a function's values at the midpoints
// x_j = π(j+½)/n and its coefficients in Σ c_k cos(kx), k < n.
package cosine

import (
	"math"

	"gonum.org/v1/gonum/dsp/fourier"
)

// Up to this size a matrix product beats the FFT; see BenchmarkRoundTrip.
const largestDense = 64

// Transform works on one grid size. It is not safe for concurrent use.
type Transform struct {
	n   int
	fft *fourier.QuarterWaveFFT
	// Even modes are symmetric about the middle and odd ones antisymmetric, so
	// the matrices cover half the grid. Each entry pairs an even and an odd mode.
	synthesis, analysis [][2]float64
	folded              [][2]float64
}

// Point returns the j-th point of a grid of n.
func Point(j, n int) float64 { return math.Pi * (float64(j) + 0.5) / float64(n) }

// New returns the transform for n points.
func New(n int) *Transform {
	t := &Transform{n: n}
	if n == 1 {
		return t
	}
	if n > largestDense || n%2 == 1 {
		t.fft = fourier.NewQuarterWaveFFT(n)
		return t
	}
	half := n / 2
	t.synthesis, t.analysis = make([][2]float64, half*half), make([][2]float64, half*half)
	t.folded = make([][2]float64, half)
	for j := range half {
		for k := range n {
			c := math.Cos(float64(k) * Point(j, n))
			t.synthesis[j*half+k/2][k%2] = c
			t.analysis[k/2*half+j][k%2] = c * float64(min(k+1, 2)) / float64(n)
		}
	}
	return t
}

// Points returns the size of the grid.
func (t *Transform) Points() int { return t.n }

// Values evaluates the coefficients on the grid.
func (t *Transform) Values(dst, coefficients []float64) {
	switch {
	case t.n == 1:
		dst[0] = coefficients[0]
	case t.n == coarsest:
		t.coarsestValues((*[coarsest]float64)(dst), (*[coarsest]float64)(coefficients))
	case t.fft != nil:
		for k, c := range coefficients {
			dst[k] = c / 2
		}
		dst[0] = coefficients[0]
		t.fft.CosCoefficients(dst, dst)
	default:
		pairs := t.folded
		for k := range pairs {
			pairs[k] = [2]float64{coefficients[2*k], coefficients[2*k+1]}
		}
		for j := range pairs {
			even, odd := dot(t.synthesis[j*len(pairs):], pairs)
			dst[j], dst[t.n-1-j] = even+odd, even-odd
		}
	}
}

// Coefficients is the inverse of Values.
func (t *Transform) Coefficients(dst, values []float64) {
	switch {
	case t.n == 1:
		dst[0] = values[0]
	case t.n == coarsest:
		t.coarsestCoefficients((*[coarsest]float64)(dst), (*[coarsest]float64)(values))
	case t.fft != nil:
		t.fft.CosSequence(dst, values)
		scale := 1 / float64(2*t.n)
		for k := range dst {
			dst[k] *= scale
		}
		dst[0] /= 2
	default:
		pairs := t.folded
		for j := range pairs {
			left, right := values[j], values[t.n-1-j]
			pairs[j] = [2]float64{left + right, left - right}
		}
		for k := range pairs {
			dst[2*k], dst[2*k+1] = dot(t.analysis[k*len(pairs):], pairs)
		}
	}
}

func dot(row, pairs [][2]float64) (even, odd float64) {
	row = row[:len(pairs)]
	for i := range pairs {
		even += row[i][0] * pairs[i][0]
		odd += row[i][1] * pairs[i][1]
	}
	return even, odd
}

// coarsest is the grid of most smooth runs. Its products are written out, since
// loops so short cost as much as the sums.
const coarsest = 8

func (t *Transform) coarsestValues(dst, c *[coarsest]float64) {
	c0, c1, c2, c3, c4, c5, c6, c7 := c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]
	matrix := (*[16][2]float64)(t.synthesis)
	for j := range coarsest / 2 {
		row := matrix[4*j:][:4]
		even := row[0][0]*c0 + row[1][0]*c2 + row[2][0]*c4 + row[3][0]*c6
		odd := row[0][1]*c1 + row[1][1]*c3 + row[2][1]*c5 + row[3][1]*c7
		dst[j], dst[coarsest-1-j] = even+odd, even-odd
	}
}

func (t *Transform) coarsestCoefficients(dst, v *[coarsest]float64) {
	sum0, sum1, sum2, sum3 := v[0]+v[7], v[1]+v[6], v[2]+v[5], v[3]+v[4]
	gap0, gap1, gap2, gap3 := v[0]-v[7], v[1]-v[6], v[2]-v[5], v[3]-v[4]
	matrix := (*[16][2]float64)(t.analysis)
	for k := range coarsest / 2 {
		row := matrix[4*k:][:4]
		dst[2*k] = row[0][0]*sum0 + row[1][0]*sum1 + row[2][0]*sum2 + row[3][0]*sum3
		dst[2*k+1] = row[0][1]*gap0 + row[1][1]*gap1 + row[2][1]*gap2 + row[3][1]*gap3
	}
}

// Sum evaluates Σ c_k cos(kx) at any x, by Clenshaw's recurrence.
func Sum(coefficients []float64, x float64) float64 {
	c := math.Cos(x)
	var b1, b2 float64
	for k := len(coefficients) - 1; k > 0; k-- {
		b1, b2 = coefficients[k]+2*c*b1-b2, b1
	}
	return coefficients[0] + c*b1 - b2
}
