// Package normalform computes what every normal form is made of: the cubic
// coefficient of any three waves, and the speed at which a parameter moves a root.
package normalform

import (
	"math/cmplx"
	"slices"

	"taustar/bifurcation/internal/linalg"
	"taustar/bifurcation/internal/spectrum"
	"taustar/internal/term"
)

// With B and C the second and third derivatives of F in all its terms, every
// cubic coefficient of a normal form is a multiple of
//
//	N(a,b,c) = p [ C(a,b,c) + B(a,h(b,c)) + B(b,h(a,c)) + B(c,h(a,b)) ]
//
// where h(a,b) = Δ⁻¹B(a,b), and p projects on the critical wave (Kuznetsov,
// Elements of Applied Bifurcation Theory, chapter 8). A cosine is two travelling
// waves. On those each term is its symbol, and B and C add modes and exponents.

// travellingWave is v·exp(λt + inx/l) for a mode n of either sign, as F's terms see it.
type travellingWave struct {
	mode  int
	terms []complex128
}

// standingWave is a sum of travelling waves with one λ that is even in x.
type standingWave struct {
	λ     complex128
	parts []travellingWave
}

// Eigenwave is the solution q·exp(λt)·cos(nx/l) of the linear equation.
type Eigenwave struct {
	spectrum.Root
	p, q linalg.Vector // pΔ = 0, Δq = 0 and pΔ'q = 1
}

// Expansion is F's Taylor series at an equilibrium.
type Expansion struct {
	*spectrum.Linearization
	point *term.Point
	// A root nearer than minGap to a λ at which the quadratic terms drive its
	// mode is noted in Resonance.
	minGap    float64
	Resonance *spectrum.Root
}

// Expand returns the series at a linearization's equilibrium.
func Expand(l *spectrum.Linearization, minGap float64) *Expansion {
	e := &Expansion{Linearization: l, point: l.Table.Point(), minGap: minGap}
	e.point.At(l.Equilibrium)
	return e
}

// takesPart is the share of the largest entry of q below which a species counts as at rest.
const takesPart = 1e-8

// Eigenwave returns the wave of a root. In the model's own units, q has 1 for
// the first species that takes part.
func (e *Expansion) Eigenwave(mode int, λ complex128) Eigenwave {
	Δ, lagged := e.Matrices(mode, λ)
	transposed := Δ.Transposed()
	Δ.Factor(linalg.Size)
	transposed.Factor(linalg.Size)
	p, q := transposed.NullVector(linalg.Size), Δ.NullVector(linalg.Size)
	first := max(slices.IndexFunc(q[:], func(z complex128) bool { return linalg.Size(z) > takesPart }), 0)
	clear(q[:first])
	q = linalg.Scaled(q, 1/(q[first]*complex(e.Units[first], 0)))
	p = linalg.Scaled(p, 1/(linalg.Dot(p, q)+linalg.Dot(p, lagged.Times(q))))
	return Eigenwave{spectrum.Root{Mode: mode, Lambda: λ}, p, q}
}

// Shape returns a wave's q, in the model's own units.
func (e *Expansion) Shape(w Eigenwave) []complex128 {
	shape := e.InOwnUnits(w.q)
	return shape[:e.Species]
}

// Conjugate returns the wave of the conjugate root.
func (w Eigenwave) Conjugate() Eigenwave {
	w.Lambda = cmplx.Conj(w.Lambda)
	for i := range w.q {
		w.p[i], w.q[i] = cmplx.Conj(w.p[i]), cmplx.Conj(w.q[i])
	}
	return w
}

// cosineShare is the coefficient of exp(inx) in cos(nx).
func cosineShare(mode int) complex128 {
	if mode == 0 {
		return 1
	}
	return 0.5
}

func (e *Expansion) standing(w Eigenwave) standingWave {
	return standingWave{w.Lambda, e.bothWays(linalg.Scaled(w.q, cosineShare(w.Mode)), w.Lambda, w.Mode)}
}

// bothWays returns the travelling wave of a mode n ≥ 0, and its mirror image if that is another.
func (e *Expansion) bothWays(v linalg.Vector, λ complex128, mode int) (waves []travellingWave) {
	v = e.InOwnUnits(v)
	for _, n := range slices.Compact([]int{mode, -mode}) {
		terms := make([]complex128, len(e.Table.Terms))
		for k, t := range e.Table.Terms {
			terms[k] = v[t.Species] * e.Table.Symbol(k, λ, n)
		}
		waves = append(waves, travellingWave{n, terms})
	}
	return waves
}

// second returns the part of B(a,b) that travels in one mode.
func (e *Expansion) second(a, b standingWave, mode int) (sum linalg.Vector) {
	for _, x := range a.parts {
		for _, y := range b.parts {
			if x.mode+y.mode == mode {
				sum = linalg.Sum(sum, e.point.Second(x.terms, y.terms))
			}
		}
	}
	return e.Balanced(sum)
}

// third returns the part of C(a,b,c) that travels in one mode.
func (e *Expansion) third(a, b, c standingWave, mode int) (sum linalg.Vector) {
	for _, x := range a.parts {
		for _, y := range b.parts {
			for _, z := range c.parts {
				if x.mode+y.mode+z.mode == mode {
					sum = linalg.Sum(sum, e.point.Third(x.terms, y.terms, z.terms))
				}
			}
		}
	}
	return e.Balanced(sum)
}

// response returns h(a,b), which lies in the difference and the sum of their modes.
func (e *Expansion) response(a, b Eigenwave) standingWave {
	h := standingWave{λ: a.Lambda + b.Lambda}
	for _, mode := range slices.Compact([]int{max(a.Mode-b.Mode, b.Mode-a.Mode), a.Mode + b.Mode}) {
		Δ, lagged := e.Deflated(mode, h.λ)
		Δ.Factor(linalg.Size)
		if e.minGap*linalg.Size(logSlope(&Δ, &lagged)) > 1 {
			e.Resonance = &spectrum.Root{Mode: mode, Lambda: h.λ}
		}
		driven := Δ.Solve(e.second(e.standing(a), e.standing(b), mode))
		h.parts = append(h.parts, e.bothWays(driven, h.λ, mode)...)
	}
	return h
}

// logSlope returns the trace of Δ⁻¹Δ', which is about one over the distance to
// the nearest root. Δ is factored.
func logSlope(Δ, lagged *linalg.LU[complex128]) (trace complex128) {
	columns := lagged.Transposed()
	for j, column := range columns.M[:Δ.N] {
		column[j]++
		trace += Δ.Solve(column)[j]
	}
	return trace
}

// Cubic returns N(a,b,c) projected on a wave, and the summed size of its terms.
func (e *Expansion) Cubic(on, a, b, c Eigenwave) (sum complex128, size float64) {
	x, y, z := e.standing(a), e.standing(b), e.standing(c)
	withA := e.second(x, e.response(b, c), on.Mode)
	withB := withA
	if b != a {
		withB = e.second(y, e.response(a, c), on.Mode)
	}
	withC := e.second(z, e.response(a, b), on.Mode)
	for _, part := range []linalg.Vector{e.third(x, y, z, on.Mode), withA, withB, withC} {
		projected := linalg.Dot(on.p, part) / cosineShare(on.Mode)
		sum += projected
		size += linalg.Size(projected)
	}
	return sum, size
}
