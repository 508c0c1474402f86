package presets_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"taustar/dynamics"
	"taustar/presets"
)

func TestAnExamplesNoteIsForItsOwnValuesOnly(t *testing.T) {
	model, err := presets.Builtin().Model("blowflies")
	if note := presets.FromModel(model).Note; err != nil || !strings.Contains(note, "die out") {
		t.Errorf("the example has the note %q, and the error %v", note, err)
	}
	path := filepath.Join(t.TempDir(), "mine.toml")
	if err := os.WriteFile(path, []byte("model = 'blowflies'\n[parameters]\nm = 0"), 0o600); err != nil {
		t.Fatal(err)
	}
	if p, err := presets.Builtin().Preset(path); err != nil || p.Note != "" {
		t.Errorf("a preset file has the note %q, and the error %v", p.Note, err)
	}
}

func TestEveryExampleOpensByNameWithANote(t *testing.T) {
	library := presets.Builtin().Sealed()
	for _, m := range library.Models() {
		p, err := library.Preset(m.Name)
		if err != nil || !p.System.Equal(m.System()) {
			t.Fatalf("%s opens as %v, %v", m.Name, p, err)
		}
		hasPaper := slices.ContainsFunc(library.Presets(), func(q presets.Preset) bool { return q.Model.Name == m.Name })
		if p.Note == "" && !hasPaper {
			t.Errorf("%s has no note", m.Name)
		}
		if offered := library.Offering(p); offered.First().Name != m.Name || len(offered.Presets()) != len(library.Presets()) {
			t.Errorf("offering %s gives %d presets, and %s first", m.Name, len(offered.Presets()), offered.First().Name)
		}
	}
}

func TestWhatTheExamplesNotesSayToTryWorks(t *testing.T) {
	outcome := func(name, parameter string, value float64) dynamics.Outcome {
		return outcomeOf(t, presetWith(t, name, map[string]float64{parameter: value}), 1000)
	}
	for _, c := range []struct {
		name, parameter string
		value           float64
		want            dynamics.Pattern
	}{
		{"wright", "tau", 1.7, dynamics.Periodic}, {"wright", "tau", 1.5, dynamics.Equilibrium},
		{"brusselator", "d2", 8, dynamics.Stationary}, {"brusselator", "d2", 5, dynamics.Equilibrium},
		{"enrichment", "K", 3.2, dynamics.Periodic}, {"enrichment", "K", 2.8, dynamics.Equilibrium}, {"enrichment", "K", 0.9, dynamics.Extinct},
		{"kernel", "w", 2, dynamics.Periodic}, {"kernel", "w", 1, dynamics.Equilibrium},
		{"memory", "tau", 6, dynamics.Periodic}, {"memory", "tau", 4, dynamics.Equilibrium}, {"memory", "m", 2, dynamics.Equilibrium},
		{"two-delays", "tau2", 1, dynamics.Equilibrium},
	} {
		if got := outcome(c.name, c.parameter, c.value); got.Pattern != c.want {
			t.Errorf("%s at %s = %g is %s, want %s", c.name, c.parameter, c.value, got.Pattern, c.want)
		}
	}
	// Chaos repeats itself for three cycles now and then, and rounding decides when.
	var patterns []dynamics.Pattern
	for _, end := range []float64{600, 800, 1000} {
		o := outcomeOf(t, presetWith(t, "mackey-glass", map[string]float64{"tau": 1.8}), end)
		if o.Pattern != dynamics.Irregular {
			patterns = append(patterns, o.Pattern)
		}
	}
	if len(patterns) > 1 {
		t.Errorf("mackey-glass at tau = 1.8 is %v, want irregular", patterns)
	}
	if before, after := outcome("mackey-glass", "tau", 1.3).Period, outcome("mackey-glass", "tau", 1.45).Period; before == 0 || after < 2*before {
		t.Errorf("the period goes from %g to %g", before, after)
	}
}

func TestTheKernelExamplesSliderRunsFromLocalToTheMean(t *testing.T) {
	for name, width := range map[string]float64{"schooling-fig5-local": 0.05, "schooling-fig5": 10} {
		got, want := analyze(t, presetWith(t, "kernel", map[string]float64{"w": width})), analyze(t, presetWith(t, name, nil))
		near(t, "τ* at an end of the slider", got.Critical.Tau, want.Critical.Tau, 1e-9)
	}
}
