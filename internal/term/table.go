package term

import (
	"math/cmplx"
	"slices"

	"taustar/internal/cosine"
	"taustar/internal/expr"
)

// Table is a reaction's terms at given values of the parameters. It is a small
// value, and safe to share.
type Table struct {
	*Reaction
	values  []float64
	extents Extents
}

// Extents are how far a model's terms reach, in time and in space.
type Extents struct {
	Tau, Length float64
	// Lags has those of the delays after Tau, and Widths those of the kernels.
	Lags, Widths []float64
}

// Table binds the reaction to its parameters, and to the extents that follow from them.
func (r *Reaction) Table(values []float64, extents Extents) Table { return Table{r, values, extents} }

// Lag returns how long ago a term is taken.
func (t Table) Lag(term int) float64 {
	delay := t.Terms[term].Delay
	switch delay {
	case Present:
		return 0
	case Tau:
		return t.extents.Tau
	default:
		return t.extents.Lags[delay-Tau-1]
	}
}

// LongestLag returns how far back any term looks.
func (t Table) LongestLag() (longest float64) {
	for term := range t.Terms {
		longest = max(longest, t.Lag(term))
	}
	return longest
}

// Lags returns, in order, the different lags that are not 0.
func (t Table) Lags() (lags []float64) {
	for term := range t.Terms {
		lag := t.Lag(term)
		if lag > 0 {
			lags = append(lags, lag)
		}
	}
	slices.Sort(lags)
	return slices.Compact(lags)
}

// DefinedWithin reports whether F is shown to be finite at every uniform state in a box.
func (t Table) DefinedWithin(box []expr.Interval) bool {
	bounds := t.rates.Bounds(t.values)
	for k, term := range t.Terms {
		bounds.Inputs[t.parameters+k] = expr.Interval{}
		if term.Filter.Order == 0 {
			bounds.Inputs[t.parameters+k] = box[term.Species]
		}
	}
	bounds.Run()
	return bounds.Defined()
}

// Length returns l, the habitat's length over π.
func (t Table) Length() float64 { return t.extents.Length }

// Width returns that of a term's kernel, or 0 if it has none.
func (t Table) Width(term int) float64 {
	f := t.Terms[term].Filter
	if f.Kernel.HasWidth() {
		return t.extents.Widths[f.Width]
	}
	return 0
}

// Spatial returns the factor by which a term's filter multiplies exp(ikx), at
// k = n/l. It is imaginary for a first derivative, which turns cosines into sines,
// and is otherwise the factor on cos(nx/l).
func (t Table) Spatial(term, mode int) complex128 {
	f, k := t.Terms[term].Filter, float64(mode)/t.extents.Length
	symbol := complex(f.Kernel.Gain(k, t.Width(term)), 0)
	for range f.Order {
		symbol *= complex(0, k)
	}
	return symbol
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
	if t.Terms[term].Filter.Order%2 == 1 {
		return transform.Sines(func(mode int) float64 { return -imag(t.Spatial(term, mode)) })
	}
	return transform.Filtered(func(mode int) float64 { return real(t.Spatial(term, mode)) })
}

// Sharp reports whether a term has no kernel, or one of no width, and so passes the shortest waves.
func (t Table) Sharp(term int) bool { return t.Terms[term].Filter.Kernel != Mean && t.Width(term) == 0 }

// IsFlux reports whether a term grows as k² for ever.
func (t Table) IsFlux(term int) bool { return t.Terms[term].Filter.Order == MaxOrder && t.Sharp(term) }
