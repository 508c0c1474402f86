package bifurcation_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"taustar/bifurcation"
	"taustar/dynamics"
)

// The rate times τ passes π/2 only between 2.03 ∓ 2√(1.57081 - π/2).
func TestANarrowWindowAlongTheDelayIsFoundByEveryRoute(t *testing.T) {
	s := system(t, "[parameters]\nk = 1.57081\ntau = {value = 0.5, min = 0, max = 4}\n"+reactions(`u = "(k - (tau - 2.03)^2/4)/tau*u*(1 - u(t-tau))"`), nil)
	half := 2 * math.Sqrt(1.57081-math.Pi/2)
	a, along := analyze(t, s), pathAlong(t, s, "tau", 0, 4).Intervals(bifurcation.Stable)
	swept := sweep(t, s, a.Equilibrium, axis("k", 1.57081, 1.6, 2)).Points[0]
	for route, stable := range map[string][]bifurcation.Interval{"analysis": a.StableIntervals, "path": along, "sweep": swept.StableIntervals} {
		if len(stable) != 2 {
			t.Fatalf("by the %s it is stable on %v", route, stable)
		}
		near(t, route+": τ*", stable[0].To, 2.03-half, 1e-9)
		near(t, route+": the way back", stable[1].From, 2.03+half, 1e-9)
	}
}

const twoDelaysWithAllee = `parameters = { K = 2.54, h = 0.405, b = 0.792, A = 0.681, a = 1.24, m = 3.09, tau = 3.74, tau2 = 0.275 }
[species.u]
reaction = "u*(1 - u(t-tau2)/K)*(u - A) - a*v*u/(h + u)"
[species.v]
reaction = "b*v*(1 - m*v/(u(t-tau) + 0.1))"`

// Two frequencies are born together, one crossing each way. With one of them lost,
// the count of unstable roots along τ would fall below 0.
func TestFrequenciesAreBornInPairs(t *testing.T) {
	s := system(t, twoDelaysWithAllee, nil)
	d := sweep(t, s, usualEquilibrium(t, s), axis("K", 0.635, 10.2, 7))
	var kinds []bifurcation.EdgeKind
	for _, e := range d.Edges {
		kinds = append(kinds, e.Kind)
	}
	if !slices.Equal(kinds, []bifurcation.EdgeKind{"fold", "crossing", "crossing", "hopf"}) {
		t.Fatalf("the edges are %+v", d.Edges)
	}
	near(t, "the fold", d.Edges[0].Value, pathAlong(t, s, "K", 0.635, 10.2).Events[0].Value, 1e-9)
	for gap := 1e-15; gap < 1e-4; gap *= 1.3 {
		directions := 0
		for _, c := range analyze(t, with(t, s, values{"K": d.Edges[2].Value + gap})).Crossings {
			directions += c.Direction
		}
		if directions != 0 {
			t.Errorf("%g past their birth, the directions add up to %d", gap, directions)
		}
	}
}

// The uniform swing grows only within 0.001 of p = 1.234, which no point of the sweep is near.
func TestASweepHasTheEdgesBetweenItsPoints(t *testing.T) {
	s := system(t, signed(0, "(1e-6 - (p - 1.234)^2)*x - y", "x(t-tau)"), nil)
	edges := sweep(t, s, []float64{0, 0}, axis("p", -3, 7, 5)).Edges
	if len(edges) != 2 || edges[0].Kind != bifurcation.HopfEdge || edges[0].Above != bifurcation.UnstableWithoutDelay {
		t.Fatalf("the edges are %+v", edges)
	}
	near(t, "the first", edges[0].Value, 1.233, 1e-8)
	near(t, "the second", edges[1].Value, 1.235, 1e-8)
}

func TestTheVerdictKeepsToTheSlidersBranch(t *testing.T) {
	for name, c := range map[string]struct {
		model    string
		from, to float64
		start    float64
		want     float64
	}{
		"through an exchange":     {signed(0, "p*x - x^2"), -0.5, 0.5, 0, 0},
		"along a pitchfork's hub": {signed(0, "p*x - x^3"), -0.5, 0.5, 0, 0},
		"past a nearer branch":    {signed(0, "-(x - p)*(x - p + 0.5)*(x - p + 1)"), 0, 1, 0, 1},
		"from just beside a fold": {signed(0, "p + 3*x - x^3"), -2 + 1e-8, 0, 1 + 1e-4/math.Sqrt(3), math.Sqrt(3)},
	} {
		before := system(t, c.model, values{"p": c.from})
		after := with(t, before, values{"p": c.to})
		all := equilibria(t, after)
		chosen := all[bifurcation.Follow(before, []float64{c.start}, after, all)]
		near(t, name, chosen[0], c.want, 1e-9)
		slider, err := bifurcation.Outline(t.Context(), before, []float64{c.start}, bifurcation.Span{Parameter: "p", From: -3, To: 3})
		a, _ := bifurcation.Analyze(after, chosen)
		if err != nil || a.Stable != (slider.At(c.to) == bifurcation.Stable) {
			t.Errorf("%s: the verdict is %t, and the slider %v, %v", name, a.Stable, slider.Stretches, err)
		}
	}
}

