package main

import (
	"bytes"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"taustar/presets"
	"taustar/tui"
)

func writeFile(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// Each is the delayed logistic equation at the rate 2, whose τ* is π/4.
func TestModelsAsPeopleSaveThem(t *testing.T) {
	t.Chdir(t.TempDir())
	logistic := func(rate, value, more string) string {
		return "[parameters]\ntau = 1\n" + rate + " = " + value + "\n[species.u]\nreaction = '" + rate + "*u*(1 - u(t-tau))'\n" + more
	}
	for text, want := range map[string][2]string{
		logistic("\xe2", "2", ""): {"beta", "m.toml: the file is not UTF-8, and was read as Greek"},
		logistic("r", "{ value = 2.0_0, max = inf }", "range = [0.1, inf]"): {"r", ""},
		logistic("r", "{ value = 2,0, min = -inf }", "range = [-inf, inf]"): {"r", ""},
	} {
		writeFile(t, "m.toml", text)
		writeFile(t, "p.toml", "model = 'm.toml'")
		document, stderr, _ := taustar(t, "analyze --json p.toml")
		got, _ := strconv.ParseFloat(dig(t, document, "critical.tau"), 64)
		if math.Abs(got-math.Pi/4) > 1e-9 || dig(t, document, "parameters."+want[0]) != "2" || !strings.Contains(stderr, want[1]) || (stderr == "") != (want[1] == "") {
			t.Errorf("%q: τ* is %v, with the warning %q", text, got, stderr)
		}
	}
}

func TestSlipsInPresetsAndFlagsAreNamed(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "twice.toml", "model = 'herd'\nparameters = { tau = 1, τ = 2 }")
	writeFile(t, "tab.toml", `model = "models\tanner.toml"`)
	writeFile(t, "users.toml", `model = "C:\Users\m.toml"`)
	writeFile(t, "escape.toml", `model = "my\models.toml"`)
	for line, want := range map[string]string{
		"analyze twice.toml":          `2:25: "tau" and "τ" are one name`,
		"analyze tab.toml":            "a backslash starts an escape",
		"analyze users.toml":          "a backslash starts an escape",
		"analyze escape.toml":         "a backslash starts an escape",
		"analyze --set tau 5":         "write --set tau=5",
		"analyze herd-p1 --set d1 .5": "write --set d1=.5",
		"analyze --set tau = 5":       "write --set tau=5",
		"--set tau= 5":                "write --set tau=5",
	} {
		if _, stderr, code := taustar(t, line); code != exitBadInput || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit %d: %s", line, code, stderr)
		}
	}
}

func TestAGuessedPasswordIsWarnedOf(t *testing.T) {
	t.Chdir(t.TempDir())
	for text, want := range map[string]string{"Gr\xfcn\n": "Grün, warned", "green\n# Gr\xfcn": "green", "Grün": "Grün"} {
		writeFile(t, "class.txt", text)
		var stderr bytes.Buffer
		got, err := (&app{stderr: &stderr}).classPassword("", "class.txt")
		if strings.Contains(stderr.String(), "read as Western") {
			got += ", warned"
		}
		if got != want || err != nil {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}

func TestAModelFileNeedsNoFlag(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("mine.toml", []byte(answer(t, "models herd")), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, command := range []string{"analyze", "simulate --t-end 2", "sweep --vary d2=0.3:0.4:2", "orbit --set tau=1.3"} {
		if answer(t, command+" --json mine.toml") != answer(t, command+" --json --model mine.toml") {
			t.Errorf("%s differs without --model", command)
		}
	}
	opening := (&app{library: presets.Builtin()}).openingFlags(&cobra.Command{})
	if options, err := opening.options(t.Context(), []string{"mine.toml"}); err != nil || options.Start.Model.Path != "mine.toml" {
		t.Errorf("the explorer would open on %q: %v", options.Start.Model.Path, err)
	}
	if _, err := remoteOpening(tui.Options{Library: presets.Builtin()})(t.Context(), []string{"mine.toml"}); err == nil {
		t.Error("a student has opened a file on the server")
	}
}
