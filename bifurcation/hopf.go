package bifurcation

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"taustar/bifurcation/internal/linalg"
	"taustar/bifurcation/internal/steady"
)

// NormalForm describes the orbits born at a crossing. With
// U - U* = z q cos(nx/l) + conjugate, and time unscaled, z' = λz + C1 z|z|².
type NormalForm struct {
	Crossing Crossing
	// Shape is q. It has 1 for the first species that takes part, and 0 before.
	Shape []complex128
	// DLambda is dλ/dτ at the crossing.
	C1, DLambda complex128
	// The orbit with |z| = ε lies at the delay Crossing.Tau + Mu2·ε², and has the
	// period (2π/ω)(1 + T2·ε²). Beta2 is 2 Re C1.
	Mu2, Beta2, T2 float64
	// OthersUnstable counts the other roots that are unstable at the crossing.
	OthersUnstable int
	// Degeneracy says why these numbers do not settle what happens, if they do
	// not. Undecided says the same in words, and is otherwise empty.
	Degeneracy Degeneracy
	Undecided  string
}

// Degeneracy is a reason why a normal form does not decide.
type Degeneracy uint8

// The degeneracies.
const (
	// Nondegenerate marks a normal form that does decide.
	Nondegenerate Degeneracy = iota
	// ZeroResonance and DoubleResonance mark a root at 0 or 2iω, in a mode that
	// the quadratic terms drive.
	ZeroResonance
	DoubleResonance
	// SecondPair marks another pair of roots on the axis, and MultiplePair one
	// with the same mode and frequency.
	SecondPair
	MultiplePair
	// ZeroCoefficient marks Re c1 ≈ 0, and Tangency Re λ' ≈ 0.
	ZeroCoefficient
	Tangency
)

// explain puts a degeneracy in words. mode is that of the other root.
func (d Degeneracy) explain(mode int) string {
	switch d {
	case ZeroResonance:
		return fmt.Sprintf("mode %d has a root at zero (a resonance with a steady pattern or a fold)", mode)
	case DoubleResonance:
		return fmt.Sprintf("mode %d has a root at twice this frequency (a 1:2 resonance)", mode)
	case SecondPair:
		return fmt.Sprintf("a pair of mode %d crosses at the same delay (a double Hopf point)", mode)
	case MultiplePair:
		return "two pairs of roots cross as one (a double Hopf point)"
	case ZeroCoefficient:
		return "Re c1 is about zero, so higher terms decide"
	case Tangency:
		return "the roots only touch the axis"
	}
	return ""
}

// Stable reports whether the orbit attracts all that starts near it.
func (f NormalForm) Stable() bool { return f.Undecided == "" && f.Beta2 < 0 && f.OthersUnstable == 0 }

// Orbit predicts the amplitude of the first species that takes part, and the
// period, at a delay near the crossing. ok is false on the side where there is no orbit.
func (f NormalForm) Orbit(τ float64) (amplitude, period float64, ok bool) {
	square := (τ - f.Crossing.Tau) / f.Mu2
	return 2 * math.Sqrt(square), 2 * math.Pi / f.Crossing.Omega * (1 + f.T2*square), square >= 0 && !math.IsInf(square, 0)
}

const (
	// degenerate is the relative size below which a quantity that the normal form
	// divides by, or takes the sign of, counts as zero.
	degenerate = 1e-5
	// sameDelay and sameFrequency are relative gaps that tell two crossings
	// apart. The first takes in a double Hopf point that is typed to six digits.
	sameDelay, sameFrequency = 1e-4, 1e-4
	// beside is a relative step in τ that passes one crossing, and no other.
	beside = 1e-9
	// differenceStep, relative to τ, balances rounding against a central
	// difference's own error.
	differenceStep = 1e-5
)

// ErrNoHopf says that a crossing has no normal form of this kind.
var ErrNoHopf = errors.New("no pair of roots crosses here, so there is no Hopf normal form")

