package dynamics_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"

	"taustar/dynamics"
	"taustar/dynamics/input"
)

// benchmarkError compares with values from a separate cosine-collocation program.
func benchmarkError(t testing.TB, options dynamics.Options) float64 {
	u := advance(t, start(t, system(t, schooling, nil), options), 1000)
	return max(math.Abs(u.At(0)-0.18303245), math.Abs(u.At(1)-0.74823657))
}

func TestErrorFollowsTheTolerance(t *testing.T) {
	for _, tolerance := range []float64{1e-2, 1e-3, 1e-4, 1e-6, 1e-7} {
		if err := benchmarkError(t, dynamics.Options{Tolerance: tolerance}); !(err < tolerance) {
			t.Errorf("tolerance %g gave an error of %g", tolerance, err)
		}
	}
}

func TestFourthOrderInTime(t *testing.T) {
	// A whole number of steps to a delay, a broken number, less than one, and no delay.
	for _, τ := range []float64{8, 7.3, 0.004, 0} {
		s := system(t, schooling, values{"tau": τ})
		at := func(step float64) float64 {
			return advance(t, start(t, s, dynamics.Options{Step: step, Points: 12}), 40).At(0)
		}
		exact := at(1.0 / 128)
		if order := math.Log2(math.Abs(at(0.5)-exact)/math.Abs(at(0.125)-exact)) / 2; order < 3.6 || order > 4.6 {
			t.Errorf("τ = %g: order %.2f, want 4", τ, order)
		}
	}
}

func TestSpectralInSpace(t *testing.T) {
	s := system(t, schooling, values{"tau": 12})
	at := func(points int) float64 {
		return advance(t, start(t, s, dynamics.Options{Step: 0.5, Points: points}), 300).At(0)
	}
	exact := at(40)
	coarse, middle, fine := math.Abs(at(4)-exact), math.Abs(at(8)-exact), math.Abs(at(12)-exact)
	if !(middle < coarse/100 && fine < middle/100) {
		t.Errorf("errors on 4, 8 and 12 points are %g, %g and %g; want each a hundredth of the last", coarse, middle, fine)
	}
}

func scalar(reaction, history string, τ float64) string {
	return fmt.Sprintf("[parameters]\ntau = %g\n[species.y]\nreaction = %q\nhistory = %q\nrange = [-10, 10]", τ, reaction, history)
}

func TestClosedForms(t *testing.T) {
	for name, c := range map[string]struct {
		model   string
		t, want float64
	}{
		"method of steps":          {scalar("-y(t-tau)", "1", 1), 4, 5.0 / 24},
		"history that moves":       {scalar("-y(t-tau)", "cos(t)", math.Pi/2), 30, math.Cos(30)},
		"delay far below one step": {scalar("-exp(-tau)*y(t-tau)", "exp(-t)", 1e-7), 3, math.Exp(-3)},
		"no delay":                 {scalar("y*(1 - y(t-tau))", "0.1", 0), 5, 1 / (1 + 9*math.Exp(-5))},
		"delay of 1000":            {scalar("-y + y(t-tau)/2", "1", 1000), 1003, 0.25 + math.Exp(-3)*(0.25+0.25*3)},
		"a kink":                   {scalar("-max(y, 0.5)", "1", 0), 1, 0.5 - 0.5*(1-math.Ln2)},
		"delayed mean and diffusion": {
			"[parameters]\ntau = 1\nl = 2\n[species.y]\ndiffusion = 3\nreaction = '-mean(y(t-tau))'\nhistory = '1 + cos(x/l)'\nrange = [-9, 9]",
			4, 5.0/24 + math.Exp(-3),
		},
	} {
		solver := start(t, system(t, c.model, nil), dynamics.Options{Tolerance: 1e-6})
		near(t, name, advance(t, solver, c.t).At(0), c.want, 1e-6)
		if steps, _ := solver.Work(); steps > 5000 {
			t.Errorf("%s took %d steps", name, steps)
		}
	}
}

