package presets_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"taustar/presets"
)

// contents describes all that a file holds, and what its equations come to.
func contents(t *testing.T, path string) (text string) {
	t.Helper()
	library := presets.Builtin()
	var err error
	switch kind := filepath.Base(filepath.Dir(path)); kind {
	case "models":
		var m presets.Model
		if m, err = library.Model(path); err == nil {
			text = fmt.Sprintf("%q %q\n", m.Title, m.Citation)
			for _, p := range m.Parameters {
				text += fmt.Sprintf("  %s = %g, from %g to %g: %q\n", p.Name, p.Default, p.Min, p.Max, p.About)
			}
			text += setting(t, presets.FromModel(m))
		}
	case "presets":
		var p presets.Preset
		if p, err = library.Preset(path); err == nil {
			text = summary(p) + setting(t, p)
		}
	case "lessons":
		var lesson *presets.Lesson
		if lesson, err = library.Lesson(path); err == nil {
			text = steps(t, lesson)
		}
	default:
		t.Fatalf("%s is no kind of file", kind)
	}
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func steps(t *testing.T, lesson *presets.Lesson) string {
	text := lesson.Title + "\n"
	for i, step := range lesson.Steps {
		text += fmt.Sprintf("step %d: %q\n", i+1, step.Try) + setting(t, step.Preset)
		if q := step.Question; q != nil {
			text += fmt.Sprintf("  question %q %q %d %q\n", q.Text, q.Choices, q.Answer, q.Because)
		}
		if step.Goal.Set() {
			study, _ := step.Study()
			text += fmt.Sprintf("  goal %q is met: %t\n", step.Goal, step.Goal.Met(study))
		}
	}
	return text
}

// setting has few enough digits to be the same on every processor.
func setting(t *testing.T, p presets.Preset) string {
	a := analyze(t, p)
	text := fmt.Sprintf("  equilibrium %.5g, with %d unstable roots\n", a.Equilibrium, a.UnstableRoots)
	if a.Critical != nil {
		text += fmt.Sprintf("  τ* %.5g in mode %d\n", a.Critical.Tau, a.Critical.Mode)
	}
	history, err := p.System.History(p.History, a.Equilibrium)
	if err != nil {
		t.Fatal(err)
	}
	for i, s := range p.Model.Species {
		text += fmt.Sprintf("  %s begins at %.5g\n", s.Name, history.At(i, 0, 0))
	}
	if edits := p.Model.Edits(); len(edits) > 0 {
		text += fmt.Sprintln("  reactions", edits)
	}
	if len(p.Framing.Ranges) > 0 {
		text += fmt.Sprintln("  ranges", p.Framing.Ranges)
	}
	for _, mark := range p.Framing.Marks {
		text += fmt.Sprintln("  mark", mark.Label, "at", parameterValues(mark.System), mark.System.Local())
	}
	return text
}

// Beside each file is what its own release found in it.
func TestReleasedFilesMeanWhatTheyDid(t *testing.T) {
	paths, _ := filepath.Glob("testdata/c8cfc96/*/*.toml")
	if len(paths) == 0 {
		t.Fatal("there are no files")
	}
	for _, path := range paths {
		want, err := os.ReadFile(strings.TrimSuffix(path, ".toml") + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		if got := contents(t, path); got != string(want) {
			t.Errorf("%s holds\n%swant\n%s", path, got, want)
		}
	}
}
