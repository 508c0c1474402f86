package classroom_test

import (
	"context"
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/pprof"
	"strings"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"

	"taustar/dynamics/input"
	"taustar/tui/classroom"
)

const (
	left           = "\x1b[D"
	leaveAltScreen = "\x1b[?1049l"
)

func TestAStudentExplores(t *testing.T) {
	client := serve(t, classroom.Config{}).connect("ada")
	w := openWindow(t, client, "", 80, 24)
	w.sees("UNSTABLE  Prey and predators start to swing")
	w.press(strings.Repeat(left, 24))
	w.sees(" STABLE  Prey and predators settle")
	w.press("\r\x1b[200~1/4\x1b[201~\r")
	w.sees("τ  0.25 ")
	if err := w.WindowChange(10, 40); err != nil {
		t.Fatal(err)
	}
	w.sees("too small")
	w.press("q")
	if err := w.Wait(); err != nil || !strings.Contains(w.raw.String(), leaveAltScreen) {
		t.Errorf("after q: %v, and the screen was not left", err)
	}
	openWindow(t, client, "herd-p1", 80, 24).sees("point P1")
	openWindow(t, client, "--lesson", 80, 24).sees("lesson 1/")
	openWindow(t, client, "hred-p1", 200, 24).sees(`did you mean "herd-p1"?`)
	if out, code := run(t, client, "herd-p1"); code != 2 || !strings.Contains(out, "ssh -t") {
		t.Errorf("without a terminal: %d, %s", code, out)
	}
}

func TestEachClientGetsItsOwnColoursAndSize(t *testing.T) {
	s := serve(t, classroom.Config{})
	for _, c := range []struct {
		settings       []string
		width, height  int
		want, unwanted string
	}{
		{[]string{"xterm-256color", "COLORTERM=truecolor"}, 80, 24, `38;2;`, `38;5;`},
		{[]string{"xterm-256color"}, 0, 0, `38;5;`, `38;2;`},
		{[]string{"xterm"}, 1000, 500, `[\[;]9\d[;m]`, `38;[25];`},
		{[]string{"xterm-256color", "NO_COLOR=yes"}, 80, 24, `τ`, `[\[;][39][0-8](;\d+)*m`},
		{[]string{"xterm", "LANG=C"}, 80, 24, `tau`, `[^\x00-\x7f]`},
		{[]string{"xterm-256color", "COLORFGBG=0;15"}, 80, 24, `38;5;29m`, `38;5;43m`},
	} {
		w := openWindow(t, s.connect("ada"), "", c.width, c.height, c.settings...)
		w.sees("q quit")
		if raw := w.raw.String(); !regexp.MustCompile(c.want).MatchString(raw) || regexp.MustCompile(c.unwanted).MatchString(raw) {
			t.Errorf("%v: want %s and no %s in %.600q", c.settings, c.want, c.unwanted, raw)
		}
		w.Close()
	}
}

func TestAClientChoosesItsThemeButCannotBeDumb(t *testing.T) {
	s := serve(t, classroom.Config{})
	for _, command := range []string{"--theme light", "--theme=light herd-p1"} {
		w := openWindow(t, s.connect("ada"), command, 80, 24, "xterm-256color", "COLORFGBG=15;0")
		w.sees("q quit")
		if raw := w.raw.String(); !strings.Contains(raw, "38;5;29") || strings.Contains(raw, "38;5;43") {
			t.Errorf("%s: the colours are for a dark background: %.600q", command, raw)
		}
		w.Close()
	}
	w := openWindow(t, s.connect("ben"), "", 80, 24, "dumb")
	if err := w.Wait(); err == nil || !strings.Contains(w.raw.String(), "TERM is dumb") || strings.Contains(w.raw.String(), "\x1b") {
		t.Errorf("%v: %q", err, w.raw.String())
	}
}

func TestWaysIn(t *testing.T) {
	student, students := newKey(t)
	teacher, teachers := newKey(t)
	stranger, _ := newKey(t)
	silent := ssh.KeyboardInteractive(func(string, string, []string, []bool) ([]string, error) { return nil, nil })
	methods := map[string][]ssh.AuthMethod{
		"nothing": nil, "no answer": {silent}, "right": {ssh.Password("lynx")}, "wrong": {ssh.Password("lynx ")},
		"student": {ssh.PublicKeys(student)}, "teacher": {ssh.PublicKeys(teacher)}, "stranger": {ssh.PublicKeys(stranger)},
	}
	for admitted, config := range map[string]classroom.Config{
		"nothing, no answer, right, wrong, student, teacher, stranger": {},
		"no answer, student, teacher, stranger":                        {TeacherKeys: teachers},
		"right":                                                        {Password: "lynx"},
		"student":                                                      {AuthorizedKeys: students},
		"right, student, teacher":                                      {Password: "lynx", AuthorizedKeys: students, TeacherKeys: teachers},
	} {
		s := serve(t, config)
		for name, method := range methods {
			if _, err := s.dial("ada", method...); (err == nil) != strings.Contains(admitted, name) {
				t.Errorf("%s, where %q get in: %v", name, admitted, err)
			}
		}
	}
}

