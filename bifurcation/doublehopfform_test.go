package bifurcation_test

import (
	"strings"
	"testing"

	"taustar/bifurcation"
	"taustar/dynamics"
)

// firstCorner takes the first crossings of modes 0 and 1 to coincide.
func firstCorner(t *testing.T, s *dynamics.System, parameter string) (bifurcation.DoubleHopfForm, float64) {
	t.Helper()
	a := analyze(t, s)
	uniform, wave := a.Modes[0].Crossings[0], a.Modes[1].Crossings[0]
	there, u, _ := a.At(uniform.Tau)
	f, err := bifurcation.DoubleHopfAt(t.Context(), there, u, [2]int{0, 1}, [2]float64{uniform.Omega, wave.Omega}, [2]string{parameter, "tau"})
	if err != nil {
		t.Fatal(err)
	}
	return f, uniform.Tau
}

// The values come from a separate program, with symbolic derivatives.
func TestThetaAndDeltaMatchTheReference(t *testing.T) {
	for _, c := range []struct {
		model, parameter string
		set              values
		τ, θ, δ          float64
		meaning          bifurcation.Interaction
	}{
		{"schooling", "beta", values{"beta": 0.945881}, 2.318068, 0.813992, 0.766939, bifurcation.StableMixture},
		{"herd", "d2", values{"d2": 0.430623}, 1.148509, 2.001561, 1.697054, bifurcation.BothCycles},
		{"fear", "b", values{"b": 0.172723}, 4.539983, 2.818413, 1.319904, bifurcation.BothCycles},
		{"fear", "p", values{"p": 0.305870, "q": 0.45, "s": 0.25, "d1": 0.13, "d2": 0.2, "l": 1.27}, 5.428486, 1.701944, 1.836254, bifurcation.BothCycles},
	} {
		f, τ := firstCorner(t, system(t, c.model, c.set), c.parameter)
		near(t, c.model+": τ", τ, c.τ, 1e-5)
		near(t, c.model+": θ", f.Theta, c.θ, 2e-5)
		near(t, c.model+": δ", f.Delta, c.δ, 2e-5)
		if f.Meaning != c.meaning || !f.HasWedge() {
			t.Errorf("%s along %s: %+v", c.model, c.parameter, f)
		}
	}
}

// twoOscillators is the normal form itself, in real and imaginary parts.
func twoOscillators(t *testing.T, set values, extra string) bifurcation.DoubleHopfForm {
	t.Helper()
	model := "[parameters]\na = 0\nb = 0\nw = 1.7\np11 = -1\np12 = -2\np21 = -3\np22 = -1\n"
	growth := strings.NewReplacer("G1", "(a + p11*(e^2 + f^2) + p12*(g^2 + h^2))", "G2", "(a + 2*b + p21*(e^2 + f^2) + p22*(g^2 + h^2))")
	s := system(t, model+growth.Replace(reactions(`e = "G1*e - f"; f = "G1*f + e"; g = "G2*g - w*h"; h = "G2*h + w*g"`+extra)), set)
	f, err := bifurcation.DoubleHopfAt(t.Context(), s, make([]float64, len(s.Model().Species)), [2]int{}, [2]float64{1, s.Value(2)}, [2]string{"a", "b"})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// A wave of size |z| has the radius 2|z|. On the first edge, μ2 = 3μ1; on the second, μ1 = 2μ2.
func TestDoubleHopfFormOfItsOwnEquations(t *testing.T) {
	f := twoOscillators(t, nil, "")
	for i := range 2 {
		for j := range 2 {
			near(t, "p", f.P[i][j], [2][2]float64{{-4, -8}, {-12, -4}}[i][j], 1e-10)
			near(t, "an edge", f.Edges[i][j], [2][2]float64{{4, 4}, {8, -2}}[i][j], 1e-7)
		}
	}
}

func TestEverySignCaseHasItsMeaning(t *testing.T) {
	for _, c := range []struct {
		set  values
		want bifurcation.Interaction
		says string
	}{
		{nil, bifurcation.BothCycles, "history decides"},
		{values{"p12": -0.2}, bifurcation.StableMixture, "mix"},
		{values{"p12": 5}, bifurcation.StableMixture, "mix"},
		{values{"p12": 2, "p21": 3}, bifurcation.MutualGrowth, "jumps"},
		{values{"p22": 1}, bifurcation.OneCycleUnstable, "jumps"},
		{values{"p22": 1, "p12": 2}, bifurcation.MixturePartlyStable, "third frequency"},
		{values{"p11": 1, "p22": 1}, bifurcation.BothCyclesUnstable, "jumps"},
		{values{"w": 4}, bifurcation.BothCycles, "history decides"},
		{values{"w": 1.0001}, bifurcation.InteractionUndecided, "equal"},
		{values{"w": 2}, bifurcation.InteractionUndecided, "1:2"},
		{values{"w": 1.0 / 3}, bifurcation.InteractionUndecided, "1:3"},
		{values{"p11": 0}, bifurcation.InteractionUndecided, "Re c1"},
		{values{"p12": -1.0 / 3}, bifurcation.InteractionUndecided, "θδ"},
	} {
		f := twoOscillators(t, c.set, "")
		if f.Meaning != c.want || !strings.Contains(f.Explain(), c.says) || f.HasWedge() != (c.want == bifurcation.BothCycles || c.want == bifurcation.StableMixture) {
			t.Errorf("%v gives %q, want %q: %s", c.set, f.Meaning, c.want, f.Explain())
		}
	}
	if f := twoOscillators(t, nil, `; y = "y"`); f.Meaning != bifurcation.AlreadyUnstable {
		t.Errorf("with a growing species: %+v", f)
	}
}