// randomModel is a prey and a predator, with folds, exchanges and up to two delays,
// of which τ may be a coefficient too. It has two spellings of the same equations.
func randomModel(t *rapid.T) (s, respelt *dynamics.System) {
	pick := func(name string, choices ...[2]string) [2]string {
		return choices[int(uniform(t, name, 0, float64(len(choices))))]
	}
	growth := pick("growth",
		[2]string{"u*(1 - u/K)", "u - u^2/K"},
		[2]string{"u*(1 - u(t-tau2)/K)", "(K*u - u*u(t-tau2))/K"},
		[2]string{"u*(1 - u(t-tau2)/K)*(u - h/2)", "(u^2 - h*u/2)*(K - u(t-tau2))/K"},
		[2]string{"u*(1 - mean(u)/K)", "u - mean(u)*u/K"})
	predator := pick("predator",
		[2]string{"b*v*(1 - m*v/(u(t-tau) + 0.1))", "b*v - b*m*v^2/(0.1 + u(t-tau))"},
		[2]string{"b*u(t-tau)*v(t-tau)/(h + u(t-tau)) - m*v/8", "b*v(t-tau)*(1 - h/(u(t-tau) + h)) - v*m/8"},
		[2]string{"b*exp(-tau/9)*u(t-tau)*v(t-tau)/(h + u(t-tau)) - m*v/8", "b*v(t-tau)/(1 + h/u(t-tau))/exp(tau/9) - v*m/8"})
	parameters := "[parameters]\nl = 1\n"
	for _, p := range []struct {
		name  string
		usual float64
	}{{"K", 2.5}, {"h", 0.6}, {"a", 1}, {"b", 0.8}, {"m", 2.5}, {"tau", 1.5}, {"tau2", 0.3}} {
		parameters += fmt.Sprintf("%s = %g\n", p.name, p.usual*math.Exp(uniform(t, p.name, -0.7, 0.7)))
	}
	spelt := func(i int) *dynamics.System {
		eaten := [2]string{" - a*v*u/(h + u)", " - a*v + a*v*h/(u + h)"}[i]
		return system(t, parameters+"[species.u]\ndiffusion = 0.3\nreaction = '"+growth[i]+eaten+"'\n[species.v]\ndiffusion = 0.5\nreaction = '"+predator[i]+"'", nil)
	}
	return spelt(0), spelt(1)
}

// verdictAt is that of the analysis which a change of one parameter leads to.
func verdictAt(t *rapid.T, s *dynamics.System, u []float64, name string, value float64) (*bifurcation.Analysis, bifurcation.Stability) {
	there := with(t, s, values{name: value})
	all := equilibria(t, there)
	if len(all) == 0 {
		return nil, bifurcation.Absent
	}
	a, err := bifurcation.Analyze(there, all[bifurcation.Follow(s, u, there, all)])
	if err != nil {
		t.Fatal(err)
	}
	if a.Stable {
		return a, bifurcation.Stable
	}
	return a, bifurcation.Unstable
}

func sameIntervals(t *rapid.T, what string, got, want []bifurcation.Interval) {
	t.Helper()
	isNear := func(x, y float64) bool { return x == y || math.Abs(x-y) <= 1e-6*math.Abs(y) }
	if !slices.EqualFunc(got, want, func(a, b bifurcation.Interval) bool { return isNear(a.From, b.From) && isNear(a.To, b.To) }) {
		t.Errorf("%s: stable on %v, and not %v", what, got, want)
	}
}

// longestCompared is the delay up to which the routes are compared.
const longestCompared = 10

func compared(intervals []bifurcation.Interval) (list []bifurcation.Interval) {
	for _, i := range intervals {
		if i.From < longestCompared {
			list = append(list, bifurcation.Interval{From: i.From, To: min(i.To, longestCompared)})
		}
	}
	return list
}

