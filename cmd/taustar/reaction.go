package main

import (
	"fmt"
	"slices"
	"strings"

	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/presets"
)

// withReactions returns a preset with the reactions of --reaction.
func (s *setting) withReactions(p presets.Preset) (presets.Preset, error) {
	if len(s.reactions) == 0 {
		return p, nil
	}
	formulas, values := map[string]string{}, map[string]float64{}
	for _, assignment := range s.reactions {
		species, formula, _ := strings.Cut(assignment, "=")
		found, err := s.checkReaction(p.Model, assignment)
		if err != nil {
			return p, refuseFlag("reaction", assignment, err)
		}
		formulas[input.Name(species)] = formula
		for _, n := range found {
			values[n.Name], err = s.valueOf(n, assignment)
			if err != nil {
				return p, err
			}
		}
	}
	return p.WithReactions(formulas, values)
}

func (s *setting) checkReaction(m presets.Model, assignment string) ([]dynamics.NewName, error) {
	species, formula, ok := strings.Cut(assignment, "=")
	if !ok {
		return nil, fmt.Errorf("name the species, as in '%s=%[1]s*(1 - %[1]s)'", m.Species[0].Name)
	}
	if _, err := m.FindSpecies(species); err != nil {
		return nil, err
	}
	return s.app.library.CheckReaction(m, formula)
}

// valueOf returns what the last --set of a new name gives it.
func (s *setting) valueOf(n dynamics.NewName, reaction string) (float64, error) {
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
	return 0, refuseFlag("reaction", reaction, n.Unknown("add --set "+n.Name+"=1"))
}
