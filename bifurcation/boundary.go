package bifurcation

import (
	"context"
	"math"

	"taustar/bifurcation/internal/continuation"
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
		at := newPathPoint(steady.Equilibrium{System: s, State: u}, continuation.Parameter{})
		if !at.isInvaded() {
			e.Stability = at.stability(ctx)
		}
		list = append(list, e)
	}
	return list, ctx.Err()
}

// isInvaded reports whether a species that no other acts on grows by itself, as an
// absent one may. That settles most of the boundary without counting any roots.
func (s *pathPoint) isInvaded() bool {
	c := s.linear.mode(0)
	for i := range c.n {
		others := 0.0
		for j := range c.n {
			if j != i {
				others += math.Abs(c.a[i][j]) + c.delayedSize(i, j)
			}
		}
		if others == 0 && c.a[i][i]+c.b[i][i]+c.heldSum(i, i) > onAxis*c.norm {
			return true
		}
	}
	return false
}
