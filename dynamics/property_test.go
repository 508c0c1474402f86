package dynamics_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"taustar/dynamics"
)

func logUniform(t *rapid.T, name string, low, high float64) float64 {
	return low * math.Pow(high/low, float64(rapid.IntRange(0, 1000).Draw(t, name))/1000)
}

// Each keeps both densities positive, in its own way: by a factor, by a source, or by emptying.
var positiveModels = [][2]string{
	{"u*(1 - mean(u)) - 3*u*v/(1 + u)", "v*(4*u(t-tau)/(1 + u(t-tau)) - 1)"},
	{"u*(1 - u) - 2*u*v", "3*u(t-tau)*v(t-tau) - v"},
	{"u*(1 - u) - v*sqrt(u)", "v*(2*sqrt(u(t-tau)) - 1)"},
	{"u*(1 - u) - u*v/(0.2 + u)", "v*(1 - v(t-tau)/(0.01 + u(t-tau)))"},
}

var roughHistories = []string{
	"0.5", "exp(-(8*x/l)^2)", "max(0, cos(3*x/l))", "1e-30*(1 + cos(x/l))", "min(1, max(0, 1e6*(x/l - 2)))", "(1 + sin(5*t))*cos(x/l)^2",
}

// A logarithm of the output must be usable: a clipped density would be 0 where this one is not.
func TestADensityIsNeverNegative(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		reactions := rapid.SampledFrom(positiveModels).Draw(t, "reactions")
		model := fmt.Sprintf("[parameters]\nl = %g\ntau = %g\n", logUniform(t, "l", 0.2, 10), logUniform(t, "tau", 0.1, 5))
		for i, name := range []string{"u", "v"} {
			model += fmt.Sprintf("[species.%s]\ndiffusion = %g\nreaction = %q\nhistory = %q\n",
				name, logUniform(t, "d"+name, 0.03, 3), reactions[i], rapid.SampledFrom(roughHistories).Draw(t, name))
		}
		// Little memory keeps the grid coarse, which is both quick and the harder test.
		solver := start(t, system(t, model, nil), dynamics.Options{Tolerance: logUniform(t, "tolerance", 1e-3, 0.1), Memory: 1 << 19})
		for time := 0.0; time < 12; time += 0.173 {
			advance(t, solver, time)
			u, v := sample(solver, 0, 97), sample(solver, 1, 97)
			if !(slices.Min(u) >= 0 && slices.Min(v) >= 0) || math.IsInf(slices.Max(u)+slices.Max(v), 0) {
				t.Fatalf("at t = %g, u is from %g to %g, and v from %g to %g", time, slices.Min(u), slices.Max(u), slices.Min(v), slices.Max(v))
			}
			if time > 11.9 && strings.Contains(reactions[1], "u(t-tau)*v(t-tau)") && slices.Min(v) == 0 {
				t.Fatalf("v, which decays no faster than exp(-t), has been clipped to 0")
			}
		}
	})
}

// A user may change anything at any moment, on either method.
func TestAnyKeysLeaveASoundRun(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		reactions := rapid.SampledFrom(positiveModels).Draw(t, "reactions")
		model := fmt.Sprintf("[parameters]\nl = 1\ntau = 1\nd = 0.1\n[species.u]\ndiffusion = 'd'\nreaction = %q\n[species.v]\ndiffusion = 0.2\nreaction = %q", reactions[0], reactions[1])
		s := system(t, model, nil)
		solver := start(t, s, dynamics.Options{Tolerance: 1e-3, Memory: 1 << 19})
		t.Repeat(map[string]func(*rapid.T){
			"wait": func(t *rapid.T) { advance(t, solver, solver.Time()+logUniform(t, "time", 0.001, 20)) },
			"change": func(t *rapid.T) {
				name := rapid.SampledFrom([]string{"l", "tau", "d"}).Draw(t, "parameter")
				value := logUniform(t, "value", 0.1, 10)
				if name != "l" && value < 0.11 {
					value = 0
				}
				s = with(t, s, values{name: value}).WithLocal(rapid.Bool().Draw(t, "local"))
				must(t, solver.Change(s))
			},
			"disturb": func(t *rapid.T) { must(t, solver.Disturb(rapid.IntRange(0, 9).Draw(t, "mode"), 0.5)) },
			"patch": func(t *rapid.T) {
				must(t, solver.AddPatch(rapid.IntRange(0, 1).Draw(t, "species"), rapid.Float64Range(0, 1).Draw(t, "place"), 1))
			},
			"": func(t *rapid.T) {
				values := append(sample(solver, 0, 33), sample(solver, 1, 33)...)
				if o := solver.Outcome(nil); !(slices.Min(values) >= 0 && slices.Max(values) < math.Inf(1) && o.Amplitude >= 0) {
					t.Fatalf("the values are from %g to %g, and the outcome is %+v", slices.Min(values), slices.Max(values), o)
				}
			},
		})
	})
}

