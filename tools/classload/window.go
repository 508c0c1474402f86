package main

import (
	"errors"
	"io"
	"sync/atomic"
	"time"

	"golang.org/x/crypto/ssh"
)

// window is one client, in true colour.
type window struct {
	client   *ssh.Client
	keys     io.Writer
	received atomic.Int64
	// screen is nil for most. Emulating a terminal is costly, and the clients share the server's cores.
	screen *screen
	// How long its own keys took to show on it, and how long the teacher's did.
	ownKeys, teachersKeys []time.Duration
}

type size struct{ width, height int }

// connect opens the explorer with some options, which may be none.
func (s *server) connect(name, options string, key ssh.Signer, size size, emulated bool) (*window, error) {
	client, err := ssh.Dial("tcp", s.address, &ssh.ClientConfig{
		User:            name,
		Auth:            []ssh.AuthMethod{ssh.PublicKeys(key)},
		HostKeyCallback: ssh.InsecureIgnoreHostKey(), // the server is this program's own child, on loopback
	})
	if err != nil {
		return nil, err
	}
	session, err := client.NewSession()
	if err != nil {
		return nil, err
	}
	w := &window{client: client}
	session.Stdout = w
	if emulated {
		w.screen = newScreen(size)
	}
	w.keys, err = session.StdinPipe()
	if err != nil {
		return nil, err
	}
	return w, errors.Join(
		session.Setenv("COLORTERM", "truecolor"),
		session.RequestPty("xterm-256color", size.height, size.width, nil),
		session.Start(options),
	)
}

func (w *window) Write(p []byte) (int, error) {
	w.received.Add(int64(len(p)))
	if w.screen == nil {
		return len(p), nil
	}
	return w.screen.Write(p)
}

// keystroke is a key, and a text that it brings to the screen.
type keystroke struct{ key, result string }

// press times a key on the window's own screen, and on those of any followers.
func (w *window) press(k keystroke, followers ...*window) {
	var own func() time.Duration
	if w.screen != nil {
		own = w.screen.expect(k.result)
	}
	var theirs []func() time.Duration
	for _, f := range followers {
		theirs = append(theirs, f.screen.expect(k.result))
	}
	_, _ = io.WriteString(w.keys, k.key) // a key that is lost counts as very slow
	if own != nil {
		w.ownKeys = append(w.ownKeys, own())
	}
	for i, f := range followers {
		f.teachersKeys = append(f.teachersKeys, theirs[i]())
	}
}
