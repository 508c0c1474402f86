//go:build unix

package explorer

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"taustar/presets"
	"taustar/tui/internal/canvas"
)

// argumentsOf returns what a real shell would hand to taustar.
func argumentsOf(t *testing.T, command string) []string {
	t.Helper()
	out, err := exec.Command("sh", "-c", `taustar() { printf '%s\0' "$@"; }`+"\n"+command).CombinedOutput()
	if err != nil {
		t.Errorf("%v: %s, from\n%s", err, out, command)
	}
	return strings.Split(strings.TrimSuffix(string(out), "\x00"), "\x00")
}

func TestTheShownCommandWorksInAShell(t *testing.T) {
	t.Chdir(t.TempDir())
	reaction := "u*(1 - mean(u)) - sqrt(u)*v" + strings.Repeat(" + 0*β*(u - v)", 6)
	for _, folder := range []string{"modèles de l'élève", "mode\u0300les  ผู้ล่า 捕食者", "a\u00a0b\tc\nd $HOME `e` \\ !", strings.Repeat("long/", 30)} {
		path := filepath.Join(folder, "mine.toml")
		must(t, os.MkdirAll(folder, 0o700))
		saveHerd(t, path)
		model, err := presets.Builtin().Model(path)
		must(t, err)
		for _, terminal := range []canvas.Terminal{{}, {ASCII: true}} {
			var commands []string
			story(t, func(t *testing.T) {
				u := start(t, Options{Start: presets.FromModel(model), Terminal: terminal}, 80, 24)
				u.keys("E ctrl+u")
				u.paste(reaction)
				u.keys("enter 2 y")
				for u.window.W, u.window.H = minWidth, 40; u.window.W < 130; u.window.W += 7 {
					_, shown, _ := strings.Cut(u.text(), "state:\n\n")
					shown, _, _ = strings.Cut(shown, "\n\nWithout")
					commands = append(commands, shown)
				}
				_, parting, _ := strings.Cut(u.Farewell(), "\n")
				commands = append(commands, parting)
			})
			for _, command := range commands {
				got, want := argumentsOf(t, command), []string{"--model", path, "--reaction", "u=" + reaction, "--view", "modes"}
				if !slices.Equal(got, want) || terminal.ASCII && strings.ContainsFunc(command, func(r rune) bool { return r > '~' }) {
					t.Fatalf("the shell read %q from\n%s", got, command)
				}
			}
		}
	}
}
