//go:build !amd64 || purego

package simd

// Combine writes the sum of the rows, each times its weight. dst may be one of them.
func Combine(dst, weights []float64, rows ...[]float64) { combine(dst, weights, rows...) }

// Weigh is like [Combine], with a weight for each number: len(dst) for each row.
func Weigh(dst, weights []float64, rows ...[]float64) { weigh(dst, weights, rows...) }

// Measure writes the norms of each run of that length in values.
func Measure(dst []Norms, values []float64, length int) { measure(dst, values, length) }
