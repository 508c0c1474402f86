package presets

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"unicode/utf8"

	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/internal/names"
)

// longestSealedFormula is in characters. It is three times the papers' longest,
// and still compiles within a frame.
const longestSealedFormula = 400

// CheckEdit is like [dynamics.Model.CheckEdit], for formulas that a user of the library
// gives. A sealed library also bounds their length, as typed and as written out.
func (l Library) CheckEdit(m Model, edit []dynamics.Formula) []dynamics.Review {
	if !l.sealed {
		return m.CheckEdit(edit, 0)
	}
	for i, f := range edit {
		if max(utf8.RuneCountInString(f.Name), utf8.RuneCountInString(f.Text)) > longestSealedFormula {
			reviews := make([]dynamics.Review, len(edit))
			reviews[i].Err = input.Refuse(fmt.Sprintf("the formula is over this server's limit of %d characters; shorten it", longestSealedFormula))
			return reviews
		}
	}
	return m.CheckEdit(edit, longestSealedFormula)
}

// CheckReaction is [Library.CheckEdit] for one reaction.
func (l Library) CheckReaction(m Model, formula string) ([]dynamics.NewName, error) {
	review := l.CheckEdit(m, []dynamics.Formula{{Name: m.Species[0].Name, Text: formula}})[0]
	return review.New, review.Err
}

// Unedited returns the model as its file has it.
func (m Model) Unedited() Model {
	m.Model, m.unedited = cmp.Or(m.unedited, m.Model), nil
	return m
}

// Edited reports whether any formula differs from that of the model's file.
func (m Model) Edited() bool { return len(m.edit()) > 0 }

func (m Model) edit() []dynamics.Formula {
	if m.unedited == nil {
		return nil
	}
	return m.EditFrom(m.unedited)
}

// Edits returns the reactions that differ from those of the model's file, by species.
func (m Model) Edits() map[string]string { return m.editsOf(false) }

// EditedDefinitions returns the definitions that differ from those of the model's
// file, by name with any arguments. One that has been removed is empty.
func (m Model) EditedDefinitions() map[string]string { return m.editsOf(true) }

func (m Model) editsOf(definitions bool) map[string]string {
	edits := map[string]string{}
	for _, f := range m.edit() {
		if f.Defines == definitions {
			edits[f.Name] = f.Text
		}
	}
	return edits
}

// WithReactions is [Preset.WithEdit] for the reactions of the named species.
func (p Preset) WithReactions(formulas map[string]string, values map[string]float64) (Preset, error) {
	return p.WithEdit(dynamics.Reactions(formulas), values)
}

// WithEdit returns the preset with an edit's reactions and definitions. A new name
// in them becomes a parameter, with its value from values. One that an earlier
// edit added goes once no formula uses it.
func (p Preset) WithEdit(edit []dynamics.Formula, values map[string]float64) (Preset, error) {
	file, earlier := p.Model.Unedited(), p.Model.edit()
	whole := slices.Clone(earlier)
	for _, f := range edit {
		if i := slices.IndexFunc(earlier, f.Replaces); i >= 0 {
			whole[i] = f
		} else {
			whole = append(whole, f)
		}
	}
	whole = slices.DeleteFunc(whole, func(f dynamics.Formula) bool { // the file has no definition of these to remove
		return input.Line(f.Text) == "" && slices.ContainsFunc(earlier, f.Replaces) && !slices.ContainsFunc(file.Formulas(), f.Replaces)
	})
	known := p.Model.defaults()
	maps.Copy(known, values)
	m, err := file.edited(whole, known)
	if err != nil || (slices.Equal(m.edit(), earlier) && maps.Equal(m.defaults(), p.Model.defaults())) {
		return p, err
	}
	return p.on(m), nil
}

func (m Model) defaults() map[string]float64 {
	values := map[string]float64{}
	for _, parameter := range m.Parameters {
		values[parameter.Name] = parameter.Default
	}
	return values
}

// edited takes a model that is as its file has it.
func (m Model) edited(edit []dynamics.Formula, values map[string]float64) (Model, error) {
	var added []dynamics.Parameter
	// Parameters are added in the order of the species, whatever that of the edit.
	edit = slices.Clone(edit)
	own := m.Formulas()
	place := func(f dynamics.Formula) int {
		if f.Defines {
			return len(own)
		}
		return slices.IndexFunc(own, f.Replaces)
	}
	slices.SortStableFunc(edit, func(a, b dynamics.Formula) int { return place(a) - place(b) })
	for _, review := range m.CheckEdit(edit, 0) { // WithEdit finds any fault again
		for _, n := range review.New {
			value, given := values[n.Name]
			if given && !slices.ContainsFunc(added, func(p dynamics.Parameter) bool { return p.Name == n.Name }) {
				added = append(added, dynamics.Parameter{
					Name: n.Name, Symbol: names.Symbol(n.Name), About: "added by an edit", Default: value, Min: math.Inf(-1), Max: math.Inf(1),
				})
			}
		}
	}
	model, err := m.WithEdit(edit, added...)
	if err != nil {
		return m, err
	}
	next := m
	next.Model, next.unedited = model, m.Model
	if !next.Edited() {
		return m, nil
	}
	model.Title += " (edited)"
	return next, nil
}

// keepingEdits returns a new version of a model's file, with those edits of the
// old one whose formulas the file has not changed, if they still make sense.
func (m Model) keepingEdits(old Model) Model {
	changed := m.EditFrom(old.Unedited().Model)
	edits := slices.DeleteFunc(old.edit(), func(f dynamics.Formula) bool { return slices.ContainsFunc(changed, f.Replaces) })
	if len(edits) == 0 {
		return m
	}
	kept, _ := m.Unedited().edited(edits, old.defaults())
	return kept
}

// readEdit applies a table's [reaction] and [define]. New names take their values from its [parameters].
func (p Preset) readEdit(t input.Table) Preset {
	tables, parameters := map[bool]input.Table{false: t.Table("reaction"), true: t.Table("define")}, t.Table("parameters")
	var edit []dynamics.Formula
	for _, defines := range []bool{false, true} {
		for _, key := range tables[defines].Names() {
			if _, err := p.Model.FindSpecies(key); err != nil && !defines {
				tables[defines].Fail(key, err.Error())
			}
			edit = append(edit, dynamics.Formula{Name: key, Defines: defines, Text: tables[defines].Formula(key)})
		}
	}
	if len(edit) == 0 {
		return p
	}
	values, keys := map[string]float64{}, parameters.Keys()
	for k, review := range p.Model.CheckEdit(edit, 0) {
		table, key := tables[edit[k].Defines], edit[k].Name
		table.Check(key, review.Err)
		for _, n := range review.New {
			if i := slices.IndexFunc(keys, func(key string) bool { return input.Name(key) == n.Name }); i >= 0 {
				values[n.Name] = parameters.Number(keys[i])
			} else {
				table.Check(key, n.Unknown("add "+n.Name+" = 1 under [parameters]"))
			}
		}
	}
	if t.Err() != nil {
		return p
	}
	edited, err := p.WithEdit(edit, values)
	tables[edit[0].Defines].Check("", err)
	return edited
}
