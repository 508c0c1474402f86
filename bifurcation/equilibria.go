package bifurcation

import (
	"context"

	"taustar/bifurcation/internal/conserved"
	"taustar/bifurcation/internal/spectrum"
	"taustar/bifurcation/internal/steady"
	"taustar/dynamics"
)

// ErrNotIsolated says that the equilibria form a line, and cannot be listed. The
// error that wraps it says why, such as a conserved total that no history gives.
var ErrNotIsolated = conserved.ErrNotIsolated

// Total is a weighted sum of species whose mean over the habitat never changes.
type Total struct {
	// Name writes the sum, as in "a + 2·b".
	Name string
	// Weights has one for each species. Of those that are not 0, the first is
	// positive and the smallest has the size 1.
	Weights []float64
	// Value is the history's: see [dynamics.System.HistoryMeans].
	Value float64
}

// ConservedTotals returns a system's independent totals. Every equilibrium has
// their values. Each gives mode 0 a root at 0 that only changes the total, and
// which no analysis counts or lists.
func ConservedTotals(s *dynamics.System) (list []Total, err error) {
	totals, err := conserved.FindWithValues(s)
	if err != nil {
		return nil, err
	}
	species := s.Model().Species
	for k, weights := range totals.Weights {
		list = append(list, Total{conserved.Name(species, weights[:]), weights[:len(species)], totals.Values[k]})
	}
	return list, nil
}

// Equilibria returns the uniform steady states at which every density is
// positive, by rising first species. It runs Newton's method from many starts
// around the model's own scales, so it can miss one that lies in a very small
// basin; a species' range narrows the search. Each has the history's value of any
// total that is conserved: see [ConservedTotals].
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

// EquilibriaBelowZero returns those that [Equilibria] leaves out only because a species
// with no range is taken for a density, though its equation does not hold it at 0.
func EquilibriaBelowZero(ctx context.Context, s *dynamics.System) ([][]float64, error) {
	found, err := steady.BelowZero(ctx, s)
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
