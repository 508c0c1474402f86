package bifurcation_test

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"taustar/bifurcation"
	"taustar/dynamics"
)

const epidemic = `parameters = { b = 2, g = 0.5, w = 0.1, N = 1 }
species.S = { reaction = "w*R - b*S*I", history = "0.99*N" }
species.I = { reaction = "b*S*I - g*I", history = "0.01*N" }
[species.R]
reaction = "g*I - w*R"
history = "0"`

const twoForms = `parameters = { k = 0.067, l = 3 }
species.a = { diffusion = 0.1, reaction = "b*(k + a^2/(1 + a^2)) - a", history = "0.4 + 0.1*cos(x/l)" }
[species.b]
diffusion = 10
reaction = "a - b*(k + a^2/(1 + a^2))"
history = "2"`

const chemotaxis = `parameters = { chi = 2, M = 1, l = 1 }
species.u = { diffusion = 1, reaction = "-chi*dx(u*dx(v))", history = "M*(1 + 0.01*cos(x/l))" }
[species.v]
diffusion = 1
reaction = "u - v"`

func totalsOf(t *testing.T, s *dynamics.System) string {
	t.Helper()
	totals, err := bifurcation.ConservedTotals(s)
	if err != nil {
		t.Fatal(err)
	}
	var parts []string
	for _, total := range totals {
		parts = append(parts, fmt.Sprintf("%s = %.9g", total.Name, total.Value))
	}
	return strings.Join(parts, ", ")
}

// checked returns the roots, once both second counts have agreed with the verdict.
func checked(t *testing.T, a *bifurcation.Analysis) []bifurcation.Root {
	t.Helper()
	list := roots(t, a)
	if err := errors.Join(a.Check(t.Context()), a.CheckRoots(list)); err != nil {
		t.Error(err)
	}
	return list
}

// S = g/b, and the roots solve λ² + (bI + w)λ + bI(g + w) = 0.
func TestAnEpidemicKeepsTheHistorysTotal(t *testing.T) {
	for _, N := range []float64{1, 8e7, 1e-9} {
		s := system(t, epidemic, values{"N": N, "b": 2 / N})
		a := analyze(t, s)
		list := checked(t, a)
		if len(equilibria(t, s)) != 1 || !a.Stable || len(list) != 2 {
			t.Fatalf("N = %g: stable %t, with the roots %v", N, a.Stable, list)
		}
		for i, share := range []float64{0.25, 0.125, 0.625} {
			near(t, "a share", a.Equilibrium[i]/N, share, 1e-13)
		}
		near(t, "the root", cmplx.Abs(list[0].Lambda-complex(-0.175, math.Sqrt(0.15-0.175*0.175))), 0, 1e-13)
	}
	s := system(t, epidemic, nil).WithHistory(map[string]string{"R": "3", "S": "S_star"})
	near(t, "I with another history", equilibria(t, s)[0][1], (4-0.25)/6, 1e-13)
}

func TestAnEpidemicEndsWhereOneCaseMakesOneMore(t *testing.T) {
	for b, want := range map[float64]bifurcation.Stability{0.4: bifurcation.Stable, 0.5: bifurcation.Neutral, 0.6: bifurcation.Unstable} {
		s := system(t, epidemic, values{"b": b})
		list, err := bifurcation.BoundaryEquilibria(t.Context(), s)
		if err != nil || len(list) != 1 || fmt.Sprintf("%.9g", list[0].State) != "[1 0 0]" || list[0].Stability != want {
			t.Errorf("b = %g: the boundary has %v (%v)", b, list, err)
		}
		if all := equilibria(t, s); (len(all) > 0) != (b > 0.5) {
			t.Errorf("b = %g: found %v", b, all)
		}
	}
	s := system(t, epidemic, nil)
	for parameter, want := range map[string]float64{"b": 0.5, "N": 0.25} { // N is only in the history
		path, err := bifurcation.Along(t.Context(), s, equilibria(t, s)[0], bifurcation.Span{Parameter: parameter, From: 0.1, To: 5})
		if err != nil || len(path.Events) != 1 || path.Events[0].Kind != bifurcation.ExchangeEvent || path.At(4) != bifurcation.Stable {
			t.Fatalf("along %s: %+v (%v)", parameter, path, err)
		}
		near(t, parameter, path.Events[0].Value, want, 1e-8)
	}
}

