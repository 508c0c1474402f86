//go:build unix

package presets

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestASavedPresetFindsItsModelWhateverThePath(t *testing.T) {
	home := t.TempDir()
	t.Chdir(home)
	herd, _ := Builtin().Model("herd")
	reopens := func(path string) {
		t.Helper()
		err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, herd.Text, 0o600))
		model, opening := Builtin().Model(path)
		if err := errors.Join(err, opening); err != nil {
			t.Fatal(err)
		}
		err = os.WriteFile("saved.toml", FromModel(model).File("."), 0o600)
		if saved, reopening := Builtin().Preset("saved.toml"); errors.Join(err, reopening) != nil || saved.Model.Title != herd.Title {
			t.Errorf("%q: %v", path, errors.Join(err, reopening))
		}
	}
	for _, path := range []string{"two  spaces/my  model.toml", " leading/m.toml", "no\u00a0break/全角\u3000.toml", `back\slash "quoted".toml`, "mode\u0300le\u200e.toml"} {
		reopens(path)
	}
	if err := errors.Join(os.MkdirAll("a/b/c", 0o700), os.Symlink("a/b/c", "link")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(filepath.Join(home, "link"))
	reopens(filepath.Join(home, "elsewhere.toml"))
}
