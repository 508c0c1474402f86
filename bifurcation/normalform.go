package bifurcation

import (
	"math/cmplx"
	"slices"

	"taustar/bifurcation/internal/linalg"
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

// eigenwave is the solution q·exp(λt)·cos(nx/l) of the linear equation.
type eigenwave struct {
	mode int
	λ    complex128
	p, q linalg.Vector // pΔ = 0, Δq = 0 and pΔ'q = 1
}

// expansion is F's Taylor series at an equilibrium.
type expansion struct {
	*linearization
	equilibrium []float64
	point       *term.Point
	// A root nearer than minGap to a λ at which the quadratic terms drive its
	// mode is noted in resonance.
	minGap    float64
	resonance *Root
}

func newExpansion(l *linearization, equilibrium []float64, minGap float64) *expansion {
	e := &expansion{linearization: l, equilibrium: equilibrium, point: l.table.Point(), minGap: minGap}
	e.point.At(equilibrium)
	return e
}

func (l *linearization) inOwnUnits(v linalg.Vector) linalg.Vector {
	for i := range l.species {
		v[i] *= complex(l.units[i], 0)
	}
	return v
}

func (l *linearization) balanced(v linalg.Vector) linalg.Vector {
	for i := range l.species {
		v[i] /= complex(l.units[i], 0)
	}
	return v
}

// takesPart is the share of the largest entry of q below which a species counts as at rest.
const takesPart = 1e-8

// eigenwave returns the wave of a root. In the model's own units, q has 1 for
// the first species that takes part.
func (e *expansion) eigenwave(mode int, λ complex128) eigenwave {
	Δ, lagged := e.matrices(mode, λ)
	transposed := Δ.Transposed()
	Δ.Factor(linalg.Size)
	transposed.Factor(linalg.Size)
	p, q := transposed.NullVector(linalg.Size), Δ.NullVector(linalg.Size)
	first := max(slices.IndexFunc(q[:], func(z complex128) bool { return linalg.Size(z) > takesPart }), 0)
	clear(q[:first])
	q = linalg.Scaled(q, 1/(q[first]*complex(e.units[first], 0)))
	p = linalg.Scaled(p, 1/(linalg.Dot(p, q)+linalg.Dot(p, lagged.Times(q))))
	return eigenwave{mode, λ, p, q}
}

func (w eigenwave) conjugate() eigenwave {
	w.λ = cmplx.Conj(w.λ)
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

func (e *expansion) standing(w eigenwave) standingWave {
	return standingWave{w.λ, e.bothWays(linalg.Scaled(w.q, cosineShare(w.mode)), w.λ, w.mode)}
}

// bothWays returns the travelling wave of a mode n ≥ 0, and its mirror image if that is another.
func (e *expansion) bothWays(v linalg.Vector, λ complex128, mode int) (waves []travellingWave) {
	v = e.inOwnUnits(v)
	for _, n := range slices.Compact([]int{mode, -mode}) {
		terms := make([]complex128, len(e.table.Terms))
		for k, t := range e.table.Terms {
			terms[k] = v[t.Species] * e.table.Symbol(k, λ, n)
		}
		waves = append(waves, travellingWave{n, terms})
	}
	return waves
}

// second returns the part of B(a,b) that travels in one mode.
func (e *expansion) second(a, b standingWave, mode int) (sum linalg.Vector) {
	for _, x := range a.parts {
		for _, y := range b.parts {
			if x.mode+y.mode == mode {
				sum = linalg.Sum(sum, e.point.Second(x.terms, y.terms))
			}
		}
	}
	return e.balanced(sum)
}

// third returns the part of C(a,b,c) that travels in one mode.
func (e *expansion) third(a, b, c standingWave, mode int) (sum linalg.Vector) {
	for _, x := range a.parts {
		for _, y := range b.parts {
			for _, z := range c.parts {
				if x.mode+y.mode+z.mode == mode {
					sum = linalg.Sum(sum, e.point.Third(x.terms, y.terms, z.terms))
				}
			}
		}
	}
	return e.balanced(sum)
}

// response returns h(a,b), which lies in the difference and the sum of their modes.
func (e *expansion) response(a, b eigenwave) standingWave {
	h := standingWave{λ: a.λ + b.λ}
	for _, mode := range slices.Compact([]int{max(a.mode-b.mode, b.mode-a.mode), a.mode + b.mode}) {
		Δ, lagged := e.matrices(mode, h.λ)
		Δ.Factor(linalg.Size)
		if e.minGap*linalg.Size(logSlope(&Δ, &lagged)) > 1 {
			e.resonance = &Root{mode, h.λ}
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

// cubic returns N(a,b,c) projected on a wave, and the summed size of its terms.
func (e *expansion) cubic(on, a, b, c eigenwave) (sum complex128, size float64) {
	x, y, z := e.standing(a), e.standing(b), e.standing(c)
	withA := e.second(x, e.response(b, c), on.mode)
	withB := withA
	if b != a {
		withB = e.second(y, e.response(a, c), on.mode)
	}
	withC := e.second(z, e.response(a, b), on.mode)
	for _, part := range []linalg.Vector{e.third(x, y, z, on.mode), withA, withB, withC} {
		projected := linalg.Dot(on.p, part) / cosineShare(on.mode)
		sum += projected
		size += linalg.Size(projected)
	}
	return sum, size
}
