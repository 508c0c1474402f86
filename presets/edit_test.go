package presets_test

import (
	"maps"
	"math"
	"strings"
	"testing"

	"taustar/presets"
)

func edit(t *testing.T, p presets.Preset, formulas map[string]string, values map[string]float64) presets.Preset {
	t.Helper()
	edited, err := p.WithReactions(formulas, values)
	if err != nil {
		t.Fatal(err)
	}
	return edited
}

func builtinModel(t *testing.T, name string) presets.Preset {
	t.Helper()
	m, err := presets.Builtin().Model(name)
	if err != nil {
		t.Fatal(err)
	}
	return presets.FromModel(m)
}

func criticalDelay(t *testing.T, p presets.Preset) float64 {
	t.Helper()
	study, err := p.Study()
	if err != nil || study.Analysis == nil || study.Analysis.Critical == nil {
		t.Fatalf("there is no τ*: %v", err)
	}
	return study.Analysis.Critical.Tau
}

// x' = -k x(t-τ) loses stability at τ = π/2k.
func TestAnEditedReactionIsAnalysedAndSaved(t *testing.T) {
	wright := builtinModel(t, "wright")
	p := edit(t, wright, map[string]string{"x": "-κ*x(t-tau)*(1 + x)"}, map[string]float64{"kappa": 4})
	p.System, _ = p.System.With("kappa", 5)
	reopened, err := presets.Builtin().Preset(write(t, t.TempDir(), "saved.toml", p.File(".")))
	if err != nil {
		t.Fatal(err)
	}
	for _, each := range []presets.Preset{p, reopened} {
		if got := criticalDelay(t, each); math.Abs(got-math.Pi/10) > 1e-9 || !strings.HasSuffix(each.Model.Title, "(edited)") {
			t.Errorf("%s has τ* = %v, want π/10", each.Model.Title, got)
		}
	}
	if got := criticalDelay(t, wright); math.Abs(got-math.Pi/2) > 1e-9 {
		t.Errorf("the edit changed the library's model: τ* = %v", got)
	}
	back := edit(t, p, map[string]string{"x": wright.Model.Species[0].Reaction()}, nil)
	if !back.System.Equal(wright.System) {
		t.Errorf("with its own reaction again, the model has %v", back.Model.Parameters)
	}
}

func TestAnEditMayAddOrRemoveTheDelayAndTheMean(t *testing.T) {
	plain := edit(t, builtinModel(t, "herd"), map[string]string{"u": "u*(1 - u) - sqrt(u)*v", "v": "r*v*(sqrt(u) - beta)"}, nil)
	if m := plain.Model; m.HasDelay() || m.HasMean() || !m.HasSpace() || plain.System.Tau() != 0 {
		t.Errorf("it has a delay: %t, a mean: %t, space: %t", m.HasDelay(), m.HasMean(), m.HasSpace())
	}
	brusselator := builtinModel(t, "brusselator")
	first := brusselator.Model.Species[0].Name
	delayed := map[string]string{first: "1 - " + first + "(t-tau)"}
	if p := edit(t, brusselator, delayed, map[string]float64{"tau": 2}); p.System.Tau() != 2 {
		t.Errorf("the added delay is %v", p.System.Tau())
	}
	if _, err := brusselator.WithReactions(delayed, map[string]float64{"tau": -1}); err == nil {
		t.Error("a negative delay was accepted")
	}
	bare, _ := presets.Builtin().Model(write(t, t.TempDir(), "bare.toml", []byte("species.u.reaction = '1 - u'")))
	if _, err := presets.FromModel(bare).WithReactions(map[string]string{"u": "1 - u(t+1)"}, nil); err == nil {
		t.Error("a model without parameters may look ahead")
	}
}

func TestANewVersionOfTheFileKeepsTheEditsThatItLeavesAlone(t *testing.T) {
	folder := t.TempDir()
	version := func(u, v string) presets.Model {
		m, err := presets.Builtin().Model(write(t, folder, "m.toml", []byte("species.u.reaction = '"+u+"'\nspecies.v.reaction = '"+v+"'")))
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	p := edit(t, presets.FromModel(version("1 - u", "1 - v")), map[string]string{"u": "a - u", "v": "b - v"}, map[string]float64{"a": 2, "b": 3})
	p = p.WithModel(version("1 - u", "7 - v"))
	study, _ := p.Study()
	if e := study.Equilibrium(); !maps.Equal(p.Model.Edits(), map[string]string{"u": "a - u"}) || math.Hypot(e[0]-2, e[1]-7) > 1e-9 {
		t.Errorf("the edits are %v, and the equilibrium %v", p.Model.Edits(), e)
	}
}

func TestOnlyASealedLibraryBoundsAFormula(t *testing.T) {
	library, long := presets.Builtin(), "u"+strings.Repeat(" + u", 100)
	herd := builtinModel(t, "herd").Model
	if _, err := library.CheckReaction(herd, long); err != nil {
		t.Error(err)
	}
	if _, err := library.Sealed().CheckReaction(herd, long); err == nil || !strings.Contains(err.Error(), "400 characters") {
		t.Errorf("got %v", err)
	}
}

// BenchmarkLongestSealedEdit nests functions, whose derivatives grow fastest.
func BenchmarkLongestSealedEdit(b *testing.B) {
	p, _ := presets.Builtin().Preset("herd-p1")
	formula := strings.Repeat("tan(v^u(t-tau)/mean(u)*", 16) + "v(t-tau)" + strings.Repeat(")", 16)
	for b.Loop() {
		if _, err := p.WithReactions(map[string]string{"u": formula, "v": formula}, nil); err != nil {
			b.Fatal(err)
		}
	}
}
