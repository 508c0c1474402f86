package plot

import (
	"taustar/dynamics"
	"taustar/tui/internal/chart"
)

// Scales is equal for two runs only if they are drawn to the same scales. Those
// depend on what was shown before, and so not on the strip alone.
type Scales [dynamics.MaxSpecies]struct {
	centre, radius, offset float64
	onEquilibrium          bool
	edge                   chart.Range
}

// Scales returns the run's.
func (r *Run) Scales() (all Scales) {
	for i, s := range r.scales {
		each := &all[i]
		each.centre, each.radius, each.onEquilibrium = s.centre, s.radius, s.onEquilibrium
		each.offset, each.edge = s.edge.offset, s.edge.Range
	}
	return all
}
