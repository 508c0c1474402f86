package bifurcation_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"taustar/bifurcation"
	"taustar/dynamics"
)

func usualEquilibrium(t rapid.TB, s *dynamics.System) []float64 {
	all := equilibria(t, s)
	if len(all) == 0 {
		return nil
	}
	return all[bifurcation.DefaultEquilibrium(s, all)]
}

func pathAlong(t rapid.TB, s *dynamics.System, parameter string, from, to float64) *bifurcation.Path {
	t.Helper()
	p, err := bifurcation.Along(context.Background(), s, usualEquilibrium(t, s), bifurcation.Span{Parameter: parameter, From: from, To: to})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

type wantedEvent struct {
	kind      string
	value     float64
	mode      int
	ω         float64
	direction int
}

func checkEvents(t *testing.T, p *bifurcation.Path, tolerance float64, wanted ...wantedEvent) {
	t.Helper()
	if len(p.Events) != len(wanted) {
		t.Fatalf("the events are %v, want %v", p.Events, wanted)
	}
	for i, want := range wanted {
		e := p.Events[i]
		if e.Kind.String() != want.kind || e.Mode != want.mode || e.Direction != want.direction {
			t.Errorf("event %d is %v in mode %d with direction %d, want %v", i, e.Kind, e.Mode, e.Direction, want)
		}
		near(t, "its value", e.Value, want.value, tolerance)
		near(t, "its ω", e.Omega, want.ω, tolerance)
	}
}

// The values come from a separate program, with symbolic derivatives.
func TestEventsMatchTheReference(t *testing.T) {
	checkEvents(t, pathAlong(t, system(t, "enrichment", nil), "K", 1.5, 6), 1e-8, wantedEvent{"hopf", 3, 0, 0.40824829, 1})
	checkEvents(t, pathAlong(t, activator(t, 3), "b", 2, 5.3), 1e-8,
		wantedEvent{"turing", 2.8, 2, 0, 1}, wantedEvent{"turing", 3.25, 1, 0, 1}, wantedEvent{"turing", 3.82777778, 3, 0, 1}, wantedEvent{"hopf", 5, 0, 2, 1})
	checkEvents(t, pathAlong(t, system(t, "schooling", nil), "beta", 0.1, 0.8), 1e-8,
		wantedEvent{"hopf", 0.295118862, 1, 0.103219441, 1}, wantedEvent{"hopf", 0.611435361, 0, 0.120445593, 1})
}

// signed is a model of species that may be negative, with the one parameter p and perhaps a delay of 1.
func signed(p float64, rates ...string) string {
	text := fmt.Sprintf("[parameters]\np = %g\ntau = 1\n", p)
	for i, rate := range rates {
		text += fmt.Sprintf("[species.%c]\nreaction = '%s'\nrange = [-5, 5]\n", 'x'+i, rate)
	}
	return text
}

func TestFoldsAndExchangesLieWhereTheirClosedFormsSay(t *testing.T) {
	turn := 2 / math.Sqrt(27)
	toggle := "[parameters]\np = 4\n" + reactions(`u = "p/(1 + v^2) - u"; v = "p/(1 + u^2) - v"`)
	density := func(rate string) string { return "[parameters]\np = 1\n" + reactions("u = '"+rate+"'") }
	for name, c := range map[string]struct {
		model    string
		from, to float64
		events   []wantedEvent
		stable   string
	}{
		"a fold":                      {signed(0.5, "p - x^2"), -1, 1, []wantedEvent{{"fold", 0, 0, 0, -1}}, "[0 1]"},
		"from the fold itself":        {signed(0, "p - x^2"), -1, 1, []wantedEvent{{"fold", 0, 0, 0, -1}}, "[0 1]"},
		"from beyond the fold":        {signed(-0.5, "p - x^2"), -1, 1, []wantedEvent{{"fold", 0, 0, 0, -1}}, "[0 1]"},
		"from outside the span":       {signed(3, "p - x^2"), -1, 1, []wantedEvent{{"fold", 0, 0, 0, -1}}, "[0 1]"},
		"hysteresis":                  {signed(-0.9, "p + x - x^3"), -1, 1, []wantedEvent{{"fold", -turn, 0, 0, -1}, {"fold", turn, 0, 0, 1}}, "[-1 1]"},
		"the branch at rest":          {signed(-0.5, "p*x - x^2"), -1, 1, []wantedEvent{{"exchange", 0, 0, 0, 1}}, "[-1 0]"},
		"the branch that crosses it":  {signed(0.5, "p*x - x^2"), -1, 1, []wantedEvent{{"exchange", 0, 0, 0, -1}}, "[0 1]"},
		"an arm of a pitchfork":       {toggle, 0.1, 5, []wantedEvent{{"exchange", 2, 0, 0, 0}}, "[0.1 5]"},
		"the same at zero":            {signed(0.5, "p*x - x^3"), -1, 1, []wantedEvent{{"exchange", 0, 0, 0, 0}}, "[-1 1]"},
		"a dip that stops short of 0": {signed(0.5, "-(1e-6 + (p - 1)^2)*x"), 0.2, 2, nil, "[0.2 2]"},
		"almost a cusp":               {signed(0.5, "p - 1 - x/1000 - x^3"), 0.2, 2, nil, "[0.2 2]"},
		"a density that dies out":     {density("u*(p - u)"), -1, 2, []wantedEvent{{"exchange", 0, 0, 0, -1}}, "[0 2]"},
		"one that only changes sign":  {density("p - u"), -1, 2, nil, "[0 2]"},
		"one that runs to infinity":   {density("1 - p*u"), -1, 2, nil, "[0 2]"},
		"a rate of 0 at the very end": {density("p*(1 - u)"), 0, 2, nil, "[0 2]"},
		"a kink, with no root at 0":   {signed(0, "(abs(p - 0.3)/(p - 0.3))*x"), -1, 1, nil, "[-1 0.3]"},
	} {
		t.Run(name, func(t *testing.T) {
			p := pathAlong(t, system(t, c.model, nil), "p", c.from, c.to)
			checkEvents(t, p, 1e-7, c.events...)
			stable := ""
			for _, i := range p.Intervals(bifurcation.Stable) {
				stable += fmt.Sprintf("[%.6g %.6g]", i.From, i.To)
			}
			if stable != c.stable {
				t.Errorf("stable on %s, want %s", stable, c.stable)
			}
		})
	}
}

func TestAnEventAtAnEndOfTheSpanLeavesNoSliver(t *testing.T) {
	for name, c := range map[string]struct {
		model    string
		from, to float64
		event    wantedEvent
	}{
		"a pitchfork at the lower end": {signed(0.3, "p*tanh(x) - 0.3*x"), 0.3, 1.3, wantedEvent{"exchange", 0.3, 0, 0, 1}},
		"one at the upper end":         {signed(0.3, "0.3*sin(x) - p*x"), -0.7, 0.3, wantedEvent{"exchange", 0.3, 0, 0, -1}},
		"one with an exact root at 0":  {signed(1, "(p - 1)*x - x^3"), 1, 2, wantedEvent{"exchange", 1, 0, 0, 1}},
	} {
		t.Run(name, func(t *testing.T) {
			p := pathAlong(t, system(t, c.model, nil), "p", c.from, c.to)
			checkEvents(t, p, 0, c.event)
			if want := (bifurcation.Stretch{From: c.from, To: c.to, Stability: bifurcation.Unstable}); len(p.Stretches) != 1 || p.Stretches[0] != want {
				t.Errorf("the stretches are %v, want only %v", p.Stretches, want)
			}
		})
	}
}

func TestTheWidestSpansKeepTheEventsOfANarrowOne(t *testing.T) {
	for _, from := range []float64{0, 1e-300} {
		p := pathAlong(t, system(t, "enrichment", nil), "K", from, 1e300)
		checkEvents(t, p, 1e-8, wantedEvent{"exchange", 1, 0, 0, -1}, wantedEvent{"hopf", 3, 0, 0.40824829, 1})
		if len(p.Stretches) != 3 || p.At(from) != bifurcation.Absent || p.At(2) != bifurcation.Stable || p.At(1e300) != bifurcation.Unstable {
			t.Errorf("from %g the stretches are %v", from, p.Stretches)
		}
	}
	p := pathAlong(t, system(t, signed(0, "(p - 1)*x"), nil), "p", -1e300, 1e300)
	checkEvents(t, p, 1e-8, wantedEvent{"exchange", 1, 0, 0, 1})
}

func TestTwoEventsCloseTogetherAreBothFound(t *testing.T) {
	for _, gap := range []float64{1e-2, 1e-5} {
		bump := fmt.Sprintf("(%g - (p - 1.234)^2)", gap*gap) // above 0 within the gap of 1.234
		around := func(kind string, mode int, ω float64) []wantedEvent {
			return []wantedEvent{{kind, 1.234 - gap, mode, ω, 1}, {kind, 1.234 + gap, mode, ω, -1}}
		}
		turing := "[parameters]\np = 0\nl = 1\n[species.u]\ndiffusion = 1\nreaction = '(1 + " + bump + ")*(u - 1) - 9*(mean(u) - 1)'"
		fold := 2 * math.Pow(gap/3, 1.5)
		for name, c := range map[string]struct {
			model  string
			events []wantedEvent
		}{
			"Hopf":                {signed(0, bump+"*x - y", "x"), around("hopf", 0, 1)},
			"beside a slow root":  {signed(0, bump+"*x - y", "x", "-z/1e6"), around("hopf", 0, 1)},
			"Hopf with a delay":   {signed(0, "-(pi/2 + "+bump+"/99)*x(t-tau)"), around("hopf", 0, math.Pi/2)},
			"Turing":              {turing, around("turing", 1, 0)},
			"a narrow hysteresis": {signed(-1, fmt.Sprintf("p + %g*x - x^3", gap)), []wantedEvent{{"fold", -fold, 0, 0, -1}, {"fold", fold, 0, 0, 1}}},
		} {
			t.Run(fmt.Sprint(name, gap), func(t *testing.T) {
				s := system(t, c.model, nil)
				p := pathAlong(t, s, "p", -3, 7)
				checkEvents(t, p, 1e-7, c.events...)
				outline, err := bifurcation.Outline(t.Context(), s, usualEquilibrium(t, s), p.Span)
				if err != nil || len(outline.Stretches) != len(p.Stretches) {
					t.Errorf("the outline is %v, %v, and the path %v", outline, err, p.Stretches)
				}
			})
		}
	}
}

func TestEventsAlongTheDelayAreItsCrossings(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomPaperSystem(t)
		crossings, p := analyze(t, s).CrossingsUpTo(40, 500), pathAlong(t, s, "tau", 0, 40)
		if len(p.Events) != len(crossings) {
			t.Fatalf("%d events, and %d crossings", len(p.Events), len(crossings))
		}
		for i, c := range crossings {
			e := p.Events[i]
			near(t, "τ", e.Value, c.Tau, 1e-9)
			near(t, "ω", e.Omega, c.Omega, 1e-9)
			if e.Mode != c.Mode || e.Direction != c.Direction {
				t.Errorf("%v is not %v", e, c)
			}
		}
	})
}

