package bifurcation

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"taustar/bifurcation/internal/linalg"
	"taustar/dynamics"
)

// NormalForm describes the orbits born at a crossing. With
// U - U* = z q cos(nx/l) + conjugate, and time unscaled, z' = λz + C1 z|z|².
type NormalForm struct {
	Crossing Crossing
	// Shape is q. Its first entry is 1, unless the first species takes no part.
	Shape []complex128
	// DLambda is dλ/dτ at the crossing.
	C1, DLambda complex128
	// The orbit with |z| = ε lies at the delay Crossing.Tau + Mu2·ε², and has the
	// period (2π/ω)(1 + T2·ε²). Beta2 is 2 Re C1.
	Mu2, Beta2, T2 float64
	// OthersUnstable counts the other roots that are unstable at the crossing.
	OthersUnstable int
	// Undecided, if not empty, says why these numbers do not settle what happens.
	Undecided string
}

// Stable reports whether the orbit attracts all that starts near it.
func (f NormalForm) Stable() bool { return f.Undecided == "" && f.Beta2 < 0 && f.OthersUnstable == 0 }

// Orbit predicts the first species' amplitude, and the period, at a delay near
// the crossing. ok is false on the side where there is no orbit.
func (f NormalForm) Orbit(τ float64) (amplitude, period float64, ok bool) {
	square := (τ - f.Crossing.Tau) / f.Mu2
	return 2 * math.Sqrt(square) * cmplx.Abs(f.Shape[0]), 2 * math.Pi / f.Crossing.Omega * (1 + f.T2*square), square >= 0 && !math.IsInf(square, 0)
}

// degenerate is the relative size below which a quantity that the normal form
// divides by, or takes the sign of, counts as zero.
const degenerate = 1e-5

// Hopf returns the normal form at one of the analysis' crossings.
func (a *Analysis) Hopf(at Crossing) (NormalForm, error) {
	return a.HopfContext(context.Background(), at)
}

// HopfContext is [Analysis.Hopf], and gives up with ctx's error when ctx ends.
func (a *Analysis) HopfContext(ctx context.Context, at Crossing) (NormalForm, error) {
	s, equilibrium, ok := a.At(at.Tau)
	if !ok || at.Omega == 0 {
		return NormalForm{}, errors.New("no pair of roots crosses here, so there is no Hopf normal form")
	}
	h := hopfPoint{Crossing: at, linear: linearize(s, equilibrium), reaction: s.Reaction(), λ: complex(0, at.Omega)}
	h.reaction.At(equilibrium)
	h.findEigenvectors()
	f := NormalForm{Crossing: at, Shape: h.q[:len(equilibrium)], DLambda: h.rootSpeed()}
	if a.path != nil {
		f.DLambda = a.followedRootSpeed(at)
	}
	var terms float64
	f.C1, terms = h.firstCoefficient()
	f.Mu2, f.Beta2 = -real(f.C1)/real(f.DLambda), 2*real(f.C1)
	f.T2 = -(imag(f.C1) + f.Mu2*imag(f.DLambda)) / at.Omega

	there, err := analyzeFrozen(ctx, s, equilibrium)
	if err != nil {
		return NormalForm{}, err
	}
	other, shared := there.otherCrossing(at, 10*degenerate)
	f.OthersUnstable = there.unstableBeside(at)
	switch {
	case h.resonance != "":
		f.Undecided = h.resonance
	case shared:
		f.Undecided = fmt.Sprintf("a pair of mode %d crosses at the same delay (a double Hopf point)", other.Mode)
	case at.roots > 2:
		f.Undecided = "two pairs of roots cross as one (a double Hopf point)"
	case !(math.Abs(real(f.C1)) > degenerate*terms):
		f.Undecided = "Re c1 is about zero, so higher terms decide"
	case !(math.Abs(real(f.DLambda)) > degenerate*linalg.Size(f.DLambda)):
		f.Undecided = "the roots only touch the axis"
	}
	return f, nil
}

// otherCrossing returns one of another family within a relative distance of c.
func (a *Analysis) otherCrossing(c Crossing, within float64) (Crossing, bool) {
	for _, family := range a.Crossings {
		if other := family.nearest(c.Tau); !sameFamily(family, c) && math.Abs(other.Tau-c.Tau) <= within*c.Tau {
			return other, true
		}
	}
	return Crossing{}, false
}

func sameFamily(a, b Crossing) bool {
	return a.Mode == b.Mode && math.Abs(a.Omega-b.Omega) < 1e-4*a.Omega
}

// unstableBeside counts the unstable roots at a crossing, its own pair apart.
func (a *Analysis) unstableBeside(c Crossing) int {
	atZero := 0
	for _, m := range a.Modes {
		atZero += m.UnstableWithoutDelay
	}
	return min(countAt(c.Tau*(1-1e-9), atZero, a.Crossings), countAt(c.Tau*(1+1e-9), atZero, a.Crossings))
}

