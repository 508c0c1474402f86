package dynamics_test

import (
	"fmt"
	"math"
	"testing"

	"taustar/dynamics"
)

// stuartLandau has period 2π/3, and amplitude √a where a > 0.
func stuartLandau(a, from float64) string {
	return fmt.Sprintf(`[parameters]
a = %g
[species.p]
reaction = "a*p - 3*q - p*(p^2 + q^2)"
history = %g
range = [-2, 2]
[species.q]
reaction = "a*q + 3*p - q*(p^2 + q^2)"
history = 0
range = [-2, 2]`, a, from)
}

const vanDerPol = "[species.y]\nreaction = 'z'\nhistory = 2\nrange = [-3, 3]\n[species.z]\nreaction = '1000*(1 - y^2)*z - y'\nhistory = 0\nrange = [-3, 3]"

// Neither run ever comes to rest or dies out, so no moment of it may say so.
func TestQuietGapsAreNeverCalledRest(t *testing.T) {
	const richPrey = "[species.u]\nreaction = 'u*(1 - u/12) - u*v/(1 + u)'\nhistory = 1\n[species.v]\nreaction = 'u*v/(1 + u) - 0.15*v'\nhistory = 1"
	for model, end := range map[string]float64{vanDerPol: 6000, density("u*(1 - u(t-tau))", "0.5", 7): 4000, richPrey: 1500} {
		solver := start(t, system(t, model, nil), dynamics.Options{})
		for k := 1.0; k <= 300; k++ {
			advance(t, solver, end*k/300)
			if o := solver.Outcome(nil); o.Pattern == dynamics.Equilibrium || (o.Settled && o.Pattern != dynamics.Periodic) {
				t.Fatalf("at t = %g: got %+v from\n%s", solver.Time(), o, model)
			}
		}
		if o := solver.Outcome(nil); o.Pattern == dynamics.Extinct {
			t.Errorf("got %+v in the end from\n%s", o, model)
		}
	}
}

// Just past its fold, the budworm creeps for a long time where its low equilibrium was.
func TestTheGhostOfAnEquilibriumIsNotRest(t *testing.T) {
	solver := startOn(t, "series", density("0.5596*u*(1 - u/10) - u^2/(1 + u^2)", "0.56", 0), 0)
	for time := 10.0; advance(t, solver, time)[0] < 5; time *= 1.1 {
		if o := solver.Outcome([]float64{7.725}); o.Pattern != dynamics.Irregular {
			t.Fatalf("at t = %g: got %+v", time, o)
		}
	}
}

func TestTheDefaultHistoryLeavesASymmetricSaddle(t *testing.T) {
	s := system(t, "[species.u]\nreaction = 'u*(1 - u - 1.5*v/7)'\n[species.v]\nreaction = 'v*(1 - v/7 - 1.5*u)'", nil)
	history, err := s.History(nil, []float64{0.4, 2.8})
	must(t, err)
	solver, err := dynamics.NewSolver(s, history, dynamics.Options{})
	must(t, err)
	near(t, "the winner", advance(t, solver, 70)[0], 1, 1e-3)
}

func TestOutcomes(t *testing.T) {
	const mackeyGlass = "2*y(t-tau)/(1 + y(t-tau)^9.65) - y"
	for name, c := range map[string]struct {
		model   string
		end     float64
		pattern dynamics.Pattern
		settled bool
	}{
		"cycle":                   {stuartLandau(0.25, 0.1), 200, dynamics.Periodic, true},
		"growing to a cycle":      {stuartLandau(0.01, 0.001), 200, dynamics.Periodic, false},
		"shrinking to a cycle":    {stuartLandau(0.002, 0.5), 200, dynamics.Periodic, false},
		"slowly fading":           {stuartLandau(-0.002, 0.5), 200, dynamics.Equilibrium, false},
		"faded":                   {stuartLandau(-0.2, 0.5), 200, dynamics.Equilibrium, true},
		"too young to tell":       {stuartLandau(0.25, 0.1), 1, dynamics.Irregular, false},
		"creeping to rest":        {scalar("(1 - y)/100", "2", 0), 200, dynamics.Equilibrium, false},
		"at rest throughout":      {scalar("1 - y", "1", 0), 200, dynamics.Equilibrium, true},
		"chaos":                   {scalar(mackeyGlass, "0.5", 2), 1000, dynamics.Irregular, false},
		"gone in finite time":     {"[species.u]\nreaction = '-sqrt(u)'\nhistory = 1", 10, dynamics.Extinct, true},
		"fading out":              {"[species.u]\nreaction = '-u'\nhistory = 1", 2000, dynamics.Extinct, true},
		"tiny and growing":        {stuartLandau(0.05, 1e-30), 200, dynamics.Periodic, false},
		"far below its start":     {density("u*(1 - u)", "1e9", 0), 200, dynamics.Equilibrium, true},
		"in its first trough":     {density("u*(1 - u(t-tau))", "0.5", 8), 1000, dynamics.Irregular, false},
		"between two bursts":      {vanDerPol, 1400, dynamics.Irregular, false},
		"a second species drifts": {"[species.u]\nreaction = '1 - u'\nhistory = 2\n[species.v]\nreaction = '0.001'\nhistory = 1", 200, dynamics.Irregular, false},
		"two unrelated cycles":    {stuartLandau(0.25, 0.1) + "\n[species.r]\nreaction = '-sqrt(2)*s'\nhistory = 1\nrange = [-2, 2]\n[species.s]\nreaction = 'sqrt(2)*r'\nhistory = 0\nrange = [-2, 2]", 200, dynamics.Irregular, false},
		"deep troughs":            {"[parameters]\ntau = 3.2\n[species.u]\nreaction = 'u*(1 - u(t-tau))'\nhistory = 0.5", 505, dynamics.Periodic, true},
	} {
		solver := start(t, system(t, c.model, nil), dynamics.Options{})
		advance(t, solver, c.end)
		if o := solver.Outcome(nil); o.Pattern != c.pattern || o.Settled != c.settled {
			t.Errorf("%s: got %+v, want %s, settled %t", name, o, c.pattern, c.settled)
		}
	}
}

