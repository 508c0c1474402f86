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
