// Package term describes the arguments of a reaction F, and evaluates F and
// its exact derivatives in them.
//
// Each argument is a term: one species, taken some delay ago, and seen through
// a linear filter in space. On the wave exp(λt + ikx) a term is multiplication
// by its symbol, exp(-λ·lag) times the filter's own. So the mode k = n/l has
//
//	Δn(λ) = λI + Dk² - Σ (∂F/∂term)·symbol
//
// whatever the terms are.
package term

import "cmp"

// MaxSpecies is the limit on a model's species.
const MaxSpecies = 6

// Delay numbers a model's delays from 1.
type Delay int

// MaxDelays is the limit on a model's different delays.
const MaxDelays = 8

// Present is no delay at all, and Tau is the delay parameter τ itself. Higher
// numbers are other formulas in the parameters, which may use τ too.
const (
	Present Delay = iota
	Tau
)

// Term is one argument of F, such as mean(u(t-tau)).
type Term struct {
	Species int
	Delay   Delay
	Filter  Filter
}

// Plain returns the term that is a species itself, here and now.
func Plain(species int) Term { return Term{Species: species} }

// Delayed reports whether the term looks back, if only by a delay that is now 0.
func (t Term) Delayed() bool { return t.Delay != Present }

// Compare orders terms by filter, delay and species, with the plain ones first.
func Compare(a, b Term) int {
	return cmp.Or(
		cmp.Compare(a.Filter.Order, b.Filter.Order),
		cmp.Compare(a.Filter.Kernel, b.Filter.Kernel),
		cmp.Compare(a.Filter.Width, b.Filter.Width),
		cmp.Compare(a.Delay, b.Delay),
		cmp.Compare(a.Species, b.Species),
	)
}

// Partial names a derivative of F that is not identically zero: that of the
// equation of species Row by the table's term number Term.
type Partial struct{ Row, Term int }