func TestGridFollowsAFront(t *testing.T) {
	// The Nagumo front 1/(1 + exp((x - ct)/√2)) has speed c = √2(1/2 - a).
	const front = "[parameters]\nl = 40\n[species.u]\ndiffusion = 1\nreaction = 'u*(1 - u)*(u - 0.2)'\nhistory = '1/(1 + exp((x - 40)/sqrt(2)))'"
	solver := start(t, system(t, front, nil), dynamics.Options{})
	u := advance(t, solver, 100)
	near(t, "u at the front", u.At((40+30*math.Sqrt2)/(40*math.Pi)), 0.5, 1e-3)
	_, sharp := solver.Work()
	advance(t, solver, 3000)
	if _, flat := solver.Work(); sharp < 96 || flat >= sharp {
		t.Errorf("%d points with the front and %d after it; want many, then fewer", sharp, flat)
	}
}

func TestFailuresNameSpeciesTimeAndCause(t *testing.T) {
	for name, c := range map[string]struct {
		reaction, span string
		cause          dynamics.Cause
		says           string
		time           float64
	}{
		"blow-up":            {"w^2", "[0, 9]", dynamics.BlowUp, "blows up", 1},
		"sudden blow-up":     {"w^7", "[0, 9]", dynamics.BlowUp, "blows up", 1.0 / 6},
		"signed blow-up":     {"1 + w^2", "[-9, 9]", dynamics.BlowUp, "blows up", math.Pi / 4},
		"blow-up in exp":     {"exp(w)", "[0, 9]", dynamics.BlowUp, "blows up", 1 / math.E},
		"exponential":        {"100*w", "[0, 9]", dynamics.BlowUp, "blows up", math.Log(1e100) / 100},
		"overflow":           {"1e-3 + w*(100 + sin(log(w))/100)", "[0, 9]", dynamics.Overflow, "past 1e300", math.Log(1e300) / 100},
		"double exponential": {"2*w*log(2*w)", "[0, 9]", dynamics.Overflow, "past 1e300", math.Log(1e6/math.Ln2) / 2},
		"square root":        {"-1 + 0.001*sqrt(w)", "[0, 9]", dynamics.OutsideDomain, "square root of a negative", 1},
		"logarithm":          {"-1 + 1e-9*log(w - 0.5)", "[0, 9]", dynamics.OutsideDomain, "logarithm", 0.5},
		"pole of a density":  {"-1/w", "[0, 9]", dynamics.OutsideDomain, "division by zero", 0.5},
		"pole":               {"-1/(w - 0.5)", "[-9, 9]", dynamics.InfiniteRate, "denominator", 0.125},
	} {
		model := "[species.u]\nreaction = '1 - u'\nhistory = 1\n[species.w]\nhistory = 1\nreaction = '" + c.reaction + "'\nrange = " + c.span
		err := start(t, system(t, model, nil), dynamics.Options{}).Advance(t.Context(), 10)
		failure, ok := errors.AsType[*dynamics.Failure](err)
		if !ok || failure.Species != "w" || failure.Cause != c.cause || math.Abs(failure.Time-c.time) > 0.04*c.time || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s: got %v, want w to fail with %q at t = %g", name, err, c.says, c.time)
		}
	}
}

// None of these is a blow-up, though each grows by far more than 1e15.
func TestBoundedGrowthCarriesOn(t *testing.T) {
	for name, c := range map[string]struct {
		model   string
		t, want float64
	}{
		"large capacity": {density("u*(1 - u/1e30)", "1", 0), 200, 1e30},
		"tiny seed":      {density("u*(1 - u)", "1e-200", 0), 200 * math.Ln10, 0.5},
		"ignition":       {density("u^2*(1 - u)", "1e-9", 0), 2e9, 1},
		"late brake":     {density("u*(1 - u(t-tau))", "exp(-300*t^2)*1e-30", 400), 350, 1e-30 * math.Exp(350)},
	} {
		solver := start(t, system(t, c.model, nil), dynamics.Options{})
		near(t, name, advance(t, solver, c.t)[0], c.want, 2e-3*c.want)
	}
}

