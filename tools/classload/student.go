package main

import (
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/charmbracelet/x/vt"
	"golang.org/x/crypto/ssh"
)

const width, height = 120, 40

// student watches the simulation in true colour, and moves τ about once a second.
type student struct {
	client   *ssh.Client
	keys     io.Writer
	received atomic.Int64
	waits    []time.Duration

	// Only some students time their keys, on an emulated terminal.
	mutex    sync.Mutex
	terminal *vt.Emulator
	awaited  string
	seen     chan struct{}
}

func join(address string, timed bool, opening string) (*student, error) {
	// The server is this program's own child, on loopback.
	client, err := ssh.Dial("tcp", address, &ssh.ClientConfig{User: "student", HostKeyCallback: ssh.InsecureIgnoreHostKey()})
	if err != nil {
		return nil, err
	}
	session, err := client.NewSession()
	if err != nil {
		return nil, err
	}
	s := &student{client: client, seen: make(chan struct{}, 1)}
	session.Stdout = s
	if timed {
		s.terminal = vt.NewEmulator(width, height)
		go func() { _, _ = io.Copy(io.Discard, s.terminal) }()
	}
	s.keys, err = session.StdinPipe()
	if err != nil {
		return nil, err
	}
	err = errors.Join(session.Setenv("COLORTERM", "truecolor"), session.RequestPty("xterm-256color", height, width, nil), session.Shell())
	if err == nil {
		_, err = io.WriteString(s.keys, opening)
	}
	return s, err
}

func (s *student) Write(p []byte) (int, error) {
	s.received.Add(int64(len(p)))
	if s.terminal == nil {
		return len(p), nil
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	n, err := s.terminal.Write(p)
	if s.awaited != "" && strings.Contains(s.terminal.String(), s.awaited) {
		s.awaited = ""
		s.seen <- struct{}{}
	}
	return n, err
}

func (s *student) work(seed uint64, until time.Time) {
	random := rand.New(rand.NewPCG(seed, 0))
	for i := 0; time.Now().Before(until); i++ {
		time.Sleep(time.Duration(random.IntN(2000)) * time.Millisecond)
		key, result := []string{"h", "l"}[i%2], []string{"τ = 11.5 >", "τ = 12 >"}[i%2]
		s.mutex.Lock()
		s.awaited = result
		s.mutex.Unlock()
		pressed := time.Now()
		if _, err := io.WriteString(s.keys, key); err != nil || s.terminal == nil {
			continue
		}
		select {
		case <-s.seen:
		case <-time.After(10 * time.Second):
		}
		s.waits = append(s.waits, time.Since(pressed))
	}
}
