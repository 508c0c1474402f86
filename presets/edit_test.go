package presets_test

import (
	"fmt"
	"maps"
	"math"
	"strings"
	"testing"

	"taustar/dynamics"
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

func define(name, text string) dynamics.Formula {
	return dynamics.Formula{Name: name, Defines: true, Text: text}
}

func TestSchoolingWithNamedPartsAndTimeBeforePlace(t *testing.T) {
	m, err := presets.Builtin().Model(write(t, t.TempDir(), "parts.toml", []byte(`
parameters = { alpha = 1.2, beta = 0.5, gamma = 0.25, d1 = 0.1, d2 = 0.3, l = 0.8, tau = 12 }
define = { "catch(p, q)" = "q*met(p, q)/(1 + met(p, q))", "met(p, q)" = "p*q", space = "1 - mean(u)" }
species.u = { diffusion = "d1", reaction = "space*u(t, x) - alpha*catch(u, v)" }
species.v = { diffusion = "d2", reaction = "beta*(catch(u(t-tau, x), v(t-tau, x)) - gamma*v)" }`)))
	if err != nil {
		t.Fatal(err)
	}
	if got := criticalDelay(t, presets.FromModel(m)); math.Abs(got-6.097268) > 1e-6 {
		t.Errorf("τ* = %v, want 6.097268", got)
	}
}

func TestEditedDefinitionsAreSavedAndOutlastANewVersion(t *testing.T) {
	folder := t.TempDir()
	version := func(rate, spare string) presets.Model {
		text := "parameters.tau = 1\ndefine = { 'rate(z)' = '" + rate + "', spare = '" + spare + "' }\n[species.x]\nrange = [-0.9, 5]\nreaction = '-rate(x(t-tau))*(1 + x)'"
		m, err := presets.Builtin().Model(write(t, folder, "m.toml", []byte(text)))
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	own := presets.FromModel(version("z", "1"))
	p, err := own.WithEdit([]dynamics.Formula{define("rate(y)", "gain*y"), define("gain", "2*k"), define("spare", "")}, map[string]float64{"k": 2})
	if err != nil {
		t.Fatal(err)
	}
	reopened, err := presets.Builtin().Preset(write(t, folder, "saved.toml", p.File(folder)))
	if err != nil {
		t.Fatal(err)
	}
	want := map[string]string{"rate(y)": "gain*y", "gain": "2*k", "spare": ""}
	for _, each := range []presets.Preset{p, reopened, p.WithModel(version("z", "1"))} {
		if got := criticalDelay(t, each); math.Abs(got-math.Pi/8) > 1e-9 || !maps.Equal(each.Model.EditedDefinitions(), want) {
			t.Errorf("τ* = %v with %v, want π/8", got, each.Model.EditedDefinitions())
		}
	}
	if got := criticalDelay(t, p.WithModel(version("3*z", "1"))); math.Abs(got-math.Pi/6) > 1e-9 {
		t.Errorf("τ* = %v, want π/6 from the file's new definition", got)
	}
	back, err := p.WithEdit([]dynamics.Formula{define("rate(z)", "z"), define("gain", ""), define("spare", "1")}, nil)
	if err != nil || !back.System.Equal(own.System) {
		t.Errorf("with its own definitions again, the model has %v: %v", back.Model.Formulas(), err)
	}
}

// A preset from before a built-in model had definitions may use any of their names for a parameter.
func TestAnAddedParameterMayHaveTheNameOfABuiltInDefinition(t *testing.T) {
	for _, m := range presets.Builtin().Models() {
		for _, f := range m.Formulas()[len(m.Species):] {
			name, _, _ := strings.Cut(f.Name, "(")
			text := fmt.Sprintf("model = %q\nparameters.%s = 7\nreaction.u = '%[2]s - u'", m.Name, name)
			p, err := presets.Builtin().Preset(write(t, t.TempDir(), "old.toml", []byte(text)))
			if err != nil {
				t.Fatal(err)
			}
			got, own := p.System.Terms().Point(), m.System().Terms().Point()
			got.At([]float64{2, 3})
			own.At([]float64{2, 3})
			if got.Rate(0) != 5 || math.Abs(got.Rate(1)-own.Rate(1)) > 1e-14 {
				t.Errorf("%s with the parameter %s has the rates %v and %v", m.Name, name, got.Rate(0), got.Rate(1))
			}
		}
	}
}

func TestASealedLibraryBoundsAFormulaAsItIsWrittenOut(t *testing.T) {
	schooling := builtinModel(t, "schooling").Model
	for _, edit := range [][]dynamics.Formula{
		{{Name: "u", Text: strings.Repeat("eaten(u, ", 8) + "v" + strings.Repeat(")", 8)}},
		{define("eaten(u, v)", "f(f(f(f(u*v))))"), define("f(z)", "z*z*z*z")},
	} {
		if err := presets.Builtin().CheckEdit(schooling, edit)[0].Err; err != nil {
			t.Error(err)
		}
		if err := presets.Builtin().Sealed().CheckEdit(schooling, edit)[0].Err; err == nil || !strings.Contains(err.Error(), "limit of 400") {
			t.Errorf("%v: got %v", edit, err)
		}
	}
}
