package term

import "taustar/internal/expr"

// Field evaluates F at many points at once, without allocating. It is not safe
// for concurrent use.
type Field struct {
	reaction *Reaction
	machine  *expr.Grid
}

// Field returns an evaluator of the rates and partials at that many points.
func (t Table) Field(points int) *Field { return &Field{t.Reaction, t.jacobian.Grid(t.values, points)} }

// RateField returns a cheaper evaluator, which has no partials.
func (t Table) RateField(points int) *Field {
	return &Field{t.Reaction, t.rates.Grid(t.values, points)}
}

// Input returns a term's values, for the caller to set.
func (f *Field) Input(term int) []float64 { return f.machine.Input(f.reaction.parameters + term) }

// Run evaluates everything.
func (f *Field) Run() {
	f.RunDelayed()
	f.RunPresent()
}

// RunDelayed does the part of the work that only delayed terms decide.
func (f *Field) RunDelayed() { f.machine.Run(expr.Delayed) }

// RunPresent does the rest. It is enough when no delayed term has changed.
func (f *Field) RunPresent() { f.machine.Run(expr.Present) }

// Rate returns a species' F at each point.
func (f *Field) Rate(species int) []float64 { return f.machine.Output(species) }

// Partial returns the k-th of the table's Partials at each point.
func (f *Field) Partial(k int) []float64 { return f.machine.Output(f.reaction.species + k) }

// Memory holds every input and rate, for a caller that reads or sets several at once.
func (f *Field) Memory() []float64 { return f.machine.Memory() }

// InputPlace returns where a term's values begin in that.
func (f *Field) InputPlace(term int) int { return f.machine.InputPlace(f.reaction.parameters + term) }

// RatePlace returns where a species' F does.
func (f *Field) RatePlace(species int) int { return f.machine.OutputPlace(species) }