func TestOnlyModeZeroLosesARootToATotal(t *testing.T) {
	a := analyze(t, system(t, twoForms, nil))
	u, v := a.Equilibrium[0], a.Equilibrium[1]
	near(t, "a", u, 0.580528, 1e-6)
	near(t, "a + b", u+v, 2.4, 1e-12)
	byA, byB := 2*u*v/((1+u*u)*(1+u*u))-1, u/v
	rates := bifurcation.GrowthRates(checked(t, a))
	near(t, "mode 0's rate", rates[0], byA-byB, 1e-12)
	for n := 1; n < 6; n++ {
		k := float64(n*n) / 9
		trace, det := byA-byB-10.1*k, k*(k+0.1*byB-10*byA)
		near(t, "a higher mode's", rates[n], trace/2+math.Sqrt(trace*trace/4-det), 1e-12)
	}
	if a.UnstableRoots != 4 {
		t.Errorf("%d roots are unstable", a.UnstableRoots)
	}
}

// Mode n grows at k²(aM·exp(-k²/2) - 1), and mode 0 has no root left.
func TestALoneSpeciesThatOnlyMoves(t *testing.T) {
	const model = "parameters = { a = 1, l = 2 }\n[species.u]\ndiffusion = 1\nreaction = '-a*dx(u*dx(gauss(u(t-0.01), 1)))'\nhistory = '0.5 + heav(1 - x)'"
	onset := math.Exp(0.125) / (0.5 + 1/(2*math.Pi))
	for _, share := range []float64{0.999, 1.001} {
		a := analyze(t, system(t, model, values{"a": share * onset}))
		if list := checked(t, a); a.Stable != (share < 1) || list[0].Mode != 1 {
			t.Errorf("at %g of the onset: stable %t, with %v first", share, a.Stable, list[0])
		}
	}
}

func TestTotalsAreFoundAsPeopleWouldWriteThem(t *testing.T) {
	for species, want := range map[string]string{
		`a = "-0.04*a + 1e4*b*c"; b = "0.04*a - 1e4*b*c - 3e7*b^2"; c = "3e7*b^2"`:            "a + b + c = 3",
		`w = "1 - w"; a = "2*(b - 1e9*a^2)"; b = "1e9*a^2 - b"`:                               "a + 2·b = 3",
		`S = "C + P - E*S"; E = "2*C - E*S"; C = "E*S - 2*C"; P = "C - P"`:                    "E + C = 2, S + C + P = 3",
		`a = "c - a*b"; b = "c - a*b"; c = "a*b - c"`:                                         "a + c = 2, b + c = 2",
		`a = "1 - a*b"; b = "(1 - a*b)/7"`:                                                    "a - 7·b = -6",
		`a = "1e9*(b - a) + 1e-2*c"; b = "1e9*(a - b) - 1e-2*b"; c = "1e-2*(b - c)"`:          "a + b + c = 3",
		`a = "(b + 1)^2 - b^2 - 1 - a"; b = "max(a, 0) - 2*b"`:                                "a + b = 2",
		`a = "b(t-1) - a"; b = "a - b(t-1)"`:                                                  "a + b = 2",
		`a = "b - a"; b = "a - b - 1e-10*b"`:                                                  "",
		`a = "b - a"; b = "a - b - max(b - 1e3*a, 0)"`:                                        "",
		`c = "0.15*(1 - c)*exp(T) - c"; T = "7.06*0.15*exp(T) - 7.06*0.15*c*exp(T) - 1.74*T"`: "",
	} {
		if got := totalsOf(t, system(t, strings.ReplaceAll(reactions(species), "\nreaction", "\nhistory = '1'\nreaction"), nil)); got != want {
			t.Errorf("%s: got %q, want %q", species, got, want)
		}
	}
}

// conversion turns one species of a ring into the next, at a yield that keeps their mass.
type conversion struct {
	mass, rate float64
	catalyst   int
}

func checkMasses(t rapid.TB, ring []conversion) {
	rates, least := make([]string, len(ring)), math.Inf(1)
	for from, c := range ring {
		to, flux := (from+1)%len(ring), fmt.Sprintf("%v*u%d*u%d/(1 + u%[2]d)", c.rate, from, c.catalyst)
		rates[from] += fmt.Sprintf(" - %s/%v", flux, c.mass)
		rates[to] += fmt.Sprintf(" + %s/%v", flux, ring[to].mass)
		least = min(least, c.mass)
	}
	model := ""
	for i, rate := range rates {
		model += fmt.Sprintf("[species.u%d]\nreaction = '0%s'\nhistory = '1'\n", i, rate)
	}
	totals, err := bifurcation.ConservedTotals(system(t, model, nil))
	if err != nil || len(totals) != 1 {
		t.Fatalf("%s: got %v and %v", model, totals, err)
	}
	for i, weight := range totals[0].Weights {
		near(t, "a weight", weight, ring[i].mass/least, 1e-8*weight)
	}
}

