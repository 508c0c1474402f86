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
	for k := range l.slopes {
		l.slopes[k] = point.Partial(k)
	}
	sizes := coupling{n: l.species}
	for k, p := range l.table.Partials {
		by, size := &l.table.Terms[p.Term], math.Abs(l.slopes[k])
		if by.Filter.Order > 0 {
			size *= l.usualWavenumberSquared()
		}
		sizes.size[p.Row][by.Species] += size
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

// usualWavenumberSquared turns a coefficient of transport into a rate. It is that
// of mode 1, or less if diffusion matches the reactions sooner.
func (l *linearization) usualWavenumberSquared() float64 {
	var reaction, diffusion float64
	for k, p := range l.table.Partials {
		by := &l.table.Terms[p.Term]
		if by.Species == p.Row && by.Filter.Order == 0 {
			reaction += math.Abs(l.slopes[k])
		}
	}
	for i := range l.species {
		diffusion += l.system.Damping(i, 1)
	}
	first := 1 / (l.system.Length() * l.system.Length())
	if reaction > 0 && diffusion > reaction {
		return first * reaction / diffusion
	}
	return first
}

// putRootAtZero makes the root of mode 0 that is nearest to 0 exactly that.
func (l *linearization) putRootAtZero() {
	uniform := l.mode(0)
	roots := uniform.eigenvalues(1)
	if len(roots) > 0 {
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

// mode splits a mode's terms by their delays, so that τ can vary.
func (l *linearization) mode(mode int) characteristic {
	c := characteristic{n: l.species, norm: l.norm}
	for k, p := range l.table.Partials {
		by, entry := &l.table.Terms[p.Term], l.slopes[k]*real(l.table.Spatial(p.Term, mode))
		switch {
		case by.Delay == term.Tau:
			c.b[p.Row][by.Species] += entry
		case by.Delay == term.Present || l.table.Lag(p.Term) == 0:
			c.a[p.Row][by.Species] += entry
		case entry != 0:
			c.hold(l.table.Lag(p.Term))[p.Row][by.Species] += entry
		}
	}
	for i := range c.n {
		c.a[i][i] -= l.system.Damping(i, mode) + l.foldError
	}
	return c
}

// hold returns the matrix of a lag while c is being built, and adds it if it is new.
func (c *characteristic) hold(lag float64) *linalg.Matrix {
	i, found := slices.BinarySearchFunc(c.held, delayed{lag: lag}, byLag)
	if !found {
		c.held = slices.Insert(c.held, i, delayed{lag: lag})
	}
	return &c.held[i].h
}

// hasSlope is false where F's derivatives are infinite or undefined, as a square root's are at 0.
func (l *linearization) hasSlope() bool { return l.norm < maxRate }
