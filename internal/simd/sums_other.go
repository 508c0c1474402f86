//go:build !amd64 || purego

package simd

// Combine writes the sum of the rows, each times its weight. dst may be one of them.
func Combine(dst, weights []float64, rows ...[]float64) { combine(dst, weights, rows...) }

// Weigh is like [Combine], with a weight for each number: len(dst) for each row.
func Weigh(dst, weights []float64, rows ...[]float64) { weigh(dst, weights, rows...) }

// CombineHalves is like [Combine] for rows twice as long as dst, with a weight for each half. dst is none of them.
func CombineHalves(dst, weights []float64, rows ...[]float64) { combineHalves(dst, weights, rows...) }

// Correct adds to dst the [Combine] of the rows, with each number times its gain. It writes what it added too.
func Correct(dst, weights []float64, rows [][]float64, gains, correction []float64) {
	correct(dst, weights, rows, gains, correction)
}

// Conclude takes a state with all the values, then room for their slopes, and then their rates.
// It writes each slope, the rate less damping times the value, and the norms of each run of that length.
func Conclude(dst []Norms, state, damping, errors []float64, length int) {
	conclude(dst, state, damping, errors, length)
}
