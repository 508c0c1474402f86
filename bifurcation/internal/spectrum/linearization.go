package spectrum

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"taustar/bifurcation/internal/conserved"
	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics"
	"taustar/internal/term"
)

// Linearization holds F's derivatives at an equilibrium, by each of its terms,
// in balanced units.
type Linearization struct {
	System      *dynamics.System
	Equilibrium []float64
	Table       term.Table
	Species     int
	Units       [linalg.MaxSize]float64
	Slopes      []float64 // one for each of the table's partials
	Norm        float64   // a scale for every rate; NaN or infinite if a slope is
	// On a fold, foldError is what rounding makes of the root at 0.
	onFold    bool
	foldError float64
	// totals is nil, unless some are conserved. Their weights are in balanced units.
	totals *conserved.Elimination
}

// Linearize takes the derivatives at an equilibrium of s.
func Linearize(s *dynamics.System, equilibrium []float64) *Linearization {
	l := &Linearization{System: s, Equilibrium: equilibrium, Table: s.Terms(), Species: len(equilibrium)}
	point := l.Table.Point()
	point.At(equilibrium)
	l.Slopes = make([]float64, len(l.Table.Partials))
	for k := range l.Slopes {
		l.Slopes[k] = point.Partial(k)
	}
	sizes := coupling{n: l.Species}
	for k, p := range l.Table.Partials {
		by, size := &l.Table.Terms[p.Term], math.Abs(l.Slopes[k])
		if by.Filter.Order > 0 {
			size *= l.usualWavenumberSquared()
		}
		sizes.size[p.Row][by.Species] += size
	}
	l.Units, l.Norm = sizes.balance()
	for k, p := range l.Table.Partials {
		l.Slopes[k] *= l.Units[l.Table.Terms[p.Term].Species] / l.Units[p.Row]
		if math.IsNaN(l.Slopes[k]) || math.IsInf(l.Slopes[k], 0) {
			l.Norm = math.NaN()
		}
	}
	if conserved.Possible(l.Table, point, l.Species) {
		l.findTotals()
	}
	return l
}

// usualWavenumberSquared turns a coefficient of transport into a rate. It is that
// of mode 1, or less if diffusion matches the reactions sooner.
func (l *Linearization) usualWavenumberSquared() float64 {
	var reaction, diffusion float64
	for k, p := range l.Table.Partials {
		by := &l.Table.Terms[p.Term]
		if by.Species == p.Row && by.Filter.Order == 0 {
			reaction += math.Abs(l.Slopes[k])
		}
	}
	for i := range l.Species {
		diffusion += l.System.Damping(i, 1)
	}
	first := 1 / (l.System.Length() * l.System.Length())
	if reaction > 0 && diffusion > reaction {
		return first * reaction / diffusion
	}
	return first
}

// PutRootAtZero makes the root of mode 0 that is nearest to 0 exactly that, as on a fold.
func (l *Linearization) PutRootAtZero() {
	l.onFold = l.HasSlope()
	if !l.onFold {
		return
	}
	uniform := l.mode(0)
	roots := uniform.eigenvalues(1)
	if len(roots) > 0 {
		l.foldError = real(slices.MinFunc(roots, func(a, b complex128) int { return cmp.Compare(linalg.Size(a), linalg.Size(b)) }))
	}
}

// Matrices returns Δn(λ) = λI + Dk² - Σ slope·symbol, and the sum of its
// delayed terms, each times its delay. That is Δn'(λ) - I.
func (l *Linearization) Matrices(mode int, λ complex128) (Δ, lagged linalg.LU[complex128]) {
	Δ.N, lagged.N = l.Species, l.Species
	for i := range l.Species {
		Δ.M[i][i] = λ + complex(l.System.Damping(i, mode), 0)
	}
	for k, p := range l.Table.Partials {
		column := l.Table.Terms[p.Term].Species
		entry := complex(l.Slopes[k], 0) * l.Table.Symbol(p.Term, λ, mode)
		Δ.M[p.Row][column] -= entry
		lagged.M[p.Row][column] += entry * complex(l.Table.Lag(p.Term), 0)
	}
	return Δ, lagged
}

// mode splits a mode's terms by their delays, so that τ can vary.
func (l *Linearization) mode(mode int) characteristic {
	c := characteristic{n: l.Species, norm: l.Norm}
	for k, p := range l.Table.Partials {
		by, entry := &l.Table.Terms[p.Term], l.Slopes[k]*real(l.Table.Spatial(p.Term, mode))
		switch {
		case by.Delay == term.Tau:
			c.b[p.Row][by.Species] += entry
		case by.Delay == term.Present || l.Table.Lag(p.Term) == 0:
			c.a[p.Row][by.Species] += entry
		case entry != 0:
			c.hold(l.Table.Lag(p.Term))[p.Row][by.Species] += entry
		}
	}
	for i := range c.n {
		c.a[i][i] -= l.System.Damping(i, mode) + l.foldError
	}
	if mode == 0 && l.totals != nil {
		c.eliminate(l.totals)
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

// maxRate is the fastest rate whose powers are still far from overflow.
const maxRate = 1e100

// HasSlope is false where F's derivatives are infinite or undefined, as a square root's are at 0.
func (l *Linearization) HasSlope() bool { return l.Norm < maxRate }

// InOwnUnits turns a vector in balanced units into the model's own.
func (l *Linearization) InOwnUnits(v linalg.Vector) linalg.Vector {
	for i := range l.Species {
		v[i] *= complex(l.Units[i], 0)
	}
	return v
}

// Balanced is the inverse of InOwnUnits.
func (l *Linearization) Balanced(v linalg.Vector) linalg.Vector {
	for i := range l.Species {
		v[i] /= complex(l.Units[i], 0)
	}
	return v
}

// OwnRate is the rate beside which a neutral root's real part counts as small:
// its frequency, or else the slowest diffusion in its mode.
func (l *Linearization) OwnRate(r Root) float64 {
	if imag(r.Lambda) != 0 {
		return math.Abs(imag(r.Lambda))
	}
	rate := l.Norm
	for i := range l.Species {
		d := l.System.Damping(i, r.Mode)
		if d > 0 {
			rate = min(rate, d)
		}
	}
	return rate
}

// OwnTimes returns the delays, and one over the fastest and the slowest rates.
func (l *Linearization) OwnTimes() []float64 {
	times, uniform := []float64{l.System.Tau(), l.Table.LongestLag(), 1 / l.Norm}, l.mode(0)
	for _, λ := range uniform.eigenvalues(1) {
		rate := cmplx.Abs(λ)
		if rate > onAxis*l.Norm {
			times = append(times, 1/rate)
		}
	}
	times = slices.DeleteFunc(times, func(t float64) bool { return t == 0 || math.IsInf(t, 1) })
	if len(times) == 0 {
		return []float64{1}
	}
	return times
}

// IsInvaded reports whether a species that no other acts on grows by itself, as an
// absent one may. That settles most of the boundary without counting any roots.
func (l *Linearization) IsInvaded() bool {
	c := l.mode(0)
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