func TestTheWeightsOfARandomNetworkAreItsMasses(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ring := make([]conversion, rapid.IntRange(2, dynamics.MaxSpecies).Draw(t, "species"))
		for i := range ring {
			ring[i] = conversion{math.Pow(10, uniform(t, "mass", -3, 3)), math.Pow(10, uniform(t, "rate", -3, 3)), int(uniform(t, "catalyst", 0, float64(len(ring))))}
		}
		checkMasses(t, ring)
	})
	// Here the fitted weights' own error is more than the rates'.
	checkMasses(t, []conversion{
		{12.908693661752311, 822.7608983514784, 5}, {0.0028706054674624685, 0.0044925061680825065, 3}, {922.8218776867237, 0.027939881282873832, 0},
		{231.09908958006474, 19.131935567058264, 2}, {0.03856624196406289, 0.0010777928906718114, 5}, {0.0012086125602647686, 11.100462298279538, 4},
	})
}

func TestAFluxWithACornerConservesTheMean(t *testing.T) {
	for _, limit := range []string{"v", "1.05*v", "0.95*v"} {
		if got := totalsOf(t, system(t, strings.Replace(chemotaxis, "dx(u*", "dx(min(u, "+limit+")*", 1), nil)); got != "u = 1" {
			t.Errorf("limited by %s, the total is %q", limit, got)
		}
	}
}

// These reactions have no size of their own.
func TestATotalGivesTheSearchItsScale(t *testing.T) {
	s := system(t, strings.ReplaceAll(epidemic, "b*S*I", "b*S*I/(S + I + R)"), values{"N": 6e23})
	near(t, "S", equilibria(t, s)[0][0], 1.5e23, 1e10)
	if list, err := bifurcation.BoundaryEquilibria(t.Context(), s); len(list) != 1 {
		t.Errorf("the boundary has %v (%v)", list, err)
	}
}

// With C = E0·S/(S + 2) and P = C, the second total is S + 2C.
func TestTwoTotals(t *testing.T) {
	s := system(t, reactions(`S = "C + P - E*S"; E = "2*C - E*S"; C = "E*S - 2*C"; P = "C - P"`), nil)
	s = s.WithHistory(map[string]string{"S": "5", "E": "3", "C": "0", "P": "0"})
	a := analyze(t, s)
	near(t, "S", a.Equilibrium[0], 2, 1e-12)
	near(t, "C", a.Equilibrium[2], 1.5, 1e-12)
	if list := checked(t, a); !a.Stable || len(list) != 2 {
		t.Errorf("stable %t, with the roots %v", a.Stable, list)
	}
}

func TestWhereNoTotalPicksAnEquilibriumTheReasonIsGiven(t *testing.T) {
	const space = "[parameters]\nl = 1\n"
	for model, want := range map[string]string{
		reactions(`S = "(S + E + I + R)/1000 - S*I/(S + E + I + R)/2 - S/1000"; E = "S*I/(S + E + I + R)/2 - 0.201*E"; I = "E/5 - 0.101*I"; R = "I/10 - R/1000"`): "the total S + E + I + R is conserved, and no history gives its value",

		strings.Replace(epidemic, `"0"`, `"R_star"`, 1):                        "give R a history",
		reactions(`u = "1 - u*v"; v = "0*u"`):                                  "look for a rate of 0",
		reactions(`u = "0"`):                                                   "no species ever changes",
		reactions(`S = "I(t-5)/2 - 2*S*I"; I = "2*S*I - I/2"`):                 "S + I would be conserved but for a part that the delay holds back",
		space + reactions(`u = "u*dxx(v)"; v = "u - v"`):                       "its mean is not conserved",
		space + reactions(`u = "u*(mean(v) - v)"; v = "u - v"`):                "its mean is not conserved",
		space + reactions(`u = "u*(K - u) + dxx(u)"; K = "0"`) + "history='x'": "K never changes at any place",
	} {
		_, err := bifurcation.Equilibria(system(t, model, nil))
		if !errors.Is(err, bifurcation.ErrNotIsolated) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", model, err, want)
		}
	}
}

// plankton has the total N + P/Y + Z. Without N, it is written with that total's value in its place.
func plankton(withN bool) string {
	const others = `species.P = { reaction = "P*(2*N/(1 + N) - 0.1 - Z/(1 + P))", history = "0.1" }
species.Z = { reaction = "Z*P(t-tau)/(1 + P(t-tau))/Y - 0.2*Z", history = "0.1" }
`
	const head = "parameters = { T = 1, Y = 0.5, tau = 0.1 } # [ marks a model's text\n"
	if !withN {
		return head + strings.ReplaceAll(others, "N", "(T + (0.1 - P)/Y + 0.1 - Z)")
	}
	return head + others + `species.N = { reaction = "0.2*Z - Z*P(t-tau)/(1 + P(t-tau))/Y - P*(2*N/(1 + N) - 0.1 - Z/(1 + P))/Y", history = "T" }`
}

