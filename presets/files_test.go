package presets_test

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"taustar/dynamics"
	"taustar/dynamics/input"
	"taustar/presets"
)

func parameterValues(s *dynamics.System) (values []float64) {
	for i := range s.Model().Parameters {
		values = append(values, s.Value(i))
	}
	return values
}

// summary holds all that a preset means.
func summary(p presets.Preset) string {
	return fmt.Sprintln(p.Model.Name, parameterValues(p.System), p.System.Local(), p.Equilibrium, p.History, p.View, p.Axes, "|", p.Title, "|", p.Source, "|", p.Note, "|", p.Caveat)
}

func write(t *testing.T, folder, name string, text []byte) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, text, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFormat1StillOpensWhole(t *testing.T) {
	library := presets.Builtin()
	m, err := library.Model("testdata/format1/model.toml")
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintln(m.Title, "|", m.Citation, m.Parameters[0], m.Species[0].About, m.Species[1].Max, m.Equations(false)[2])
	if want := "Herd behaviour, with a shelter | after Peng and Li {beta β predator death rate 0.8 0 1} prey 5 ∂w/∂t = 2 ∂²w/∂x² + ⟨u(t−τ)⟩ − 1 − w\n"; got != want {
		t.Errorf("the model is %s", got)
	}
	a := analyze(t, presets.FromModel(m))
	near(t, "τ*", a.Critical.Tau, 1.0822631, 1e-7)
	near(t, "w*", a.Equilibrium[2], -0.36, 1e-12)
	history, _ := a.System.History(nil, a.Equilibrium)
	near(t, "the history", history.At(0, -1, 0), 0.643678794, 1e-9)

	p, err := library.Preset("testdata/format1/preset.toml")
	if err != nil {
		t.Fatal(err)
	}
	lesson, err := library.Lesson("testdata/format1/lesson.toml")
	if err != nil || lesson.Title != "Two steps" || len(lesson.Steps) != 2 || lesson.Steps[0].Try != "Raise the delay." {
		t.Fatalf("the lesson is %v, %v", lesson, err)
	}
	for i, got := range []presets.Preset{p, lesson.Steps[0].Preset, lesson.Steps[1].Preset} {
		if want := []string{
			"model [0.8 3 1 0.25 1.5 1.3] true 1 map[v:v_star + 0.02*cos(2*x/l)] plane [d2 beta] | Slow predators | a notebook | Watch the left end. | No paper shows this.\n",
			"model [0.8 3 1 0.25 1.5 1.2] false 1 map[v:v_star + 0.02*cos(2*x/l)] roots [d2 beta] | From a preset file | a notebook | The first step. | No paper shows this.\n",
			"schooling [1.2 0.5 0.25 0.1 0.3 0.8 12] false 2 map[u:0.5] compare [gamma] | From a built-in model |  | The second step. | \n",
		}[i]; summary(got) != want {
			t.Errorf("got  %swant %s", summary(got), want)
		}
	}
}

func TestSavedPresetsReopenExactly(t *testing.T) {
	library, folder := presets.Builtin(), t.TempDir()
	own, _ := library.Preset("testdata/format1/preset.toml")
	own.Note = `"Quoted”, \ and τ`
	own.System, _ = own.System.With("r", 1e-7/3)
	own.System, _ = own.System.With("tau", 1e21)
	for _, p := range append(library.Presets(), own) {
		if back, err := library.Preset(write(t, folder, "saved.toml", p.File(folder))); err != nil {
			t.Errorf("%s: %v", p.Name, err)
		} else if summary(back) != summary(p) {
			t.Errorf("saved %sopened %s", summary(p), summary(back))
		}
	}
}

const herdStep = "[[step]]\npreset = 'herd-p1'\n"

