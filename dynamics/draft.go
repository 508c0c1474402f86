package dynamics

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"taustar/dynamics/input"
	"taustar/internal/expr"
	"taustar/internal/names"
)

// draft is a copy of a model with an edit's formulas, which are yet to be checked.
type draft struct {
	*Model
	edit    []Formula
	reviews []Review
}

// draft keeps the old formula in place of one that cannot be read.
func (m *Model) draft(edit []Formula) draft {
	copied := *m
	copied.Parameters, copied.Species, copied.definitions = slices.Clone(m.Parameters), slices.Clone(m.Species), slices.Clone(m.definitions)
	d := draft{&copied, edit, make([]Review, len(edit))}
	for i, f := range edit {
		switch {
		case !f.Defines:
			d.reviews[i].Err = d.setReaction(f)
		case slices.ContainsFunc(edit[:i], f.Replaces):
			d.reviews[i].Err = input.Refuse(fmt.Sprintf("%q is already a definition; choose another name", f.bareName()))
		default:
			d.reviews[i].Err = d.setDefinition(f)
		}
	}
	return d
}

func (d draft) setReaction(f Formula) error {
	i, err := d.FindSpecies(f.Name)
	if err != nil {
		return err
	}
	reaction, err := expr.Parse(f.Text)
	if err == nil {
		d.Species[i].written.reaction, d.Species[i].reactionText = reaction, input.Line(f.Text)
	}
	return err
}

func (d draft) setDefinition(f Formula) error {
	next, err := readHead(f.Name)
	i := d.definitionIndex(next.name)
	switch {
	case err != nil:
		return err
	case f.removes() && i < 0:
		return input.Refuse(fmt.Sprintf("the definition of %s has no formula; write %s = formula", next.name, next.head()))
	case f.removes():
		d.definitions = slices.Delete(d.definitions, i, i+1)
		return nil
	case i < 0 && len(d.definitions) == maxDefinitions:
		return input.Refuse(tooManyDefinitions)
	case i < 0 || len(next.arguments) == 0:
		if err := checkName(next.name, d.usedNames()); err != nil {
			return err
		}
	}
	body, err := expr.Parse(f.Text)
	if err != nil {
		return err
	}
	if i < 0 {
		i, d.definitions = len(d.definitions), append(d.definitions, next)
	}
	d.definitions[i] = next.withBody(body, f.Text)
	return nil
}

// usedNames is takenNames with the species and the parameters.
func (d draft) usedNames() map[string]string {
	used := d.takenNames()
	for _, s := range d.Species {
		used[s.Name] = "a species"
	}
	for _, p := range d.Parameters {
		used[p.Name] = "a parameter"
	}
	return used
}

// closedNames are those that a new parameter cannot have. That of a definition with
// arguments is open, so that a model can gain one and its saved edits keep their meaning.
func (d draft) closedNames() map[string]string {
	closed := d.usedNames()
	for _, each := range d.definitions {
		if len(each.arguments) == 0 {
			closed[each.name] = "a definition"
		}
	}
	return closed
}

func (d draft) addParameter(p Parameter) error {
	err := checkName(p.Name, d.closedNames())
	d.Parameters = append(d.Parameters, p)
	return err
}

// cause returns the place in the edit of a formula, or else that of the first definition
// which it uses. That is -1 if the edit does not touch it.
func (d draft) cause(f Formula, body definition) (i int, own bool) {
	if i := slices.IndexFunc(d.edit, f.Replaces); i >= 0 {
		return i, true
	}
	return slices.IndexFunc(d.edit, func(edited Formula) bool {
		name := edited.bareName()
		return edited.Defines && d.pathTo(func(s *expr.Syntax) bool { return s.Text == name }, body) != nil
	}), false
}

func (d draft) adoptNewNames() {
	closed, known := d.closedNames(), slices.Concat(d.speciesNames(), d.parameterNames(), d.definitionNames())
	for _, f := range d.edit {
		if f.Defines && !f.removes() && d.definitionIndex(f.bareName()) < 0 {
			closed[f.bareName()] = "a definition that cannot be read yet"
		}
	}
	var bodies []definition
	for _, s := range d.Species {
		bodies = append(bodies, unnamed(s.written.reaction))
	}
	bodies = append(bodies, d.definitions...)
	var adopted []string
	for k, f := range d.Formulas() {
		i, _ := d.cause(f, bodies[k])
		for _, s := range bodies[k].free {
			if i < 0 || s.Form != expr.Name || checkName(s.Text, closed) != nil || isBuiltIn(s.Text) || d.misspeltTerm(s) != nil {
				continue
			}
			if n := (NewName{s.Text, d.meantBy(s.Text, known)}); !slices.Contains(d.reviews[i].New, n) {
				d.reviews[i].New = append(d.reviews[i].New, n)
			}
			if !slices.Contains(adopted, s.Text) {
				adopted = append(adopted, s.Text)
			}
		}
	}
	for _, name := range adopted {
		d.Parameters = append(d.Parameters, Parameter{Name: name})
	}
}

func (d draft) meantBy(name string, known []string) string {
	if i := d.definitionIndex(name); i >= 0 {
		return d.definitions[i].head()
	}
	if name == "e" {
		return "exp(...)"
	}
	return cmp.Or(strings.Join(names.Factors(name, known), "*"), names.Nearest(name, known))
}

// check reviews every formula that the edit touches, and writes out those of the species.
func (d draft) check(limit int) {
	d.findFixedParameters()
	review := func(f Formula, what string, body definition, check func() error) {
		i, own := d.cause(f, body)
		if i < 0 || d.reviews[i].Err != nil {
			return
		}
		var err error
		if len(d.Parameters) > MaxParameters {
			err = input.Refuse(tooManyParameters)
		} else if err = check(); err != nil && !own {
			err = input.Refuse(fmt.Sprintf("in the %s of %s: %v", what, f.Name, err))
		}
		d.reviews[i].Err = err
	}
	for _, each := range d.definitions {
		review(Formula{Name: each.name, Defines: true}, "definition", each, func() error { return d.checkDefinition(each) })
	}
	for i, f := range d.edit {
		if f.Defines && d.reviews[i].Err != nil {
			return // only sound definitions can be written out
		}
	}
	for i, s := range d.Species {
		for _, f := range d.formulasOf(&d.Species[i], d.newTermList()) {
			// No edit names a diffusion or a history.
			named := Formula{Name: s.Name, Defines: f.key != "reaction"}
			review(named, f.key, unnamed(f.written), func() error { return cmp.Or(d.checkHabitat(f), d.settle(f, limit)) })
		}
	}
}

// An edit keeps the habitat as it is, since histories and names depend on it.
func (d draft) checkHabitat(f speciesFormula) error {
	if !d.hasSpace && d.pathTo(d.needsSpace, unnamed(f.written)) != nil {
		return input.Refuse("this model has no space for a mean, a kernel or dx; leave that out, or start from a model with diffusion")
	}
	return nil
}

// checkTogether returns the first fault in a formula, or else what is over a limit only in all the reactions together.
func (d draft) checkTogether() error {
	for _, review := range d.reviews {
		if review.Err != nil {
			return review.Err
		}
	}
	terms := d.newTermList()
	for _, s := range d.Species {
		if err := terms.check(s.reaction); err != nil {
			return err
		}
	}
	return nil
}
