// Package linalg is linear algebra for matrices with one row for each species.
// gonum has no complex LU, and at this size its real one costs more in set-up
// than in arithmetic.
package linalg

import (
	"math"

	"taustar/internal/term"
)

// MaxSize is the most rows that a matrix has.
const MaxSize = term.MaxSpecies

// Scalar is the type of a matrix's entries.
type Scalar interface{ float64 | complex128 }

// Matrix is a real matrix. Rows and columns beyond its size are zero.
type Matrix [MaxSize][MaxSize]float64

// Vector is a complex vector. Entries beyond its size are zero.
type Vector = [MaxSize]complex128

// Size is |Re z| + |Im z|, a cheap stand-in for |z|.
func Size(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

// Dot is Σ aᵢbᵢ, with no conjugate.
func Dot(a, b Vector) (sum complex128) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

// Sum returns a + b.
func Sum(a, b Vector) Vector {
	for i := range a {
		a[i] += b[i]
	}
	return a
}

// Scaled returns v times a number.
func Scaled(v Vector, by complex128) Vector {
	for i := range v {
		v[i] *= by
	}
	return v
}

// LU is a matrix M of N rows, which Factor replaces by its triangular factors.
type LU[T Scalar] struct {
	N     int
	M     [MaxSize][MaxSize]T
	swaps [MaxSize]int
}

// tinyPivot stands in for a pivot of zero, which is what inverse iteration needs.
const tinyPivot = 1e-100

// Factor eliminates with partial pivoting, and returns the smallest pivot.
func (f *LU[T]) Factor(abs func(T) float64) (smallest float64) {
	smallest = math.Inf(1)
	for k := range f.N {
		best, pivot := k, abs(f.M[k][k])
		for i := k + 1; i < f.N; i++ {
			candidate := abs(f.M[i][k])
			if candidate > pivot {
				best, pivot = i, candidate
			}
		}
		f.swaps[k] = best
		if best != k {
			f.M[k], f.M[best] = f.M[best], f.M[k]
		}
		smallest = min(smallest, pivot)
		if pivot == 0 {
			f.M[k][k] = tinyPivot
		}
		for i := k + 1; i < f.N; i++ {
			f.M[i][k] /= f.M[k][k]
			for j := k + 1; j < f.N; j++ {
				f.M[i][j] -= f.M[i][k] * f.M[k][j]
			}
		}
	}
	return smallest
}

// Solve returns M⁻¹b, once M is factored.
func (f *LU[T]) Solve(b [MaxSize]T) [MaxSize]T {
	for k := range f.N {
		b[k], b[f.swaps[k]] = b[f.swaps[k]], b[k]
		for j := range k {
			b[k] -= f.M[k][j] * b[j]
		}
	}
	for k := f.N - 1; k >= 0; k-- {
		for j := k + 1; j < f.N; j++ {
			b[k] -= f.M[k][j] * b[j]
		}
		b[k] /= f.M[k][k]
	}
	return b
}

// Singular reports whether Factor met a pivot of exactly zero.
func (f *LU[T]) Singular() bool {
	for k := range f.N {
		if f.M[k][k] == tinyPivot {
			return true
		}
	}
	return false
}

// Determinant returns det M, once M is factored.
func (f *LU[T]) Determinant() T {
	det := T(1)
	for k := range f.N {
		det *= f.M[k][k]
		if f.swaps[k] != k {
			det = -det
		}
	}
	return det
}

// Transposed returns the transpose of a matrix that is not yet factored.
func (f *LU[T]) Transposed() LU[T] {
	t := LU[T]{N: f.N}
	for i := range f.N {
		for j := range f.N {
			t.M[i][j] = f.M[j][i]
		}
	}
	return t
}

// Times returns Mv, for a matrix that is not yet factored.
func (f *LU[T]) Times(v [MaxSize]T) (product [MaxSize]T) {
	for i := range f.N {
		for j := range f.N {
			product[i] += f.M[i][j] * v[j]
		}
	}
	return product
}

// NullVector returns the direction that a nearly singular M, once factored,
// shrinks most, with 1 for its largest entry. It takes one step of inverse
// iteration: a second would spoil it where M is nilpotent (Ipsen, SIAM Review 39, 1997).
func (f *LU[T]) NullVector(abs func(T) float64) [MaxSize]T {
	v := [MaxSize]T{1, 0.731, -0.413, 0.907, -0.569, 0.283} // unlikely to miss any direction
	clear(v[f.N:])
	v = f.Solve(v)
	largest := v[0]
	for _, entry := range v[:f.N] {
		if abs(entry) > abs(largest) {
			largest = entry
		}
	}
	for i := range f.N {
		v[i] /= largest
	}
	return v
}
