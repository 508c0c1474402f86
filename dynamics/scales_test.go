package dynamics_test

import (
	"math"
	"testing"

	"taustar/dynamics"
)

func TestScalesAreTheModelsOwnSizes(t *testing.T) {
	for name, c := range map[string]struct {
		model  string
		scales []float64
	}{
		"a capacity":        {"[parameters]\nK = 1e16\ntau = 1\n[species.N]\nreaction = 'N*(1 - N(t-tau)/K)'", []float64{1e16}},
		"a function":        {"[species.N]\nreaction = '-1e7*N*log(N/3e-9)'", []float64{3e-9}},
		"a power":           {"[species.N]\nreaction = '4e-20 - N^2'", []float64{2e-10}},
		"a term that is 0":  {"[parameters]\nh = 0\n[species.N]\nreaction = '5e8 - h*N^2 - N'", []float64{5e8}},
		"a negligible term": {"[species.N]\nreaction = 'N*(1 - N/1e4) - N^2/1e4/(1 + 1e-30*N)'", []float64{1e4}},
		"only a range":      {"[species.x]\nreaction = '-x'\nrange = [-2e5, 10]", []float64{2e5}},
		"nothing":           {"[species.x]\nreaction = '-x'", []float64{1}},
		"prey and predator": {"[species.u]\nreaction = 'u*(3 - 1e9*v)'\n[species.v]\nreaction = 'v*(sqrt(u) - 1e6)'", []float64{1e12, 3e-9}},
	} {
		m, err := dynamics.ParseModel("model.toml", []byte(c.model))
		if err != nil {
			t.Fatal(err)
		}
		for i, got := range m.System().Scales() {
			if !(math.Abs(math.Log(got/c.scales[i])) < 0.5) {
				t.Errorf("%s: the scale is %g, want about %g", name, got, c.scales[i])
			}
		}
	}
}
