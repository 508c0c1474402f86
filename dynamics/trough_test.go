package dynamics_test

import (
	"math"
	"testing"

	"taustar/dynamics"
)

// clock makes the growth rate v = t - 100, so that log u = t²/2 - 100t sinks to -5000.
const clock = "\n[species.v]\nreaction = '1'\nhistory = -100\nrange = [-200, 200]"

// However the formula hides that u is a factor, u is back where it began at t = 200.
func TestAnyFormulaComesBackFromBelowUnderflow(t *testing.T) {
	for _, reaction := range []string{
		"u*v", "u*(v + 100) - 100*u", "v*(1 - exp(-u))", "v*log(1 + u)", "v*u^2/(u + u^2)", "v*sqrt(u^2)", "v*tanh(u)",
	} {
		solver := start(t, system(t, density(reaction, "1e-9", 0)+clock, nil), dynamics.Options{})
		advance(t, solver, 100)
		if o := solver.Outcome(nil); sample(solver, 0, 1)[0] != 0 || o.Settled {
			t.Errorf("%s: at its lowest u is %g, and the outcome %+v", reaction, sample(solver, 0, 1)[0], o)
		}
		// An error of 0.1 in the logarithm is one of 0.001 in the time.
		near(t, reaction, math.Log(advance(t, solver, 200)[0]/1e-9), 0, 0.1)
	}
}

// Here neither species is a factor of its own reaction. Their sum obeys s' = v·s.
func TestTwoStagesComeBackTogether(t *testing.T) {
	const model = "[species.a]\nreaction = 'b - a + a*v'\nhistory = 1\n[species.b]\nreaction = 'a - b + b*v'\nhistory = 0"
	solver := start(t, system(t, model+clock, nil), dynamics.Options{})
	near(t, "log a", math.Log(advance(t, solver, 200)[0]), math.Log(0.5), 0.5)
}

func TestADelayedSourceDecaysAtItsOwnRate(t *testing.T) {
	// u = exp(-t/2) solves it, since -1/2 = -1 + exp(τ/2)/(2 exp(τ/2)).
	solver := start(t, system(t, density("u(t-tau)/(2*exp(tau/2)) - u", "exp(-t/2)", 3), nil), dynamics.Options{})
	near(t, "log u", math.Log(advance(t, solver, 1200)[0]), -600, 0.06)
}

// With x = u - 1 it is the same equation, but x itself has no digits for the trough.
func TestASignedSpeciesKeepsItsDistanceFromAFloor(t *testing.T) {
	u := start(t, system(t, density("u*(1 - u(t-tau))", "0.5", 5), nil), dynamics.Options{})
	for _, reaction := range []string{"-y(t-tau)*(1 + y)", "-(y + 1)*y(t-tau)"} {
		y := start(t, system(t, scalar(reaction, "-0.5", 5), nil), dynamics.Options{})
		advance(t, y, 2000)
		advance(t, u, 2000)
		near(t, reaction, y.Outcome(nil).Period, u.Outcome(nil).Period, 0.02)
		near(t, "y", sample(y, 0, 1)[0], sample(u, 0, 1)[0]-1, 1e-3)
	}
}

// Multiplied out, the floor is hidden, and all that can be done is to say so.
func TestRoundingAtAnUnstableLevelIsReported(t *testing.T) {
	solver := start(t, system(t, scalar("-y(t-tau) - y*y(t-tau)", "-0.5", 5), nil), dynamics.Options{})
	advance(t, solver, 2000)
	if warnings := solver.Warnings(); solver.Resolved() || warnings[0].Caveat != dynamics.Rounding || solver.Outcome(nil).Settled {
		t.Errorf("got %+v, with %v", solver.Outcome(nil), warnings)
	}
}

func TestADensityThatEmptiesStaysEmpty(t *testing.T) {
	solver := start(t, system(t, density("-sqrt(u)", "1", 0), nil), dynamics.Options{})
	for _, time := range []float64{1, 1.9, 1.999, 2.001, 5} {
		advance(t, solver, time)
		near(t, "u", sample(solver, 0, 1)[0], math.Pow(max(1-time/2, 0), 2), 1e-5)
	}
	if u := sample(solver, 0, 1)[0]; u != 0 || len(solver.Warnings()) > 0 {
		t.Errorf("u ends at %g, with %v", u, solver.Warnings())
	}
}

// Holding it at zero would solve another equation.
func TestAnEquationMayTakeADensityBelowZero(t *testing.T) {
	for model, want := range map[string]float64{
		density("-1", "1", 0):               -3,
		density("-u(t-tau)", "1", 1):        5.0 / 24,
		spreading("-1", "1 + cos(x)", 1, 0): -3 + math.Exp(-4),
	} {
		solver := start(t, system(t, model, nil), dynamics.Options{})
		advance(t, solver, 4)
		near(t, model, sample(solver, 0, 1)[0], want, 1e-4)
		if warnings := solver.Warnings(); !solver.Resolved() || len(warnings) != 1 || warnings[0].Caveat != dynamics.BelowZero {
			t.Errorf("%s: got %v", model, warnings)
		}
	}
}

// The mirror image of a trough: log u = 100t - t²/2 rises to 5000, and comes back.
func TestAnOutbreakBeyondOverflowPasses(t *testing.T) {
	solver := start(t, system(t, density("-u*v", "1", 0)+clock, nil), dynamics.Options{})
	near(t, "u at its highest", advance(t, solver, 100)[0], 1e300, 0)
	near(t, "log u", math.Log(advance(t, solver, 200)[0]), 0, 0.1)
	if warnings := solver.Warnings(); solver.Resolved() || warnings[0].Caveat != dynamics.Capped {
		t.Errorf("got %v", warnings)
	}
}
