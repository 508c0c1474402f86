package bifurcation

import (
	"context"
	"errors"
	"math"

	"taustar/bifurcation/internal/continuation"
	"taustar/dynamics"
)

// TuringForm describes the stationary patterns born where a real root of a mode
// above 0 passes through 0. With U - U* = a q cos(nx/l), a' = λa + Cubic·a³.
type TuringForm struct {
	// Parameter names the one that varies, and Value is where along it the root is 0.
	Parameter string
	Value     float64
	Mode      int
	// Shape is q. It has 1 for the first species that takes part, and 0 before.
	Shape []float64
	// DLambda is the derivative of λ by the parameter.
	Cubic, DLambda float64
	// OthersUnstable counts the other roots that are unstable at the point.
	OthersUnstable int
	// Degeneracy says why these numbers do not settle what happens, if they do
	// not. Undecided says the same in words, and is otherwise empty.
	Degeneracy Degeneracy
	Undecided  string
}

// Gentle reports whether the pattern is known to grow from nothing, on the side
// where its mode is unstable. If not, and the form decides, it sets in with a jump.
func (f TuringForm) Gentle() bool { return f.Degeneracy == Nondegenerate && f.Cubic < 0 }

// Stable reports whether the small pattern attracts all that starts near it.
func (f TuringForm) Stable() bool { return f.Gentle() && f.OthersUnstable == 0 }

// Amplitude predicts |a| at a value near the point. ok is false on the side
// where there is no small pattern.
func (f TuringForm) Amplitude(value float64) (amplitude float64, ok bool) {
	square := -f.DLambda * (value - f.Value) / f.Cubic
	return math.Sqrt(square), square >= 0 && !math.IsInf(square, 0)
}

// ErrNoTuring says that a point has no normal form of this kind.
var ErrNoTuring = errors.New("no mode above 0 has a root at zero here, so there is no Turing normal form")

// TuringAlong returns the normal form in a parameter, at an equilibrium of s
// where a mode above 0 has a root at about 0.
func TuringAlong(ctx context.Context, s *dynamics.System, equilibrium []float64, parameter string, mode int) (TuringForm, error) {
	along, err := continuation.Linear(s.Model(), parameter, 1)
	if err != nil {
		return TuringForm{}, err
	}
	if mode == 0 {
		return TuringForm{}, ErrNoTuring
	}
	e, _, others, err := expandAtNeutral(ctx, s, equilibrium, ErrNoTuring, Root{Mode: mode})
	if err != nil {
		return TuringForm{}, err
	}
	φ := e.Eigenwave(mode, 0)
	cubic, cubicSize := e.Cubic(φ, φ, φ, φ)
	f := TuringForm{
		Parameter: along.Name, Value: along.In(s), Mode: mode,
		Cubic: real(cubic) / 6, DLambda: real(e.RootSpeed(φ, along)), OthersUnstable: others.unstable,
	}
	for _, q := range e.Shape(φ) {
		f.Shape = append(f.Shape, real(q))
	}
	isFlat, touches := negligible(real(cubic), cubicSize), negligible(f.DLambda, 0)
	f.Degeneracy, f.Undecided = judgeForm(withResonance(e, others), ZeroCubic, isFlat, touches)
	return f, nil
}
