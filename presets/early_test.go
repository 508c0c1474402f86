package presets_test

import (
	"testing"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/presets"
)

// The outcome knows nothing of the theory, and so must wait for evidence. At no
// moment may it send a run to rest that goes elsewhere, or the reverse.
func TestAnEarlyOutcomeNeverMisleads(t *testing.T) {
	eachReference(t, func(t *testing.T, ref reference, p presets.Preset, a *bifurcation.Analysis) {
		solver, err := p.Start(a.Equilibrium, dynamics.Options{})
		if err != nil {
			t.Fatal(err)
		}
		rests := ref.Outcome.Pattern == dynamics.Equilibrium
		for time := 1.0; time < min(ref.Outcome.ByTime, 1000); time *= 1.03 {
			if err := solver.Advance(t.Context(), time); err != nil {
				t.Fatal(err)
			}
			o := solver.Outcome(a.Equilibrium)
			if (rests && o.Growing) || (!rests && o.Pattern == dynamics.Equilibrium) || (o.Settled && o.Pattern != ref.Outcome.Pattern) {
				t.Errorf("at t = %.4g: got %+v, but it ends as %s", time, o, ref.Outcome.Pattern)
			}
		}
	})
}
