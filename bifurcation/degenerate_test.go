package bifurcation_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"taustar/bifurcation"
)

const sunflower = `[parameters]
tau = 40
[species.y]
reaction = "z"
range = [-1, 1]
[species.z]
reaction = "-4.8/tau*z - 0.186/tau*sin(y(t-tau))"
range = [-1, 1]`

// Here τλ² + aλ + b e^(-λτ) = 0, so τω² = b cos ωτ and aω = b sin ωτ.
func TestDelayInADenominator(t *testing.T) {
	for _, τ := range []float64{1e-3, 40, 500} {
		a := analyze(t, system(t, sunflower, values{"tau": τ}))
		if a.Critical == nil || !a.ZeroDelayUndefined || a.StableIntervals[0].From != 0 || a.Stable != (τ < 1) {
			t.Fatalf("from τ = %g: critical %v, intervals %v", τ, a.Critical, a.StableIntervals)
		}
		ω, critical := a.Critical.Omega, a.Critical.Tau
		near(t, "τ*", critical, 34.907968, 1e-6)
		near(t, "aω", 4.8*ω, 0.186*math.Sin(ω*critical), 1e-10)

		// With z = b e^(-λτ), λ' = (λz - λ²)/(2τλ + a - τz), and the sine's cube gives c1.
		λ, c := complex(0, ω), complex(critical, 0)
		z := -c*λ*λ - 4.8*λ
		slope, f := 2*c*λ+4.8-c*z, hopf(t, a, *a.Critical)
		near(t, "Re λ'", real(f.DLambda), real((λ*z-λ*λ)/slope), 1e-10)
		near(t, "Re c1", real(f.C1), real(z/2/slope), 1e-10)
	}
	if all, err := bifurcation.Equilibria(system(t, sunflower, values{"tau": 0})); err == nil {
		t.Errorf("at τ = 0 the equations mean nothing, yet the answer is %v", all)
	}
}

func TestAnEquilibriumThatOnlyFadesDoesNotEnd(t *testing.T) {
	a := analyze(t, system(t, "[parameters]\ntau = 2\n"+reactions(`u = "exp(-tau) - u + u(t-tau)/2"`), nil))
	if len(a.StableIntervals) != 1 || !math.IsInf(a.StableIntervals[0].To, 1) || a.KnownTo < 200 || a.KnownTo > 745 {
		t.Errorf("stable for %v, known to %g", a.StableIntervals, a.KnownTo)
	}
}

