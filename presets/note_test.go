package presets_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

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
