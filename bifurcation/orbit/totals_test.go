package orbit_test

import (
	"math/cmplx"
	"strings"
	"testing"
)

// N + P/Y + Z is conserved, so N can be written in terms of the others.
func TestATotalGivesTheOrbitOfTheModelWithOneSpeciesFewer(t *testing.T) {
	const others = `parameters = { T = 3, Y = 0.5 }
species.P = { reaction = "P*(2*N/(1 + N) - 0.1 - Z/(1 + P))", history = "0.1" }
species.Z = { reaction = "Z*P/(1 + P)/Y - 0.2*Z", history = "0.1", range = [0, 2] }
`
	full := analyze(t, others+`species.N = { reaction = "0.2*Z - P*(2*N/(1 + N) - 0.1)/Y", history = "T" }`, false, nil)
	reduced := analyze(t, strings.ReplaceAll(others, "N", "(T + (0.1 - P)/Y + 0.1 - Z)"), false, nil)
	_, got := solveAlong(t, full, over("T", 1, 3.1))
	_, want := solveAlong(t, reduced, over("T", 1, 3.1))
	if len(got) != 1 || len(want) != 1 || !got[0].Stable() {
		t.Fatalf("the orbits are %v and %v", got, want)
	}
	near(t, "period", got[0].Period, want[0].Period, 1e-5)
	near(t, "amplitude", got[0].Amplitude, want[0].Amplitude, 1e-5)
	near(t, "the second multiplier", cmplx.Abs(got[0].Multipliers[1]), cmplx.Abs(want[0].Multipliers[1]), 1e-3)
}
