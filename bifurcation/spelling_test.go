package bifurcation_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"taustar/bifurcation"
)

// spelling writes one polynomial in several ways, from its roots.
func spelling(way int, u string, roots []float64) string {
	coefficients := []float64{1} // from the highest power down
	var parts []string
	for _, root := range roots {
		parts = append(parts, fmt.Sprintf("(%s - %v)", u, root))
		coefficients = append(coefficients, 0)
		for k := len(coefficients) - 1; k > 0; k-- {
			coefficients[k] -= root * coefficients[k-1]
		}
	}
	factored, nested := strings.Join(parts, "*"), "0"
	parts = nil
	for k, c := range coefficients {
		parts = append(parts, fmt.Sprintf("%v*%s^%d", c, u, len(roots)-k))
		nested = fmt.Sprintf("(%s)*%s + %v", nested, u, c)
	}
	expanded := strings.Join(parts, " + ")
	slices.Reverse(parts)
	return "(" + []string{factored, expanded, strings.Join(parts, " + "), nested, "7e5*(" + expanded + ")/7/1e5"}[way] + ")"
}

const spellings = 5

// Each model has u' = -p(u) at its equilibria, so the roots of p are those, and its slopes their verdicts.
func TestRespellingChangesNeitherEquilibriaNorVerdicts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		unit := math.Pow(10, math.Round(uniform(t, "unit", -4, 4)))
		var distinct, roots []float64
		var orders []int
		for root := 0.0; len(roots) < 3; {
			root += unit * uniform(t, "gap", 0.3, 1.5)
			order := 1 + int(uniform(t, "order", 0, 3))
			distinct, orders = append(distinct, root), append(orders, order)
			roots = append(roots, slices.Repeat([]float64{root}, order)...)
		}
		model := rapid.SampledFrom([]string{
			`u = "-P"`, `u = "-u*P"`, `u = "-P"; v = "R*(u - v)"`, `u = "R*(v - u) - P"; v = "R*(u - v) - P"`, `u = "-P/(1 + v^2)"; v = "R*(u - v)"`,
		}).Draw(t, "model")
		for way := range spellings {
			text := strings.NewReplacer("P", spelling(way, "u", roots), "R", fmt.Sprint(100*math.Pow(unit, float64(len(roots)-1)))).Replace(model)
			s := system(t, reactions(text), nil)
			all := equilibria(t, s)
			if len(all) != len(distinct) {
				t.Fatalf("%s: found %v, want %v", text, all, distinct)
			}
			above := len(roots)
			for i, u := range all {
				above -= orders[i]
				near(t, text, u[0], distinct[i], 1e-6*distinct[i])
				a, err := bifurcation.Analyze(s, u)
				if err != nil {
					t.Fatal(err)
				}
				simple := orders[i] == 1
				if a.Stable != (simple && above%2 == 0) || (a.UnstableRoots > 0) != (simple && above%2 == 1) || a.SaddleNode != (orders[i] == 2) {
					t.Fatalf("%s at %v: stable %t, %d unstable, saddle-node %t", text, u, a.Stable, a.UnstableRoots, a.SaddleNode)
				}
			}
		}
	})
}

func TestAMultipleRootIsFoundAndIsCritical(t *testing.T) {
	for species, want := range map[string]float64{
		`u = "u^3 - 0.9*u^2 + 0.27*u - 0.027"`:                      0.3,
		`u = "(u - 0.3)^3"`:                                         0.3,
		`u = "(0.3 - u)^7"`:                                         0.3,
		`u = "u^4 - 8*u^3 + 24*u^2 - 32*u + 16"`:                    2,
		`u = "1 - 5*u + 10*u^2 - 10*u^3 + 5*u^4 - u^5"`:             1,
		`u = "tanh(u - 2) - u + 2"`:                                 2,
		`u = "2/(1 + v^2) - u"; v = "2/(1 + u^2) - v"`:              1, // a toggle switch at its pitchfork
		`u = "2/(1 + w^2) - u"; v = "u - v"; w = "2/(1 + v*v) - w"`: 1,
	} {
		s := system(t, reactions(species), nil)
		a := analyze(t, s)
		list := roots(t, a)
		if len(equilibria(t, s)) != 1 || a.Stable || a.UnstableRoots != 0 || list[0].Lambda != 0 {
			t.Errorf("%s: stable %t at %v, with the roots %v", species, a.Stable, equilibria(t, s), list)
		}
		if err := errors.Join(a.Check(t.Context()), a.CheckRoots(list)); err != nil {
			t.Errorf("%s: %v", species, err)
		}
		near(t, species, a.Equilibrium[0], want, 1e-5)
	}
}

