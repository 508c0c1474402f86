package explorer

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"taustar/presets"
	"taustar/tui/internal/scene"
)

func TestExportAndSaveNeverOverwrite(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("herd-p1-live.png", []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	plots := []string{"series", "profile", "mode-sizes", "phase", "maps"}
	story(t, func(t *testing.T) {
		u := open(t, "herd-p1", 80, 24)
		u.wait(2)
		u.keys("x")
		u.sees("Saved herd-p1-live-2.png")
		for _, view := range presets.Views() {
			u.keys("1 " + keysTo(view))
			u.wait(1)
			u.keys("X svg enter")
			u.sees("Saved herd-p1-" + strings.Replace(view, "phase", "phase-plane", 1) + ".")
		}
		for _, plot := range plots {
			u.keys("1 t X svg enter")
			u.sees("Saved herd-p1-" + plot + ".svg")
		}
		u.keys("4 m up right a enter 4/3 enter i bowed enter w")
		u.sees("taustar herd-p1-saved.toml")
		saved, err := presets.Builtin().Preset("herd-p1-saved.toml")
		if now := u.w.Present(); err != nil || scene.SettingOf(saved) != scene.SettingOf(now) || saved.View != "map" || saved.Axes[0] != "l" || saved.History["u"] != now.History["u"] {
			t.Errorf("reopened as %+v, %v", saved, err)
		}
	})
	if text, _ := os.ReadFile("herd-p1-live.png"); string(text) != "mine" {
		t.Error("the file that was there has changed")
	}
	for name, want := range map[string]string{
		"live": "prey u(x, t)", "series": "Over time at place 0", "profile": "prey u by place", "mode-sizes": "Modes of prey u", "phase": " against prey",
		"maps": "predators v(x, t)", "modes": "Growth rate", "roots": "Fading or", "map": "equilibrium holds", "plane": "sets off first", "orbit": "How large", "compare": ">local",
	} {
		text, err := os.ReadFile("herd-p1-" + name + ".svg")
		if !strings.Contains(string(text), want) || strings.Contains(string(text), "Fading or") != (name == "roots") ||
			strings.Contains(string(text), "(x, t)") != slices.Contains([]string{"live", "maps", "compare"}, name) {
			t.Errorf("the %s figure should show %q, and no other view's plot (%v)", name, want, err)
		}
	}
	const others = 3 // two PNGs and the preset
	if entries, _ := os.ReadDir("."); len(entries) != len(presets.Views())+len(plots)+others {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestARemoteUserReachesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	story(t, func(t *testing.T) {
		u := start(t, Options{Remote: true}, 80, 24)
		u.wait(1)
		for _, key := range []string{"x", "X", "w", "ctrl+z"} {
			u.keys(key)
			u.sees("not offered here")
		}
	})
	if entries, _ := os.ReadDir("."); len(entries) > 0 {
		t.Errorf("the folder holds %v", entries)
	}
}

// τ is a time scale here and no delay, so the map depends on it.
func TestTheMapFollowsATauThatIsNoDelay(t *testing.T) {
	t.Chdir(t.TempDir())
	const neuron = `
[parameters]
I = { value = 0.5, min = 0, max = 2 }
b = { value = 0.8, min = 0.1, max = 1 }
tau = 0.5
[species.v]
reaction = "v - v^3/3 - w + I"
range = [-3, 3]
[species.w]
reaction = "(v + 0.7 - b*w)/tau"
range = [-20, 20]`
	if err := os.WriteFile("neuron.toml", []byte(neuron), 0o600); err != nil {
		t.Fatal(err)
	}
	model, err := presets.Builtin().Model("neuron.toml")
	if err != nil {
		t.Fatal(err)
	}
	story(t, func(t *testing.T) {
		mapAfter := func(keys string) string {
			u := start(t, Options{Start: presets.FromModel(model), Remote: true}, 80, 24)
			u.keys(keys)
			u.wait(1)
			return u.pane()
		}
		before, late, early := mapAfter("4"), mapAfter("4 enter 5 enter"), mapAfter("enter 5 enter 4")
		if late != early || late == before {
			t.Errorf("after τ = 5 was typed on the map:\n%s\nand before it was opened:\n%s", late, early)
		}
	})
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// saveHerd does as editors do: it writes another file, and moves it over.
func saveHerd(t *testing.T, path string, replacements ...string) {
	t.Helper()
	herd, _ := presets.Builtin().Model("herd")
	must(t, os.WriteFile("draft", []byte(strings.NewReplacer(replacements...).Replace(string(herd.Text))), 0o600), os.Rename("draft", path))
}

func openFile(t *testing.T, path string) *user {
	m, err := presets.Builtin().Model(path)
	must(t, err)
	return start(t, Options{Start: presets.FromModel(m)}, 100, 30)
}

func (u *user) soonSees(wanted ...string) {
	u.t.Helper()
	u.wait(4 * lookInterval.Seconds())
	u.sees(wanted...)
}

func TestSavingTheModelReloadsIt(t *testing.T) {
	t.Chdir(t.TempDir())
	story(t, func(t *testing.T) {
		saveHerd(t, "mine.toml")
		u := openFile(t, "mine.toml")
		u.keys("enter 1.12 enter E +0*k enter enter")
		saveHerd(t, "mine.toml", "value = 0.38", "value = 0.5")
		u.soonSees("τ  1.12 ", "τ* 1.1485", "(edited)")
		saveHerd(t, "mine.toml", "sqrt(u)*v", "sqrt(u)v")
		u.soonSees("mine.toml:16:38: an operator is missing", "τ* 1.1485")
		saveHerd(t, "mine.toml", "Herd behaviour", "Mended")
		u.soonSees("Mended")
		u.doesNotSee("operator")
	})
}

func TestReloadingOutlastsAFolderAndSeesThroughALink(t *testing.T) {
	t.Chdir(t.TempDir())
	story(t, func(t *testing.T) {
		must(t, os.Mkdir("models", 0o700), os.Symlink("models/mine.toml", "link.toml"))
		saveHerd(t, "models/mine.toml")
		u := openFile(t, "link.toml")
		must(t, os.RemoveAll("models"))
		u.soonSees("cannot be read")
		must(t, os.Mkdir("models", 0o700))
		saveHerd(t, "models/mine.toml", "Herd behaviour", "In a new folder")
		u.soonSees("In a new folder")
		saveHerd(t, "link.toml", "Herd behaviour", "In place of the link")
		u.soonSees("In place of the link")
	})
}