func TestFaultsInPresetsAndLessons(t *testing.T) {
	library, folder := presets.Builtin(), t.TempDir()
	for text, want := range map[string]string{
		"model = 'hred'":                              `1:10: unknown model "hred"; did you mean "herd"?`,
		"title = 'x'":                                 "1:1: no model is named",
		"model = ''":                                  "1:10: no model is named",
		"model = 'gone.toml'":                         "1:10: " + filepath.Join(folder, "gone.toml") + ": cannot be read",
		"model = 'herd'\n[parameters]\nbta = 1":       `3:1: unknown parameter "bta"; did you mean "beta"?`,
		"model = 'herd'\n[parameters]\nd2 = -1":       "3:6: the diffusion of v",
		"model = 'herd'\nhistory.u = '2 u_star'":      "2:16: an operator is missing",
		"model = 'herd'\nhistory.u = '-1'":            "2:1: the history of u is negative",
		"model = 'herd'\nview = 'root'":               `2:9: unknown view "root"; did you mean "roots"?`,
		"model = 'herd'\nlocal = 1":                   "2:9: local should be true or false",
		"model = 'herd'\nequilibrium = 2":             "2:15: there is no equilibrium 2",
		"model = 'herd'\naxes = ['tau']":              "2:8: the axes should be",
		"[[step]]\npreset = 'herd-p1'\n[[step]]\nx=1": `4:1: unknown key "x"`,
		"[[step]]\npreset = 'herd-p7'":                `2:11: unknown preset "herd-p7"`,

		"model = 'herd'\nreaction.w = '-w'":                           `2:10: unknown species "w"`,
		"model = 'herd'\nreaction.u = 'u*(1 - u'":                     `2:17: this "(" is never closed`,
		"model = 'herd'\nreaction.u = 'u - uv'":                       `2:15: unknown name "uv"; write u*v if that was meant, or to make it a parameter, add uv = 1 under [parameters]`,
		"model = 'wright'\nreaction.x = '-mean(x)'":                   "2:15: this model has no space",
		herdStep + "choices = ['a', 'b']":                             "3:1: the step has no question",
		herdStep + "question = 'Why?'":                                "1:1: a question needs 2 to 6 choices",
		herdStep + "question = '?'\nchoices = ['a', 'b']\nanswer = 0": "5:1: answer should be the number of a choice, from 1 to 2",
		herdStep + "goal = 'stable'":                                  "3:9: goal should be a list",
		herdStep + "goal = []":                                        "3:1: the goal is empty",
		herdStep + "goal = ['stabel']":                                `3:10: in the goal "stabel": a condition is "stable", "unstable", or one comparison`,
		herdStep + "goal = ['1 < tau < 2']":                           `3:10: in the goal "1 < tau < 2": a condition is`,
		herdStep + "goal = ['tau > taustar']":                         `3:10: in the goal "tau > taustar": unknown name "taustar"; did you mean "tau_star"?`,
	} {
		path := write(t, folder, "f.toml", []byte(text))
		_, err := library.Preset(path)
		if strings.HasPrefix(text, "[[step]]") {
			_, err = library.Lesson(path)
		}
		if !errors.As(err, new(*input.Error)) || !strings.Contains(err.Error(), "f.toml:"+want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestASealedLibraryReadsNoFile(t *testing.T) {
	sealed := presets.Builtin().Sealed()
	_, modelErr := sealed.Model("testdata/format1/model.toml")
	_, presetErr := sealed.Preset("testdata/format1/preset.toml")
	_, lessonErr := sealed.Lesson("testdata/format1/lesson.toml")
	for _, err := range []error{modelErr, presetErr, lessonErr} {
		if err == nil || !strings.HasPrefix(err.Error(), "unknown") {
			t.Errorf("got %v", err)
		}
	}
}

func TestAnEditedModelKeepsWhatStillApplies(t *testing.T) {
	library := presets.Builtin()
	p, _ := library.Preset("herd-p5")
	edited := strings.NewReplacer("d1 = { value = 1,", "d1 = { value = 2,", "species.v", "species.w", "*v", "*w").Replace(string(p.Model.Text))
	m, err := library.Model(write(t, t.TempDir(), "herd.toml", []byte(edited)))
	if err != nil {
		t.Fatal(err)
	}
	next := p.WithModel(m)
	if !strings.HasPrefix(summary(next), "herd [0.8 3 2 0.2 1.5 1.16]") || !slices.Equal(slices.Collect(maps.Keys(next.History)), []string{"u"}) {
		t.Errorf("got %s", summary(next))
	}
}

// FuzzPresetAndLessonFiles checks that any file is refused, or safe to show.
func FuzzPresetAndLessonFiles(f *testing.F) {
	for _, seed := range []string{
		string(presets.Builtin().First().File(".")), "[[step]]\npreset = 'herd-p1'\ntry = \"\\u001b[2J\"", "step = [1]", "step = [{model = 'wright', equilibrium = 1e9}]",
		"model = 'herd'\nparameters = 1", "model = ''", "model = 'herd'\naxes = 1\nhistory = []",
		"model = 'herd'\nparameters.k = 1\nreaction.u = 'u*(k - laplace(u, k))'\nranges.k = [0, 2]\nmarks = [{ label = 'P', at = { k = 1, tau = 1 } }]",
		herdStep + "question = 'Why?'\nchoices = ['a', 'b']\nanswer = 2\nbecause = 'So.'\ngoal = ['stable', 'tau/τ* >= 1 + mode']",
	} {
		f.Add([]byte(seed))
	}
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, text []byte) {
		// Without these, no path can lead out of the folder.
		text = []byte(strings.NewReplacer("/", "*", `\u001b`, `\u001b`, `\`, "", "..", "").Replace(input.Decode(text)))
		path, shown := write(t, folder, "f.toml", text), ""
		if p, err := presets.Builtin().Preset(path); err != nil {
			shown += err.Error()
		} else {
			shown += strings.TrimSpace(summary(p))
		}
		if lesson, err := presets.Builtin().Lesson(path); err != nil {
			shown += err.Error()
		} else {
			shown += lesson.Title + lesson.Steps[0].Try + strings.TrimSpace(summary(lesson.Steps[0].Preset))
		}
		if strings.ContainsFunc(shown, unicode.IsControl) {
			t.Errorf("%q would reach the terminal", shown)
		}
	})
}
