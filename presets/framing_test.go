package presets_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"taustar/bifurcation"
	"taustar/dynamics"
	"taustar/presets"
)

func TestRangesAndMarksSurviveSavingWithOtherValues(t *testing.T) {
	folder := t.TempDir()
	for _, p := range presets.Builtin().Presets() {
		p.System, _ = p.System.WithLocal(!p.System.Local()).With("l", 7)
		saved, err := presets.Builtin().Preset(write(t, folder, "saved.toml", p.File(folder)))
		same := func(a, b presets.Mark) bool { return a.Label == b.Label && a.System.Equal(b.System) }
		if err != nil || !maps.Equal(saved.Framing.Ranges, p.Framing.Ranges) || !slices.EqualFunc(saved.Framing.Marks, p.Framing.Marks, same) {
			t.Errorf("%s comes back as %+v (%v)", p.Name, saved.Framing, err)
		}
	}
}

func TestAMarkShowsOnlyOnItsOwnPlane(t *testing.T) {
	p := presetWith(t, "herd-fig2", map[string]float64{"d2": 2, "tau": 9})
	p2 := p.Framing.Marks[2]
	if x, y, ok := p2.On(p.System, "d2", "tau"); !ok || x != 0.5 || y != 1.15 {
		t.Errorf("P2 is at (%g, %g): %t", x, y, ok)
	}
	if x, y, ok := p2.On(p.System, "d1", "d2"); !ok || x != 1 || y != 0.5 {
		t.Errorf("on the plane, P2 is at (%g, %g): %t", x, y, ok)
	}
	otherRate, _ := p.System.With("r", 2)
	for _, s := range []*dynamics.System{otherRate, p.System.WithLocal(true), presets.Builtin().First().System} {
		if _, _, ok := p2.On(s, "d2", "tau"); ok {
			t.Errorf("P2 is shown for %v", s)
		}
	}
}

func TestEachDiagramHoldsItsMarksAndItsOwnValues(t *testing.T) {
	marks := 0
	for _, p := range presets.Builtin().Presets() {
		for _, m := range append(slices.Clone(p.Framing.Marks), presets.Mark{Label: "the preset", System: p.System}) {
			if _, _, ok := m.On(p.System, p.Axes[0], dynamics.Delay); !ok {
				t.Errorf("%s: %s is off the diagram", p.Name, m.Label)
			}
			for name, ends := range p.Framing.Ranges {
				i, _ := p.Model.FindParameter(name)
				if value := m.System.Value(i); value <= ends[0] || value >= ends[1] {
					t.Errorf("%s: %s has %s = %g", p.Name, m.Label, name, value)
				}
			}
		}
		marks += len(p.Framing.Marks)
	}
	if marks < 10 {
		t.Errorf("there are %d marks; the papers name four double Hopf points, and P1 to P6", marks)
	}
}

func TestHerdsFirstFigureHasItsThreeRegions(t *testing.T) {
	p := presetWith(t, "herd-fig1", nil)
	axis := func(name string) bifurcation.Axis {
		return bifurcation.Axis{Parameter: name, From: p.Framing.Ranges[name][0], To: p.Framing.Ranges[name][1], Count: 12}
	}
	plane, err := bifurcation.SweepPlane(t.Context(), p.System, analyze(t, p).Equilibrium, axis(p.Axes[0]), axis(p.Axes[1]), bifurcation.PlaneOptions{})
	if err != nil {
		t.Fatal(err)
	}
	areas := map[string]int{}
	for _, cell := range slices.Concat(plane.Cells...) {
		areas[cell.Region()]++
	}
	if min(areas["R10"], areas["R01"], areas["R00"]) < 10 {
		t.Errorf("the regions have the areas %v", areas)
	}
}

func TestFaultsInRangesAndMarksAreNamed(t *testing.T) {
	for line, want := range map[string]string{
		"ranges = { d2 = [1, 0] }":                      "the lower first",
		"ranges = { d2 = [1] }":                         "two numbers",
		"ranges = { d2 = 1 }":                           "a list",
		"ranges = { d3 = [0, 1] }":                      "unknown parameter",
		"ranges = { tau = [-1, 1] }":                    "cannot be negative",
		"ranges = { d2 = [-1e308, 1e308] }":             "two numbers",
		"marks = [{ at = { d2 = 1 } }]":                 "needs a label",
		"marks = [{ label = 'P', at = { tau = -1 } }]":  "negative",
		"marks = [{ label = 'P', at = { gamma = 1 } }]": "unknown parameter",
		"marks = [{ label = 'P', d2 = 1 }]":             "unknown key",
	} {
		_, err := presets.Builtin().Preset(write(t, t.TempDir(), "bad.toml", []byte("model = 'herd'\n"+line)))
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "bad.toml:2:") {
			t.Errorf("%s: got %v, want %q", line, err, want)
		}
	}
}