func TestMemoryDoesNotGrowWithTheRun(t *testing.T) {
	solver := start(t, system(t, schooling, nil), dynamics.Options{})
	allocated := func(to float64) uint64 {
		advance(t, solver, to)
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats.TotalAlloc
	}
	early := allocated(10_000)
	if more := allocated(100_000) - early; more > 50_000 {
		t.Errorf("a run ten times as long allocated %d more bytes", more)
	}
}

func TestMemoryLimitIsNamed(t *testing.T) {
	const restless = "[parameters]\ntau = 1e9\n[species.u]\nreaction = '-v + u(t-tau)/1000'\nhistory = 1\nrange = [-2, 2]\n[species.v]\nreaction = 'u'\nhistory = 0\nrange = [-2, 2]"
	solver := start(t, system(t, restless, nil), dynamics.Options{End: 1e10})
	if err := solver.Advance(t.Context(), 1e10); !errors.As(err, new(*input.Error)) || !strings.Contains(err.Error(), "1 GiB") {
		t.Errorf("got %v, want a refusal that names 1 GiB", err)
	}
}

// With less memory than one delay needs, the past is thinned. The run says so, and is still close.
func TestThePastTakesWhatItNeeds(t *testing.T) {
	s := system(t, schooling, values{"tau": 400})
	run := func(memory int) *dynamics.Solver {
		solver := start(t, s, dynamics.Options{Memory: memory, Points: 16, Step: 1})
		advance(t, solver, 3000)
		return solver
	}
	// A step has values and slopes of 2 species on 16 points, and half the memory goes to the past.
	const need = 400 * (2*2*16*8 + 128)
	want := run(0).Profile(0, nil).At(0)
	enough, short := run(2*need+need/10), run(need)
	near(t, "u with just enough memory", enough.Profile(0, nil).At(0), want, 0)
	near(t, "u with half of that", short.Profile(0, nil).At(0), want, 1e-3)
	if warnings := short.Warnings(); !enough.Resolved() || short.Resolved() || len(warnings) != 1 || warnings[0].Caveat != dynamics.ThinnedPast {
		t.Errorf("got %v with enough memory and %v with half", enough.Warnings(), warnings)
	}
}

func TestStartCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	reads := 0
	history := dynamics.History{At: func(_ int, _, x float64) float64 {
		reads++
		if reads == 1000 {
			cancel()
		}
		return math.Abs(x - 1)
	}}
	_, err := dynamics.NewSolverContext(ctx, system(t, schooling, nil), history, dynamics.Options{})
	if !errors.Is(err, context.Canceled) || reads > 1300 {
		t.Errorf("got %v after %d reads of the history", err, reads)
	}
}

func TestCancelledRunCarriesOn(t *testing.T) {
	s := system(t, schooling, nil)
	solver := start(t, s, dynamics.Options{})
	advance(t, solver, 10)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := solver.Advance(ctx, 1e12); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want the cancellation", err)
	}
	near(t, "u", advance(t, solver, 200).At(0), advance(t, start(t, s, dynamics.Options{}), 200).At(0), 0)
}

