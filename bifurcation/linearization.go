package bifurcation

import (
	"cmp"
	"math"
	"slices"

	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics"
	"taustar/internal/term"
)

// linearization holds F's derivatives at an equilibrium, by each of its terms,
// in balanced units.
type linearization struct {
	system  *dynamics.System
	table   term.Table
	species int
	units   [linalg.MaxSize]float64
	slopes  []float64 // one for each of the table's partials
	norm    float64   // a scale for every rate; NaN or infinite if a slope is
	// foldError is what rounding makes of the root at 0, on a fold.
	foldError float64
}

func linearize(s *dynamics.System, equilibrium []float64) *linearization {
	l := &linearization{system: s, table: s.Terms(), species: len(equilibrium)}
	point := l.table.Point()
	point.At(equilibrium)
	l.slopes = make([]float64, len(l.table.Partials))
	sizes := coupling{n: l.species}
	for k, p := range l.table.Partials {
		l.slopes[k] = point.Partial(k)
		sizes.size[p.Row][l.table.Terms[p.Term].Species] += math.Abs(l.slopes[k])
	}
	l.units, l.norm = sizes.balance()
	for k, p := range l.table.Partials {
		l.slopes[k] *= l.units[l.table.Terms[p.Term].Species] / l.units[p.Row]
		if math.IsNaN(l.slopes[k]) || math.IsInf(l.slopes[k], 0) {
			l.norm = math.NaN()
		}
	}
	return l
}

// putRootAtZero makes the root of mode 0 that is nearest to 0 exactly that.
func (l *linearization) putRootAtZero() {
	uniform := l.mode(0)
	if roots := uniform.eigenvalues(1); len(roots) > 0 {
		l.foldError = real(slices.MinFunc(roots, func(a, b complex128) int { return cmp.Compare(linalg.Size(a), linalg.Size(b)) }))
	}
}

// matrices returns Δn(λ) = λI + Dk² - Σ slope·symbol, and the sum of its
// delayed terms, each times its delay. That is Δn'(λ) - I.
func (l *linearization) matrices(mode int, λ complex128) (Δ, lagged linalg.LU[complex128]) {
	Δ.N, lagged.N = l.species, l.species
	for i := range l.species {
		Δ.M[i][i] = λ + complex(l.system.Damping(i, mode), 0)
	}
	for k, p := range l.table.Partials {
		column := l.table.Terms[p.Term].Species
		entry := complex(l.slopes[k], 0) * l.table.Symbol(p.Term, λ, mode)
		Δ.M[p.Row][column] -= entry
		lagged.M[p.Row][column] += entry * complex(l.table.Lag(p.Term), 0)
	}
	return Δ, lagged
}

// mode splits a mode's terms into those that τ delays and the rest, so that τ can vary.
func (l *linearization) mode(mode int) characteristic {
	c := characteristic{n: l.species, norm: l.norm}
	for k, p := range l.table.Partials {
		by, part := &l.table.Terms[p.Term], &c.a
		if by.Delay == term.Tau {
			part = &c.b
		}
		part[p.Row][by.Species] += l.slopes[k] * real(l.table.Spatial(p.Term, mode))
	}
	for i := range c.n {
		c.a[i][i] -= l.system.Damping(i, mode) + l.foldError
	}
	return c
}
