package orbit

import (
	"gonum.org/v1/gonum/floats"

	"taustar/bifurcation/internal/conserved"
	"taustar/dynamics"
)

// A conserved total makes a family of every orbit, with a multiplier of 1 along it.
// The history's value picks one orbit, and only disturbances that keep it count.

// totalsOf returns a system's totals, for species that are measured in their scales.
func (p *problem) totalsOf(s *dynamics.System) (rows conserved.Elimination) {
	if !p.conserves {
		return rows
	}
	totals, err := conserved.FindWithValues(s)
	if err != nil {
		return rows
	}
	return totals.InUnits(p.scale).Eliminate(conserved.Alike)
}

// addTotals adds ω·(total - share·value) to the mean equation of each eliminated
// species. The equations' own weighted sum is 0, so they hold only where this is too.
func (e *equations) addTotals(dst, x []float64, share float64) {
	for i := 0; i < e.species && e.totals.Count > 0; i++ {
		gap := -share * e.totals.Values[i]
		for j := range e.species {
			gap += e.totals.Weights[i][j] * e.row(x, j, 0)[0]
		}
		e.row(dst, i, 0)[0] += e.omega * gap
	}
}

// removeTotals takes each total out of a disturbance, at every step that is kept.
// That turns its multiplier from 1 to 0, and changes no other.
func (m *monodromy) removeTotals(disturbance []float64) {
	for start := 0; start < len(disturbance) && m.totals.Count > 0; start += m.width() {
		state := disturbance[start:][:m.width()]
		for i := range m.species {
			total := 0.0
			for j := range m.species {
				total += m.totals.Weights[i][j] * floats.Sum(m.ofSpecies(state, j))
			}
			floats.AddConst(-total/float64(m.places), m.ofSpecies(state, i))
		}
	}
}
