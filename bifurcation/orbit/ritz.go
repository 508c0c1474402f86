package orbit

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"
)

// The largest multipliers are estimated by Arnoldi's method: as the eigenvalues,
// or Ritz values, of the monodromy on a Krylov space (Saad, Numerical Methods
// for Large Eigenvalue Problems, chapter 6).

const (
	// The estimates are first looked at in a space of minArnoldi vectors, and
	// then ever less often, since that costs as the cube of their number.
	minArnoldi, maxArnoldi = 12, 150
	// A new vector shorter than exhausted is only rounding.
	exhausted = 1e-13
	// listed multipliers are wanted, and all above nearCircle, but none below
	// negligible. Half as many will do if the next is below wellInside.
	listed, nearCircle, wellInside, negligible = 8, 0.95, 0.4, 1e-4
	// An estimate has converged at this residual, relative to its size or to smallMultiplier.
	convergedRitz, smallMultiplier = 1e-7, 0.1
	// ritzWork times that cube is the work of one look.
	ritzWork = 15
)

func largestEigenvalues(ctx context.Context, m *monodromy) ([]complex128, error) {
	random, start := rand.New(rand.NewPCG(1, 1)), make([]float64, m.size())
	for i := range start {
		start[i] = random.NormFloat64()
	}
	space := newArnoldi(func(dst, x []float64) { m.apply(ctx, dst, x) }, start, m.numbers()+len(start))
	for k := 1; k <= maxArnoldi; k++ {
		column, err := space.extend(ctx)
		if err != nil {
			return nil, err
		}
		last := !(column[k] > exhausted) || k == m.size()
		const lookEvery, slowerEvery = 3, 30 // steps: a look costs more as the space grows
		due := k >= minArnoldi && k%(lookEvery*(1+k/slowerEvery)) == 0
		if !due && !last {
			continue
		}
		spend(ctx, ritzWork*k*k*k)
		if values, enough := space.convergedValues(); enough {
			return values, nil
		}
		if last {
			break
		}
	}
	return nil, ErrClustered
}

// convergedValues returns the largest Ritz values, and whether those that have
// converged include all that matter.
func (a *arnoldi) convergedValues() (values []complex128, enough bool) {
	all := a.ritzValues()
	slices.SortStableFunc(all, func(x, y complex128) int { return cmp.Compare(cmplx.Abs(y), cmplx.Abs(x)) })
	for _, μ := range all {
		size := cmplx.Abs(μ)
		switch {
		case imag(μ) < 0: // it goes with its conjugate, just before
		case len(values) > 0 && (size < negligible || (len(values) >= listed && size < nearCircle)):
			return values, true
		case a.residual(μ) > convergedRitz*max(size, smallMultiplier):
			return values, len(values) >= listed/2 && size < wellInside
		}
		values = append(values, μ)
	}
	return values, all != nil
}

// ritzValues returns the eigenvalues of the Hessenberg matrix, or nil if it is not finite.
func (a *arnoldi) ritzValues() (values []complex128) {
	k := len(a.columns)
	h := make([]float64, k*k)
	for j, column := range a.columns {
		for i, entry := range column[:min(len(column), k)] {
			if math.IsNaN(entry) || math.IsInf(entry, 0) {
				return nil
			}
			h[i*k+j] = entry
		}
	}
	re, im, work := make([]float64, k), make([]float64, k), make([]float64, 11*k) // as LAPACK advises
	if (gonum.Implementation{}).Dhseqr(lapack.EigenvaluesOnly, lapack.SchurNone, k, 0, k-1, h, k, re, im, nil, 1, work, len(work)) > 0 {
		return nil
	}
	for i := range re {
		values = append(values, complex(re[i], im[i]))
	}
	return values
}

// residual returns |Ax - μx| for a Ritz value's unit vector x. That is the last
// entry of its eigenvector y of H, times the length of the newest vector. y
// comes from the last row upward, by Hyman's recurrence.
func (a *arnoldi) residual(μ complex128) float64 {
	k := len(a.columns)
	y, length := make([]complex128, k), 1.0
	y[k-1] = 1
	for i := k - 1; i > 0; i-- {
		sum := μ * y[i]
		for j := i; j < k; j++ {
			sum -= complex(a.columns[j][i], 0) * y[j]
		}
		y[i-1] = sum / complex(a.columns[i-1][i], 0)
		length = math.Hypot(length, cmplx.Abs(y[i-1]))
	}
	return a.columns[k-1][k] / length
}
