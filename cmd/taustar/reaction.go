package main

import (
	"fmt"
	"slices"
	"strings"

	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/presets"
)

// withEdit returns a preset with the formulas of --reaction and --define. The last for a name counts.
func (s *setting) withEdit(p presets.Preset) (presets.Preset, error) {
	var edit []dynamics.Formula
	for i, assignment := range slices.Concat(s.reactions, s.definitions) {
		name, text, ok := strings.Cut(assignment, "=")
		f := dynamics.Formula{Name: name, Defines: i >= len(s.reactions), Text: text}
		switch {
		case !ok && f.Defines:
			return p, refuseFlag("define", assignment, fmt.Errorf("name what is defined, as in 'room=1 - %s'", p.Model.Species[0].Name))
		case !ok:
			return p, refuseFlag("reaction", assignment, fmt.Errorf("name the species, as in '%s=%[1]s*(1 - %[1]s)'", p.Model.Species[0].Name))
		}
		edit = append(slices.DeleteFunc(edit, f.Replaces), f)
	}
	if len(edit) == 0 {
		return p, nil
	}
	values := map[string]float64{}
	for i, review := range s.app.library.CheckEdit(p.Model, edit) {
		if review.Err != nil {
			return p, refuseFormula(edit[i], review.Err)
		}
		for _, n := range review.New {
			value, err := s.valueOf(n, edit[i])
			if err != nil {
				return p, err
			}
			values[n.Name] = value
		}
	}
	return p.WithEdit(edit, values)
}

func refuseFormula(f dynamics.Formula, err error) error {
	if f.Defines {
		return refuseFlag("define", f.Name+"="+f.Text, err)
	}
	return refuseFlag("reaction", f.Name+"="+f.Text, err)
}

// valueOf returns what the last --set of a new name gives it.
func (s *setting) valueOf(n dynamics.NewName, in dynamics.Formula) (float64, error) {
	for _, assignment := range slices.Backward(s.set) {
		name, text, ok := strings.Cut(assignment, "=")
		if !ok || input.Name(name) != n.Name {
			continue
		}
		value, err := input.Number(text)
		if err != nil {
			return 0, refuseFlag("set", assignment, err)
		}
		return value, nil
	}
	return 0, refuseFormula(in, n.Unknown("add --set "+n.Name+"=1"))
}