// At a high temperature, rounding in the heat released swamps all else in both equations.
func TestAReactorHasOneEquilibriumHoweverItIsSpelt(t *testing.T) {
	for _, rate := range []string{"0.15*(1 - c)*exp(T)", "(0.15*exp(T) - 0.15*c*exp(T))", "(1 - c)*exp(T + log(0.15))", "(0.15 - 0.15*c)/exp(-T)"} {
		s := system(t, reactions(fmt.Sprintf(`c = "%s - c"; T = "7.06*%[1]s - 1.74*T"`, rate)), nil)
		if all := equilibria(t, s); len(all) != 1 {
			t.Fatalf("%s: found %v", rate, all)
		}
		a := analyze(t, s)
		c, T := a.Equilibrium[0], a.Equilibrium[1]
		near(t, "T", T, 3.169478, 1e-6)
		near(t, "c", c, 1.74/7.06*T, 1e-12)
		near(t, "the roots' sum", 2*real(roots(t, a)[0].Lambda), 7.06*c-1.74-1/(1-c), 1e-9)
	}
}

func TestALineOfStatesIsSaidHoweverItIsSpelt(t *testing.T) {
	for _, species := range []string{
		`u = "u*(1 - u - v)"; v = "3*v*(1 - u - v)"`,
		`u = "u - u^2 - u*v"; v = "3*v - 3*u*v - 3*v^2"`,
		`u = "0.1*u - 0.3*u^2 - 0.7*u*v"; v = "v*(1 - 3*u) - 7*v^2"`,
		`u = "1 - u*v"; v = "v*(1 - u*v)"`,
		`u = "1 - u*v"; v = "v - u*v^2"`,
		`u = "u*((u - 3)^2 + (v - 3)^2 - 1)"; v = "u^2 - 6*u + v^2 - 6*v + 17"`, // a circle
		`u = "max(0, 1 - u)"`,
		`u = "min(max(u, 1), 2) - u"`,
		`u = "heav(u - 2)*(2 - u)"`,
	} {
		all, err := bifurcation.Equilibria(system(t, reactions(species), nil))
		if !errors.Is(err, bifurcation.ErrNotIsolated) || !strings.Contains(err.Error(), "all along a line") {
			t.Errorf("%s: got %v and %v", species, all, err)
		}
	}
}

// Newton's method stops where the move that rounding allows leads to the mirror image across the root.
func TestATripleRootIsNotTakenForSimpleFromOneSide(t *testing.T) {
	s := system(t, reactions(`u = "-(((u - 1765.0954391044897)*u + 1.0385206363824903e6)*u - 2.036764487438473e8)"`), nil)
	for k := range 200 {
		u := 588.3651463681632 + 5e-5*float64(k-100)
		if a, err := bifurcation.Analyze(s, []float64{u}); err != nil || !a.MultipleRoot {
			t.Fatalf("the root at %v is not multiple (%v)", u, err)
		}
	}
}

func TestARootIsSoughtBetweenTwoOfAKind(t *testing.T) {
	want := []float64{34.783728741434594, 76.05730242719005, 152.54392999893463}
	p := spelling(1, "u", []float64{want[0], want[1], want[2], want[2], want[2]})
	if all := equilibria(t, system(t, reactions(fmt.Sprintf(`u = "1e10*(v - u) - %s"; v = "1e10*(u - v) - %[1]s"`, p)), nil)); len(all) != len(want) {
		t.Errorf("found %v, want %v", all, want)
	}
}

func TestARootOnACornerIsSimple(t *testing.T) {
	a := analyze(t, system(t, reactions(`u = "min(1 - u, 5 - 5*u)"`), nil))
	if !a.Stable || math.Abs(a.Equilibrium[0]-1) > 1e-12 {
		t.Errorf("stable %t at %v", a.Stable, a.Equilibrium)
	}
}