// unitModels have a unit for time, T, and one for each species, A and B.
var unitModels = map[string]struct {
	u, v, uHistory, vHistory string
	diffusion, τ, end        float64
	signed                   bool
}{
	"smooth":   {"u*(1 - mean(u)/A) - u*v/B/(1 + u/A)", "v*(2*u(t-tau)/(A + u(t-tau)) - 0.8)", "A*(0.6 + 0.1*cos(x/l))", "B/2", 1, 1.5, 12, false},
	"front":    {"u*(1 - u/A - v/B)", "v*(2*u/A - 1)", "A", "B*exp(-x^2/4)/10", 1, 0, 2, false},
	"trough":   {"u*(v/B - u(t-tau)/A)", "B - v", "A/2", "B", 0, 5, 200, false},
	"stiff":    {"1e6*(A*v/B - u)", "-v*u/A", "0", "B", 0, 0, 30, false},
	"emptying": {"-sqrt(u*A)*v/B", "v*(u/A - 0.1)", "A", "B/10", 0, 0, 8, false},
	"signed":   {"A*v/B", "30*(1 - (u/A)^2)*v - B*u/A", "2*A", "0", 0, 0, 400, true},
}

// inUnits runs a model, and returns its end state and outcome in the units 1.
func inUnits(t rapid.TB, name string, a, b, time float64) ([]float64, dynamics.Outcome) {
	m := unitModels[name]
	model := fmt.Sprintf("[parameters]\nA = %g\nB = %g\nT = %g\nl = 3\ntau = %g\n", a, b, time, m.τ*time)
	units := []float64{a, b}
	for i, own := range [][3]string{{"u", m.u, m.uHistory}, {"v", m.v, m.vHistory}} {
		model += fmt.Sprintf("[species.%s]\ndiffusion = %g\nreaction = '(%s)/T'\nhistory = %q\n", own[0], m.diffusion/time, own[1], own[2])
		if m.signed {
			model += fmt.Sprintf("range = [%g, %g]\n", -3*units[i], 3*units[i])
		}
	}
	solver := start(t, system(t, model, nil), dynamics.Options{})
	advance(t, solver, m.end*time)
	if !solver.Resolved() {
		t.Errorf("%s: %v", name, solver.Warnings())
	}
	var state []float64
	for i, unit := range units {
		for _, value := range sample(solver, i, 5) {
			state = append(state, value/unit)
		}
	}
	o := solver.Outcome(nil)
	o.Period /= time
	return state, o
}

func TestNoResultDependsOnUnits(t *testing.T) {
	for name := range unitModels {
		want, wantOutcome := inUnits(t, name, 1, 1, 1)
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			unit := func(name string) float64 { return math.Pow(10, float64(rapid.IntRange(-24, 24).Draw(t, name))/2) }
			got, outcome := inUnits(t, name, unit("A"), unit("B"), unit("T"))
			for k := range want {
				near(t, fmt.Sprint("value ", k), got[k], want[k], 5e-3*math.Abs(want[k]))
			}
			near(t, "period", outcome.Period, wantOutcome.Period, 1e-3*wantOutcome.Period)
			if outcome.Pattern != wantOutcome.Pattern || outcome.Settled != wantOutcome.Settled {
				t.Errorf("got %+v, want %+v", outcome, wantOutcome)
			}
		}))
	}
}
