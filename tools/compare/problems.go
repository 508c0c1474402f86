//go:build unix

package main

import (
	"context"

	"taustar/dynamics"
	"taustar/presets"
)

// problem has a preset file in the folder problems, and its twin in desolve/run.R.
type problem struct {
	name string
	// allowed is the error that both solvers must keep to, in what is observed at the end.
	end, allowed float64
	observe      func(*dynamics.Solver) []float64
}

var problems = []problem{
	{"schooling", 1000, 1e-5, ends},
	{"habitat", 600, 1e-4, func(s *dynamics.Solver) []float64 { return []float64{ends(s)[0], s.Profile(0, nil)[0]} }},
	{"front", 60, 1e-4, func(s *dynamics.Solver) []float64 { return []float64{ends(s)[0], s.Profile(1, nil)[0]} }},
	{"stiff", 2000, 1e-4, func(s *dynamics.Solver) []float64 { return ends(s)[:1] }},
}

// ends returns the first species at both ends of the habitat.
func ends(s *dynamics.Solver) []float64 {
	values := make([]float64, 2)
	s.Sample(0, values)
	return values
}

// solver goes the way of any user's model: from the parsed file, through the general solver.
func (p problem) solver(outputs int) (solve func(tolerance float64) (observed []float64, err error), err error) {
	preset, err := presets.Builtin().Preset("tools/compare/problems/" + p.name + ".toml")
	if err != nil {
		return nil, err
	}
	study, _ := preset.Study() // only its equilibrium is needed, if it has one
	centre := study.Centre()
	return func(tolerance float64) ([]float64, error) {
		s, err := preset.Start(centre, dynamics.Options{Tolerance: tolerance})
		if err != nil {
			return nil, err
		}
		var state dynamics.Profile
		for i := range outputs {
			if err := s.Advance(context.Background(), p.end*float64(i+1)/float64(outputs)); err != nil {
				return nil, err
			}
			for species := range centre {
				state = s.Profile(species, state)
			}
		}
		return p.observe(s), nil
	}, nil
}
