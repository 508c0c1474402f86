package explorer

import (
	"fmt"
	"maps"
	"slices"

	"taustar/bifurcation"
	"taustar/tui/internal/widget"
)

// departure is a way for the first species to start off its equilibrium.
type departure struct{ name, formula string }

var (
	departuresInTime  = []departure{{"a small push", "0.02"}, {"a large push", "0.5"}}
	departuresInSpace = []departure{
		{"uniform: mode 0 alone", "0.05"},
		{"tilted: mode 1 alone", "0.05*cos(x/l)"},
		{"bowed: mode 2 alone", "0.05*cos(2*x/l)"},
		{"a large tilt", "0.8*cos(x/l)"},
		{"a crowd at place 0", "0.5*exp(-(4*x/l)^2)"},
	}
)

// chooseHistory offers ways to start the simulation.
func (r runControls) chooseHistory() {
	model, own := r.w.Model(), r.w.Scene.Origin.History
	first, departures := model.Species[0], departuresInTime
	if model.HasSpace() {
		departures = departuresInSpace
	}
	choices := []widget.Choice{{Name: "the preset's own", About: own[first.Name], Take: func() { r.setHistory(own) }}}
	for _, d := range departures {
		history := map[string]string{}
		for i, s := range model.Species {
			history[s.Name] = r.equilibriumFormula(i)
		}
		form := "%s + %s"
		if first.Positive() {
			form = "%s*(1 + %s)"
		}
		history[first.Name] = fmt.Sprintf(form, history[first.Name], d.formula)
		choices = append(choices, widget.Choice{Name: d.name, About: history[first.Name], Take: func() { r.setHistory(history) }})
	}
	choices = append(choices, widget.Choice{Name: "type a formula", About: "for " + first.Symbol, Take: r.typeHistory})
	r.w.Dialog = widget.NewPicker("History", choices, 0)
}

// equilibriumFormula is u_star, but a number for a species in a conserved total,
// so that the history goes on giving that.
func (r runControls) equilibriumFormula(species int) string {
	inTotal := func(t bifurcation.Total) bool { return t.Weights[species] != 0 }
	if centre := r.w.Simulation.Centre; centre != nil && slices.ContainsFunc(r.w.Findings.Totals, inTotal) {
		return fmt.Sprintf("%.8g", centre[species])
	}
	return r.w.Model().Species[species].Name + "_star"
}

func (r runControls) typeHistory() {
	first := r.w.Model().Species[0]
	r.w.Dialog = widget.NewPrompt("History of "+first.Symbol+" =", r.equilibriumFormula(0)+" + 0.05", func(formula string) error {
		history := map[string]string{}
		maps.Copy(history, r.w.Scene.Preset.History)
		history[first.Name] = formula
		if _, err := r.w.System().History(history, r.w.Simulation.Centre); err != nil {
			return err
		}
		r.setHistory(history)
		return nil
	})
}

func (r runControls) setHistory(history map[string]string) {
	r.w.Remember()
	r.w.Scene.Preset.History = history
	r.w.Restart()
}