// impostor offers the teacher's public key, but cannot sign with it.
type impostor struct {
	ssh.Signer
	claim ssh.PublicKey
}

func (i impostor) PublicKey() ssh.PublicKey { return i.claim }

func TestTheTeacherPresents(t *testing.T) {
	key, teachers := newKey(t)
	other, _ := newKey(t)
	s := serve(t, classroom.Config{Password: "lynx", TeacherKeys: teachers})
	if _, err := s.dial("eve", ssh.PublicKeys(impostor{other, key.PublicKey()})); err == nil {
		t.Error("the teacher's public key alone let someone in")
	}
	teacher := openWindow(t, s.connect("prof", ssh.PublicKeys(key)), "", 120, 40)
	student := openWindow(t, s.connect("a\x1b]0;owned\a\x1b[31md\na", ssh.Password("lynx")), "", 80, 24)
	student.sees("Fig. 5")
	student.press("P")
	student.sees("not offered")
	teacher.sees("teacher: 1 connected")
	teacher.press("Pnn2")
	student.sees("Fig. 6")
	student.sees("Growth rate")
	student.press(left)
	teacher.sees("1 connected, 0 following")
	teacher.press("CW")
	teacher.sees("● ad a")
	student.sees("τ  22 ")
	if strings.Contains(teacher.raw.String(), "owned") || strings.Contains(s.log.String(), "owned") || !strings.Contains(s.log.String(), `user="ad a"`) {
		t.Errorf("the name was not made plain:\n%s", s.log.String())
	}
}

