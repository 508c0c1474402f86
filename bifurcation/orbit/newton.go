package orbit

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"

	"taustar/bifurcation/internal/continuation"
)

var (
	errDiverged = continuation.ErrStepTooLong
	errTooSharp = errors.New("the orbit has become too sharp to resolve")
)

// The largest series that is tried.
const (
	maxHarmonics = 200
	maxModes     = 64
	maxTerms     = 16_000
)

const (
	// differenceStep, in log ω and the parameter's coordinate, balances rounding
	// against a central difference's own error.
	differenceStep = 1e-6
	// Each of up to maxNewtonSteps is solved to linearTolerance. Changes must
	// shrink, until they are below noise.
	maxNewtonSteps, linearTolerance, noise = 10, 1e-5, 1e-8
	// What remains after a change of converged is about its square, or GMRES's
	// share of it.
	converged = 1e-6
	// In an oscillation smaller than these, the tolerances for a change and for
	// the last terms shrink with it.
	smallForNewton, smallForTails = 0.01, 0.2
	// Five residuals and a preconditioner cost linearizingCost products with the Jacobian.
	linearizingCost = 10
)

// bordered is the Jacobian with columns for log ω and the parameter, and two more
// rows. One holds the phase, which is otherwise free; the other keeps the change at
// right angles to a direction along the branch.
type bordered struct {
	*equations
	columns, rows [2][]float64
	residuals     []float64
	inverse       *preconditioner
}

func (e *equations) linearize(ctx context.Context, s, along series) (*bordered, error) {
	spend(ctx, linearizingCost*e.work())
	b := &bordered{equations: e, residuals: make([]float64, len(s.x))}
	for i := range b.columns {
		b.columns[i] = make([]float64, len(s.x))
		for _, side := range []float64{1, -1} {
			moved := series{s.shape, slices.Clone(s.x)}
			moved.x[s.size()+i] += side * differenceStep
			if ctx.Err() != nil || !e.residual(b.residuals, moved) {
				return nil, cmp.Or(ctx.Err(), errDiverged)
			}
			floats.AddScaled(b.columns[i], side/(2*differenceStep), b.residuals)
		}
	}
	b.rows = [2][]float64{s.shift().x, along.as(s.shape).x}
	if !e.residual(b.residuals, s) {
		return nil, errDiverged
	}
	b.inverse = e.preconditioner()
	return b, nil
}

func (b *bordered) solve(ctx context.Context, right []float64, tolerance float64) (series, error) {
	n := b.size()
	x, err := gmres(ctx, func(dst, x []float64) {
		spend(ctx, b.work())
		b.apply(dst, x)
		for i := range b.rows {
			floats.AddScaled(dst[:n], x[n+i], b.columns[i][:n])
			dst[n+i] = b.omega * floats.Dot(b.rows[i], x) // a rate, as the other rows are
		}
	}, b.inverse.apply, right, tolerance, b.numbers())
	return series{b.shape, x}, err
}

// correct moves a guess onto the branch, at right angles to along.
func (p *problem) correct(ctx context.Context, s, along series) (_ series, iterations int, err error) {
	e, err := p.equations(ctx, s.shape)
	if err != nil {
		return s, 0, err
	}
	for last := 1.0; iterations < maxNewtonSteps; iterations++ {
		b, err := e.linearize(ctx, s, along)
		if err != nil {
			return s, iterations, err
		}
		change, err := b.solve(ctx, b.residuals, linearTolerance)
		if err != nil {
			return s, iterations, err
		}
		if change.norm() > last && last > noise {
			break
		}
		s, last = s.plus(-1, change), change.norm()
		if last < converged*min(1, s.only(oscillating).norm()/smallForNewton) {
			return s, iterations + 1, nil
		}
	}
	return s, iterations, cmp.Or(ctx.Err(), errDiverged)
}

// solve corrects a guess, and adds terms until the last ones are below a tolerance.
func (p *problem) solve(ctx context.Context, guess, along series, tolerance float64) (s series, iterations int, err error) {
	s, iterations, err = p.correct(ctx, guess, along)
	for err == nil {
		finer := s.shape
		inTime, inSpace := s.tails()
		limit := tolerance * min(1, s.only(oscillating).norm()/smallForTails)
		// Terms come in pairs, for the symmetry, and by a quarter or a sixth.
		if inTime > limit {
			finer.harmonics += 2 + finer.harmonics/8*2
		}
		if inSpace > limit {
			finer.modes += 2 + finer.modes/12*2
		}
		if finer == s.shape {
			break
		}
		if finer.harmonics > maxHarmonics || finer.modes > maxModes || finer.size() > maxTerms {
			return s, iterations, errTooSharp
		}
		s, _, err = p.correct(ctx, s.as(finer), along)
	}
	return s, iterations, err
}
