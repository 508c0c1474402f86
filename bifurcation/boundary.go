package bifurcation

import (
	"context"

	"taustar/bifurcation/internal/path"
	"taustar/bifurcation/internal/spectrum"

	"taustar/bifurcation/internal/steady"
	"taustar/dynamics"
)

// BoundaryEquilibrium is a uniform steady state at which some density is 0.
type BoundaryEquilibrium struct {
	State []float64
	// Stability takes in every mode, and the arrival of the absent species.
	Stability Stability
}

// BoundaryEquilibria returns those that [Equilibria] leaves out because a
// density is 0, by rising first species. Like that, it is a search.
func BoundaryEquilibria(ctx context.Context, s *dynamics.System) (list []BoundaryEquilibrium, err error) {
	states, err := steady.Boundary(ctx, s)
	if err != nil {
		return nil, err
	}
	for _, u := range states {
		e := BoundaryEquilibrium{u, Unstable}
		at := spectrum.Linearize(s, u)
		if !at.IsInvaded() {
			e.Stability = Stability(path.Verdict(ctx, at))
		}
		list = append(list, e)
	}
	return list, ctx.Err()
}
