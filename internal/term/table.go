package term

import (
	"math/cmplx"

	"taustar/internal/cosine"
)

// Table is a reaction's terms at given values of the parameters. It is a small
// value, and safe to share.
type Table struct {
	*Reaction
	values []float64
	lags   [Tau + 1]float64 // by Delay
	length float64
}

// Table binds the reaction to its parameters, of which τ and l are two.
func (r *Reaction) Table(values []float64, τ, length float64) Table {
	return Table{r, values, [...]float64{Tau: τ}, length}
}

// Lag returns how long ago a term is taken.
func (t Table) Lag(term int) float64 { return t.lags[t.Terms[term].Delay] }

// Spatial returns the symbol of a term's filter at k = n/l. Its real part is
// the factor on cos(nx/l).
func (t Table) Spatial(term, mode int) complex128 {
	return t.Terms[term].Filter.Symbol(float64(mode) / t.length)
}

// Symbol returns the factor by which a term multiplies exp(λt + inx/l).
func (t Table) Symbol(term int, λ complex128, mode int) complex128 {
	return t.Spatial(term, mode) * cmplx.Exp(-λ*complex(t.Lag(term), 0))
}

// Synthesis is [cosine.Synthesis] with a term's filter applied: it gives the
// term's values from its species' coefficients.
func (t Table) Synthesis(term, modes, stride, points int) []float64 {
	return cosine.FilteredSynthesis(modes, stride, points, func(mode int) complex128 { return t.Spatial(term, mode) })
}

// Series returns what gives a term's values on a transform's grid, from its
// species' coefficients.
func (t Table) Series(term int, transform *cosine.Transform) *cosine.Filtered {
	return transform.Filtered(func(mode int) float64 { return real(t.Spatial(term, mode)) })
}
