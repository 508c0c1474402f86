package bifurcation_test

import (
	"math"
	"testing"

	"taustar/bifurcation"
)

func TestWright(t *testing.T) {
	a := analyze(t, system(t, "wright", nil))
	near(t, "τ*", a.Critical.Tau, math.Pi/2, 1e-12)
	near(t, "Re c1", real(hopf(t, a, *a.Critical).C1), -0.21413092, 1e-8)
}

func TestMackeyGlass(t *testing.T) {
	a := analyze(t, system(t, "mackey-glass", nil))
	near(t, "τ*", a.Critical.Tau, 0.47081963, 1e-8)
	near(t, "ω", a.Critical.Omega, math.Sqrt(15), 1e-12)
	near(t, "Re c1", real(hopf(t, a, *a.Critical).C1), -51.67534, 1e-5)
}

func TestFullDelayMatrix(t *testing.T) {
	list := roots(t, analyze(t, system(t, "linear", nil)))
	for i, want := range []complex128{6.177898, -0.809274 + 2.287875i, -0.809274 - 2.287875i} {
		near(t, "Re λ", real(list[i].Lambda), real(want), 1e-6)
		near(t, "Im λ", imag(list[i].Lambda), imag(want), 1e-6)
	}
}

// Patterns begin at b = (1 + a√(d1/d2))², with k² = a/√(d1 d2). This l puts mode 4 there.
func TestBrusselatorTuringThreshold(t *testing.T) {
	s := system(t, "brusselator", values{"l": 4 / math.Sqrt(2/math.Sqrt(8))})
	d := sweep(t, s, equilibria(t, s)[0], axis("b", 2, 4, 5))
	threshold := math.Pow(1+2/math.Sqrt(8), 2)
	if len(d.Edges) != 1 {
		t.Fatalf("edges %v", d.Edges)
	}
	near(t, "b", d.Edges[0].Value, threshold, 1e-9)
	if a := analyze(t, with(t, s, values{"b": threshold + 1e-4})); a.UnstableRoots != 1 || roots(t, a)[0].Mode != 4 || a.Critical != nil {
		t.Errorf("just past it: %d unstable roots, led by %v", a.UnstableRoots, roots(t, a)[0])
	}
}

// The blowflies have N* = ln 30 - τ/10 and λ = -1 + (1 - N*)e^(-λτ). The cycle
// comes and goes as τ grows, and at last the flies die out.
func TestDelayAsACoefficient(t *testing.T) {
	for _, τ := range []float64{0, 3, 20} {
		a := analyze(t, system(t, "blowflies", values{"tau": τ}))
		if len(a.StableIntervals) != 2 || a.Critical == nil || a.Stable != (τ != 3) || !math.IsInf(a.KnownTo, 1) {
			t.Fatalf("from τ = %g: intervals %v, stable %t, known to %g", τ, a.StableIntervals, a.Stable, a.KnownTo)
		}
		for _, c := range a.Crossings {
			b := 1 - math.Log(30) + c.Tau/10
			near(t, "ω", c.Omega, math.Sqrt(b*b-1), 1e-9)
			near(t, "the phase", math.Mod(c.Omega*c.Tau, 2*math.Pi), math.Acos(1/b), 1e-8)
		}
		near(t, "where the equilibrium ends", a.StableIntervals[1].To, 10*math.Log(30), 1e-6)

		// λ' = z(1/10 - bλ)/(1 + bτz), with z = e^(-λτ) = (λ + 1)/b.
		λ, b := complex(0, a.Critical.Omega), complex(1-math.Log(30)+a.Critical.Tau/10, 0)
		want, got := (λ+1)/b*(0.1-b*λ)/(1+(λ+1)*complex(a.Critical.Tau, 0)), hopf(t, a, *a.Critical).DLambda
		near(t, "Re λ'", real(got), real(want), 1e-7)
		near(t, "Im λ'", imag(got), imag(want), 1e-7)
	}
}

// Six species in a ring, each held back by the last a delay ago: (λ + 1)⁶ = 2⁶e^(-6λτ).
func TestSixSpecies(t *testing.T) {
	model := "[parameters]\ntau = 0.3\n"
	for i, name := range "abcdef" {
		model += "[species." + string(name) + "]\nrange = [-1, 1]\nreaction = '-" + string(name) + " - 2*" + string("fabcde"[i]) + "(t-tau)'\n"
	}
	a := analyze(t, system(t, model, nil))
	if len(a.Crossings) != 6 || a.Status() != bifurcation.UnstableWithoutDelay {
		t.Fatalf("crossings %v", a.Crossings)
	}
	for k, c := range a.Crossings {
		near(t, "ω", c.Omega, math.Sqrt(3), 1e-9)
		if k > 0 {
			near(t, "the gap between crossings", c.Tau-a.Crossings[k-1].Tau, math.Pi/3/math.Sqrt(3), 1e-9)
		}
	}
	near(t, "unstable roots", float64(a.UnstableRoots), 3, 0)
}