func TestARootAtZeroOnAFoldIsASaddleNode(t *testing.T) {
	const harvest = "[parameters]\ntau = 0.5\nK = 0.7\n[species.u]\nreaction = "
	for name, c := range map[string]struct {
		model    string
		set      values
		first    float64
		unstable int
	}{
		"schooling":           {"schooling", values{"alpha": 16.0 / 9, "beta": 0.2}, 2.0 / 3, 0},
		"without delay":       {reactions(`u = "u*(1 - u/0.7) - 0.7/4"`), nil, 0.35, 0},
		"in other units":      {harvest + `"u*(1 - u(t-tau)/K) - K/4"`, values{"K": 3e-11}, 1.5e-11, 0},
		"only a delayed term": {harvest + `"u(t-tau)*(1 - u(t-tau)/K) - K/4"`, nil, 0.35, 0},
		// λ = (1 - e^(-λτ))/2 has a second real root, which is positive beyond τ = 2.
		"before a double zero": {harvest + `"u*(1 - u(t-tau)/K) - K/4"`, values{"tau": 1.9}, 0.35, 0},
		"after it":             {harvest + `"u*(1 - u(t-tau)/K) - K/4"`, values{"tau": 2.1}, 0.35, 1},
		"signed":               {"[species.x]\nreaction = '(x - 1/3)^2'\nrange = [-2, 2]", nil, 1.0 / 3, 0},
	} {
		s := system(t, c.model, c.set)
		a := analyze(t, s)
		list := roots(t, a)
		hasZero := slices.Contains(list, bifurcation.Root{})
		if len(equilibria(t, s)) != 1 || !a.SaddleNode || a.Stable || a.UnstableRoots != c.unstable || !hasZero || a.Critical != nil {
			t.Errorf("%s: saddle-node %t, stable %t, %d unstable of %v", name, a.SaddleNode, a.Stable, a.UnstableRoots, list)
		}
		if err := errors.Join(a.Check(t.Context()), a.CheckRoots(list)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		near(t, name, a.Equilibrium[0], c.first, 1e-13*c.first)
	}
	for name, model := range map[string]string{
		"a cusp": "[species.x]\nreaction = '-x^3'\nrange = [-1, 2]", "near a fold": reactions(`u = "u*(1 - u) - 0.25 + 1e-11"`),
	} {
		if a := analyze(t, system(t, model, nil)); a.SaddleNode || a.Check(t.Context()) != nil {
			t.Errorf("%s: saddle-node %t, and the check gives %v", name, a.SaddleNode, a.Check(t.Context()))
		}
	}
}

// In each of these F is tiny, or rounds to 0, over many orders of magnitude.
func TestAFlatRateIsNoLineOfEquilibria(t *testing.T) {
	for _, c := range []struct {
		model string
		set   values
	}{
		{"mackey-glass", values{"beta": 1}}, {"mackey-glass", values{"beta": 1, "n": 2}}, {"mackey-glass", values{"beta": 1, "n": 20}},
		{"blowflies", values{"tau": 5000}}, {"blowflies", values{"delta": 0}}, {"blowflies", values{"p": 1, "m": 0}},
		{reactions(`u = "abs(u)/(1 + u^10) - u"`), nil}, // it has a corner, but not where it fades
		{reactions(`u = "-u"; v = "u - v"`), nil}, {reactions(`u = "tanh(u) - u"; v = "1 - v"`), nil},
	} {
		if all, err := bifurcation.Equilibria(system(t, c.model, c.set)); len(all) > 0 || err != nil {
			t.Errorf("%s at %v: got %v and %v, want none", c.model, c.set, all, err)
		}
	}
}

func TestEquilibriaOutsideTheRanges(t *testing.T) {
	for model, want := range map[string][]float64{
		reactions(`v = "v - v^3/3 - w + 0.5"; w = "0.08*(v + 0.7 - 0.8*w)"`): {-0.80485, -0.13106},
		reactions(`y = "z"; z = "(1 - y^2)*z - y"`):                          {0, 0},
		"[species.N]\nreaction = 'N*(1 - N/5e3)'\nrange = [0, 10]":           {5e3},
		// These are densities, and their negative equilibria mean nothing.
		reactions(`u = "u*(1 - u - v)"; v = "v*(u - 2)"`): nil,
		reactions(`u = "-u*(1 + u)"`):                     nil,
	} {
		s := system(t, model, nil)
		outside, err := bifurcation.EquilibriaOutsideRanges(t.Context(), s)
		if err != nil || len(equilibria(t, s)) != 0 || len(outside) != min(len(want), 1) {
			t.Fatalf("%s: got %v and %v, want %v", model, outside, err, want)
		}
		for i := range want {
			near(t, model, outside[0][i], want[i], 1e-5)
		}
	}
}

// Far from 1e9 the bump is 0 to the last digit, so only the history leads there.
func TestTheHistoryIsASeed(t *testing.T) {
	all := equilibria(t, system(t, "[species.u]\nreaction = 'u*(2*exp(-1e6*log(u/1e9)^2) - 1) - u^2/1e30 - u^2/1e30'\nhistory = '1.0005e9'", nil))
	if len(all) == 0 {
		t.Fatal("none found")
	}
	near(t, "u*", all[len(all)-1][0], 1e9*math.Exp(math.Sqrt(math.Ln2/1e6)), 1e-3)
}

func TestASecondCountCatchesAWrongVerdict(t *testing.T) {
	for _, miscount := range []int{-2, 1} {
		a := analyze(t, system(t, "schooling", nil))
		list := roots(t, a)
		a.Modes[1].Unstable += miscount
		for route, err := range map[string]error{"the argument principle": a.Check(t.Context()), "the listed roots": a.CheckRoots(list)} {
			if !errors.Is(err, bifurcation.ErrDisagreement) || !strings.Contains(err.Error(), route+" 2") {
				t.Errorf("a count that is off by %d, by %s: got %v", miscount, route, err)
			}
		}
	}
}

func TestTheCountsAgreeOnEitherSideOfACrossingAndOnIt(t *testing.T) {
	s := system(t, "schooling", switches)
	for _, c := range analyze(t, s).CrossingsUpTo(60, 6) {
		for _, gap := range []float64{-1e-5, -1e-14, 0, 1e-14, 1e-5} {
			a := analyze(t, with(t, s, values{"tau": c.Tau * (1 + gap)}))
			if err := errors.Join(a.Check(t.Context()), a.CheckRoots(roots(t, a))); err != nil {
				t.Errorf("%g from the crossing at %g: %v", gap, c.Tau, err)
			}
		}
	}
}

// Two fast stages pass the density on, so this tends to the delayed logistic equation.
func TestASlowCrossingBesideFastRates(t *testing.T) {
	s := system(t, "[parameters]\nf = 1\ntau = 2\n"+reactions(`N = "N*(1 - b(t-tau))"; a = "f*(N - a)"; b = "f*(a - b)"`), nil)
	for _, f := range []float64{1e7, 1e9, 1e12} {
		a := analyze(t, with(t, s, values{"f": f}))
		if a.Critical == nil || a.UnstableRoots != 2 {
			t.Fatalf("f = %g: critical %v, with %d unstable roots", f, a.Critical, a.UnstableRoots)
		}
		near(t, "τ*", a.Critical.Tau, math.Pi/2, 1e-6)
		a.Modes[0].Unstable = 0
		if a.Check(t.Context()) == nil {
			t.Errorf("f = %g: the second count has not noticed a wrong verdict", f)
		}
	}
	if a := analyze(t, with(t, s, values{"f": 1e15, "tau": 1})); !a.Stable && a.Check(t.Context()) == nil {
		t.Error("beyond what rounding allows, the verdict is neither right nor in doubt")
	}
}
