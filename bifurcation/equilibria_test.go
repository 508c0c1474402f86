package bifurcation_test

import (
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"

	"taustar/bifurcation"
)

// In schooling uv = γ/(1-γ), and so u²(1-u) = αγ²/(1-γ), which has two roots in
// (0, 1) until the right side reaches 4/27.
func TestSchoolingEquilibriaUpToTheFold(t *testing.T) {
	s := system(t, "schooling", nil)
	rapid.Check(t, func(t *rapid.T) {
		γ, gap := uniform(t, "gamma", 0.05, 0.9), math.Pow(10, uniform(t, "gap", -11, -0.001))
		fold := 4.0 / 27 * (1 - γ) / (γ * γ)
		if beyond := equilibria(t, with(t, s, values{"gamma": γ, "alpha": fold * (1 + gap)})); len(beyond) != 0 {
			t.Fatalf("found %v beyond the fold", beyond)
		}
		all := equilibria(t, with(t, s, values{"gamma": γ, "alpha": fold * (1 - gap)}))
		if len(all) != 2 {
			t.Fatalf("found %v, %g short of the fold", all, gap)
		}
		θ := 2 * math.Asin(math.Sqrt(1-gap))
		for i, angle := range []float64{(θ - 2*math.Pi) / 3, θ / 3} {
			near(t, "u*", all[i][0], (1+2*math.Cos(angle))/3, 1e-9)
			near(t, "u*v*", all[i][0]*all[i][1], γ/(1-γ), 1e-9)
		}
	})
}

func TestEquilibriaOfOtherShapes(t *testing.T) {
	for name, c := range map[string]struct {
		model string
		first []float64
	}{
		"signed":         {"[species.x]\nreaction = 'x - x^3'\nrange = [-2, 2]", []float64{-1, 0, 1}},
		"positive only":  {"[species.x]\nreaction = 'x - x^3'", []float64{1}},
		"within a range": {"[species.x]\nreaction = 'sin(pi*x)'\nrange = [0.5, 9.5]", []float64{1, 2, 3, 4, 5, 6, 7, 8, 9}},
		"far from one":   {"[species.x]\nreaction = 'x*(1 - x/3e6)*(x - 2e-5)'", []float64{2e-5, 3e6}},
		"triple root":    {"[species.x]\nreaction = '-x^3'\nrange = [-1, 2]", []float64{0}},
		"none":           {"[species.x]\nreaction = '1 + x^2'\nrange = [-5, 5]", nil},
	} {
		all := equilibria(t, system(t, c.model, nil))
		if len(all) != len(c.first) {
			t.Errorf("%s: found %v, want %v", name, all, c.first)
			continue
		}
		for i, want := range c.first {
			near(t, name, all[i][0], want, 1e-12*(1+want*want))
		}
	}
}

func TestAContinuumIsNotListed(t *testing.T) {
	for _, model := range []string{
		"[species.a]\nreaction = 'b - a'\n[species.b]\nreaction = 'a - b'",
		"[species.S]\nreaction = 'I - 3*S*I'\n[species.I]\nreaction = '3*S*I - I'",
		"[species.a]\nreaction = '1 - a*b'\n[species.b]\nreaction = '0'",
	} {
		if all, err := bifurcation.Equilibria(system(t, model, nil)); !errors.Is(err, bifurcation.ErrNotIsolated) {
			t.Errorf("%q: got %d equilibria and %v", model, len(all), err)
		}
	}
}

func TestFollowKeepsToTheSaddle(t *testing.T) {
	before := system(t, "schooling", values{"alpha": 1.777})
	after := with(t, before, values{"alpha": 1})
	for i, previous := range equilibria(t, before) {
		if got := bifurcation.Follow(before, previous, after, equilibria(t, after)); got != i {
			t.Errorf("equilibrium %d was followed to %d", i, got)
		}
	}
}

func TestEquilibriaBelowZeroAreThoseThatASpeciesCouldMean(t *testing.T) {
	for species, want := range map[string]int{
		`V = "(-2*(V + 60) - 2*(1 + tanh((V + 1.2)/18))*(V - 120))/20"`: 2,
		`u = "0.1 + u - u^3"`:       2,
		`u = "u^2 - 1"`:             1, // it falls through 0
		`u = "u - u^3"`:             0, // it stays at 0
		`u = "1 - u^2"`:             0, // -1 repels
		`u = "u*(1 - u) - 0.1"`:     0,
		`u = "1 - u - 3*u/(1 + u)"`: 0, // the other root attracts, but lies beyond a pole
	} {
		s := system(t, reactions(species), nil)
		below, err := bifurcation.EquilibriaBelowZero(t.Context(), s)
		if err != nil || len(below) != want {
			t.Errorf("%s: got %v and %v, want %d", species, below, err, want)
		}
	}
	ranged := system(t, reactions(`u = "0.1 + u - u^3"`)+"range = [0, 5]", nil)
	if below, _ := bifurcation.EquilibriaBelowZero(t.Context(), ranged); len(below) > 0 {
		t.Errorf("a range leaves out %v on purpose", below)
	}
}

// Robertson's reactions end at a double root, with a far more sensitive to rounding than b.
func TestAnIllConditionedRootIsNotFoundManyTimes(t *testing.T) {
	s := system(t, reactions(`a = "-0.04*a + 1e4*b*c"; b = "0.04*a - 1e4*b*c - 3e7*b^2"; c = "3e7*b^2"`), nil)
	outside, err := bifurcation.EquilibriaOutsideRanges(t.Context(), s.WithHistory(map[string]string{"a": "1", "b": "0", "c": "0"}))
	if err != nil || len(outside) > 0 {
		t.Errorf("got %v and %v", outside, err)
	}
}
