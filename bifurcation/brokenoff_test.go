package bifurcation_test

import (
	"math"
	"testing"

	"taustar/bifurcation"
)

// The delayed flux outweighs diffusion once τ > 1, and the crossings cannot be followed beyond.
func TestStabilityIsNotClaimedPastTheLastDelayExamined(t *testing.T) {
	const model = "[parameters]\ntau = 0.5\nl = 1\na = 1\n[species.u]\ndiffusion = 1\nreaction = 'a*u*(1-u) + tau*dxx(u(t-tau))'"
	s := system(t, model, nil)
	d, err := bifurcation.Sweep(t.Context(), s, []float64{1}, bifurcation.Axis{Parameter: "a", From: 1, To: 2, Count: 2}, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range d.Points {
		if len(p.StableIntervals) != 1 || p.StableIntervals[0].To != p.KnownTo || math.Abs(p.KnownTo-1) > 1e-6 {
			t.Errorf("it is stable on %v, and known to %v", p.StableIntervals, p.KnownTo)
		}
	}
	if _, err := bifurcation.Sweep(t.Context(), s, []float64{1, 1}, d.Axis, nil); err == nil {
		t.Error("an equilibrium of the wrong length was taken")
	}
}
