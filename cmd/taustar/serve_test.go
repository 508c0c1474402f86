package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/crypto/ssh"

	"taustar/presets"
)

// serveHere runs taustar serve in this process, on a free loopback port, and returns a client of it.
func serveHere(t *testing.T, options string) *ssh.Client {
	t.Helper()
	ctx, stop := context.WithCancel(t.Context())
	invitation, stdout := io.Pipe()
	args := append(split(t, "serve --listen 127.0.0.1:0 "+options), "--host-key", filepath.Join(t.TempDir(), "key"))
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		defer stdout.Close()
		(&app{stdout: stdout, stderr: t.Output(), library: presets.Builtin()}).run(ctx, args)
	}()
	t.Cleanup(func() {
		stop()
		<-ended
	})
	text, _ := bufio.NewReader(invitation).ReadString('.')
	port := regexp.MustCompile(`ssh -p (\d+)`).FindStringSubmatch(text)
	if port == nil {
		t.Fatalf("the server did not start: %q", text)
	}
	client, err := ssh.Dial("tcp", "127.0.0.1:"+port[1], &ssh.ClientConfig{User: "ada", HostKeyCallback: ssh.InsecureIgnoreHostKey()})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { client.Close() })
	return client
}

// typeInto sends a command as ssh -t would, and then keys. It returns what is left on the terminal, and the exit code.
func typeInto(t *testing.T, client *ssh.Client, command, keys string) (string, int) {
	t.Helper()
	session, err := client.NewSession()
	if err == nil {
		session.Stdin = strings.NewReader(keys)
		err = session.RequestPty("xterm", 24, 80, nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	out, err := session.CombinedOutput(command)
	code := 0
	if exit, ok := errors.AsType[*ssh.ExitError](err); ok {
		code = exit.ExitStatus()
	} else if err != nil {
		t.Fatal(err)
	}
	screens := strings.Split(string(out), "\x1b[?1049l")
	return screens[len(screens)-1], code
}

func TestTheCommandPrintedOnLeavingReopensTheScreenOverSSH(t *testing.T) {
	lesson := filepath.Join(t.TempDir(), "week3.toml")
	if err := os.WriteFile(lesson, []byte(strings.Repeat("[[step]]\npreset = 'herd-p1'\nnote = 'Look.'\n", 2)), 0o600); err != nil {
		t.Fatal(err)
	}
	client, printed := serveHere(t, "--lesson '"+lesson+"'"), regexp.MustCompile(`taustar [^\r]*`)
	for opening, want := range map[string]string{
		"--ascii":  "taustar --lesson --step 1 --set tau=7 --view roots",
		"--step 2": "taustar --lesson --step 2 --set tau=7 --view roots",
		"schooling-fig5 --reaction 'v=v*(k*u - v)' --set k=2": "taustar --preset schooling-fig5 --reaction 'v=v*(k*u - v)' --set tau=7 --set k=2 --view roots",
	} {
		client := serveHere(t, "--lesson '"+lesson+"'")
		first, _ := typeInto(t, client, opening, "\r7\r3q")
		second, _ := typeInto(t, client, printed.FindString(first), "q")
		if printed.FindString(first) != want || second != first {
			t.Errorf("%s: want %s, but it printed %q and then %q", opening, want, first, second)
		}
	}
	for opening, want := range map[string]string{
		"--step 3": "give --step 1 to 2", "--lesson " + lesson: "unknown lesson", "--model " + lesson: "unknown model", "--stpe 1": `did you mean "--step"`,
		"sh -c true": "no shell", "--reaction 'u=" + strings.Repeat("u+", 500) + "u'": "limit",
	} {
		if out, code := typeInto(t, client, opening, "q"); code != exitBadInput || !strings.Contains(out, want) {
			t.Errorf("%.40s: exit %d, %q", opening, code, out)
		}
	}
}

func TestASlowAnalysisOverSSHYieldsToKeys(t *testing.T) {
	// Six species on a long habitat, with τ as a coefficient too, take minutes.
	var ring strings.Builder
	ring.WriteString("[parameters]\nl = 100\ntau = 3\n")
	for i, name := range "abcdef" {
		fmt.Fprintf(&ring, "[species.%c]\ndiffusion = 0.1\nreaction = '%[1]c*(2.5 - %[1]c - 1.5*exp(-tau/100)*%c(t-tau))'\n", name, "fabcde"[i])
	}
	path := filepath.Join(t.TempDir(), "ring.toml")
	if err := os.WriteFile(path, []byte(ring.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	client := serveHere(t, "--model '"+path+"'")
	if out, code := typeInto(t, client, "analyze", "\x03"); code != exitInterrupted || !strings.Contains(out, "interrupted") {
		t.Errorf("analyze: exit %d, %q", code, out)
	}
	if out, code := typeInto(t, client, "--set l=200", "\r7\r3\x03"); code != exitAnswer || !strings.Contains(out, "--set tau=7") {
		t.Errorf("the explorer: exit %d, %q", code, out)
	}
}
