package term

import (
	"math/cmplx"

	"gonum.org/v1/gonum/mat"
)

// Eigenvalues appends those of a's first n rows and columns, and perhaps their conjugates.
func Eigenvalues(dst []complex128, a *[MaxSpecies][MaxSpecies]complex128, n int) []complex128 {
	switch n {
	case 1:
		return append(dst, a[0][0])
	case 2:
		middle, half := (a[0][0]+a[1][1])/2, (a[0][0]-a[1][1])/2
		gap := cmplx.Sqrt(half*half + a[0][1]*a[1][0])
		return append(dst, middle+gap, middle-gap)
	}
	asReal := mat.NewDense(2*n, 2*n, nil)
	for i := range n {
		for j, z := range a[i][:n] {
			asReal.Set(i, j, real(z))
			asReal.Set(n+i, n+j, real(z))
			asReal.Set(n+i, j, imag(z))
			asReal.Set(i, n+j, -imag(z))
		}
	}
	var eigen mat.Eigen
	if !eigen.Factorize(asReal, mat.EigenNone) {
		return dst
	}
	return append(dst, eigen.Values(nil)...)
}
