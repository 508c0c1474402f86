package dynamics_test

import (
	"fmt"
	"math"
	"testing"

	"taustar/dynamics"
)

// From the one tolerance to the other, a method of order four would need ten times the steps.
func TestASmoothRunHasOrderEight(t *testing.T) {
	run := func(tolerance float64) (err, steps float64) {
		solver := start(t, system(t, scalar("-y(t-tau)", "cos(t)", math.Pi/2), nil), dynamics.Options{Tolerance: tolerance})
		for time := 190.0; time < 200; time += 0.37 {
			err = max(err, math.Abs(advance(t, solver, time)[0]-math.Cos(time)))
		}
		count, _ := solver.Work()
		return err, float64(count)
	}
	looseError, looseSteps := run(1e-4)
	tightError, tightSteps := run(1e-8)
	order := math.Log(looseError/tightError) / math.Log(tightSteps/looseSteps)
	if looseError > 1e-4 || tightError > 1e-8 || order < 6.5 || order > 9 {
		t.Errorf("%g steps err by %g, and %g by %g: an order of %.1f", looseSteps, looseError, tightSteps, tightError, order)
	}
}

// The rates say nothing of such a mode, so only the pace of the climb holds the step back.
func TestAModeThatOnlyDiffusesIsRightBetweenSteps(t *testing.T) {
	const tolerance = 1e-7
	solver := startOn(t, "series", modelOf("l = 1", "1; 0; 2 + cos(x) + cos(3*x)/2"), tolerance)
	for time := 0.0; time < 12; time += 0.013 {
		u := advance(t, solver, time)
		near(t, fmt.Sprint("mode 1 at ", time), u[1], math.Exp(-time), tolerance*math.Exp(-time)+2e-11)
		near(t, fmt.Sprint("mode 3 at ", time), u[3], math.Exp(-9*time)/2, tolerance)
	}
}

// Long and even steps meet each of these unprepared.
func TestASmoothRunMeetsASuddenChange(t *testing.T) {
	const at, end = 50, 60
	for name, c := range map[string]struct {
		forcing string
		want    float64
	}{
		"jump":   {"heav(v - 50)", end - at},
		"corner": {"max(v - 50, 0)/10", (end - at) * (end - at) / 20},
		"pulse":  {"exp(-4*(v - 50)^2)", math.Sqrt(math.Pi) / 2},
	} {
		model := modelOf("l = 1", "0; cos(v) + "+c.forcing+"; 2", "0; 1; 0")
		solver := startOn(t, "series", model, 1e-6)
		near(t, name, advance(t, solver, end)[0], 2+math.Sin(end)+c.want, 1e-5)
	}
}

func TestLookingDoesNotChangeTheRun(t *testing.T) {
	s := system(t, schooling, nil)
	watched := start(t, s, dynamics.Options{})
	for time := 0.0; time < 500; time += 0.31 {
		advance(t, watched, time)
	}
	agree(t, "u", watched, start(t, s, dynamics.Options{}), 500, 0)
}

// The delay equation's own orbit has this period, by collocation.
func TestThePeriodIsAsGoodAsTheRun(t *testing.T) {
	solver := start(t, system(t, density("u*(1 - u(t-tau))", "1.02", 2), nil), dynamics.Options{})
	for _, time := range []float64{400, 500, 600, 2000} {
		advance(t, solver, time)
		near(t, fmt.Sprint("the period at ", time), solver.Outcome(nil).Period, 8.8054873, 1e-4)
	}
}

// Errors that change from cycle to cycle would make a slow approach seem to settle and unsettle.
func TestTheAmplitudeIsTheSameInEveryCycle(t *testing.T) {
	solver := start(t, system(t, stuartLandau(0.25, 0.5), nil), dynamics.Options{})
	advance(t, solver, 100)
	want := solver.Outcome(nil).Amplitude
	near(t, "the amplitude", want, 0.5, 1e-4)
	for time := 101.0; time < 140; time += 2.1 {
		advance(t, solver, time)
		near(t, fmt.Sprint("the amplitude at ", time), solver.Outcome(nil).Amplitude, want, 2e-7)
	}
}

