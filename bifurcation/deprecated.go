package bifurcation

import (
	"context"

	"taustar/bifurcation/internal/spectrum"
	"taustar/dynamics"
)

// MapOptions is the earlier name of [PlaneOptions].
//
// Deprecated: Use [PlaneOptions].
type MapOptions = PlaneOptions

// Map is the earlier name of [SweepPlane].
//
// Deprecated: Use [SweepPlane]. In the explorer, the map is a [Diagram].
func Map(ctx context.Context, s *dynamics.System, equilibrium []float64, x, y Axis, options MapOptions) (*Plane, error) {
	return SweepPlane(ctx, s, equilibrium, x, y, options)
}

// Next returns the following crossing of the same family.
//
// Deprecated: Use [Analysis.CrossingAfter] or [Analysis.CrossingsUpTo], which
// are also right where τ is a coefficient.
func (c Crossing) Next() Crossing { return Crossing(spectrum.Crossing(c).After(1)) }