// Hopf returns the normal form at one of the analysis' crossings.
func (a *Analysis) Hopf(at Crossing) (NormalForm, error) {
	return a.HopfContext(context.Background(), at)
}

// HopfContext is [Analysis.Hopf], and gives up with ctx's error when ctx ends.
func (a *Analysis) HopfContext(ctx context.Context, at Crossing) (NormalForm, error) {
	s, equilibrium, ok := a.At(at.Tau)
	if !ok || at.Omega == 0 {
		return NormalForm{}, ErrNoHopf
	}
	there, err := analyzeFrozen(ctx, steady.Equilibrium{System: s, State: equilibrium, Fold: a.SaddleNode && a.path == nil})
	if err != nil {
		return NormalForm{}, err
	}
	e := newExpansion(there.linear, equilibrium, degenerate*at.Omega)
	φ := e.eigenwave(at.Mode, complex(0, at.Omega))
	cubic, cubicSize := e.cubic(φ, φ, φ, φ.conjugate())

	shape := e.inOwnUnits(φ.q)
	f := NormalForm{Crossing: at, Shape: shape[:len(equilibrium)], C1: cubic / 2, OthersUnstable: there.unstableBeside(at)}
	if a.path == nil {
		f.DLambda = e.rootSpeed(φ)
	} else {
		f.DLambda = a.followedRootSpeed(at)
	}
	f.Mu2, f.Beta2 = -real(f.C1)/real(f.DLambda), 2*real(f.C1)
	f.T2 = -(imag(f.C1) + f.Mu2*imag(f.DLambda)) / at.Omega

	other, shared := there.otherCrossing(at, sameDelay)
	otherMode := other.Mode
	switch {
	case e.resonance != nil && e.resonance.λ == 0:
		f.Degeneracy, otherMode = ZeroResonance, e.resonance.mode
	case e.resonance != nil:
		f.Degeneracy, otherMode = DoubleResonance, e.resonance.mode
	case shared:
		f.Degeneracy = SecondPair
	case at.roots > 2:
		f.Degeneracy = MultiplePair
	case !(math.Abs(real(cubic)) > degenerate*cubicSize):
		f.Degeneracy = ZeroCoefficient
	case !(math.Abs(real(f.DLambda)) > degenerate*linalg.Size(f.DLambda)):
		f.Degeneracy = Tangency
	}
	f.Undecided = f.Degeneracy.explain(otherMode)
	return f, nil
}

// otherCrossing returns one of another family within a relative distance of c.
func (a *Analysis) otherCrossing(c Crossing, within float64) (Crossing, bool) {
	for _, family := range a.Crossings {
		same := family.Mode == c.Mode && math.Abs(family.Omega-c.Omega) <= sameFrequency*family.Omega
		if other := family.nearest(c.Tau); !same && math.Abs(other.Tau-c.Tau) <= within*c.Tau {
			return other, true
		}
	}
	return Crossing{}, false
}

// unstableBeside counts the unstable roots at a crossing, its own pair apart.
func (a *Analysis) unstableBeside(c Crossing) int {
	atZero := a.unstableWithoutDelay()
	return min(countAt(c.Tau*(1-beside), atZero, a.Crossings), countAt(c.Tau*(1+beside), atZero, a.Crossings))
}

// rootSpeed is dλ/dτ = -p (∂Δ/∂τ) q = -λ p b q e^(-λτ), where τ is only a delay.
func (e *expansion) rootSpeed(w eigenwave) (speed complex128) {
	c := e.mode(w.mode)
	for i := range c.n {
		for j := range c.n {
			speed += w.p[i] * complex(c.b[i][j], 0) * w.q[j]
		}
	}
	return -w.λ * speed * delayFactor(w.λ, e.system.Tau())
}

// followedRootSpeed is dλ/dτ where the equilibrium and coefficients move too.
func (a *Analysis) followedRootSpeed(at Crossing) complex128 {
	step := differenceStep * at.Tau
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