func TestChangeCarriesOnFromThePresent(t *testing.T) {
	// With τ = 1, y = 1 - t until t = 1. With τ = 2 from then on, y' is -1 until
	// t = 2, and then -(3 - t).
	s := system(t, scalar("-y(t-tau)", "1", 1), nil)
	solver := start(t, s, dynamics.Options{Tolerance: 1e-7})
	advance(t, solver, 1)
	if err := solver.Change(with(t, s, values{"tau": 2})); err != nil {
		t.Fatal(err)
	}
	near(t, "y(3)", advance(t, solver, 3)[0], -1.5, 1e-6)

	// Far more delay than was kept, and then none: each ends where a fresh run does.
	s = system(t, schooling, values{"tau": 1})
	solver = start(t, s, dynamics.Options{})
	for _, c := range []struct{ τ, period float64 }{{12, 50.66}, {0, 0}, {8, 42.27}} {
		before := advance(t, solver, solver.Time()+7.7).At(0)
		if err := solver.Change(with(t, s, values{"tau": c.τ})); err != nil {
			t.Fatal(err)
		}
		near(t, "u across the change", solver.Profile(0, nil).At(0), before, 1e-12)
		if err := solver.Disturb(1, 0.01); err != nil {
			t.Fatal(err)
		}
		advance(t, solver, solver.Time()+3000)
		near(t, "period", solver.Outcome(nil).Period, c.period, 0.01)
	}
}

func TestDisturbanceIsInTheChosenMode(t *testing.T) {
	solver := start(t, system(t, strings.ReplaceAll(schooling, " + 0.05*cos(x/l)", ""), nil), dynamics.Options{})
	if err := solver.Disturb(11, 0.1); err != nil {
		t.Fatal(err)
	}
	u := solver.Profile(0, nil)
	near(t, "mode 11", u.Mode(11), 0.1*schoolingEquilibrium[0], 1e-12)
	near(t, "mode 1", u.Mode(1), 0, 1e-12)
}

// BenchmarkTenTimes compares a run with ones ten times as long, as fine and as wide.
func BenchmarkTenTimes(b *testing.B) {
	for _, c := range []struct {
		name   string
		end, l float64
		points int
	}{{"base", 1000, 0.8, 0}, {"length", 10000, 0.8, 0}, {"grid-32", 1000, 0.8, 32}, {"grid-320", 1000, 0.8, 320}, {"domain-8", 1000, 8, 0}, {"domain-80", 1000, 80, 0}} {
		// Local competition keeps the solution smooth at any length.
		s := system(b, schooling, values{"l": c.l}).WithLocal(c.l > 1)
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				solver := start(b, s, dynamics.Options{Points: c.points})
				advance(b, solver, c.end)
				_, points := solver.Work()
				b.ReportMetric(float64(points), "points")
			}
		})
	}
}

func BenchmarkProblem(b *testing.B) {
	for _, tolerance := range []float64{1e-4, 1e-6} {
		b.Run(fmt.Sprint(tolerance), func(b *testing.B) {
			var err float64
			for b.Loop() {
				err = benchmarkError(b, dynamics.Options{Tolerance: tolerance})
			}
			b.ReportMetric(err*1e6, "error/1e-6")
		})
	}
}

func TestAPatchHasItsHeightAndWidth(t *testing.T) {
	solver := start(t, system(t, "[parameters]\nl = 1\n[species.u]\ndiffusion = 0.01\nreaction = '0'\nhistory = 1", nil), dynamics.Options{})
	advance(t, solver, 3)
	if err := solver.AddPatch(0, 0.25, 2); err != nil {
		t.Fatal(err)
	}
	u := make([]float64, 25)
	solver.Sample(0, u)
	for j, want := range map[int]float64{0: 1, 5: 2, 6: 3, 7: 2, 24: 1} {
		near(t, fmt.Sprintf("u at %d/24", j), u[j], want, 1e-4)
	}
	mass := solver.Profile(0, nil)[0]
	near(t, "the mean after it has spread", advance(t, solver, 50)[0], mass, 1e-6)
	for _, err := range []error{solver.AddPatch(1, 0, 1), solver.AddPatch(0, 1.5, 1), solver.AddPatch(0, 0, -1), solver.AddPatch(0, 0, math.NaN())} {
		if !errors.As(err, new(*input.Error)) {
			t.Errorf("got %v, want a refusal", err)
		}
	}
}
