package dynamics

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"taustar/dynamics/input"
	"taustar/internal/expr"
	"taustar/internal/names"
)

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

// CheckReaction returns a formula's new names, and what would be wrong with it
// as a reaction even if they were parameters. It compiles nothing, and so is quick.
func (m *Model) CheckReaction(formula string) ([]NewName, error) {
	reaction, err := expr.Parse(formula)
	if err != nil {
		return nil, err
	}
	found, trial := m.newNames(reaction), *m
	trial.Parameters = slices.Clone(m.Parameters)
	for _, n := range found {
		trial.Parameters = append(trial.Parameters, Parameter{Name: n.Name})
	}
	trial.findFixedParameters()
	return found, trial.checkEditedReaction(reaction)
}

func (m *Model) newNames(reaction *expr.Syntax) (found []NewName) {
	known := slices.Concat(m.speciesNames(), m.parameterNames())
	taken := m.takenNames()
	for _, name := range known {
		taken[name] = "known"
	}
	for s := range reaction.All() {
		if s.Form == expr.Name && checkName(s.Text, taken) == nil && !isBuiltIn(s.Text) && m.misspeltTerm(s) == nil {
			taken[s.Text] = "new"
			found = append(found, NewName{s.Text, meantBy(s.Text, known)})
		}
	}
	return found
}

func meantBy(name string, known []string) string {
	if name == "e" {
		return "exp(...)"
	}
	return cmp.Or(strings.Join(names.Factors(name, known), "*"), names.Nearest(name, known))
}

// An edit keeps the habitat as it is, since histories and names depend on it.
func (m *Model) checkEditedReaction(reaction *expr.Syntax) error {
	switch {
	case len(m.Parameters) > MaxParameters:
		return input.Refuse(tooManyParameters)
	case !m.hasSpace && reaction.Contains(m.needsSpace):
		return input.Refuse("this model has no space for a mean, a kernel or dx; leave that out, or start from a model with diffusion")
	}
	return m.newTermList().check(reaction)
}

// WithReactions returns a copy of the model with further parameters, and with the
// reactions of the named species replaced.
func (m *Model) WithReactions(formulas map[string]string, added ...Parameter) (*Model, error) {
	edited := *m
	edited.Parameters, edited.Species = slices.Clone(m.Parameters), slices.Clone(m.Species)
	for _, p := range added {
		if err := edited.addParameter(p); err != nil {
			return nil, err
		}
	}
	edited.findFixedParameters()
	for _, name := range slices.Sorted(maps.Keys(formulas)) {
		if err := edited.setReaction(name, formulas[name]); err != nil {
			return nil, err
		}
	}
	if err := edited.checkTogether(); err != nil {
		return nil, err
	}
	edited.compile()
	s := edited.System()
	for i := range edited.Parameters {
		if err := s.checkValue(i); err != nil {
			return nil, err
		}
	}
	if err := s.checkExtents(); err != nil {
		return nil, err
	}
	edited.forgetUnusedDelay()
	return &edited, nil
}

// checkTogether finds what is over a limit only in all the reactions together.
func (m *Model) checkTogether() error {
	terms := m.newTermList()
	for _, s := range m.Species {
		if err := terms.check(s.reaction); err != nil {
			return err
		}
	}
	return nil
}

func (m *Model) addParameter(p Parameter) error {
	if m.defines(p.Name) {
		return input.Refuse(fmt.Sprintf("the model already has the name %q; choose another", p.Name))
	}
	m.Parameters = append(m.Parameters, p)
	return checkName(p.Name, m.takenNames())
}

func (m *Model) setReaction(species, formula string) error {
	i, err := m.FindSpecies(species)
	if err != nil {
		return err
	}
	reaction, err := expr.Parse(formula)
	if err != nil {
		return err
	}
	m.Species[i].reaction, m.Species[i].written = reaction, input.Line(formula)
	return m.checkEditedReaction(reaction)
}
