package orbit

import (
	"context"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/gonum"

	"taustar/dynamics"
	"taustar/internal/cosine"
)

// The linearised equation is stepped with the backward formula of order five.
const order = 5

var (
	bdfLead   = 137.0 / 60
	bdfValues = [order]float64{5, -5, 10.0 / 3, -5.0 / 4, 1.0 / 5}
	bdfRates  = [order]float64{5, -10, 10, -5, 1}
)

// scheme is a way to take the reaction into that formula.
type scheme interface {
	// numbers counts those that prepare will hold, and stepWork is the work of solve.
	numbers() int
	stepWork() int
	// prepare is of no use once ctx has ended.
	prepare(ctx context.Context, system *dynamics.System)
	// solve writes the state at step n+1, given the formula's sum over the earlier
	// ones, which it may change. Each period begins at n = 0.
	solve(n int, right []float64)
}

// onGridByMode returns the matrix that multiplies each mode of a grid's values by a factor.
func onGridByMode(places int, factor func(mode int) complex128) []float64 {
	matrix := make([]float64, places*places)
	multiply(matrix, cosine.FilteredSynthesis(places, 1, places, factor), cosine.Analysis(places, places), places)
	return matrix
}

// extrapolating has implicit diffusion, and extrapolates the reaction (Ascher,
// Ruuth and Wetton, SIAM J. Numer. Anal. 32, 1995).
type extrapolating struct {
	*monodromy
	inverses [][]float64 // for each species, (bdfLead + step·damping)⁻¹ on the grid
	rates    []float64   // of the latest steps
}

func (e *extrapolating) numbers() int { return (e.places + order) * e.width() }

func (e *extrapolating) stepWork() int { return loops(e.width(), e.places) + loops(order, e.width()) }

func (e *extrapolating) prepare(_ context.Context, system *dynamics.System) {
	e.rates = make([]float64, order*e.width())
	for i := range e.species {
		e.inverses = append(e.inverses, onGridByMode(e.places, func(mode int) complex128 {
			return complex(1/(bdfLead+e.step*system.Damping(i, mode)), 0)
		}))
	}
}

func (e *extrapolating) rate(n int) []float64 { return e.rates[(n+order)%order*e.width():][:e.width()] }

func (e *extrapolating) solve(n int, right []float64) {
	for earlier := 1 - order; n == 0 && earlier < 0; earlier++ {
		e.react(e.rate(earlier), earlier, false)
	}
	e.react(e.rate(n), n, false)
	for i := range order {
		floats.AddScaled(right, e.step*bdfRates[i], e.rate(n-i))
	}
	for i, inverse := range e.inverses {
		multiplyVector(e.ofSpecies(e.state(n+1), i), inverse, e.ofSpecies(right, i))
	}
}

// implicit takes every term at the new step. Transport is as stiff as diffusion,
// and extrapolating it would need a step far below one over k². Each step has its
// own matrix, which is factored once for all disturbances.
type implicit struct {
	*monodromy
	factors []float64 // by step
	swaps   []int
	known   []float64
}

func (im *implicit) numbers() int { return (im.steps + 1) * im.width() * (im.width() + 1) }

func (im *implicit) stepWork() int { return im.width() * (im.width() + 2*loopWork) }

func (im *implicit) factorsAt(n int) (lu []float64, swaps []int) {
	n, width := n%im.steps, im.width()
	return im.factors[n*width*width:][:width*width], im.swaps[n*width:][:width]
}

func (im *implicit) prepare(ctx context.Context, system *dynamics.System) {
	width := im.width()
	im.factors = make([]float64, im.steps*width*width)
	im.swaps = make([]int, im.steps*width)
	im.known = make([]float64, width)
	diffusion := make([]float64, width*width)
	for i := range im.species {
		block := onGridByMode(im.places, func(mode int) complex128 { return complex(bdfLead+im.step*system.Damping(i, mode), 0) })
		for place := range im.places {
			copy(im.row(diffusion, i, place, i), block[place*im.places:])
		}
	}
	for n := 0; n < im.steps && ctx.Err() == nil; n++ {
		spend(ctx, loops(width*width, width/2)+loops(len(im.table.Partials)*im.places, im.places))
		lu, swaps := im.factorsAt(n)
		copy(lu, diffusion)
		im.subtractReaction(lu, n)
		gonum.Implementation{}.Dgetf2(width, width, lu, width, swaps) // a singular one gives no trivial multiplier
	}
}

// row returns the part of a matrix by which one species acts on another at one place.
func (im *implicit) row(matrix []float64, on, place, by int) []float64 {
	return matrix[(on*im.places+place)*im.width()+by*im.places:][:im.places]
}

// subtractReaction takes the part that rests on the new state: every present
// term, and a share of one whose delay is shorter than its stencil.
func (im *implicit) subtractReaction(matrix []float64, n int) {
	for k, p := range im.table.Partials {
		st := &im.stencils[p.Term]
		if st.newest > 0 {
			continue
		}
		filter := im.filters[p.Term]
		for place, slope := range im.slopesAt(n, k) {
			row, factor := im.row(matrix, p.Row, place, im.table.Terms[p.Term].Species), -im.step*st.weights[0]*slope
			if filter == nil {
				row[place] += factor
			} else {
				floats.AddScaled(row, factor, filter[place*im.places:][:im.places])
			}
		}
	}
}

func (im *implicit) solve(n int, right []float64) {
	x := im.state(n + 1)
	clear(x) // so that the delayed terms give only what is known
	im.react(im.known, n+1, true)
	floats.AddScaledTo(x, right, im.step, im.known)

	lu, swaps := im.factorsAt(n + 1)
	for i, other := range swaps {
		x[i], x[other] = x[other], x[i]
	}
	for i := range x {
		x[i] -= floats.Dot(lu[i*len(x):][:i], x[:i])
	}
	for i := len(x) - 1; i >= 0; i-- {
		row := lu[i*len(x):][:len(x)]
		x[i] = (x[i] - floats.Dot(row[i+1:], x[i+1:])) / row[i]
	}
}
