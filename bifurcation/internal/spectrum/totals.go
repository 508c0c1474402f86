package spectrum

import (
	"cmp"

	"taustar/bifurcation/internal/conserved"
	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics"
)

// A total with the weights w has wΔ0(λ) = λw. So mode 0 has a root at 0 that only
// changes the total, and every other root's vector leaves the total alone. The
// roots are counted among such vectors, which takes one species out of the matrix.

func (l *Linearization) findTotals() {
	found, _ := conserved.Find(l.System) // what is not conserved keeps its root at 0
	if len(found.Weights) > 0 {
		l.totals = new(found.InUnits(l.Units[:]).Eliminate(conserved.Alike))
	}
}

// eliminate writes each eliminated species as minus the weighted sum of the others.
func (c *characteristic) eliminate(totals *conserved.Elimination) {
	var kept []int
	for i := range c.n {
		if !totals.Eliminated[i] {
			kept = append(kept, i)
		}
	}
	reduced := func(m *linalg.Matrix) (r linalg.Matrix) {
		for row, i := range kept {
			for column, j := range kept {
				r[row][column] = m[i][j]
				for gone := range c.n {
					r[row][column] -= m[i][gone] * totals.Weights[gone][j]
				}
			}
		}
		return r
	}
	var held []delayed
	for _, d := range c.held {
		if h := reduced(&d.h); h != (linalg.Matrix{}) {
			held = append(held, delayed{h, d.lag})
		}
	}
	c.a, c.b, c.held = reduced(&c.a), reduced(&c.b), held
	c.n = len(kept)
}

// deflation is the rate at which [Linearization.Deflated] restores a total.
func (l *Linearization) deflation() float64 { return cmp.Or(l.Norm, 1) }

// Deflated is [Linearization.Matrices] with each total's root moved from 0 to the left.
// It can be solved at λ = 0, and answers alike to any force that leaves the totals alone.
func (l *Linearization) Deflated(mode int, λ complex128) (Δ, lagged linalg.LU[complex128]) {
	Δ, lagged = l.Matrices(mode, λ)
	if mode == 0 && l.totals != nil {
		for i := range l.Species {
			for j := range l.Species {
				Δ.M[i][j] += complex(l.deflation()*l.totals.Weights[i][j], 0)
			}
		}
	}
	return Δ, lagged
}

// TowardTotalsOf returns the force under which the deflated mode 0 takes the
// equilibrium to the totals of a nearby system, in balanced units.
func (l *Linearization) TowardTotalsOf(s *dynamics.System) (force linalg.Vector) {
	if l.totals == nil {
		return force
	}
	found, err := conserved.FindWithValues(s)
	if err != nil {
		return force // no history moves the totals
	}
	var same [linalg.MaxSize]float64
	for i, eliminated := range l.totals.Eliminated {
		if eliminated {
			same[i] = 1
		}
	}
	there := found.InUnits(l.Units[:]).Eliminate(same)
	for i := range l.Species {
		gap := there.Values[i]
		for j, u := range l.Equilibrium {
			gap -= there.Weights[i][j] * u / l.Units[j]
		}
		force[i] = complex(l.deflation()*gap, 0)
	}
	return force
}