func TestEveryRouteGivesOneAnswer(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		ctx := context.Background()
		s, respelt := randomModel(t)
		u := usualEquilibrium(t, s)
		if u == nil {
			t.Skip("no equilibrium")
		}
		stable := compared(analyze(t, s).StableIntervals)
		sameIntervals(t, "along τ", pathAlong(t, s, "tau", 0, longestCompared).Intervals(bifurcation.Stable), stable)
		sameIntervals(t, "respelt", compared(analyze(t, respelt).StableIntervals), stable)

		name := []string{"K", "h", "a", "b", "m", "tau2"}[int(uniform(t, "parameter", 0, 6))]
		i, _ := s.Model().FindParameter(name)
		x := axis(name, s.Value(i)/3, s.Value(i)*3, 4)
		along := pathAlong(t, s, name, x.From, x.To)
		slider, err := bifurcation.Outline(ctx, s, u, along.Span)
		if err != nil {
			t.Fatal(err)
		}
		sameIntervals(t, "the slider", slider.Intervals(bifurcation.Stable), along.Intervals(bifurcation.Stable))
		sameIntervals(t, "the respelt path", pathAlong(t, respelt, name, x.From, x.To).Intervals(bifurcation.Stable), along.Intervals(bifurcation.Stable))

		if s.Model().DelayIsCoefficient() {
			x = axis(name, x.To, x.To, 1) // each step toward an edge would be a whole path along τ
		}
		d, err := bifurcation.Sweep(ctx, s, u, x, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, p := range d.Points {
			a, verdict := verdictAt(t, s, u, name, p.Value)
			if along.At(p.Value) != verdict || p.Stable != (verdict == bifurcation.Stable) || (a == nil) != (p.Equilibrium == nil) {
				t.Fatalf("at %s = %g the analysis gives %v, the path %v, and the sweep %+v", name, p.Value, verdict, along.Stretches, p)
			}
			if a != nil {
				near(t, "the sweep's prey", p.Equilibrium[0], a.Equilibrium[0], 1e-9)
				sameIntervals(t, "the sweep", compared(p.StableIntervals), compared(a.StableIntervals))
			}
		}
		for _, e := range along.Events {
			isEdge := func(edge bifurcation.Edge) bool {
				return edge.Fold && string(edge.Kind) == e.Kind.String() && math.Abs(edge.Value-e.Value) < 1e-8
			}
			if e.Ends != 0 && !e.Aside && x.Count > 1 && !slices.ContainsFunc(d.Edges, isEdge) {
				t.Errorf("the path ends with %+v, but the edges are %+v", e, d.Edges)
			}
		}
	})
}

// In a ring, λ + 1 = -2k·e^(-λτ) times each cube root of 1, and so three families share a frequency.
func TestFamiliesThatShareAFrequencyAreNoNoise(t *testing.T) {
	p := pathAlong(t, system(t, signed(0.7, "-x - 2*p*z(t-tau)", "-y - 2*p*x(t-tau)", "-z - 2*p*y(t-tau)"), nil), "p", 0.55, 3)
	if p.Truncated || len(p.Events) != 3 {
		t.Fatalf("the events are %v, and cut short: %t", p.Events, p.Truncated)
	}
	for j, e := range p.Events {
		near(t, "ω", e.Omega, math.Sqrt(4*e.Value*e.Value-1), 1e-8)
		near(t, "the phase", e.Omega+math.Atan(e.Omega), math.Pi*float64(2*j+1)/3, 1e-8)
	}
}

func TestAPathDoesNotTakeUnderflowForAnEnd(t *testing.T) {
	p := pathAlong(t, system(t, "[parameters]\np = 2\n"+reactions(`u = "exp(-p) - u"`), nil), "p", 0, 1000)
	if p.At(200) != bifurcation.Stable || p.At(900) != bifurcation.Undetermined || len(p.Events) > 0 {
		t.Errorf("the stretches are %v, and the events %v", p.Stretches, p.Events)
	}
}

func TestADiffusionLeavesAnEquilibriumOnItsFold(t *testing.T) {
	s := system(t, "[parameters]\nd = 1\nl = 1\n[species.u]\ndiffusion = 'd'\nreaction = 'u*(1 - u/0.7) - 0.7/4'", nil)
	p := pathAlong(t, s, "d", 0.5, 2)
	if want := (bifurcation.Stretch{From: 0.5, To: 2, Stability: bifurcation.Neutral}); len(p.Events) > 0 || len(p.Stretches) != 1 || p.Stretches[0] != want {
		t.Errorf("the stretches are %v, and the events %v", p.Stretches, p.Events)
	}
}
