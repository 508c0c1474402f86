package dynamics_test

import (
	"fmt"
	"math"
	"testing"

	"taustar/dynamics"
)

func TestStiffReactionsTakeFewSteps(t *testing.T) {
	const space = "[parameters]\nl = 1\ntau = 1\n"
	for name, c := range map[string]struct {
		model   string
		t, want float64
	}{
		"slaved":                {"[species.w]\nreaction = '1e9*(u - w)'\nhistory = 1\n[species.u]\nreaction = '-u/10'\nhistory = 1", 10, math.Exp(-1)},
		"exchange":              {"[species.a]\nreaction = '1e8*(b - a) - a'\nhistory = 2\n[species.b]\nreaction = '1e8*(a - b)'\nhistory = 0", 2, math.Exp(-1)},
		"fast logistic":         {"[species.u]\nreaction = '1e8*u*(k - u)'\nhistory = 0.1\n[species.k]\nreaction = '1'\nhistory = 1", 3, 4},
		"chain that dies":       {"[species.c]\nreaction = '2e6*b'\nhistory = 0\n[species.a]\nreaction = '-1e6*a'\nhistory = 1\n[species.b]\nreaction = '1e6*a - 2e6*b'\nhistory = 0", 100, 1},
		"with a delay":          {space + "[species.w]\nreaction = '1e7*(u(t-tau) - w)'\nhistory = 1\n[species.u]\nreaction = '-u'\nhistory = 1", 3, math.Exp(-2)},
		"with diffusion":        {space + "[species.w]\ndiffusion = 5\nreaction = '1e7*(u - w)'\nhistory = 1\n[species.u]\ndiffusion = 1\nreaction = '0'\nhistory = '1 + cos(x)/2'", 1, 1 + math.Exp(-1)/2},
		"through a mean":        {space + "[species.u]\ndiffusion = 1\nreaction = '1e7*u*(1 - mean(u))'\nhistory = '2 + cos(x)'", 1, 1 + math.Exp(-1)/2},
		"at rest for very long": {density("u*(1 - u(t-tau))", "0.5", 1), 1e3, 1},
	} {
		solver := start(t, system(t, c.model, nil), dynamics.Options{})
		near(t, name, advance(t, solver, c.t).At(0), c.want, 3e-4*c.want)
		if steps, _ := solver.Work(); steps > 15_000 || !solver.Resolved() {
			t.Errorf("%s took %d steps, with %v", name, steps, solver.Warnings())
		}
	}
}

// It starts gently and turns stiff, and later gentle again.
func TestStiffnessComesAndGoes(t *testing.T) {
	const model = "[species.u]\nreaction = 'cos(s) + 1e7*exp(-(s - 20)^2/4)*(sin(s) - u)'\nhistory = 0\nrange = [-2, 2]\n[species.s]\nreaction = '1'\nhistory = 0"
	solver := start(t, system(t, model, nil), dynamics.Options{})
	for _, time := range []float64{5, 20, 21.3, 60} {
		near(t, fmt.Sprint("u at ", time), advance(t, solver, time)[0], math.Sin(time), 2e-4)
	}
	if steps, _ := solver.Work(); steps > 10_000 {
		t.Errorf("it took %d steps", steps)
	}
}

// An implicit step would damp the slow oscillation if it let the step grow.
func TestAStiffRunKeepsATinyDisturbanceGrowing(t *testing.T) {
	const model = "[species.p]\nreaction = '0.1*(w - 1) - (q - 1)'\nhistory = '1 + 1e-8'\n[species.q]\nreaction = '(p - 1) + 0.1*(q - 1)'\nhistory = 1\n" +
		"[species.w]\nreaction = '1e8*(p - w)'\nhistory = 1"
	solver := start(t, system(t, model, nil), dynamics.Options{})
	want := 1e-8 * math.Exp(4*math.Pi)
	near(t, "p - 1", advance(t, solver, 40*math.Pi)[0]-1, want, 0.02*want)
}

// The state slides along the jump. That is no blow-up, and no cycle.
func TestAJumpThatHoldsTheStateCarriesOn(t *testing.T) {
	solver := start(t, system(t, scalar("-abs(y)/y", "0.3", 0), nil), dynamics.Options{Tolerance: 1e-2})
	near(t, "y", advance(t, solver, 2)[0], 0, 1e-2)
	if o := solver.Outcome(nil); o.Pattern != dynamics.Equilibrium {
		t.Errorf("got %+v", o)
	}
}

// The third species should be 0, and is nothing but rounding.
func TestRoundingIsNotFollowed(t *testing.T) {
	for _, span := range []string{"[0, 1]", "[-1, 1]"} {
		model := stuartLandau(0.25, 0.5) + "\n[species.e]\nreaction = 'abs((p + 0.1) - 0.1 - p) - e'\nhistory = 0\nrange = " + span
		solver := start(t, system(t, model, nil), dynamics.Options{})
		near(t, "p", advance(t, solver, 20)[0], 0.5*math.Cos(60), 1e-3)
		if steps, _ := solver.Work(); steps > 2000 {
			t.Errorf("with the range %s it took %d steps", span, steps)
		}
	}
}
