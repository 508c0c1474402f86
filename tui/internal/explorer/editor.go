package explorer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/internal/expr"
	"taustar/presets"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// editor changes the reactions and definitions of the model that was shown when it opened.
type editor struct {
	w *workspace.Workspace
	// library bounds a formula's length, if it is sealed.
	library presets.Library
	model   presets.Model
	// formulas are the model's, and have the first entries. The other entries are new definitions.
	formulas []dynamics.Formula
}

func openEditor(w *workspace.Workspace, library presets.Library) {
	m := w.Scene.Preset.Model
	e := editor{w, library, m, m.Formulas()}
	form := widget.Form{
		Title: "Edit the equations", Legend: e.legend(), Review: e.review, Submit: e.submit,
		Blank: widget.Entry{Example: "new definition: name = formula, or name(a, b) = formula"},
	}
	for i, f := range e.formulas {
		label := ""
		if !f.Defines {
			label = words.Species(m.Species[i])
		} else if i == len(m.Species) {
			label = "definitions" // each begins with its own name
		}
		form.Entries = append(form.Entries, widget.Entry{Label: label, Text: entryText(f)})
	}
	w.Dialog = widget.NewFormulas(form, w.Scene.Species)
}

func entryText(f dynamics.Formula) string {
	if f.Defines {
		return f.Name + " = " + f.Text
	}
	return f.Text
}

// formulaAt is the inverse of entryText.
func (e editor) formulaAt(entry int, text string) dynamics.Formula {
	if entry < len(e.model.Species) {
		return dynamics.Formula{Name: e.formulas[entry].Name, Text: text}
	}
	name, body, _ := strings.Cut(text, "=")
	return dynamics.Formula{Name: name, Defines: true, Text: body}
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

// edit returns what the texts change, with the entry of each change. It leaves out a
// formula that is as it was, even if that is longer than one that could be typed.
func (e editor) edit(texts []string) (edit []dynamics.Formula, entries []int) {
	typed := make([]dynamics.Formula, len(texts))
	for i, text := range texts {
		typed[i] = e.formulaAt(i, text)
	}
	for i, f := range typed {
		_, err := expr.Parse(f.Text) // Line drops characters that a formula may not have
		same := i < len(e.formulas) && input.Line(texts[i]) == entryText(e.formulas[i]) && err == nil
		twice := slices.ContainsFunc(typed[:i], f.Replaces) || slices.ContainsFunc(typed[i+1:], f.Replaces)
		blank := f.Defines && strings.TrimSpace(texts[i]) == ""
		if !blank && (!same || twice) {
			edit, entries = append(edit, f), append(entries, i)
		}
	}
	for i, f := range e.formulas {
		if !slices.ContainsFunc(typed, f.Replaces) { // it has been cleared or renamed
			edit, entries = append(edit, dynamics.Formula{Name: f.Name, Defines: true}), append(entries, i)
		}
	}
	return edit, entries
}

func (e editor) review(texts []string) []widget.Remark {
	edit, entries := e.edit(texts)
	reviews := make([]dynamics.Review, len(texts))
	for k, review := range e.library.CheckEdit(e.model, edit) {
		r := &reviews[entries[k]]
		r.New, r.Err = append(r.New, review.New...), cmp.Or(r.Err, review.Err)
	}
	remarks := make([]widget.Remark, len(texts))
	for i, text := range texts {
		remarks[i] = e.remark(i, text, reviews[i])
	}
	return remarks
}

func (e editor) remark(entry int, text string, review dynamics.Review) widget.Remark {
	f := e.formulaAt(entry, text)
	if review.Err != nil {
		remark := widget.Remark{Text: words.Sentence(review.Err), Fault: true, At: -1}
		if fault, ok := errors.AsType[*expr.Error](review.Err); ok {
			remark.At = utf8.RuneCountInString(strings.TrimSuffix(text, f.Text)) + fault.Offset
		}
		return remark
	}
	var sentences []string
	syntax, err := expr.Parse(f.Text)
	if strings.TrimSpace(f.Text) == "" && entry < len(e.formulas) {
		sentences = append(sentences, "Enter removes "+e.formulas[entry].Name+".")
	}
	for _, n := range review.New {
		sentences = append(sentences, n.Name+" is new, and Enter makes it a parameter.")
		if n.Meant != "" {
			sentences = append(sentences, "Or did you mean "+n.Meant+"?")
		}
	}
	if len(sentences) == 0 && err == nil {
		return widget.Remark{Text: "= " + syntax.Pretty()}
	}
	return widget.Remark{Text: strings.Join(sentences, " "), Notable: true}
}

func (e editor) submit(texts []string) error {
	edit, _ := e.edit(texts)
	var newNames []string
	for _, review := range e.library.CheckEdit(e.model, edit) { // a form with a fault is not submitted
		for _, n := range review.New {
			if !slices.Contains(newNames, n.Name) {
				newNames = append(newNames, n.Name)
			}
		}
	}
	return e.askValues(edit, newNames, map[string]float64{})
}

// askValues prompts for each new name in turn, and then makes the edit.
func (e editor) askValues(edit []dynamics.Formula, names []string, values map[string]float64) error {
	if len(names) == 0 {
		return e.apply(edit, values)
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
		return e.askValues(edit, names[1:], values)
	})
	prompt.Over, e.w.Dialog = form, prompt
	return nil
}

// apply takes only the changes, since the scene may have moved on.
func (e editor) apply(edit []dynamics.Formula, values map[string]float64) error {
	before := e.w.Model()
	if err := e.w.EditFormulas(edit, values); err != nil {
		return err
	}
	if e.w.Model() != before {
		e.w.Say("The equations are changed. u undoes this.")
	}
	return nil
}
