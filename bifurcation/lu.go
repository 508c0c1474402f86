package bifurcation

import (
	"math"

	"taustar/dynamics"
)

const most = dynamics.MaxSpecies

type scalar interface{ float64 | complex128 }

// lu factors a matrix with one row for each species. gonum has no complex LU,
// and at this size its real one costs more in set-up than in arithmetic.
type lu[T scalar] struct {
	n     int
	m     [most][most]T
	swaps [most]int
}

func size(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

// factor works in place with partial pivoting, and returns the smallest pivot.
// A pivot of zero becomes tiny instead, which is what inverse iteration needs.
func (f *lu[T]) factor(abs func(T) float64) (smallest float64) {
	smallest = math.Inf(1)
	for k := range f.n {
		best, pivot := k, abs(f.m[k][k])
		for i := k + 1; i < f.n; i++ {
			if candidate := abs(f.m[i][k]); candidate > pivot {
				best, pivot = i, candidate
			}
		}
		if f.swaps[k] = best; best != k {
			f.m[k], f.m[best] = f.m[best], f.m[k]
		}
		if smallest = min(smallest, pivot); pivot == 0 {
			f.m[k][k] = 1e-100
		}
		for i := k + 1; i < f.n; i++ {
			f.m[i][k] /= f.m[k][k]
			for j := k + 1; j < f.n; j++ {
				f.m[i][j] -= f.m[i][k] * f.m[k][j]
			}
		}
	}
	return smallest
}

func (f *lu[T]) solve(b [most]T) [most]T {
	for k := range f.n {
		b[k], b[f.swaps[k]] = b[f.swaps[k]], b[k]
		for j := range k {
			b[k] -= f.m[k][j] * b[j]
		}
	}
	for k := f.n - 1; k >= 0; k-- {
		for j := k + 1; j < f.n; j++ {
			b[k] -= f.m[k][j] * b[j]
		}
		b[k] /= f.m[k][k]
	}
	return b
}

func (f *lu[T]) determinant() T {
	det := T(1)
	for k := range f.n {
		if det *= f.m[k][k]; f.swaps[k] != k {
			det = -det
		}
	}
	return det
}
