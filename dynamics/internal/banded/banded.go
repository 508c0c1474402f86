// Package banded solves linear systems whose entries lie near the diagonal, for
// unknowns that may differ by any number of decades.
package banded

import (
	"math"

	"taustar/internal/wide"
)

// Matrix is square, and 0 beyond some distance from its diagonal.
type Matrix struct {
	size, reach int
	entries     []float64
}

// New returns a matrix of zeros.
func New(size, reach int) Matrix { return Matrix{size, reach, make([]float64, size*(2*reach+1))} }

// Clear sets every entry to 0.
func (a Matrix) Clear() { clear(a.entries) }

// Row returns a row, indexed by column. Only the entries within reach are its own.
func (a Matrix) Row(i int) []float64 { return a.entries[i*2*a.reach+a.reach:] }

// Scale sets a to x·b.
func (a Matrix) Scale(x float64, b Matrix) {
	for k, entry := range b.entries[:len(a.entries)] {
		a.entries[k] = x * entry
	}
}

// Factor replaces a by its LU factors, with the reciprocal pivots on the diagonal,
// and reports whether its determinant is positive. It does not exchange rows, so
// that no unit matters and small unknowns keep their digits.
func (a Matrix) Factor() (positive bool) {
	sign := 1.0
	for k := range a.size {
		end, pivotRow := min(k+a.reach+1, a.size), a.Row(k)
		pivotRow[k] = 1 / pivotRow[k]
		sign *= pivotRow[k] / math.Abs(pivotRow[k])
		above := pivotRow[k+1 : end]
		for i := k + 1; i < end; i++ {
			row := a.Row(i)
			if row[k] == 0 {
				continue
			}
			multiple := row[k] * pivotRow[k]
			row[k] = multiple
			rest := row[k+1:][:len(above)]
			for j, entry := range above {
				rest[j] -= multiple * entry
			}
		}
	}
	return sign > 0
}

// Solve replaces b by the solution of Ax = b. It follows Factor.
func (a Matrix) Solve(b []wide.Float) {
	for i := range a.size {
		first := max(i-a.reach, 0)
		b[i] = b[i].Sub(wide.Dot(a.Row(i)[first:i], b[first:]))
	}
	for i := a.size - 1; i >= 0; i-- {
		row := a.Row(i)
		b[i] = b[i].Sub(wide.Dot(row[i+1:min(i+a.reach+1, a.size)], b[i+1:])).Scale(row[i])
	}
}
