package dynamics_test

import (
	"math"
	"testing"
)

// These follow the advice that comes with a refusal.

func TestAHabitatThatVariesAsASpecies(t *testing.T) {
	for _, method := range methods {
		solver := startOn(t, method, modelOf("l = 1", "1; v - u; 1", "0; 0; 2 + cos(2*x)"), 0)
		u := advance(t, solver, 30)
		near(t, "the mean on "+method, u[0], 2, 2e-4)
		near(t, "mode 2 on "+method, u[2], 0.2, 5e-4)
		near(t, "the habitat's mode 2 on "+method, solver.Profile(1, nil)[2], 1, 1e-4)
	}
}

func TestForcingByAClockSpecies(t *testing.T) {
	for _, method := range methods {
		solver := startOn(t, method, modelOf("l = 1", "0; 2 + sin(v) - u; 1.5", "0; 1; 0"), 0)
		for _, time := range []float64{1, 30, 1000} {
			near(t, "u on "+method, advance(t, solver, time)[0], 2+(math.Sin(time)-math.Cos(time))/2, 3e-4)
		}
	}
}

// With the weight a²s·exp(-as) on the time s ago, u' = r·u·(1 - the weighted past)
// has a Hopf point at r = 2a, with the frequency a.
func TestAGammaDelayAsAChainOfSpecies(t *testing.T) {
	for _, method := range methods {
		solver := startOn(t, method, modelOf("a = 1.5, l = 1", "0; 2*a*u*(1 - w); 1.001", "0; a*(u - v); 1", "0; a*(v - w); 1"), 1e-6)
		const period = 2 * math.Pi / 1.5
		early := advance(t, solver, 2*period)[0] - 1
		near(t, "the disturbance ten periods later, on "+method, (advance(t, solver, 12*period)[0]-1)/early, 1, 0.01)
	}
}
