package presets

import (
	"maps"
	"slices"

	"taustar/bifurcation"
	"taustar/dynamics/input"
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

func (l Library) readPrinted(t input.Table) Printed {
	ends := t.List("range")
	p := Printed{
		setting:  l.readPreset(t, "", "preset", "quantity", "measure", "values", "standing", "why", "mode", "of", "vary", "range", "end"),
		Quantity: t.Text("quantity"),
		Known:    Standing(t.Text("standing")),
		Why:      t.Text("why"),
		measure:  t.Text("measure"),
		values:   texts(t.List("values")),
		mode:     int(t.Number("mode")),
		of:       texts(t.List("of")),
		axis:     bifurcation.Axis{Parameter: t.Text("vary"), From: ends.Number("0"), To: ends.Number("1"), Count: sweepPoints},
		end:      t.Number("end"),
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
	return slices.DeleteFunc(AllPrinted(), func(row Printed) bool { return !row.bearsOn(p) })
}

func (p Printed) bearsOn(preset Preset) bool {
	if p.setting.Name == preset.Name {
		return true
	}
	if p.Paper != preset.Model.Name || p.end > 0 {
		return false
	}
	for i, parameter := range preset.Model.Parameters {
		varies := parameter.Name == preset.Model.DelayName() || parameter.Name == p.axis.Parameter
		if !varies && preset.System.Value(i) != p.setting.System.Value(i) {
			return false
		}
	}
	return true
}
