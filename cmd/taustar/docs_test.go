package main

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"taustar/presets"
	"taustar/tui/classroom"
)

var (
	codeBlock = regexp.MustCompile("(?ms)^```(\\w+)\n(.*?)^```")
	fileName  = regexp.MustCompile(`^# (\S+\.toml)\n`)
	link      = regexp.MustCompile(`\]\(([^):#]+)[)#]`)
)

// tryCommand runs a line of the docs, and returns what it prints. One that would
// take over the terminal, or listen, goes only as far as its checks.
func tryCommand(t *testing.T, line string) string {
	t.Helper()
	line, _, _ = strings.Cut(strings.TrimPrefix(line, "taustar"), "  ")
	line, target, redirected := strings.Cut(line, " > ")
	if args := split(t, line); len(args) > 0 && args[0] == "serve" {
		cmd, flags, _ := (&app{library: presets.Builtin()}).root().Find(args)
		if err := cmd.ParseFlags(flags); err != nil {
			t.Errorf("%s: %v", line, err)
		}
		return ""
	}
	stdout, stderr, code := taustar(t, line)
	if code != exitAnswer && !strings.Contains(stderr, "needs a terminal") {
		t.Errorf("%s: exit %d: %s", line, code, stderr)
	}
	if redirected {
		if err := os.WriteFile(target, []byte(stdout), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return stdout
}

func tryRemotely(t *testing.T, line string) {
	_, run := remoteCommands(presets.Builtin())
	var out bytes.Buffer
	if run(context.Background(), classroom.Call{Args: split(t, line), Stdout: &out, Stderr: &out}) != exitAnswer {
		t.Errorf("over SSH, %s: %s", line, out.String())
	}
}

// In the docs, a toml block that begins with "# name.toml" is a file. Each
// taustar line of an sh or console block must work, and in a console block the
// lines under it must be among those that it prints.
func TestTheDocsAreTrue(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, found := range link.FindAllStringSubmatch(string(text), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), found[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Chdir(t.TempDir())
			for _, block := range codeBlock.FindAllStringSubmatch(string(text), -1) {
				tryBlock(t, block[1], block[2])
			}
		})
	}
}

func tryBlock(t *testing.T, kind, text string) {
	if name := fileName.FindStringSubmatch(text); name != nil {
		if err := os.WriteFile(name[1], []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	printed := ""
	for line := range strings.SplitSeq(text, "\n") {
		command := strings.TrimPrefix(line, "$ ")
		remote, isRemote := strings.CutPrefix(command, "ssh -p 2222 HOST ")
		switch {
		case kind != "sh" && kind != "console":
		case strings.HasPrefix(command, "taustar"):
			printed = tryCommand(t, command)
		case isRemote:
			tryRemotely(t, remote)
		case kind == "console" && !strings.Contains(printed, line):
			t.Errorf("%q is not in:\n%s", line, printed)
		}
	}
}

// mentions reports whether a text has a flag whole, and not as the start of a longer one.
func mentions(text, flag string) bool {
	return regexp.MustCompile(regexp.QuoteMeta(flag) + `($|[^a-z\\-]|\\[^-])`).MatchString(text)
}

func TestALongerFlagDoesNotStandForAShorterOne(t *testing.T) {
	for text, want := range map[string]bool{"`--mode N`": true, `--mode\fR`: true, "`--model`": false, "--mode-list": false, `--mode\-list`: false} {
		if mentions(text, "--mode") != want {
			t.Errorf("in %s, --mode is found: %t", text, !want)
		}
	}
}

func TestTheHelpIsTrueAndEveryFlagIsDocumented(t *testing.T) {
	var docs []byte
	for _, page := range []string{"commands", "teaching"} {
		text, _ := os.ReadFile("../../docs/" + page + ".md")
		docs = append(docs, text...)
	}
	t.Chdir(t.TempDir())
	tryCommand(t, "taustar models herd > mine.toml")
	root, manual := (&app{library: presets.Builtin()}).root(), answer(t, "man")
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		for line := range strings.SplitSeq(cmd.Example, "\n") {
			tryCommand(t, strings.TrimSpace(line))
		}
		for _, flag := range regexp.MustCompile(`(?m)^ +(?:-o, )?(--[a-z-]+)`).FindAllStringSubmatch(cmd.LocalFlags().FlagUsages(), -1) {
			if !mentions(string(docs), flag[1]) || !mentions(manual, roff(flag[1])) {
				t.Errorf("%s %s is missing from the docs or the man page", cmd.Name(), flag[1])
			}
		}
	}
}
