package dynamics_test

import (
	"testing"

	"taustar/dynamics"
)

// Mode 1 dies fast, and seeds mode 4, which is unstable, at a millionth of the density.
func TestAFadingRippleThatSeedsAnUnstableModeIsNeverAtRest(t *testing.T) {
	m, err := dynamics.ParseModel("seed", []byte("[parameters]\nl = 0.5\n[species.u]\ndiffusion = 0.002\nreaction = 'u*(1 - tophat(u, 0.5))'"))
	if err != nil {
		t.Fatal(err)
	}
	history, err := m.System().History(map[string]string{"u": "1 + 0.05*cos(x/l)"}, []float64{1})
	if err != nil {
		t.Fatal(err)
	}
	solver, err := dynamics.NewSolver(m.System(), history, dynamics.Options{})
	for time := 1.0; time < 60 && err == nil; time *= 1.03 {
		err = solver.Advance(t.Context(), time)
		if o := solver.Outcome(nil); o.Settled {
			t.Errorf("at t = %.3g it has settled: %+v", time, o)
		}
	}
	if err != nil || !solver.Outcome(nil).Growing {
		t.Errorf("it ends as %+v, %v", solver.Outcome(nil), err)
	}
}
