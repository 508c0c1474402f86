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

// longestSealedReaction is in characters. It is three times the papers' longest,
// and still compiles within a frame.
const longestSealedReaction = 400

// CheckReaction is like [dynamics.Model.CheckReaction], for a formula that a user
// of the library gives. A sealed library also bounds its length.
func (l Library) CheckReaction(m Model, formula string) ([]dynamics.NewName, error) {
	if l.sealed && utf8.RuneCountInString(formula) > longestSealedReaction {
		return nil, input.Refuse(fmt.Sprintf("the formula is over this server's limit of %d characters; shorten it", longestSealedReaction))
	}
	return m.CheckReaction(formula)
}

// Unedited returns the model as its file has it.
func (m Model) Unedited() Model {
	m.Model, m.unedited = cmp.Or(m.unedited, m.Model), nil
	return m
}

// Edits returns the reactions that differ from those of the model's file, by species.
func (m Model) Edits() map[string]string {
	edits := map[string]string{}
	for i, s := range m.Unedited().Species {
		reaction := m.Species[i].Reaction()
		if reaction != s.Reaction() {
			edits[s.Name] = reaction
		}
	}
	return edits
}

// WithReactions returns the preset with the reactions of the named species
// replaced. A new name in them becomes a parameter, with its value from values.
// One that an earlier edit added goes once no reaction uses it.
func (p Preset) WithReactions(formulas map[string]string, values map[string]float64) (Preset, error) {
	edits := p.Model.Edits()
	for species, formula := range formulas {
		edits[input.Name(species)] = formula
	}
	known := p.Model.defaults()
	maps.Copy(known, values)
	m, err := p.Model.Unedited().edited(edits, known)
	if err != nil || (maps.Equal(m.Edits(), p.Model.Edits()) && maps.Equal(m.defaults(), p.Model.defaults())) {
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
func (m Model) edited(formulas map[string]string, values map[string]float64) (Model, error) {
	var added []dynamics.Parameter
	for _, species := range m.Species {
		found, _ := m.CheckReaction(formulas[species.Name]) // WithReactions finds any fault again
		for _, n := range found {
			value, given := values[n.Name]
			if given && !slices.ContainsFunc(added, func(p dynamics.Parameter) bool { return p.Name == n.Name }) {
				added = append(added, dynamics.Parameter{
					Name: n.Name, Symbol: names.Symbol(n.Name), About: "added by an edit", Default: value, Min: math.Inf(-1), Max: math.Inf(1),
				})
			}
		}
	}
	model, err := m.WithReactions(formulas, added...)
	if err != nil {
		return m, err
	}
	next := m
	next.Model, next.unedited = model, m.Model
	if len(next.Edits()) == 0 {
		return m, nil
	}
	model.Title += " (edited)"
	return next, nil
}

// keepingEdits returns a new version of a model's file, with those edits of the
// old one whose reactions the file has not changed, if they still make sense.
func (m Model) keepingEdits(old Model) Model {
	edits := old.Edits()
	for _, s := range old.Unedited().Species {
		if i, err := m.FindSpecies(s.Name); err != nil || m.Species[i].Reaction() != s.Reaction() {
			delete(edits, s.Name)
		}
	}
	if len(edits) == 0 {
		return m
	}
	kept, _ := m.Unedited().edited(edits, old.defaults())
	return kept
}

// readReactions applies a table's [reaction]. New names take their values from its [parameters].
func (p Preset) readReactions(t input.Table) Preset {
	reactions, parameters := t.Table("reaction"), t.Table("parameters")
	formulas, values := map[string]string{}, map[string]float64{}
	for _, species := range reactions.Names() {
		if _, err := p.Model.FindSpecies(species); err != nil {
			reactions.Fail(species, err.Error())
		}
		formulas[species] = reactions.Formula(species)
		found, err := p.Model.CheckReaction(formulas[species])
		reactions.Check(species, err)
		for _, n := range found {
			keys := parameters.Keys()
			i := slices.IndexFunc(keys, func(key string) bool { return input.Name(key) == n.Name })
			if i >= 0 {
				values[n.Name] = parameters.Number(keys[i])
			} else {
				reactions.Check(species, n.Unknown("add "+n.Name+" = 1 under [parameters]"))
			}
		}
	}
	if len(formulas) == 0 || t.Err() != nil {
		return p
	}
	edited, err := p.WithReactions(formulas, values)
	t.Check("reaction", err)
	return edited
}
