package dynamics_test

import (
	"fmt"
	"math"
	"testing"

	"taustar/dynamics"
)

func TestAKernelLiesBetweenTheLocalModelAndTheMean(t *testing.T) {
	model := func(competitor string) string {
		return modelOf("l = 0.8", "0.1; u*(1 - "+competitor+") - 1.2*u*v^2/(1 + u*v); 0.4 + cos(x/l)/9", schoolingPredator)
	}
	for _, kernel := range []string{"tophat", "gauss", "laplace"} {
		for _, method := range methods {
			for width, limit := range map[string]string{"0": "u", "1e-3": "u", "1e5": "mean(u)"} {
				term := fmt.Sprintf("%s(u, %s)", kernel, width)
				agree(t, term+" on "+method, startOn(t, method, model(term), 0), startOn(t, "series", model(limit), 0), 20, 1e-4)
			}
		}
	}
}

// Each generation of u' = gauss(u, 1) is a Gaussian, whose variance is 1 more than the last one's.
func TestDispersalKeepsTheDigitsOfItsTail(t *testing.T) {
	const time, x = 5, 10 * math.Pi
	want, weight := 0.0, 1.0
	for n := 0.0; n < 99; n++ {
		want += weight * math.Exp(-x*x/(2*(1+n))) / math.Sqrt(1+n)
		weight *= time / (n + 1)
	}
	solver := startOn(t, "series", modelOf("l = 20", "0; gauss(u, 1); exp(-x^2/2)"), 1e-6)
	advance(t, solver, time)
	near(t, fmt.Sprintf("u over %.3g", want), sample(solver, 0, 3)[1]/want, 1, 0.05)
}

// Only modes near 40 are unstable, and the history has too little of them to call for a fine grid.
func TestAGridHoldsTheModesThatAKernelExcites(t *testing.T) {
	solver := startOn(t, "series", modelOf("l = 1", "2e-5; u*(1 - tophat(u, 0.1)); 1 + 1e-9*cos(42*x)"), 0)
	want := 1e-9 * math.Exp(50*(-math.Sin(4.2)/4.2-2e-5*42*42))
	near(t, "mode 42", advance(t, solver, 50).Mode(42), want, 1e-3*want)
}

func TestANarrowKernelInAStiffReaction(t *testing.T) {
	model := func(competitor string) string {
		return modelOf("l = 1", "0.1; 1e5*u*(v - "+competitor+"); 1", "0.1; u*(2 - v) - 0.5; 1 + cos(x)/2")
	}
	solver := startOn(t, "cells", model("gauss(u, 1e-3)"), 0)
	agree(t, "u", solver, startOn(t, "cells", model("u"), 0), 3, 1e-4)
	if steps, _ := solver.Work(); steps > 500 {
		t.Errorf("it took %d steps", steps)
	}
}

// Mode 5 feeds only its multiples, so the last few modes of a grid of 10 stay empty.
func TestAGridHoldsAPatternsHarmonics(t *testing.T) {
	s := system(t, modelOf("l = 0.541", "0.002542; u*(1 - tophat(u, 0.484)); 1 + 0.02*cos(5*x/l)"), nil)
	agree(t, "u", start(t, s, dynamics.Options{Tolerance: 1e-6}), start(t, s, dynamics.Options{Tolerance: 1e-6, Points: 32}), 50, 1e-6)
}
