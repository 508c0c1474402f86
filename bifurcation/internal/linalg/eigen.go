package linalg

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/mat"
)

// QuadraticRoots solves x² + px + q = 0 without cancellation. Real roots come
// with the greater first.
func QuadraticRoots(p, q float64) (complex128, complex128) {
	discriminant := p*p - 4*q
	if discriminant < 0 {
		root := complex(-p/2, math.Sqrt(-discriminant)/2)
		return root, cmplx.Conj(root)
	}
	far := -(p + math.Copysign(math.Sqrt(discriminant), p)) / 2
	if far == 0 {
		return 0, 0
	}
	return complex(max(far, q/far), 0), complex(min(far, q/far), 0)
}

// Eigenvalues returns those of a real matrix of any size, or nil if it is not finite.
func Eigenvalues(n int, entry func(i, j int) float64) []complex128 {
	m := mat.NewDense(n, n, nil)
	for i := range n {
		for j := range n {
			m.Set(i, j, entry(i, j))
		}
	}
	sum := mat.Sum(m)
	var e mat.Eigen
	if math.IsNaN(sum) || math.IsInf(sum, 0) || !e.Factorize(m, mat.EigenNone) {
		return nil
	}
	return e.Values(nil)
}
