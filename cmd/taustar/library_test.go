package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestAnotherModuleCanImportThisOne(t *testing.T) {
	page, err := os.ReadFile("../../docs/library.md")
	if err != nil {
		t.Fatal(err)
	}
	blocks := map[string]string{}
	for _, block := range codeBlock.FindAllStringSubmatch(string(page), -1) {
		blocks[block[1]] = block[2]
	}
	clone, _ := filepath.Abs("../..")
	t.Chdir(t.TempDir())
	writeFile(t, "go.mod", strings.Replace(blocks["gomod"], "../taustar", `"`+filepath.ToSlash(clone)+`"`, 1))
	writeFile(t, "main.go", blocks["go"])
	run := exec.CommandContext(t.Context(), "go", "run", "-mod=mod", ".")
	run.Env = append(os.Environ(), "GOWORK=off", "GOSUMDB=off") // the modules are in the cache, and have been checked
	if printed, err := run.CombinedOutput(); err != nil || !strings.HasSuffix(string(printed), blocks["text"]) || blocks["text"] == "" {
		t.Errorf("%v:\n%s", err, printed)
	}
}
