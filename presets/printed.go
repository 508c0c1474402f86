package presets

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"taustar/bifurcation"
	"taustar/dynamics/input"
)

// Standing is how a printed value compares with the computed one.
type Standing string

// The standings. Inferred marks a value that a paper leaves out, worked back
// from others that it prints.
const (
	Agrees   Standing = "agrees"
	Differs  Standing = "differs"
	Inferred Standing = "inferred"
)

// Printed is one statement of a paper that can be recomputed.
type Printed struct {
	Paper, Quantity string
	// Known is the standing on record, and Why explains it.
	Known Standing
	Why   string

	setting Preset
	measure string
	values  []string // as printed, so that their precision is known
	mode    int
	of      []string
	axis    bifurcation.Axis
	end     float64
}

// Comparison is a statement, recomputed.
type Comparison struct {
	Printed
	PrintedText, ComputedText string
	// Computed has the numbers behind ComputedText.
	Computed []float64
	Standing Standing
}

func (l Library) readPrinted(t input.Table) Printed {
	ends := t.List("range")
	p := Printed{
		setting:  l.readPreset(t, "", "preset", "quantity", "measure", "values", "standing", "why", "mode", "of", "vary", "range", "end"),
		Quantity: t.Text("quantity"), Known: Standing(t.Text("standing")), Why: t.Text("why"),
		measure: t.Text("measure"), values: texts(t.List("values")), mode: int(t.Number("mode")), of: texts(t.List("of")),
		axis: bifurcation.Axis{Parameter: t.Text("vary"), From: ends.Number("0"), To: ends.Number("1"), Count: sweepPoints}, end: t.Number("end"),
	}
	p.Paper = p.setting.Model.Name
	if measures[p.measure] == nil {
		t.Check("measure", input.Unknown("measure", p.measure, slices.Sorted(maps.Keys(measures))))
	}
	return p
}

// AllPrinted lists every paper's statements.
func AllPrinted() []Printed { return slices.Clone(builtinPrinted()) }

// PrintedFor lists the statements that bear on a built-in preset: its own
// figure's simulations, and those made at its parameters, whatever the delay.
func PrintedFor(name string) []Printed {
	p, ok := builtin().named(name)
	if !ok {
		return nil
	}
	return slices.DeleteFunc(AllPrinted(), func(row Printed) bool {
		if row.setting.Name == name {
			return false
		}
		if row.Paper != p.Model.Name || row.end > 0 {
			return true
		}
		for i, parameter := range p.Model.Parameters {
			if parameter.Name != p.Model.DelayName() && parameter.Name != row.axis.Parameter && p.System.Value(i) != row.setting.System.Value(i) {
				return true
			}
		}
		return false
	})
}

func (p Printed) compare(ctx context.Context) (Comparison, error) {
	study, err := p.setting.StudyContext(ctx, Study{})
	if study.Analysis == nil {
		return Comparison{}, cmp.Or(err, errNotFound)
	}
	c, err := measures[p.measure](ctx, p, study.Analysis)
	c.Printed = p
	return c, err
}

// CompareAll recomputes each statement from its model's equations, and stops at the first that fails.
func CompareAll(ctx context.Context, statements []Printed) ([]Comparison, error) {
	comparisons := make([]Comparison, len(statements))
	for i, p := range statements {
		var err error
		comparisons[i], err = p.compare(ctx)
		if err != nil {
			return nil, fmt.Errorf("%s, %s: %w", p.Paper, p.Quantity, err)
		}
	}
	return comparisons, nil
}
