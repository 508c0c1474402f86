package orbit

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics"
	"taustar/internal/term"
)

// surveySteps are enough to find the largest rates along an orbit.
const surveySteps = 64

// survey is a coarse look at F's partials along an orbit. It says how fine a grid
// and how short a step the multipliers need.
type survey struct {
	system *dynamics.System
	table  term.Table
	places int
	slopes []float64 // by step, partial and place
}

func (p *problem) survey(ctx context.Context, system *dynamics.System, s series, places int) survey {
	table := system.Terms()
	return survey{system, table, places, p.slopesAlong(ctx, table, s, places, surveySteps)}
}

func (v survey) values(step, partial int) []float64 {
	return v.slopes[(step*len(v.table.Partials)+partial)*v.places:][:v.places]
}

// average returns that of some measure of each partial's values, over the period.
func (v survey) average(measure func(values []float64) float64) []float64 {
	averages := make([]float64, len(v.table.Partials))
	for step := range surveySteps {
		for k := range averages {
			averages[k] += measure(v.values(step, k)) / surveySteps
		}
	}
	return averages
}

func largest(values []float64) float64 { return floats.Norm(values, math.Inf(1)) }

// rates returns the eigenvalues of a mode's diffusion, plus an entry for each partial.
func (v survey) rates(mode int, entry func(k int, by term.Partial) float64) []complex128 {
	var m linalg.Matrix
	species := len(v.system.Model().Species)
	for k, p := range v.table.Partials {
		m[p.Row][v.table.Terms[p.Term].Species] += entry(k, p)
	}
	for i := range species {
		m[i][i] -= v.system.Damping(i, mode)
	}
	return linalg.Eigenvalues(species, func(i, j int) float64 { return m[i][j] })
}

// bound has each partial's extremes over the places, on average over the period.
type bound struct {
	survey
	highest, lowest, size []float64
}

func (v survey) bound() bound {
	return bound{v, v.average(floats.Max), v.average(floats.Min), v.average(largest)}
}

// mayGrow reports whether some of the terms could outweigh a mode's diffusion, with
// the worst phase for each but a species' own at present.
func (b bound) mayGrow(mode int, counts func(term int) bool) bool {
	return slices.ContainsFunc(b.rates(mode, func(k int, p term.Partial) float64 {
		by, symbol := b.table.Terms[p.Term], b.table.Spatial(p.Term, mode)
		switch {
		case !counts(p.Term):
			return 0
		case by.Species == p.Row && b.table.Lag(p.Term) == 0 && imag(symbol) == 0:
			return max(real(symbol)*b.highest[k], real(symbol)*b.lowest[k])
		default:
			return b.size[k] * cmplx.Abs(symbol)
		}
	}), grows)
}

func grows(λ complex128) bool {
	const rounding = 1e-9
	return real(λ) > rounding*cmplx.Abs(λ)
}

// excited returns the highest mode, up to a limit, that may grow.
func (b bound) excited(limit int) (mode int) {
	for mode = limit; mode > 0; mode-- {
		if b.mayGrow(mode, func(int) bool { return true }) {
			break
		}
	}
	return mode
}

// delayedFluxMayWin reports whether there is a delayed flux, and diffusion is not sure to outweigh it.
// [term.Waves.Runaway] would not do: it needs partials that hold still for a whole delay.
func (b bound) delayedFluxMayWin() bool {
	isDelayedFlux := func(p term.Partial) bool { return b.table.IsFlux(p.Term) && b.table.Lag(p.Term) > 0 }
	return slices.ContainsFunc(b.table.Partials, isDelayedFlux) && b.mayGrow(1, b.table.IsFlux)
}

// fastest returns the largest rate that the steps must resolve, on a grid with so
// many modes. Second derivatives count only through [survey.fastestWave].
func (v survey) fastest(modes int) (fastest float64) {
	gains := [term.MaxOrder + 1]float64{1, float64(modes) / v.system.Length()}
	for step := range surveySteps {
		var rows [term.MaxSpecies]float64
		for k, p := range v.table.Partials {
			rows[p.Row] += largest(v.values(step, k)) * gains[v.table.Terms[p.Term].Filter.Order]
		}
		fastest = max(fastest, slices.Max(rows[:]))
	}
	if v.table.HasDerivatives() {
		return max(fastest, v.fastestWave(modes))
	}
	return fastest
}

// fastestWave returns the largest rate of any mode that turns faster than it
// decays. The backward formula damps the others at any step, but not these.
func (v survey) fastestWave(modes int) (fastest float64) {
	means := v.average(func(values []float64) float64 { return floats.Sum(values) / float64(len(values)) })
	for mode := range modes {
		for _, λ := range v.rates(mode, func(k int, p term.Partial) float64 {
			if v.table.Lag(p.Term) > 0 {
				return 0
			}
			return means[k] * real(v.table.Spatial(p.Term, mode))
		}) {
			if math.Abs(imag(λ)) > -real(λ) {
				fastest = max(fastest, cmplx.Abs(λ))
			}
		}
	}
	return fastest
}

// runsBackward reports whether the second derivatives sharpen the solution somewhere
// on the orbit. Ever higher modes then grow ever faster, and no grid shows it truly.
func (v survey) runsBackward() bool {
	const stride = 4 // sixteen looks in a period
	isPresentFlux := func(p term.Partial) bool { return v.table.IsFlux(p.Term) && v.table.Lag(p.Term) == 0 }
	if !slices.ContainsFunc(v.table.Partials, isPresentFlux) {
		return false
	}
	waves := v.table.Waves(v.system.Damping)
	for step := 0; step < surveySteps; step += stride {
		for place := range v.places {
			why, _ := waves.Runaway(func(k int) float64 {
				if !isPresentFlux(v.table.Partials[k]) {
					return 0 // left to [bound.delayedFluxMayWin]
				}
				return v.values(step, k)[place]
			})
			if why == term.Backward {
				return true
			}
		}
	}
	return false
}