// The events between two values must add up to the change in the count of unstable roots.
func TestAPathAgreesWithTheAnalysisAtAnyValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomPaperSystem(t)
		i := rapid.IntRange(0, len(s.Model().Parameters)-1).Draw(t, "parameter")
		name, own := s.Model().Parameters[i].Name, s.Value(i)
		here, p := analyze(t, s), pathAlong(t, s, name, own/4, own*4)
		outline, err := bifurcation.Outline(context.Background(), s, here.Equilibrium, p.Span)
		if err != nil || len(outline.Stretches) != len(p.Stretches) {
			t.Fatalf("the outline is %v, %v, and the path %v", outline, err, p.Stretches)
		}
		for k, stretch := range p.Stretches {
			near(t, "the outline's border", outline.Stretches[k].To, stretch.To, 1e-8*own)
		}
		value := own * math.Pow(4, uniform(t, "value", -1, 1))
		there := with(t, s, values{name: value})
		all := equilibria(t, there)
		if absent := p.At(value) == bifurcation.Absent; absent != (len(all) == 0) {
			t.Fatalf("at %g there are %d equilibria, but the path is %v", value, len(all), p.Stretches)
		}
		count := here.UnstableRoots
		for _, e := range p.Events {
			roots := e.Direction
			if e.Kind == bifurcation.HopfEvent {
				roots *= 2
			}
			switch {
			case (e.Value-own)*(e.Value-value) > 0:
			case e.Ends != 0:
				return
			case value > own:
				count += roots
			default:
				count -= roots
			}
		}
		a, err := bifurcation.Analyze(there, all[bifurcation.Follow(s, here.Equilibrium, there, all)])
		if err != nil || a.UnstableRoots != count || a.Stable != (p.At(value) == bifurcation.Stable) {
			t.Errorf("at %s = %g the path has %d unstable roots and %v, but the analysis %+v, %v", name, value, count, p.Stretches, a, err)
		}
	})
}

