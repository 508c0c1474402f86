package steady

import (
	"math"
	"slices"

	"taustar/bifurcation/internal/conserved"
	"taustar/dynamics"
	"taustar/internal/expr"
)

// totals are those that a system conserves. Each takes the place of one species'
// equation, which follows from the others.
type totals struct {
	conserved.Totals
	rows conserved.Elimination
	// rounding bounds the error of each one's last residual, by its place in the state.
	rounding vector
}

// newTotals drops the equations with the largest terms, whose rounding could hide
// the slow ones. The bits of absent mark the species that have none.
func newTotals(found conserved.Totals, absent uint) *totals {
	sizes := found.RateSizes
	for i := range sizes {
		if absent>>i&1 == 1 {
			sizes[i] = 0
		}
	}
	return &totals{Totals: found, rows: found.Eliminate(sizes)}
}

func (n *newton) findTotals() {
	found, err := conserved.FindWithValues(n.system)
	if n.totalsErr = err; err == nil && len(found.Weights) > 0 {
		n.totals = newTotals(found, 0)
	}
}

// holdsTotal reports whether an equation has given way to a total.
func (n *newton) holdsTotal(place int) bool {
	return n.totals != nil && n.totals.rows.Eliminated[n.face.species(place)]
}

// totalRow writes a row of the Jacobian, and returns its residual. The equation is
// value - total = 0, whose sign leaves the determinant's as that of a stable root would.
func (n *newton) totalRow(row []float64, place int, u []float64) (residual float64) {
	own := n.face.species(place)
	residual = -n.totals.rows.Values[own]
	size := math.Abs(residual)
	for k := range row {
		row[k] = -n.totals.rows.Weights[own][n.face.species(k)]
		residual, size = residual-row[k]*u[k], size+math.Abs(row[k]*u[k])
	}
	n.totals.rounding[place] = float64(1+len(u)) * expr.Epsilon * size
	return residual
}

// scaleByTotals gives each species the size at which it would make up a whole total.
// Reactions that only move a total about may not show its size at all.
func (n *newton) scaleByTotals() {
	if n.totals == nil {
		return
	}
	var scaled [dynamics.MaxSpecies]bool
	for k, weights := range n.totals.Weights {
		for i, species := range n.species {
			size := math.Abs(n.totals.Values[k] / weights[i])
			switch {
			case weights[i] == 0 || size == 0:
			case !species.Positive() || slices.Min(weights[:]) < 0:
				n.scale[i] = max(n.scale[i], size)
			case !scaled[i] || size < n.scale[i]:
				n.scale[i], scaled[i] = size, true
			}
		}
	}
}
