package cosine

import "math"

// The matrices are stored row by row. They suit a caller that transforms many
// columns at once, or has fewer modes than points.

// Synthesis returns the points × modes matrix that gives the values of
// Σ c_m cos(m·stride·x) on the grid.
func Synthesis(modes, stride, points int) []float64 {
	return FilteredSynthesis(modes, stride, points, func(int) complex128 { return 1 })
}

// FilteredSynthesis is Synthesis followed by the filter that multiplies
// exp(inx) by symbol(n), and so takes cos(nx) to Re(symbol(n)·exp(inx)).
func FilteredSynthesis(modes, stride, points int, symbol func(mode int) complex128) []float64 {
	matrix := make([]float64, points*modes)
	for m := range modes {
		factor := symbol(m * stride)
		for j := 0; j < points && factor != 0; j++ {
			sin, cos := math.Sincos(float64(m*stride) * Point(j, points))
			matrix[j*modes+m] = real(factor)*cos - imag(factor)*sin
		}
	}
	return matrix
}

// Analysis returns the modes × points matrix that gives the first coefficients
// from values on the grid. It undoes Synthesis with a stride of 1.
func Analysis(modes, points int) []float64 {
	matrix := make([]float64, modes*points)
	for m := range modes {
		for j := range points {
			matrix[m*points+j] = math.Cos(float64(m)*Point(j, points)) * analysisWeight(m, points)
		}
	}
	return matrix
}

// analysisWeight is 1 over the sum of a mode's squares on the grid.
func analysisWeight(mode, points int) float64 { return float64(min(mode+1, 2)) / float64(points) }