func TestAmplitudeAndPeriod(t *testing.T) {
	solver := start(t, system(t, stuartLandau(0.25, 0.1), nil), dynamics.Options{Tolerance: 1e-6})
	advance(t, solver, 200)
	o := solver.Outcome(nil)
	near(t, "amplitude", o.Amplitude, 0.5, 1e-5)
	near(t, "period", o.Period, 2*math.Pi/3, 1e-5)
}

// The period of a doubled cycle is the time after which the solution does repeat.
func TestDoubledPeriod(t *testing.T) {
	solver := start(t, system(t, scalar("2*y(t-tau)/(1 + y(t-tau)^10) - y", "0.5", 1.45), nil), dynamics.Options{})
	here := advance(t, solver, 1001)[0]
	o := solver.Outcome(nil)
	if half := advance(t, solver, 1001+o.Period/2)[0]; o.Pattern != dynamics.Periodic || math.Abs(half-here) < 0.01 {
		t.Fatalf("got %+v, and %g half a period after %g", o, half, here)
	}
	near(t, "y a period later", advance(t, solver, 1001+o.Period)[0], here, 1e-3)
}

func TestSquareWaveOfALongDelay(t *testing.T) {
	solver := start(t, system(t, schooling, values{"tau": 1000}), dynamics.Options{})
	advance(t, solver, 60000)
	// Each half of the wave lasts one delay and a short switch.
	if o := solver.Outcome(nil); o.Pattern != dynamics.Periodic || o.Mode != 1 || o.Period < 2000 || o.Period > 2100 {
		t.Errorf("got %+v, want mode 1 with a period just over 2τ", o)
	}
}

// The same cycle, written for log u, has no trough to get wrong.
func TestADeepTroughKeepsItsDepth(t *testing.T) {
	period := func(model string) float64 {
		solver := start(t, system(t, model, nil), dynamics.Options{})
		advance(t, solver, 1500)
		return solver.Outcome(nil).Period
	}
	want := period(scalar("1 - exp(y(t-tau))", "-1", 4.5))
	near(t, "period", period("[parameters]\ntau = 4.5\n[species.u]\nreaction = 'u*(1 - u(t-tau))'\nhistory = 'exp(-1)'"), want, 1e-3*want)
	near(t, "the log form's period", want, math.Exp(4.5), 10)
}

// Steps that grew without limit would make errors, and those would look like irregular motion.
func TestAQuickReturnToRestIsSeenAtOnce(t *testing.T) {
	for _, tolerance := range []float64{1e-2, 1e-4} {
		for τ := 0.55; τ < 0.75; τ += 0.01 {
			solver := start(t, system(t, density("0.626*u*(1 - u(t-tau))", "1.338", τ), nil), dynamics.Options{Tolerance: tolerance})
			for time := 30.0; time < 270; time += 3 {
				advance(t, solver, time)
				if o := solver.Outcome(nil); o.Pattern != dynamics.Equilibrium {
					t.Errorf("with τ = %.2f and a tolerance of %g, at t = %g it shows %+v", τ, tolerance, time, o)
				}
			}
		}
	}
}

func TestASmallSquareWaveIsNotTakenToFade(t *testing.T) {
	model := modelOf("l = 1.429, tau = 10.5", "0.0529; 1.436*u(t-tau)/(1 + u(t-tau)^8) - u; 0.6*(1 + 0.00598*cos(x/l))")
	solver := startOn(t, "series", model, 0)
	for time := 200.0; time < 600; time += 5 {
		advance(t, solver, time)
		if o := solver.Outcome(nil); o.Pattern != dynamics.Periodic {
			t.Errorf("at t = %g it shows %+v", time, o)
		}
	}
}

// The samples on a plateau lie far apart, and a long curve through them could swing above it.
func TestASquareWaveIsAsHighAsItsPlateau(t *testing.T) {
	const plateau = 0.957504024 // the root of a = tanh(2a)
	for τ := 22.0; τ < 32; τ++ {
		solver := start(t, system(t, scalar("-y - tanh(2*y(t-tau))", "0.3", τ), nil), dynamics.Options{})
		for delays := 40.0; delays < 80; delays += 2 {
			advance(t, solver, delays*τ)
			if o := solver.Outcome(nil); !o.Settled || math.Abs(o.Amplitude-plateau) > 5e-4 {
				t.Errorf("after %g delays of %g it shows %+v", delays, τ, o)
			}
		}
	}
}
