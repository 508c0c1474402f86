package orbit

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// arnoldi builds an orthonormal basis of b, Ab, A²b and so on. gonum has no
// iterative solvers, and these operators are too large to form as matrices.
type arnoldi struct {
	apply   func(dst, x []float64)
	basis   [][]float64
	columns [][]float64 // of the Hessenberg matrix
}

func newArnoldi(apply func(dst, x []float64), b []float64) *arnoldi {
	first := make([]float64, len(b))
	return &arnoldi{apply: apply, basis: [][]float64{floats.ScaleTo(first, 1/floats.Norm(b, 2), b)}}
}

// littleCancelled is the share of a vector that must survive Gram-Schmidt for
// one pass to be enough.
const littleCancelled = 1e-3

// vectorsPerCheck take a few milliseconds where each has a million entries.
const vectorsPerCheck = 8

// extend adds a vector, and returns the new column. Its last entry is zero if
// the space is exhausted. It is of no use once ctx has ended.
func (a *arnoldi) extend(ctx context.Context) []float64 {
	next, column := make([]float64, len(a.basis[0])), make([]float64, len(a.basis)+1)
	a.apply(next, a.basis[len(a.basis)-1])
	length := math.Sqrt(floats.Dot(next, next))
	for range 2 {
		for i, v := range a.basis {
			if i%vectorsPerCheck == 0 && ctx.Err() != nil {
				return column
			}
			overlap := floats.Dot(next, v)
			column[i] += overlap
			floats.AddScaled(next, -overlap, v)
		}
		before := length
		length = math.Sqrt(floats.Dot(next, next))
		if length > littleCancelled*before {
			break
		}
	}
	column[len(a.basis)] = length
	if length > 0 {
		floats.Scale(1/length, next)
	}
	a.basis, a.columns = append(a.basis, next), append(a.columns, column)
	return column
}

// maxKrylov bounds the memory and work of a solve that is not converging.
const maxKrylov = 400

// gmres solves Ax = b to a relative tolerance, with the preconditioner on the
// right (Saad and Schultz, SIAM J. Sci. Stat. Comput. 7, 1986).
func gmres(ctx context.Context, apply, precondition func(dst, x []float64), b []float64, tolerance float64) (x []float64, ok bool) {
	x, scratch := make([]float64, len(b)), make([]float64, len(b))
	size := floats.Norm(b, 2)
	if size == 0 {
		return x, true
	}
	space := newArnoldi(func(dst, v []float64) {
		precondition(scratch, v)
		apply(dst, scratch)
	}, b)
	right := []float64{size}
	var rotations [][2]float64
	for k := 0; !(math.Abs(right[k]) <= tolerance*size); k++ {
		if k == maxKrylov || math.IsNaN(right[k]) {
			return nil, false
		}
		column := space.extend(ctx)
		if ctx.Err() != nil {
			return nil, false
		}
		for i, r := range rotations {
			column[i], column[i+1] = r[0]*column[i]+r[1]*column[i+1], r[0]*column[i+1]-r[1]*column[i]
		}
		length := math.Hypot(column[k], column[k+1])
		r := [2]float64{column[k] / length, column[k+1] / length}
		rotations = append(rotations, r)
		column[k] = length
		right = append(right[:k], r[0]*right[k], -r[1]*right[k])
	}
	clear(scratch)
	for k := len(rotations) - 1; k >= 0; k-- {
		weight := right[k] / space.columns[k][k]
		floats.AddScaled(right[:k], -weight, space.columns[k][:k])
		floats.AddScaled(scratch, weight, space.basis[k])
	}
	precondition(x, scratch)
	return x, true
}
