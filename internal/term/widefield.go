package term

import (
	"taustar/internal/expr"
	"taustar/internal/wide"
)

// WideField is a [Field] in numbers that do not underflow, so that F/u is
// right however small u is.
type WideField struct {
	reaction *Reaction
	machine  *expr.WideGrid
}

// WideField returns an evaluator of the rates and partials at that many points.
func (t Table) WideField(points int) *WideField {
	return &WideField{t.Reaction, t.jacobian.WideGrid(t.values, points)}
}

// WideRateField returns a cheaper evaluator, which has no partials.
func (t Table) WideRateField(points int) *WideField {
	return &WideField{t.Reaction, t.rates.WideGrid(t.values, points)}
}

// Registers returns how many numbers the two evaluators together hold for each point.
func (r *Reaction) Registers() int { return r.rates.Registers() + r.jacobian.Registers() }

// Input returns a term's values, for the caller to set.
func (f *WideField) Input(term int) []wide.Float {
	return f.machine.Input(f.reaction.parameters + term)
}

// Run evaluates everything.
func (f *WideField) Run() { f.machine.Run() }

// Rate returns a species' F at each point.
func (f *WideField) Rate(species int) []wide.Float { return f.machine.Output(species) }

// Partials returns the table's.
func (f *WideField) Partials() []Partial { return f.reaction.Partials }

// Partial returns the k-th of the table's Partials at each point.
func (f *WideField) Partial(k int) []wide.Float { return f.machine.Output(f.reaction.species + k) }

// DomainFault names the first operation that left its domain in the last run,
// or returns "" if none did.
func (f *WideField) DomainFault() string { return f.machine.DomainFault() }
