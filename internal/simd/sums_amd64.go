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

// CombineHalves is like [Combine] for rows twice as long as dst, with a weight for each half. dst is none of them.
//
//go:noescape
func CombineHalves(dst, weights []float64, rows ...[]float64)

// Correct adds to dst the [Combine] of the rows, with each number times its gain. It writes what it added too.
//
//go:noescape
func Correct(dst, weights []float64, rows [][]float64, gains, correction []float64)

// Conclude takes a state with all the values, then room for their slopes, and then their rates.
// It writes each slope, the rate less damping times the value, and the norms of each run of that length.
//
//go:noescape
func Conclude(dst []Norms, state, damping, errors []float64, length int)

// The assembly calls these.
var _, _, _, _, _ = combine, combineHalves, weigh, correct, conclude
