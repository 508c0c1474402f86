package explorer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/internal/expr"
	"taustar/presets"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// editor changes the reactions of the model that was shown when it opened.
type editor struct {
	w *workspace.Workspace
	// library bounds a formula's length, if it is sealed.
	library presets.Library
	model   presets.Model
}

func openEditor(w *workspace.Workspace, library presets.Library) {
	e := editor{w, library, w.Scene.Preset.Model}
	form := widget.Form{Title: "Edit the reactions", Legend: e.legend(), Review: e.review, Submit: e.submit}
	for _, s := range e.model.Species {
		form.Entries = append(form.Entries, widget.Entry{Label: words.Species(s), Text: s.Reaction()})
	}
	w.Dialog = widget.NewFormulas(form, w.Scene.Species)
}

// legend spells the names as they are typed.
func (e editor) legend() []string {
	var names []string
	for _, p := range e.model.Parameters {
		names = append(names, p.Name)
	}
	first := e.model.Species[0].Name
	terms := fmt.Sprintf("Terms: %s(t-%s)", first, e.model.DelayName())
	if e.model.HasSpace() {
		terms += fmt.Sprintf(", mean(%[1]s), gauss(%[1]s, w), dx(%[1]s*dx(%[1]s)). Diffusion is added.", first)
	}
	return []string{"Parameters: " + cmp.Or(strings.Join(names, ", "), "none yet"), terms}
}

// check passes a reaction that is unchanged, even if it is longer than one that could be typed.
func (e editor) check(species int, formula string) ([]dynamics.NewName, error) {
	if input.Line(formula) == e.model.Species[species].Reaction() {
		_, err := expr.Parse(formula) // Line drops characters that a formula may not have
		return nil, err
	}
	return e.library.CheckReaction(e.model, formula)
}

func (e editor) review(species int, formula string) widget.Remark {
	found, err := e.check(species, formula)
	if err != nil {
		remark := widget.Remark{Text: words.Sentence(err), Fault: true, At: -1}
		if fault, ok := errors.AsType[*expr.Error](err); ok {
			remark.At = fault.Offset
		}
		return remark
	}
	if len(found) == 0 {
		syntax, _ := expr.Parse(formula) // it has just been checked
		return widget.Remark{Text: "= " + syntax.Pretty()}
	}
	var sentences []string
	for _, n := range found {
		sentences = append(sentences, n.Name+" is new, and Enter makes it a parameter.")
		if n.Meant != "" {
			sentences = append(sentences, "Or did you mean "+n.Meant+"?")
		}
	}
	return widget.Remark{Text: strings.Join(sentences, " "), Notable: true}
}

func (e editor) submit(texts []string) error {
	formulas := map[string]string{}
	var newNames []string
	for i, text := range texts {
		formulas[e.model.Species[i].Name] = text
		found, _ := e.check(i, text) // a form with a fault is not submitted
		for _, n := range found {
			if !slices.Contains(newNames, n.Name) {
				newNames = append(newNames, n.Name)
			}
		}
	}
	return e.askValues(formulas, newNames, map[string]float64{})
}

// askValues prompts for each new name in turn, and then makes the edit.
func (e editor) askValues(formulas map[string]string, names []string, values map[string]float64) error {
	if len(names) == 0 {
		return e.apply(formulas, values)
	}
	form := e.w.Dialog
	if prompt, ok := form.(*widget.Prompt); ok {
		form = prompt.Over
	}
	prompt := widget.NewPrompt("New parameter "+names[0]+" =", "1", func(text string) (err error) {
		values[names[0]], err = input.Number(text)
		if err != nil {
			return err
		}
		return e.askValues(formulas, names[1:], values)
	})
	prompt.Over, e.w.Dialog = form, prompt
	return nil
}

func (e editor) apply(formulas map[string]string, values map[string]float64) error {
	before := e.w.Model()
	for _, s := range e.model.Species {
		if input.Line(formulas[s.Name]) == s.Reaction() {
			delete(formulas, s.Name) // the scene may have moved on, and keeps what was not touched
		}
	}
	if err := e.w.SetReactions(formulas, values); err != nil {
		return err
	}
	if e.w.Model() != before {
		e.w.Say("The equations are changed. u undoes this.")
	}
	return nil
}
