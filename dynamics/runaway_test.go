package dynamics_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"taustar/dynamics"
	"taustar/internal/term"
)

// Each threshold in a is known in closed form, and is tried from either side.
func TestWhereShortWavesRunAway(t *testing.T) {
	for _, c := range []struct {
		species   []string
		threshold float64
		why       term.Runaway
	}{
		{[]string{"1; -a*dx(u*dx(u)); 1"}, 0.5, term.Backward},
		{[]string{"1; a*dxx(v); 1", "4; dxx(u); 1"}, 4, term.Backward},
		{[]string{"1; a*dxx(v); 1", "1; dxx(w); 1", "1; dxx(u); 1"}, 8, term.Backward},
		{[]string{"1; -a*dxx(v); 1", "1; dxx(w); 1", "1; dxx(u); 1"}, 1, term.Backward},
		{[]string{"1; -a*dxx(gauss(u, 0)) - 9*dxx(gauss(u, 1)); 1"}, 1, term.Backward},
		{[]string{"0; (1 - a)*dxx(v); 1", "0; u - v; 1"}, 1, term.Backward},
		{[]string{"max(1 - a, 0); dxx(tophat(u, 1)); 1"}, 1, term.Backward},
		{[]string{"1; a*dx(u*dx(u(t-1))); 1"}, 0.5, term.DelayedFlux},
		{[]string{"1; -a*dxx(u(t-1)); 1"}, 1, term.DelayedFlux},
		{[]string{"1; a*dxx(v(t-1)); 1", "4; -dxx(u); 1"}, 4, term.DelayedFlux},
		{[]string{"1; a*dxx(u(t-1) + u(t-2)); 1"}, 8.0 / 9, term.DelayedFlux},
		{[]string{"1; a*dxx(u(t-1) + u(t-sqrt(2)) - u(t-pi)); 1"}, 1.0 / 3, term.DelayedFlux},
		{[]string{"1; -dxx(v(t-1))*99 + a*dxx(u(t-1)); 1", "1; u - v; 1"}, 1, term.DelayedFlux},
	} {
		for share, want := range map[float64]term.Runaway{0.9999: term.NoRunaway, 1.0001: c.why} {
			s := system(t, modelOf("a = 1, l = 3", c.species...), values{"a": share * c.threshold})
			point := s.Terms().Point()
			point.At([]float64{2, 3, 5})
			if got, _ := s.Terms().Waves(s.Damping).Runaway(point.Partial); got != want {
				t.Errorf("%q at %g of its threshold: got reason %d, want %d", c.species, share, got, want)
			}
		}
	}
}

// On a flat state u is logistic, and passes the threshold u = 1 at t = log(9)/2.
// A delay then multiplies short waves by u, which is tenfold 3 to 4 delays later.
func TestARunStopsWhereShortWavesRunAway(t *testing.T) {
	for flux, want := range map[string]dynamics.Cause{"-dx(u*dx(u))": dynamics.BackwardDiffusion, "dx(u*dx(u(t-1)))": dynamics.DelayedFlux} {
		for _, method := range methods {
			for history, when := range map[string]float64{"0.2": math.Log(9) / 2, "0.9 + 0.2*cos(x)": 0} {
				solver := startOn(t, method, modelOf("l = 1", "1; u*(2 - u) + "+flux+"; "+history), 0)
				failure, ok := errors.AsType[*dynamics.Failure](solver.Advance(t.Context(), 9))
				if !ok || failure.Cause != want || !strings.Contains(failure.Error(), "infinitely many modes of u are unstable") {
					t.Fatalf("%s from %s on %s: got %v", flux, history, method, failure)
				}
				if want == dynamics.DelayedFlux && when > 0 {
					when += 3
				}
				near(t, "the time of the stop", failure.Time, 1.2*when, 0.2*when)
			}
		}
	}
}

// The flux outweighs diffusion where u > 2, and the cycle's peak is above that.
func TestAFluxMayOutweighDiffusionForAMoment(t *testing.T) {
	for _, method := range methods {
		solver := startOn(t, method, modelOf("l = 1", "1; u*(1 - u(t-1.8)) + dx(u*dx(u(t-1.8)))/2; 1 + cos(x)/9"), 0)
		peak := 0.0
		for time := 200.0; time < 210; time += 0.1 {
			peak = max(peak, advance(t, solver, time)[0])
		}
		if ripple := solver.Profile(0, nil).Mode(3); peak < 2.2 || math.Abs(ripple) > 1e-8 {
			t.Errorf("on %s the peak is %g, and mode 3 is %g", method, peak, ripple)
		}
	}
}

func TestARunMayComeToRestOnTheThreshold(t *testing.T) {
	for _, method := range methods {
		solver := startOn(t, method, modelOf("l = 1", "0; dx((1 - u)*dx(u)) + u*(1 - u); 0.5 + 0.3*cos(x)"), 0)
		near(t, "u on "+method, advance(t, solver, 100)[0], 1, 1e-6)
	}
}

func TestASlightExcessThatLastsStopsARun(t *testing.T) {
	solver := startOn(t, "series", modelOf("l = 1", "1; u*(1.01 - u) + dx(u*dx(u(t-1))); 0.9"), 0)
	if failure, ok := errors.AsType[*dynamics.Failure](solver.Advance(t.Context(), 12)); !ok || failure.Cause != dynamics.DelayedFlux {
		t.Errorf("got %v", failure)
	}
}

func TestAChangeCanMakeShortWavesRunAway(t *testing.T) {
	s := system(t, modelOf("l = 1, tau = 0", "1; u*(1 - u) + 2*dxx(u(t-tau)); 1 + cos(x)/9"), nil)
	solver := start(t, s, dynamics.Options{})
	advance(t, solver, 1)
	must(t, solver.Change(with(t, s, values{"tau": 0.1})))
	if failure, ok := errors.AsType[*dynamics.Failure](solver.Advance(t.Context(), 2)); !ok || failure.Cause != dynamics.DelayedFlux || failure.Time < 1 || failure.Time > 1.5 {
		t.Errorf("got %v", failure)
	}
}