// Its sharp peaks lie differently among the samples in each cycle.
func TestAJaggedCycleIsStillPeriodic(t *testing.T) {
	solver := start(t, system(t, density("18.4*u(t-tau)*exp(-u(t-tau)) - 1.86*u", "1", 3.92), nil), dynamics.Options{})
	for time := 1500.0; time < 2000; time += 50 {
		advance(t, solver, time)
		if o := solver.Outcome(nil); o.Pattern != dynamics.Periodic || !o.Settled {
			t.Errorf("at t = %g it shows %+v", time, o)
		}
	}
}

// The history's pulse returns twice, a hair apart, and leaves a sliver of a step.
func TestNearlyEqualDelaysActAsOne(t *testing.T) {
	with := func(second string) *dynamics.Solver {
		return startOn(t, "series", modelOf("l = 1, tau = 19.706, s = "+second,
			"0; 0.4365*(u(t-tau) + u(t-s) - 2) + 1 - u + 0.05*(v - 2); 1 + 0.033*exp(-((t + 1.234)/0.495)^2)",
			"0; 0.0847*(2 - w); 3", "0; 0.0847*(v - 2); 2"), 0)
	}
	for _, second := range []string{"19.7060001", "19.706001"} {
		two, one := with(second), with("19.706")
		for time := 0.2; time < 100 && !t.Failed(); time += 0.2 {
			agree(t, fmt.Sprint("u at ", time), two, one, time, 1e-4)
		}
	}
}

// The rate is not 0 for only 0.09 of each period of 2π.
func TestABriefThresholdIsNotSteppedOver(t *testing.T) {
	const level, periods = 0.999, 30
	model := modelOf("l = 1", fmt.Sprintf("0; 100*max(2 - v - %g, 0); 1", level), "0; 2 - w; 3", "0; v - 2; 2")
	want := 1 + periods*200*(math.Sqrt(1-level*level)-level*math.Acos(level))
	near(t, "u", advance(t, startOn(t, "series", model, 1e-6), 2*math.Pi*periods)[0], want, 1e-4)
}

func TestAThinnedPastOfLongStepsIsStillClose(t *testing.T) {
	const τ, end = 500, 3000
	model := modelOf(fmt.Sprint("l = 1, tau = ", τ), "0; v(t-tau) - u; 2", "0; 2 - w; 3", "0; v - 2; 2")
	solver := start(t, system(t, model, nil), dynamics.Options{Tolerance: 1e-6, Memory: 1 << 18})
	for time := end / 2.0; time < end && !t.Failed(); time += 1.3 {
		near(t, fmt.Sprint("u at ", time), advance(t, solver, time)[0], 2+(math.Cos(time-τ)+math.Sin(time-τ))/2, 5e-3)
	}
	if solver.Resolved() {
		t.Error("the past was not thinned")
	}
}

func TestAShortDelayDoesNotHoldBackARunThatComesToRest(t *testing.T) {
	solver := start(t, system(t, scalar("-y/2 - y(t-tau)/2", "1", 0.01), nil), dynamics.Options{Tolerance: 1e-7})
	advance(t, solver, 3000)
	if steps, _ := solver.Work(); steps > 5000 {
		t.Errorf("it took %d steps", steps)
	}
}

// The orbits of Lotka and Volterra keep u + v - log(uv), so nothing draws an error back.
func TestANeutralCycleKeepsItsOrbit(t *testing.T) {
	solver := startOn(t, "series", modelOf("l = 1", "0; u*(1 - v); 3", "0; v*(u - 1); 1"), 0)
	u, v := advance(t, solver, 300)[0], solver.Profile(1, nil)[0]
	near(t, "the invariant", u+v-math.Log(u*v), 4-math.Log(3), 2e-5)
}

// A change may fall in either step of a pair, and the past that it cuts off must not be read.
func TestAChangeAtAnyMomentOfASmoothRun(t *testing.T) {
	const τ, push = math.Pi / 2, 0.5
	for at := 20.0; at < 21; at += 0.07 {
		solver := start(t, system(t, scalar("-y(t-tau)", "cos(t)", τ), nil), dynamics.Options{Tolerance: 1e-7})
		advance(t, solver, at)
		must(t, solver.AddPatch(0, 0, push))
		// The push stands for one delay, and then falls evenly.
		for later := 0.05; later < 2*τ; later += 0.05 {
			want := math.Cos(at+later) + push*(1-max(later-τ, 0))
			near(t, fmt.Sprintf("y, %.2f after a push at %.2f", later, at), advance(t, solver, at+later)[0], want, 1e-7)
		}
	}
}
