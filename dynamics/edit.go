package dynamics

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"taustar/dynamics/input"
)

// Formula is a part of a model that can be edited: a reaction or a definition.
// An edit is a list of them.
type Formula struct {
	// Name is the species, or what is defined, as in "room" or "eaten(a, b)".
	Name    string
	Defines bool
	// Text is the formula as it is written. An empty one removes a definition.
	Text string
}

// Reactions returns the edit that replaces reactions, by species.
func Reactions(formulas map[string]string) (edit []Formula) {
	for _, species := range slices.Sorted(maps.Keys(formulas)) {
		edit = append(edit, Formula{Name: species, Text: formulas[species]})
	}
	return edit
}

// bareName is canonical, and without arguments.
func (f Formula) bareName() string {
	name, _, _ := strings.Cut(f.Name, "(")
	return input.Name(name)
}

// Replaces reports whether two formulas are one species' reaction, or define one name.
func (f Formula) Replaces(other Formula) bool {
	return f.Defines == other.Defines && f.bareName() == other.bareName()
}

func (f Formula) removes() bool { return f.Defines && strings.TrimSpace(f.Text) == "" }

// Formulas returns the reactions in the order of the species, and then the definitions.
func (m *Model) Formulas() (list []Formula) {
	for _, s := range m.Species {
		list = append(list, Formula{Name: s.Name, Text: s.Reaction()})
	}
	for _, d := range m.definitions {
		list = append(list, Formula{d.head(), true, d.text})
	}
	return list
}

// EditFrom returns the edit that gives base this model's formulas.
func (m *Model) EditFrom(base *Model) []Formula {
	own, others := m.Formulas(), base.Formulas()
	edit := slices.DeleteFunc(slices.Clone(own), func(f Formula) bool { return slices.Contains(others, f) })
	for _, f := range others {
		if !slices.ContainsFunc(own, f.Replaces) {
			edit = append(edit, Formula{Name: f.bareName(), Defines: f.Defines})
		}
	}
	return edit
}

// NewName is a name in a formula that the model lacks, and could take as a parameter.
type NewName struct {
	Name string
	// Meant is what it may be a slip for, such as "u*v" for "uv", or is empty.
	Meant string
}

// Unknown refuses the name. remedy says how to make it a parameter.
func (n NewName) Unknown(remedy string) error {
	slip := ""
	if n.Meant != "" {
		slip = "write " + n.Meant + " if that was meant, or "
	}
	return input.Refuse(fmt.Sprintf("unknown name %q; %sto make it a parameter, %s", n.Name, slip, remedy))
}

// Review has the new names of one formula of an edit, and what would be wrong with it even if
// they were parameters. A definition also answers for formulas outside the edit that use it.
type Review struct {
	New []NewName
	Err error
}

// CheckEdit returns a review of each formula. It compiles nothing, and so is quick. limit,
// unless it is 0, bounds the numbers, names and operators in a formula that is written out.
func (m *Model) CheckEdit(edit []Formula, limit int) []Review {
	d := m.draft(edit)
	d.adoptNewNames()
	d.check(cmp.Or(limit, maxSize))
	return d.reviews
}

// CheckReaction is [Model.CheckEdit] for one reaction.
func (m *Model) CheckReaction(formula string) ([]NewName, error) {
	review := m.CheckEdit([]Formula{{Name: m.Species[0].Name, Text: formula}}, 0)[0]
	return review.New, review.Err
}

// WithReactions is [Model.WithEdit] for the reactions of the named species.
func (m *Model) WithReactions(formulas map[string]string, added ...Parameter) (*Model, error) {
	return m.WithEdit(Reactions(formulas), added...)
}

// WithEdit returns a copy of the model with further parameters, and with the edit's formulas.
func (m *Model) WithEdit(edit []Formula, added ...Parameter) (*Model, error) {
	d := m.draft(edit)
	for _, p := range added {
		if err := d.addParameter(p); err != nil {
			return nil, err
		}
	}
	d.check(maxSize)
	if err := d.checkTogether(); err != nil {
		return nil, err
	}
	d.compile()
	s := d.System()
	var err error
	for i := range d.Parameters {
		err = cmp.Or(err, s.checkValue(i))
	}
	for i := range d.Species {
		err = cmp.Or(err, s.checkDiffusion(i))
	}
	if err = cmp.Or(err, s.checkExtents()); err != nil {
		return nil, err
	}
	d.forgetUnusedDelay()
	return d.Model, nil
}
