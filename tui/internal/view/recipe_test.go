package view

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

func TestTheManualsViewCompiles(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/code.md")
	if err != nil {
		t.Fatal(err)
	}
	example := regexp.MustCompile("(?s)```go\n(package view\n.*?)```").FindSubmatch(manual)
	if example == nil {
		t.Fatal("docs/code.md has no example of a view")
	}
	// An overlay adds the file to this package without writing in its folder.
	source, overlay := filepath.Join(t.TempDir(), "example.go"), filepath.Join(t.TempDir(), "overlay.json")
	replacements, err := json.Marshal(map[string]map[string]string{"Replace": {"equilibria.go": source}})
	if err != nil {
		t.Fatal(err)
	}
	for path, content := range map[string][]byte{source: example[1], overlay: replacements} {
		if err := os.WriteFile(path, content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-overlay", overlay, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v:\n%s", err, output)
	}
}