func TestNothingElseIsReachable(t *testing.T) {
	client := serve(t, classroom.Config{}).connect("ada")
	own, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer own.Close()
	if _, err := client.Dial("tcp", own.Addr().String()); err == nil {
		t.Error("a local forward was opened")
	}
	if _, err := client.Listen("tcp", "127.0.0.1:0"); err == nil {
		t.Error("a remote forward was opened")
	}
	session, _ := client.NewSession()
	if agent, _ := session.SendRequest("auth-agent-req@openssh.com", true, nil); agent || session.RequestSubsystem("sftp") == nil {
		t.Error("the agent or sftp was accepted")
	}
	preset := filepath.Join(t.TempDir(), "private.toml")
	if err := os.WriteFile(preset, []byte("model = 'herd'"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, command := range []string{"sh -c true", "scp -f " + preset, preset, "'"} {
		w := openWindow(t, client, command, 200, 24)
		if exit, ok := errors.AsType[*ssh.ExitError](w.Wait()); !ok || exit.ExitStatus() != 2 {
			t.Errorf("%s gave %v:\n%s", command, exit, w.screen())
		}
	}
}

func TestAFullClassRefusesPolitely(t *testing.T) {
	key, teachers := newKey(t)
	s := serve(t, classroom.Config{Capacity: 1, Password: "lynx", TeacherKeys: teachers})
	client := s.connect("ada", ssh.Password("lynx"))
	first := openWindow(t, client, "", 80, 24)
	first.sees("UNSTABLE")
	openWindow(t, s.connect("ben", ssh.Password("lynx")), "", 120, 24).sees("sorry, the class is full")
	openWindow(t, s.connect("prof", ssh.PublicKeys(key)), "", 80, 24).sees("UNSTABLE")
	first.Close()
	eventually(t, func() bool { return strings.Contains(s.log.String(), "msg=left user=ada") }, s.log.String)

	// Connections that never speak do not keep anyone out.
	for range 25 {
		if conn, err := net.Dial("tcp", s.Address().String()); err == nil {
			defer conn.Close()
			_, _ = conn.Read(make([]byte, 1)) // the server's greeting, so that it is admitted before cy
		}
	}
	client = s.connect("cy", ssh.Password("lynx"))
	openWindow(t, client, "", 80, 24).sees("UNSTABLE")
	var err error
	for range 4 {
		_, err = client.NewSession()
	}
	if err == nil {
		t.Error("one connection opened five windows")
	}
}

func commands(config classroom.Config) classroom.Config {
	config.Commands = []string{"flood", "panic"}
	config.Run = func(_ context.Context, call classroom.Call) int {
		for call.Args[0] == "flood" {
			if _, err := call.Stdout.Write(make([]byte, 1<<16)); err != nil {
				return 1
			}
		}
		panic("on purpose")
	}
	return config
}

func TestSilentAndStalledClientsAreDroppedButAPausedOneIsNot(t *testing.T) {
	t.Parallel()
	s := serve(t, commands(classroom.Config{Patience: 3 * time.Second}))
	paused := openWindow(t, s.connect("ada"), "", 80, 24)
	paused.press(" ")
	paused.sees("paused")

	stalled := s.connect("ben")
	session, _ := stalled.NewSession()
	if _, err := session.StdoutPipe(); err != nil || session.Start("flood") != nil { // and never read
		t.Fatal(err)
	}
	silent, err := net.Dial("tcp", s.Address().String())
	if err != nil {
		t.Fatal(err)
	}
	defer silent.Close()
	_, _ = io.Copy(io.Discard, silent)
	_ = stalled.Wait()

	paused.press(left)
	paused.sees("τ  11.5 ")
}

func TestAPanicEndsOnlyItsOwnWindow(t *testing.T) {
	s := serve(t, commands(classroom.Config{}))
	bystander := openWindow(t, s.connect("ada"), "", 80, 24)
	if out, code := run(t, s.connect("ben"), "panic"); code != 1 || !strings.Contains(out, "connect again") || !strings.Contains(s.log.String(), "on purpose") {
		t.Errorf("got %d, %s", code, out)
	}
	bystander.press(left + "f")
	bystander.sees("τ  11.5 ")
	bystander.sees("a cycle in mode 1")
}

// As under ssh's ControlMaster, the connection stays and only the window closes.
func TestLeavingFreesEveryGoroutine(t *testing.T) {
	s := serve(t, classroom.Config{})
	client := s.connect("ada")
	for _, keys := range []string{"", "5", " 4t", "\r"} {
		w := openWindow(t, client, "", 80, 24)
		w.sees("UNSTABLE")
		w.press(keys)
		_ = w.WindowChange(30, 100)
		time.Sleep(50 * time.Millisecond)
		w.Close()
		var stacks strings.Builder
		eventually(t, func() bool {
			stacks.Reset()
			_ = pprof.Lookup("goroutine").WriteTo(&stacks, 1)
			return !regexp.MustCompile(`bubbletea|ultraviolet|tui/internal|classroom\.\(\*Server\)\.(explore|openChannel)|guardedChannel`).MatchString(stacks.String())
		}, stacks.String)
	}
}

func TestClosingRestoresTerminalsAndSaysGoodbye(t *testing.T) {
	s := serve(t, classroom.Config{})
	w := openWindow(t, s.connect("ada"), "", 80, 24)
	w.sees("UNSTABLE")
	s.close()
	_ = w.Wait()
	_, after, _ := strings.Cut(w.raw.String(), leaveAltScreen)
	if !strings.Contains(after, "Goodbye") || !strings.Contains(after, "\x1b[?25h") || !strings.Contains(after, "\x1b[?1002l") {
		t.Errorf("after the screen came %q", after)
	}
}

func TestTheHostKeyIsMadeOnce(t *testing.T) {
	config := classroom.Config{Address: "127.0.0.1:0", HostKey: filepath.Join(t.TempDir(), "new", "host_key")}
	ended, end := context.WithCancel(t.Context())
	end()
	var prints [2]string
	for i := range prints {
		s, err := classroom.Listen(config)
		if err != nil {
			t.Fatal(err)
		}
		prints[i], err = s.Fingerprint(), s.Serve(ended)
		if err != nil {
			t.Error(err)
		}
	}
	if info, err := os.Stat(config.HostKey); err != nil || prints[0] != prints[1] || (info.Mode().Perm() != 0o600 && runtime.GOOS != "windows") {
		t.Errorf("fingerprints %v, file %v, %v", prints, info, err)
	}
}

func TestBadKeyFilesAreRefused(t *testing.T) {
	key, _ := newKey(t)
	for text, want := range map[string]string{
		"": "no keys", "\nssh-ed25519 nonsense": "keys:2:1: this is not a public key", `from="127.0.0.2" ` + string(ssh.MarshalAuthorizedKey(key.PublicKey())): "not enforced",
	} {
		path := filepath.Join(t.TempDir(), "keys")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		_, err := classroom.Listen(classroom.Config{Address: "127.0.0.1:0", HostKey: path + ".host", AuthorizedKeys: path})
		if !errors.As(err, new(*input.Error)) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
