package bifurcation

import (
	"context"

	"taustar/bifurcation/internal/spectrum"
	"taustar/bifurcation/internal/steady"
	"taustar/dynamics"
)

// ErrNotIsolated says that the equilibria form a line, and cannot be listed. The
// error that wraps it names a conserved quantity, if there is one.
var ErrNotIsolated = steady.ErrNotIsolated

// Equilibria returns the uniform steady states at which every density is
// positive, by rising first species. It runs Newton's method from many starts
// around the model's own scales, so it can miss one that lies in a very small
// basin; a species' range narrows the search.
func Equilibria(s *dynamics.System) ([][]float64, error) {
	return EquilibriaContext(context.Background(), s)
}

// EquilibriaContext is [Equilibria], and gives up with ctx's error when ctx ends.
func EquilibriaContext(ctx context.Context, s *dynamics.System) ([][]float64, error) {
	found, err := steady.Search(ctx, s, steady.Thorough, nil)
	return states(found), err
}

// EquilibriaOutsideRanges returns those that [Equilibria] leaves out only
// because of the species' ranges. A density that its own equation keeps from
// falling below 0 must still be positive.
func EquilibriaOutsideRanges(ctx context.Context, s *dynamics.System) ([][]float64, error) {
	found, err := steady.OutsideRanges(ctx, s)
	return states(found), err
}

func states(equilibria []steady.Equilibrium) (list [][]float64) {
	for _, e := range equilibria {
		list = append(list, e.State)
	}
	return list
}

// DefaultEquilibrium returns the index of the first equilibrium whose mode 0 is
// stable at τ = 0, else of the first that is not a saddle, else 0.
func DefaultEquilibrium(s *dynamics.System, equilibria [][]float64) int {
	notSaddle := -1
	for i, u := range equilibria {
		othersHeld, allZero := spectrum.Linearize(s, u).UniformWithoutDelay()
		if othersHeld.StableWithoutDelay() {
			return i
		}
		unstable := allZero.UnstableWithoutDelay
		if notSaddle < 0 && (unstable == 0 || unstable == len(u)) {
			notSaddle = i
		}
	}
	return max(notSaddle, 0)
}
