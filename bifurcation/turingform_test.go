package bifurcation_test

import (
	"errors"
	"math"
	"testing"

	"taustar/bifurcation"
	"taustar/dynamics"
)

func activator(t *testing.T, b float64) *dynamics.System {
	t.Helper()
	return system(t, "brusselator", values{"a": 2, "b": b, "d1": 1, "d2": 10, "l": 2})
}

func turingAlong(t *testing.T, s *dynamics.System, parameter string, mode int) bifurcation.TuringForm {
	t.Helper()
	f, err := bifurcation.TuringAlong(t.Context(), s, equilibria(t, s)[0], parameter, mode)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// The values come from a separate program, with symbolic derivatives.
func TestTuringCubicMatchesTheReference(t *testing.T) {
	for othersUnstable, c := range []struct {
		b     float64
		mode  int
		cubic float64
	}{{2.8, 2, -0.277777778}, {3.25, 1, -0.0520833333}, {3.82777778, 3, -0.550956778}} {
		f := turingAlong(t, activator(t, c.b), "b", c.mode)
		near(t, "the cubic coefficient", f.Cubic, c.cubic, 1e-7)
		if !f.Gentle() || f.OthersUnstable != othersUnstable || f.Stable() != (othersUnstable == 0) {
			t.Errorf("at b = %g: %+v", c.b, f)
		}
	}
}

func TestTuringCubicPredictsTheSimulation(t *testing.T) {
	for parameter, value := range map[string]float64{"b": 2.803, "d1": 0.998} {
		s := activator(t, 2.8)
		f := turingAlong(t, s, parameter, 2)
		amplitude, ok := f.Amplitude(value)
		if _, before := f.Amplitude(2*f.Value - value); !ok || before {
			t.Fatalf("%+v, want a pattern on one side", f)
		}
		s = with(t, s, values{parameter: value})
		u := equilibria(t, s)[0]
		history := dynamics.History{At: func(i int, _, x float64) float64 { return u[i] + amplitude/2*f.Shape[i]*math.Cos(x) }}
		solver, _ := dynamics.NewSolver(s, history, dynamics.Options{Tolerance: 1e-5})
		if err := solver.Advance(t.Context(), 5/(f.DLambda*(value-f.Value))); err != nil {
			t.Fatal(err)
		}
		// Half the gap between a crest and a trough is free of the even harmonics.
		pattern := solver.Profile(0, nil)
		near(t, "the amplitude along "+parameter, (pattern.At(0)-pattern.At(0.5))/2, amplitude, 0.01*amplitude)
	}
}

// In y' = y_xx + ry - 2 mean(y) + cy³, mode 1 sets in at r = 1 with the coefficient 3c/4.
func TestTuringFormTellsAGentleOnsetFromAJump(t *testing.T) {
	const model = "[parameters]\nr = 1\nc = 0\nl = 1\n[species.y]\ndiffusion = 1\nrange = [-0.1, 0.1]\nreaction = 'r*y - 2*mean(y) + c*y^3'"
	for _, c := range []float64{-1, 0, 2} {
		f := turingAlong(t, system(t, model, values{"c": c}), "r", 1)
		near(t, "the cubic coefficient", f.Cubic, 3*c/4, 1e-12)
		near(t, "dλ/dr", f.DLambda, 1, 1e-9)
		if f.Gentle() != (c < 0) || (f.Degeneracy == bifurcation.ZeroCubic) != (c == 0) {
			t.Errorf("c = %g gives %+v", c, f)
		}
	}
}

// Mode n of the Brusselator sets in at b = (1 + d1 k²)(1 + a²/(d2 k²)), and its uniform swing at 1 + a².
func TestTuringFormSaysWhenItCannotDecide(t *testing.T) {
	for want, c := range map[bifurcation.Degeneracy]struct {
		set  values
		mode int
	}{
		bifurcation.TuringHopf:    {values{"b": 5, "d2": 8.0 / 3}, 2},
		bifurcation.ZeroResonance: {values{"b": 2.5, "d2": 16}, 1},
		bifurcation.SecondRoot:    {values{"b": 6.5, "d2": 16.0 / 9}, 2},
	} {
		if f := turingAlong(t, with(t, activator(t, 3), c.set), "b", c.mode); f.Degeneracy != want || f.Undecided == "" || f.Gentle() {
			t.Errorf("got %+v, want degeneracy %d", f, want)
		}
	}
	both := with(t, activator(t, 5), values{"d2": 8.0 / 3})
	if f := hopfAlong(t, both, "b", 0, 2); f.Degeneracy != bifurcation.TuringHopf {
		t.Errorf("the swing's own form is %+v", f)
	}
	if _, err := bifurcation.TuringAlong(t.Context(), both, equilibria(t, both)[0], "b", 1); !errors.Is(err, bifurcation.ErrNoTuring) {
		t.Errorf("mode 1 is damped, yet the error is %v", err)
	}
}