func TestAPathWithEventsWithoutEndSaysSo(t *testing.T) {
	s := system(t, "schooling", nil)
	if !pathAlong(t, s, "d1", 0, 1).Truncated || pathAlong(t, s, "d1", 0.001, 1).Truncated {
		t.Error("only where the prey stops diffusing does every mode have an event")
	}
	p := pathAlong(t, system(t, "wright", nil), "tau", 0, 1e7)
	if stable := p.Intervals(bifurcation.Stable); !p.Truncated || len(p.Events) > 5000 || len(stable) != 1 || math.Abs(stable[0].To-math.Pi/2) > 1e-9 {
		t.Errorf("%d events, and stable on %v", len(p.Events), stable)
	}
}

func TestAPathIsRefusedOrCancelled(t *testing.T) {
	s := system(t, "enrichment", nil)
	for _, span := range []bifurcation.Span{{Parameter: "q", To: 1}, {Parameter: "K", From: 2, To: 1}, {Parameter: "K", To: math.Inf(1)}, {Parameter: "K", To: math.NaN()}} {
		if _, err := bifurcation.Along(t.Context(), s, nil, span); err == nil {
			t.Errorf("%v is not refused", span)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if p, err := bifurcation.Along(ctx, s, usualEquilibrium(t, s), bifurcation.Span{Parameter: "K", From: 1, To: 9}); p != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("after the end of its context: %v, %v", p, err)
	}
}

func TestTheDefaultSpan(t *testing.T) {
	s := system(t, "[parameters]\na = 2\nb = -2\nc = 0\ntau = 0\ne = {value = 2, min = 0}\nf = {value = 2, min = 1, max = 3}\ng = {value = 2, min = 50}\n"+
		reactions("u = 'a + b + c + e + f + g - u(t-tau)'"), nil)
	for name, want := range map[string][2]float64{"a": {0.2, 20}, "b": {-20, -0.2}, "c": {-1, 1}, "tau": {0, 1}, "e": {0, 20}, "f": {1, 3}, "g": {50, 69.8}} {
		if span, err := bifurcation.DefaultSpan(s, name); err != nil || span.From != want[0] || span.To != want[1] {
			t.Errorf("%s spans %v, %v, want %v", name, span, err, want)
		}
	}
}

// BenchmarkOutlines is all seven sliders of the schooling model.
func BenchmarkOutlines(b *testing.B) {
	s := system(b, "schooling", nil)
	u := usualEquilibrium(b, s)
	for b.Loop() {
		for _, p := range s.Model().Parameters {
			if _, err := bifurcation.Outline(b.Context(), s, u, bifurcation.Span{Parameter: p.Name, From: p.Min, To: p.Max}); err != nil {
				b.Fatal(err)
			}
		}
	}
}
