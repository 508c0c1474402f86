package classroom_test

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"errors"
	"io"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"golang.org/x/crypto/ssh"

	"taustar/presets"
	"taustar/tui/classroom"
)

// transcript is a buffer that one goroutine may read while others write.
type transcript struct {
	mutex sync.Mutex
	text  bytes.Buffer
}

func (b *transcript) Write(p []byte) (int, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.text.Write(p)
}

func (b *transcript) String() string {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.text.String()
}

// school is a real server, on a free loopback port or on a network in memory.
type school struct {
	*classroom.Server
	t     *testing.T
	log   transcript
	close func()
	// network is nil for loopback.
	network *network
}

func serve(t *testing.T, config classroom.Config) *school {
	t.Helper()
	return serveOn(t, nil, config)
}

func serveOn(t *testing.T, n *network, config classroom.Config) *school {
	t.Helper()
	s := &school{t: t, network: n}
	config.Address, config.HostKey = "127.0.0.1:0", filepath.Join(t.TempDir(), "host_key")
	config.Explorer.Library, config.Log = presets.Builtin(), slog.New(slog.NewTextHandler(&s.log, nil))
	var err error
	s.Server, err = classroom.Listen(config)
	if err != nil {
		t.Fatal(err)
	}
	if n != nil {
		s.ListenOn(n)
	}
	ctx, stop := context.WithCancel(t.Context())
	done := make(chan error, 1)
	go func() { done <- s.Serve(ctx) }()
	s.close = sync.OnceFunc(func() {
		stop()
		if err := <-done; err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(s.close)
	return s
}

func (s *school) dial(user string, methods ...ssh.AuthMethod) (*ssh.Client, error) {
	conn, err := s.plugIn()
	if err != nil {
		return nil, err
	}
	secure, channels, requests, err := ssh.NewClientConn(conn, "school", &ssh.ClientConfig{User: user, Auth: methods, HostKeyCallback: func(_ string, _ net.Addr, key ssh.PublicKey) error {
		if ssh.FingerprintSHA256(key) != s.Fingerprint() {
			s.t.Error("the server's key is not the one it printed")
		}
		return nil
	}})
	if err != nil {
		return nil, err
	}
	s.t.Cleanup(func() { secure.Close() })
	return ssh.NewClient(secure, channels, requests), nil
}

func (s *school) plugIn() (net.Conn, error) {
	if s.network != nil {
		return s.network.dial(), nil
	}
	return net.Dial("tcp", s.Address().String())
}

func (s *school) connect(user string, methods ...ssh.AuthMethod) *ssh.Client {
	s.t.Helper()
	client, err := s.dial(user, methods...)
	if err != nil {
		s.t.Fatal(err)
	}
	return client
}

// newKey returns a key, and a file that lists it.
func newKey(t *testing.T) (ssh.Signer, string) {
	_, private, _ := ed25519.GenerateKey(nil)
	signer, _ := ssh.NewSignerFromKey(private)
	path := filepath.Join(t.TempDir(), "keys.pub")
	if err := os.WriteFile(path, append([]byte("# a comment\r\n\r\n"), ssh.MarshalAuthorizedKey(signer.PublicKey())...), 0o600); err != nil {
		t.Fatal(err)
	}
	return signer, path
}

// window is a session shown on an emulated terminal.
type window struct {
	*ssh.Session
	t    *testing.T
	keys io.Writer
	raw  transcript

	mutex    sync.Mutex
	terminal *vt.Emulator
}

func (w *window) Write(p []byte) (int, error) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	_, _ = w.raw.Write(p)
	return w.terminal.Write(p)
}

func (w *window) screen() string {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return w.terminal.String()
}

// openWindow takes the terminal's type, and then any "NAME=value" to send.
func openWindow(t *testing.T, client *ssh.Client, command string, width, height int, settings ...string) *window {
	t.Helper()
	session, err := client.NewSession()
	if err != nil {
		t.Fatal(err)
	}
	w := &window{Session: session, t: t, terminal: vt.NewEmulator(min(max(width, 80), 240), min(max(height, 24), 70))}
	go func() { _, _ = io.Copy(io.Discard, w.terminal) }() // its answers to queries
	t.Cleanup(func() { w.terminal.InputPipe().(io.Closer).Close() })
	session.Stdout, session.Stderr = w, w
	w.keys, _ = session.StdinPipe()
	if len(settings) == 0 {
		settings = []string{"xterm-256color"}
	}
	for _, setting := range settings[1:] {
		name, value, _ := strings.Cut(setting, "=")
		_ = session.Setenv(name, value)
	}
	err = session.RequestPty(settings[0], height, width, nil)
	if err == nil && command == "" {
		err = session.Shell()
	} else if err == nil {
		err = session.Start(command)
	}
	if err != nil {
		t.Fatal(err)
	}
	return w
}

func (w *window) press(keys string) { _, _ = io.WriteString(w.keys, keys) }

func eventually(t *testing.T, holds func() bool, complaint func() string) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal(complaint())
		}
	}
}

func (w *window) sees(want string) {
	w.t.Helper()
	eventually(w.t, func() bool { return strings.Contains(w.screen(), want) }, func() string { return want + " never came to:\n" + w.screen() })
}

// run returns a command's output and exit code.
func run(t *testing.T, client *ssh.Client, command string) (string, int) {
	t.Helper()
	session, err := client.NewSession()
	if err != nil {
		t.Fatal(err)
	}
	out, err := session.CombinedOutput(command)
	if exit, ok := errors.AsType[*ssh.ExitError](err); ok {
		return string(out), exit.ExitStatus()
	} else if err != nil {
		t.Fatal(err)
	}
	return string(out), 0
}
