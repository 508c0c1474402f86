package main

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"taustar/dynamics"
)

// tolerance is the solver's. Rounding may tip the choice of a step or a grid, so
// two sound builds can differ by that much.
const tolerance = 1e-4

// simulation is the part of the JSON of taustar simulate that is compared.
type simulation struct {
	Outcome  outcome
	Resolved bool
	Warnings []string
	Final    struct{ Species map[string][]float64 }
}

type outcome struct {
	Pattern string
	Settled bool
}

func (s simulation) verdict() string {
	return fmt.Sprintf("%s (settled %t, resolved %t, %d warnings)", s.Outcome.Pattern, s.Outcome.Settled, s.Resolved, len(s.Warnings))
}

// compare returns the largest relative difference between the final states, or
// an error if it is beyond the tolerance or the verdicts differ.
func compare(species []dynamics.Species, got, want simulation) (gap float64, err error) {
	if got.verdict() != want.verdict() {
		return 0, fmt.Errorf("the run is %s, against %s", got.verdict(), want.verdict())
	}
	for _, s := range species {
		values, wanted := got.Final.Species[s.Name], want.Final.Species[s.Name]
		if len(wanted) == 0 || len(values) != len(wanted) {
			return 0, fmt.Errorf("%s has %d values, against %d", s.Name, len(values), len(wanted))
		}
		for j, value := range values {
			if value == wanted[j] {
				continue
			}
			// A density has all its digits far out on a tail. A signed species has none where it crosses 0.
			scale := math.Abs(wanted[j])
			if !s.Positive() {
				scale = floats.Norm(wanted, math.Inf(1))
			}
			gap = max(gap, math.Abs(value-wanted[j])/scale)
			if gap > tolerance {
				return 0, fmt.Errorf("%s is %g at point %d, against %g", s.Name, value, j, wanted[j])
			}
		}
	}
	return gap, nil
}
