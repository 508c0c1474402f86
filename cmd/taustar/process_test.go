//go:build unix

package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"golang.org/x/crypto/ssh"
)

// TestMain lets the test binary stand in for taustar, as a process of its own.
func TestMain(m *testing.M) {
	if os.Getenv("BE_TAUSTAR") != "" {
		main()
	}
	os.Exit(m.Run())
}

func process(t testing.TB, args ...string) *exec.Cmd {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), self, args...)
	cmd.Env = []string{"BE_TAUSTAR=1", "TERM=xterm-256color", "LANG=C.UTF-8"}
	return cmd
}

// console is a pseudo-terminal with a program on it.
type console struct {
	t           testing.TB
	ours, its   *os.File
	chunks      chan []byte
	unread      []byte
	modesBefore string
}

func onConsole(t testing.TB, cmd *exec.Cmd) *console {
	ours, its, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = its.Close(), ours.Close() })
	c := &console{t: t, ours: ours, its: its, chunks: make(chan []byte, 1<<12)}
	c.modesBefore = c.modes()
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.SysProcAttr = its, its, its, &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := errors.Join(pty.Setsize(ours, &pty.Winsize{Cols: 120, Rows: 40}), cmd.Start()); err != nil {
		t.Fatal(err)
	}
	go func() {
		for buffer := make([]byte, 1<<16); ; {
			n, err := ours.Read(buffer)
			c.chunks <- bytes.Clone(buffer[:n])
			if err != nil {
				return
			}
		}
	}()
	return c
}

func (c *console) modes() string {
	state, _ := term.GetState(c.its.Fd())
	return fmt.Sprint(state)
}

// expect reads on until just past a text.
func (c *console) expect(text string) {
	c.t.Helper()
	for deadline := time.After(time.Minute); ; {
		if _, after, found := bytes.Cut(c.unread, []byte(text)); found {
			c.unread = after
			return
		}
		select {
		case chunk := <-c.chunks:
			c.unread = append(c.unread, chunk...)
		case <-deadline:
			c.t.Fatalf("%q never came, only %.600q", text, c.unread)
		}
	}
}

func (c *console) press(keys string) { _, _ = c.ours.WriteString(keys) }

const leaveScreen = "\x1b[?1049l"

func TestEveryWayOutRestoresTheTerminal(t *testing.T) {
	for name, leave := range map[string]func(*console, *os.Process){
		"q":       func(c *console, _ *os.Process) { c.press("q") },
		"Ctrl-C":  func(c *console, _ *os.Process) { c.press("\x03") },
		"SIGTERM": func(_ *console, p *os.Process) { _ = p.Signal(syscall.SIGTERM) },
		"SIGHUP":  func(_ *console, p *os.Process) { _ = p.Signal(syscall.SIGHUP) },
		"Ctrl-Z, and later q": func(c *console, p *os.Process) {
			c.press("\x1a")
			c.expect(leaveScreen)
			for len(c.unread) < 1000 { // until it has heard, and has drawn itself again
				_ = p.Signal(syscall.SIGCONT)
				select {
				case chunk := <-c.chunks:
					c.unread = append(c.unread, chunk...)
				case <-time.After(50 * time.Millisecond):
				}
			}
			c.press("q")
		},
	} {
		cmd := process(t)
		c := onConsole(t, cmd)
		c.expect("UNSTABLE")
		c.press(strings.Repeat("\x1b[D", 24))
		c.expect("small push")
		leave(c, cmd.Process)
		c.expect(leaveScreen)
		if err := cmd.Wait(); err != nil || c.modes() != c.modesBefore {
			t.Errorf("%s: %v, or the terminal's modes have changed", name, err)
		}
	}
}

// GNU screen, as it comes, ignores the request for an alternate screen.
func TestQuittingLeavesNoPictureWithoutAnAlternateScreen(t *testing.T) {
	cmd := process(t)
	c := onConsole(t, cmd)
	var sent []byte
	for _, step := range []struct{ await, press string }{{"quit", "q"}, {"To come back", ""}} {
		for !bytes.Contains(sent, []byte(step.await)) {
			sent = append(sent, <-c.chunks...)
		}
		c.press(step.press)
	}
	terminal := vt.NewEmulator(120, 40)
	ignored := strings.NewReplacer("\x1b[?1049h", "", leaveScreen, "", ansi.RequestBackgroundColor, "", ansi.RequestPrimaryDeviceAttributes, "")
	_, _ = terminal.WriteString(ignored.Replace(string(sent)))
	if shown := terminal.String(); cmd.Wait() != nil || !strings.HasPrefix(shown, "To come back") || strings.Contains(shown, "quit") {
		t.Errorf("the terminal shows:\n%s", shown)
	}
}

