package bifurcation

import (
	"cmp"
	"context"
	"errors"
	"math"

	"taustar/bifurcation/internal/continuation"
	"taustar/bifurcation/internal/linalg"
	"taustar/bifurcation/internal/normalform"
	"taustar/bifurcation/internal/spectrum"
	"taustar/bifurcation/internal/steady"
	"taustar/dynamics"
)

// NormalForm describes the orbits born at a crossing. With
// U - U* = z q cos(nx/l) + conjugate, and time unscaled, z' = λz + C1 z|z|².
type NormalForm struct {
	// Parameter names the one that varies, and Value is where along it the pair
	// crosses. Crossing.Direction refers to it too.
	Parameter string
	Value     float64
	Crossing  Crossing
	// Shape is q. It has 1 for the first species that takes part, and 0 before.
	Shape []complex128
	// DLambda is the derivative of λ by the parameter.
	C1, DLambda complex128
	// The orbit with |z| = ε lies at Value + Mu2·ε², and has the
	// period (2π/ω)(1 + T2·ε²). Beta2 is 2 Re C1.
	Mu2, Beta2, T2 float64
	// OthersUnstable counts the other roots that are unstable at the crossing.
	OthersUnstable int
	// Degeneracy says why these numbers do not settle what happens, if they do
	// not. Undecided says the same in words, and is otherwise empty.
	Degeneracy Degeneracy
	Undecided  string
}

// Stable reports whether the orbit attracts all that starts near it.
func (f NormalForm) Stable() bool { return f.Undecided == "" && f.Beta2 < 0 && f.OthersUnstable == 0 }

// Orbit predicts the amplitude of the first species that takes part, and the
// period, at a value near the crossing. ok is false on the side where there is no orbit.
func (f NormalForm) Orbit(value float64) (amplitude, period float64, ok bool) {
	square := (value - f.Value) / f.Mu2
	return 2 * math.Sqrt(square), 2 * math.Pi / f.Crossing.Omega * (1 + f.T2*square), square >= 0 && !math.IsInf(square, 0)
}

const (
	// degenerate is the relative size below which a quantity that the normal form
	// divides by, or takes the sign of, counts as zero.
	degenerate = 1e-5
	// sameDelay is the relative gap that tells two crossings apart. It takes in a
	// double Hopf point that is typed to six digits.
	sameDelay = 1e-4
)

// negligible reports whether a sum is lost among terms of some size, or is not a number.
func negligible(sum, size float64) bool { return !(math.Abs(sum) > degenerate*size) }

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
	there, err := spectrum.Of(ctx, linearize(steady.Equilibrium{System: s, State: equilibrium, Multiple: a.MultipleRoot && a.path == nil}))
	if err != nil {
		return NormalForm{}, err
	}
	crossing := spectrum.Crossing(at)
	others := otherRoots{unstable: there.UnstableBeside(at.Tau)}
	if other, shared := there.Crossings.Other(crossing, sameDelay); shared {
		others.degeneracy, others.mode = SecondPair, other.Mode
	} else if crossing.IsMultiple() {
		others.degeneracy = MultiplePair
	}
	delay, err := continuation.Linear(s.Model(), s.Model().DelayName(), 1)
	if err != nil {
		return NormalForm{}, err
	}
	return hopfForm(normalform.Expand(there.Linearization, degenerate*at.Omega), at, delay, others), nil
}

// HopfAlong returns the normal form in any parameter, with or without a delay,
// at an equilibrium of s where a mode has a root at about iω.
func HopfAlong(ctx context.Context, s *dynamics.System, equilibrium []float64, parameter string, mode int, ω float64) (NormalForm, error) {
	along, err := continuation.Linear(s.Model(), parameter, 1)
	if err != nil {
		return NormalForm{}, err
	}
	if !(ω > 0) {
		return NormalForm{}, ErrNoHopf
	}
	e, roots, others, err := expandAtNeutral(ctx, s, equilibrium, ErrNoHopf, Root{mode, complex(0, ω)})
	if err != nil {
		return NormalForm{}, err
	}
	f := hopfForm(e, Crossing{Mode: mode, Tau: s.Tau(), Omega: imag(roots[0].Lambda), Repeat: math.Inf(1)}, along, others)
	f.Crossing.Direction = cmp.Compare(real(f.DLambda), 0)
	return f, nil
}

func hopfForm(e *normalform.Expansion, at Crossing, along continuation.Parameter, others otherRoots) NormalForm {
	φ := e.Eigenwave(at.Mode, complex(0, at.Omega))
	cubic, cubicSize := e.Cubic(φ, φ, φ, φ.Conjugate())
	f := NormalForm{
		Parameter: along.Name, Value: along.In(e.System), Crossing: at, Shape: e.Shape(φ),
		C1: cubic / 2, DLambda: e.RootSpeed(φ, along), OthersUnstable: others.unstable,
	}
	f.Mu2, f.Beta2 = -real(f.C1)/real(f.DLambda), 2*real(f.C1)
	f.T2 = -(imag(f.C1) + f.Mu2*imag(f.DLambda)) / at.Omega
	isFlat, touches := negligible(real(cubic), cubicSize), negligible(real(f.DLambda), linalg.Size(f.DLambda))
	f.Degeneracy, f.Undecided = judgeForm(withResonance(e, others), ZeroCoefficient, isFlat, touches)
	return f
}