type hopfPoint struct {
	Crossing
	linear    *linearization
	reaction  *dynamics.Reaction
	λ         complex128
	p, q      linalg.Vector // pΔ = 0, Δq = 0 and pΔ'q = 1
	resonance string
}

// delayed returns p·b·q·e^(-λτ).
func (h *hopfPoint) delayed() (sum complex128) {
	c := h.linear.mode(h.Mode)
	for i := range c.n {
		for j := range c.n {
			sum += h.p[i] * complex(c.b[i][j], 0) * h.q[j]
		}
	}
	return sum * delayFactor(h.λ, h.Tau)
}

func (h *hopfPoint) rootSpeed() complex128 { return -h.λ * h.delayed() }

func (h *hopfPoint) findEigenvectors() {
	c := h.linear.mode(h.Mode)
	right := c.matrixAt(h.λ, delayFactor(h.λ, h.Tau))
	left := right.Transposed()
	left.Factor(linalg.Size)
	right.Factor(linalg.Size)
	h.p, h.q = left.NullVector(linalg.Size), right.NullVector(linalg.Size)
	if linalg.Size(h.q[0]) > 1e-8 {
		h.q = linalg.Scaled(h.q, 1/h.q[0])
	}
	h.p = linalg.Scaled(h.p, 1/(linalg.Dot(h.p, h.q)+complex(h.Tau, 0)*h.delayed()))
}

// wave returns the arguments of F for v·e^(λt)·cos(nx/l). Only mode 0 has a mean.
func (h *hopfPoint) wave(v linalg.Vector, λ complex128, mode int) *dynamics.Direction {
	d := dynamics.Direction{dynamics.Now: v, dynamics.Past: linalg.Scaled(v, delayFactor(λ, h.Tau))}
	if mode == 0 {
		d[dynamics.Mean], d[dynamics.PastMean] = d[dynamics.Now], d[dynamics.Past]
	}
	return &d
}

// response returns the wave in a mode that a forcing e^(λt) drives.
func (h *hopfPoint) response(forcing linalg.Vector, λ complex128, mode int) *dynamics.Direction {
	c := h.linear.mode(mode)
	if h.Omega*degenerate*linalg.Size(c.logSlope(λ, h.Tau)) > 1 {
		h.resonance = fmt.Sprintf("mode %d has a root at twice this frequency (a 1:2 resonance)", mode)
		if λ == 0 {
			h.resonance = fmt.Sprintf("mode %d has a root at zero (a resonance with a steady pattern or a fold)", mode)
		}
	}
	f := c.factoredAt(λ, delayFactor(λ, h.Tau))
	return h.wave(f.Solve(forcing), λ, mode)
}

// firstCoefficient returns c1, and the summed size of its terms.
//
// The square of cos(nx/l) is ½ + ½cos(2nx/l), so the quadratic terms drive
// modes 0 and 2n. Times cos(nx/l) again, these give back all and half of mode n.
// The cube gives back three quarters.
func (h *hopfPoint) firstCoefficient() (c1 complex128, terms float64) {
	type route struct {
		mode         int
		source, back complex128
	}
	cubic, routes := complex(1, 0), []route{{0, 1, 1}}
	if h.Mode > 0 {
		cubic, routes = 0.75, []route{{0, 0.5, 1}, {2 * h.Mode, 0.5, 0.5}}
	}
	var conjugate linalg.Vector
	for i, entry := range h.q {
		conjugate[i] = cmplx.Conj(entry)
	}
	φ, φBar := h.wave(h.q, h.λ, h.Mode), h.wave(conjugate, -h.λ, h.Mode)
	add := func(weight complex128, v linalg.Vector) {
		term := weight * linalg.Dot(h.p, v) / 2
		c1, terms = c1+term, terms+linalg.Size(term)
	}
	add(cubic, h.reaction.Third(φ, φ, φBar))
	for _, r := range routes {
		h20 := h.response(linalg.Scaled(h.reaction.Second(φ, φ), r.source), 2*h.λ, r.mode)
		h11 := h.response(linalg.Scaled(h.reaction.Second(φ, φBar), r.source), 0, r.mode)
		add(r.back, h.reaction.Second(φBar, h20))
		add(2*r.back, h.reaction.Second(φ, h11))
	}
	return c1, terms
}

// followedRootSpeed is dλ/dτ where the equilibrium and coefficients move too.
func (a *Analysis) followedRootSpeed(at Crossing) complex128 {
	step := 1e-5 * at.Tau
	var roots [2]complex128
	for i, τ := range []float64{at.Tau - step, at.Tau + step} {
		s, equilibrium, ok := a.At(τ)
		if !ok {
			return cmplx.NaN()
		}
		c := linearize(s, equilibrium).mode(at.Mode)
		roots[i], _ = c.polish(complex(0, at.Omega), τ)
	}
	return (roots[1] - roots[0]) / complex(2*step, 0)
}
