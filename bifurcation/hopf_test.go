package bifurcation_test

import (
	"math"
	"strings"
	"testing"

	"taustar/bifurcation"
	"taustar/dynamics"
)

func hopf(t *testing.T, a *bifurcation.Analysis, c bifurcation.Crossing) bifurcation.NormalForm {
	t.Helper()
	f, err := a.Hopf(c)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestNormalFormPredictsTheSimulation(t *testing.T) {
	for name, s := range map[string]*dynamics.System{
		"schooling, mode 1": system(t, "schooling", nil),
		"herd, mode 1":      system(t, "herd", nil),
		"fear, mode 0":      system(t, "fear", values{"b": 0.3}),
		"a delayed mean": system(t, "[parameters]\nl = 1\ntau = 1\n[species.u]\ndiffusion = 0.05\n"+
			"reaction = 'u*(1 - 2*u(t-tau) + mean(u(t-tau))/2 + mean(u)^2/4 - u/2)'\nrange = [0, 2]", nil),
	} {
		a := analyze(t, s)
		f := hopf(t, a, *a.Critical)
		τ := a.Critical.Tau * 1.004
		amplitude, period, ok := f.Orbit(τ)
		if _, _, before := f.Orbit(a.Critical.Tau * 0.99); !ok || before || !f.Stable() {
			t.Fatalf("%s: %+v, want a stable orbit just past τ*", name, f)
		}
		s = with(t, s, values{"tau": τ})
		history, _ := s.History(nil, a.Equilibrium)
		solver, _ := dynamics.NewSolver(s, history, dynamics.Options{Tolerance: 3e-5})
		if err := solver.Advance(t.Context(), 8/(real(f.DLambda)*(τ-a.Critical.Tau))); err != nil {
			t.Fatal(err)
		}
		o, onset := solver.Outcome(nil), 2*math.Pi/a.Critical.Omega
		if o.Mode != a.Critical.Mode || !o.Settled {
			t.Errorf("%s: the simulation shows %+v", name, o)
		}
		near(t, name+": amplitude", o.Amplitude, amplitude, 0.02*amplitude)
		near(t, name+": growth of the period", o.Period-onset, period-onset, 0.04*math.Abs(period-onset))
	}
}

func TestAnOrbitBornUnstableIsNotCalledStable(t *testing.T) {
	a := analyze(t, system(t, "schooling", nil))
	if f := hopf(t, a, a.Crossings[1]); f.Beta2 >= 0 || f.OthersUnstable != 2 || f.Stable() {
		t.Errorf("mode 0 gives %+v; mode 1 is already unstable there", f)
	}
}

// Where stability is regained, a stable orbit lies on the unstable side: to the left.
func TestNormalFormAtALeftwardCrossing(t *testing.T) {
	a := analyze(t, system(t, "schooling", switches))
	if f := hopf(t, a, a.Crossings[1]); real(f.DLambda) >= 0 || f.Mu2 >= 0 || !f.Stable() {
		t.Errorf("got %+v", f)
	}
}

func TestNormalFormSaysWhenItCannotDecide(t *testing.T) {
	const wright = "[parameters]\ntau = 1\n[species.y]\nrange = [-0.5, 0.5]\nreaction = '-y(t-tau)*(1 + y)'\n"
	for want, s := range map[bifurcation.Degeneracy]*dynamics.System{
		bifurcation.SecondPair:      system(t, "schooling", values{"beta": 0.945881}),
		bifurcation.ZeroCoefficient: system(t, "[parameters]\ntau = 1\n[species.y]\nrange = [-0.5, 0.5]\nreaction = '-y(t-tau) + y^5'", nil),
		bifurcation.DoubleResonance: system(t, wright+"[species.p]\nrange = [-1, 1]\nreaction = '2*q + y^2'\n[species.q]\nrange = [-1, 1]\nreaction = '-2*p'", nil),
		bifurcation.ZeroResonance: system(t, strings.Replace(wright, "tau = 1", "tau = 1\nl = 1", 1)+
			"[species.p]\nrange = [-1, 1]\ndiffusion = 1\nreaction = '1e-7*mean(p) - p/1e8 + y^2'", nil),
	} {
		a := analyze(t, s)
		if f := hopf(t, a, a.Crossings[0]); f.Degeneracy != want || f.Undecided == "" || f.Stable() {
			t.Errorf("got %+v, want degeneracy %d", f, want)
		}
	}
}
