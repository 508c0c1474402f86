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
	// besides counts the numbers that the operator itself holds.
	besides int
}

func newArnoldi(apply func(dst, x []float64), b []float64, besides int) *arnoldi {
	first := make([]float64, len(b))
	return &arnoldi{apply: apply, basis: [][]float64{floats.ScaleTo(first, 1/floats.Norm(b, 2), b)}, besides: besides}
}

// littleCancelled is the share of a vector that must survive Gram-Schmidt for
// one pass to be enough.
const littleCancelled = 1e-3

// vectorsPerCheck take a few milliseconds where each has a million entries.
const vectorsPerCheck = 8

// extend adds a vector, and returns the new column. Its last entry is zero if
// the space is exhausted.
func (a *arnoldi) extend(ctx context.Context) ([]float64, error) {
	size, vectors := len(a.basis[0]), len(a.basis)+1
	if err := checkRoom(ctx, a.besides+vectors*(size+2*vectors)); err != nil { // with the Hessenberg matrix and its copy
		return nil, err
	}
	next, column := make([]float64, size), make([]float64, vectors)
	a.apply(next, a.basis[len(a.basis)-1])
	length := math.Sqrt(floats.Dot(next, next))
	for range 2 {
		spend(ctx, loops(2*vectors, size))
		for i, v := range a.basis {
			if i%vectorsPerCheck == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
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
	a.basis = append(a.basis, next)
	a.columns = append(a.columns, column)
	return column, ctx.Err()
}

// maxKrylov bounds the memory and work of a solve that is not converging.
const maxKrylov = 400

// gmres solves Ax = b to a relative tolerance, with the preconditioner on the
// right (Saad and Schultz, SIAM J. Sci. Stat. Comput. 7, 1986).
func gmres(ctx context.Context, apply, precondition func(dst, x []float64), b []float64, tolerance float64, besides int) ([]float64, error) {
	x, scratch := make([]float64, len(b)), make([]float64, len(b))
	size := floats.Norm(b, 2)
	if size == 0 {
		return x, nil
	}
	space := newArnoldi(func(dst, v []float64) {
		precondition(scratch, v)
		apply(dst, scratch)
	}, b, besides)
	right := []float64{size}
	var rotations [][2]float64
	for k := 0; !(math.Abs(right[k]) <= tolerance*size); k++ {
		if k == maxKrylov || math.IsNaN(right[k]) {
			return nil, errDiverged
		}
		column, err := space.extend(ctx)
		if err != nil {
			return nil, err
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
	return x, nil
}