func TestALocaleThatIsNotUTF8GetsASCII(t *testing.T) {
	cmd := process(t, "analyze")
	cmd.Env = append(cmd.Env, "LC_ALL=C")
	if out, err := cmd.Output(); err != nil || !bytes.Contains(out, []byte("tau* = 6.0973")) {
		t.Errorf("%v: %s", err, out)
	}
}

func TestAClosedPipeEndsARunQuietly(t *testing.T) {
	cmd := process(t, "simulate", "--t-end", "1e7", "--every", "1", "--csv")
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	header, _ := bufio.NewReader(out).ReadString('\n')
	if err := errors.Join(out.Close(), cmd.Wait()); err != nil || stderr.Len() > 0 || header != "t,x,u,v\n" {
		t.Errorf("%v, %q after %q", err, stderr.String(), header)
	}
}

func TestServeFromStartToSIGTERM(t *testing.T) {
	cmd := process(t, "serve", "--listen", "127.0.0.1:0", "--host-key", filepath.Join(t.TempDir(), "key"), "--password", "lynx",
		"--model", "../../presets/testdata/format1/model.toml")
	out, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	invitation := ""
	for lines := bufio.NewScanner(out); !strings.Contains(invitation, "Ctrl-C") && lines.Scan(); {
		invitation += lines.Text() + "\n"
	}
	found := regexp.MustCompile(`(?s)ssh -p (\d+) 127.0.0.1\n.*(SHA256:\S+)`).FindStringSubmatch(invitation)
	if found == nil {
		t.Fatalf("the invitation is %q", invitation)
	}
	client, err := ssh.Dial("tcp", "127.0.0.1:"+found[1], &ssh.ClientConfig{Auth: []ssh.AuthMethod{ssh.Password("lynx")}, HostKeyCallback: func(_ string, _ net.Addr, key ssh.PublicKey) error {
		if ssh.FingerprintSHA256(key) != found[2] {
			return errors.New("another key than the one printed")
		}
		return nil
	}})
	if err != nil {
		t.Fatal(err)
	}
	defer client.Close()
	for command, path := range map[string]string{"analyze --preset herd-p1 --json": "critical.tau", "analyze --json": "equilibrium.w", "simulate --t-end 50 --json": "final.species.w"} {
		session, _ := client.NewSession()
		document, err := session.Output(command)
		if err != nil || dig(t, string(document), path) == "null" {
			t.Errorf("%s: %v, %s", command, err, document)
		}
	}
	session, _ := client.NewSession()
	screen, _ := session.StdoutPipe()
	if err := errors.Join(session.RequestPty("xterm", 24, 80, nil), session.Shell()); err != nil {
		t.Fatal(err)
	}
	_, _ = screen.Read(make([]byte, 1))
	_ = cmd.Process.Signal(syscall.SIGTERM)
	if rest, _ := io.ReadAll(screen); cmd.Wait() != nil || !regexp.MustCompile(`\?1049l.*Goodbye`).Match(rest) {
		t.Errorf("it ended with %q", rest[max(len(rest)-200, 0):])
	}
}

// BenchmarkFirstFrame times a new process until its verdict is on the terminal.
func BenchmarkFirstFrame(b *testing.B) {
	for b.Loop() {
		cmd := process(b)
		onConsole(b, cmd).expect("6.0973")
		_, _ = cmd.Process.Kill(), cmd.Wait()
	}
}

// BenchmarkLocalOutput reports what the explorer sends to a terminal of 120×40 in
// true colour, over the first twenty seconds.
func BenchmarkLocalOutput(b *testing.B) {
	const seconds = 20
	for b.Loop() {
		cmd := process(b)
		cmd.Env = append(cmd.Env, "COLORTERM=truecolor")
		c, sent := onConsole(b, cmd), 0
		for end := time.Now().Add(seconds * time.Second); time.Now().Before(end); {
			sent += len(<-c.chunks)
		}
		_, _ = cmd.Process.Kill(), cmd.Wait()
		b.ReportMetric(float64(sent)/seconds/1000, "kB/s")
		b.ReportMetric((cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime()).Seconds()/seconds, "cores")
	}
}
