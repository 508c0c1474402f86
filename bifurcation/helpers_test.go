package bifurcation_test

import (
	"flag"
	"math"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"taustar/bifurcation"
	"taustar/dynamics"
)

// TestMain seeds the property tests, unless -rapid.seed says otherwise.
func TestMain(m *testing.M) {
	if flag.Set("rapid.seed", "1") != nil || flag.Set("rapid.nofailfile", "true") != nil {
		os.Exit(2)
	}
	os.Exit(m.Run())
}

type values map[string]float64

// system reads a model's text, or the file of a built-in model by its name.
func system(t rapid.TB, model string, set values) *dynamics.System {
	t.Helper()
	text := []byte(model)
	if !strings.Contains(model, "[") {
		var err error
		text, err = os.ReadFile("../presets/data/models/" + model + ".toml")
		if err != nil {
			t.Fatal(err)
		}
	}
	m, err := dynamics.ParseModel("model.toml", text)
	if err != nil {
		t.Fatal(err)
	}
	return with(t, m.System(), set)
}

func with(t rapid.TB, s *dynamics.System, set values) *dynamics.System {
	t.Helper()
	for name, value := range set {
		var err error
		s, err = s.With(name, value)
		if err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func equilibria(t rapid.TB, s *dynamics.System) [][]float64 {
	t.Helper()
	all, err := bifurcation.Equilibria(s)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// analyze takes the default equilibrium.
func analyze(t rapid.TB, s *dynamics.System) *bifurcation.Analysis {
	t.Helper()
	all := equilibria(t, s)
	if len(all) == 0 {
		t.Fatal("no equilibrium")
	}
	a, err := bifurcation.Analyze(s, all[bifurcation.DefaultEquilibrium(s, all)])
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func near(t rapid.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) && got != want {
		t.Errorf("%s = %.12g, want %.12g ± %g", what, got, want, tolerance)
	}
}

// uniform draws evenly, where rapid's own floats crowd toward special values.
func uniform(t *rapid.T, name string, low, high float64) float64 {
	mixed := rapid.Uint64().Draw(t, name)*0x9e3779b97f4a7c15 + 0x632be59bd9b4e019
	return low + (high-low)*float64(mixed>>11)/(1<<53)
}

// randomPaperSystem draws one of the papers' models, around its own values, with an equilibrium.
func randomPaperSystem(t *rapid.T) *dynamics.System {
	s := system(t, rapid.SampledFrom([]string{"schooling", "cooperation", "herd", "fear"}).Draw(t, "model"), nil)
	for i, p := range s.Model().Parameters {
		spread := map[string]float64{"d1": 2, "d2": 2, "l": 1, "tau": 1.5}[p.Name] + 0.3
		s = with(t, s, values{p.Name: s.Value(i) * math.Exp(uniform(t, p.Name, -spread, spread))})
	}
	if len(equilibria(t, s)) == 0 {
		t.Skip("no equilibrium")
	}
	return s.WithLocal(rapid.Bool().Draw(t, "local"))
}

// reactions turns `u = "-u"; v = "u"` into the species of a model file.
func reactions(list string) (text string) {
	for species := range strings.SplitSeq(list, "; ") {
		name, reaction, _ := strings.Cut(species, " = ")
		text += "[species." + name + "]\nreaction = " + reaction + "\n"
	}
	return text
}