func TestATotalGivesTheHopfPointsOfTheModelWithOneSpeciesFewer(t *testing.T) {
	full, reduced := system(t, plankton(true), values{"T": 1.8}), system(t, plankton(false), values{"T": 1.8})
	a := analyze(t, full)
	checked(t, a)
	b, err := bifurcation.Analyze(reduced, a.Equilibrium[:2])
	if err != nil || a.Critical == nil || b.Critical == nil || !a.Stable {
		t.Fatalf("τ* is %v and %v (%v)", a.Critical, b.Critical, err)
	}
	agree := func(f, g bifurcation.NormalForm) {
		near(t, "the Hopf point in "+f.Parameter, f.Value, g.Value, 1e-8)
		near(t, "c1", cmplx.Abs(f.C1-g.C1), 0, 1e-6*cmplx.Abs(g.C1))
		near(t, "λ'", cmplx.Abs(f.DLambda-g.DLambda), 0, 1e-6*cmplx.Abs(g.DLambda))
		if f.Undecided != "" {
			t.Error(f.Undecided)
		}
	}
	agree(hopf(t, a, *a.Critical), hopf(t, b, *b.Critical))
	for _, span := range []bifurcation.Span{{Parameter: "T", From: 1, To: 4}, {Parameter: "Y", From: 0.3, To: 1}} { // the value, and a weight
		var forms []bifurcation.NormalForm
		for _, from := range []*bifurcation.Analysis{a, b} {
			path, err := bifurcation.Along(t.Context(), from.System, from.Equilibrium, span)
			if err != nil || len(path.Events) != 1 || path.Events[0].Kind != bifurcation.HopfEvent {
				t.Fatalf("along %s: %+v (%v)", span.Parameter, path.Events, err)
			}
			forms = append(forms, *path.Events[0].Onset(t.Context()).Hopf)
		}
		agree(forms[0], forms[1])
	}
}

func runFromHistory(t *testing.T, s *dynamics.System, end float64) *dynamics.Solver {
	t.Helper()
	history, _ := s.History(nil, equilibria(t, s)[0])
	solver, err := dynamics.NewSolver(s, history, dynamics.Options{Tolerance: 1e-6})
	if err == nil {
		err = solver.Advance(t.Context(), end)
	}
	if err != nil {
		t.Fatal(err)
	}
	return solver
}

func TestNormalFormsWithATotalPredictTheSimulation(t *testing.T) {
	a := analyze(t, system(t, plankton(true), nil))
	τ := 1.01 * a.Critical.Tau
	amplitude, period, _ := hopf(t, a, *a.Critical).Orbit(τ)
	seen := runFromHistory(t, with(t, a.System, values{"tau": τ}), 20_000).Outcome(a.Equilibrium)
	near(t, "the cycle's amplitude", seen.Amplitude, amplitude, 0.02*amplitude)
	near(t, "its period", seen.Period, period, 1e-3*period)

	for parameter, value := range map[string]float64{"chi": 2.004, "M": 1.002} {
		s := system(t, chemotaxis, nil)
		f := turingAlong(t, s, parameter, 1)
		amplitude, _ = f.Amplitude(value)
		pattern := runFromHistory(t, with(t, s, values{parameter: value}), 10/(f.DLambda*(value-f.Value))).Profile(0, nil)
		near(t, "the pattern's amplitude along "+parameter, pattern.Mode(1), amplitude, 0.01*amplitude)
	}
}

// Without deaths the total is the history's. With any, births take it to the same value.
func TestATotalThatAppearsAtOneValue(t *testing.T) {
	model := strings.NewReplacer("N = 1", "N = 1, m = 0", "w*R - b", "m*(1 - S) + w*R - b", "I - g*I", "I - (g + m)*I", "- w*R", "- (w + m)*R").Replace(epidemic)
	for _, from := range []float64{0, 0.2} {
		s := system(t, model, values{"m": from})
		path, err := bifurcation.Along(t.Context(), s, equilibria(t, s)[0], bifurcation.Span{Parameter: "m", From: 0, To: 2})
		if err != nil || len(path.Events) == 0 || path.At(0) != bifurcation.Stable {
			t.Fatalf("from m = %g: %+v (%v)", from, path, err)
		}
		near(t, "the exchange", path.Events[len(path.Events)-1].Value, 1.5, 1e-8)
	}
}
