//go:build !purego

package simd

// Combine writes the sum of the rows, each times its weight. dst may be one of them.
//
//go:noescape
func Combine(dst, weights []float64, rows ...[]float64)

// Weigh is like [Combine], with a weight for each number: len(dst) for each row.
//
//go:noescape
func Weigh(dst, weights []float64, rows ...[]float64)

// Measure writes the norms of each run of that length in values.
//
//go:noescape
func Measure(dst []Norms, values []float64, length int)

// The assembly calls these.
var _, _, _ = combine, weigh, measure
