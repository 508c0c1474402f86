package words

import (
	"strings"
	"testing"

	"taustar/dynamics"
	"taustar/presets"
)

func TestAWarningAdvisesWhatTheExplorerCanDo(t *testing.T) {
	for _, c := range []struct {
		model  string
		caveat dynamics.Caveat
		ending string
	}{
		{"herd", dynamics.Loosened, "is loosened; lower l, and press r"},
		{"wright", dynamics.Loosened, "is loosened; slow the fastest rate, and press r"},
		{"herd", dynamics.BelowZero, "below zero; press E to mend the equation, or if that is meant, give it a range in the model's file"},
		{"herd", dynamics.CoarseGrid, "raise its diffusion, or shorten the habitat"},
	} {
		model, err := presets.Builtin().Model(c.model)
		if err != nil {
			t.Fatal(err)
		}
		got := Warning(dynamics.Warning{Caveat: c.caveat, Species: "u", Time: 2}, model.Model)
		if !strings.HasPrefix(got, "from t = 2, ") || !strings.HasSuffix(got, c.ending) {
			t.Errorf("%s: got %q, want it to end in %q", c.model, got, c.ending)
		}
	}
}
