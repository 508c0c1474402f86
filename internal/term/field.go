package term

import (
	"taustar/internal/cosine"
	"taustar/internal/expr"
	"taustar/internal/simd"
)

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
	f.machine.Run(expr.Delayed)
	f.machine.Run(expr.Present)
}

// Rate returns a species' F at each point.
func (f *Field) Rate(species int) []float64 { return f.machine.Output(species) }

// Partial returns the k-th of the table's Partials at each point.
func (f *Field) Partial(k int) []float64 { return f.machine.Output(f.reaction.species + k) }

// InputPlace returns where a term's values begin, for the batches of a [Field.Circuit].
func (f *Field) InputPlace(term int) int { return f.machine.InputPlace(f.reaction.parameters + term) }

// RatePlace returns where a species' F does.
func (f *Field) RatePlace(species int) int { return f.machine.OutputPlace(species) }

// Circuit takes cosine coefficients to the inputs, does some stages of the work, and
// takes the rates back to coefficients. Either batch may be empty.
func (f *Field) Circuit(in, out cosine.Batch, stages ...expr.Stage) simd.Circuit {
	memory := f.machine.Memory()
	first, firstSuits := in.Products()
	steps, length, stepsSuit := f.machine.Steps(stages...)
	last, lastSuits := out.Products()
	if firstSuits && stepsSuit && lastSuits {
		return simd.NewCircuit(first, memory, steps, length, last)
	}
	return simd.PlainCircuit(func(dst, coefficients []float64) {
		in.Run(memory, coefficients)
		for _, stage := range stages {
			f.machine.Run(stage)
		}
		out.Run(dst, memory)
	})
}
