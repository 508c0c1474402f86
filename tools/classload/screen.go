package main

import (
	"io"
	"regexp"
	"strings"
	"sync"
	"time"

	"github.com/charmbracelet/x/vt"
)

// screen is an emulated terminal. It counts a frame whenever the run's clock changes.
type screen struct {
	mutex    sync.Mutex
	terminal *vt.Emulator

	clockRow int
	clock    string
	counted  int

	awaited string
	seen    chan time.Time
}

var clockPattern = regexp.MustCompile(`\bt = [\d.]+`)

func newScreen(s size) *screen {
	terminal := vt.NewEmulator(s.width, s.height)
	go func() { _, _ = io.Copy(io.Discard, terminal) }() // its answers to queries
	return &screen{terminal: terminal}
}

func (s *screen) Write(p []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	n, err := s.terminal.Write(p)
	if s.awaited != "" && s.shows(s.awaited) {
		s.awaited = ""
		s.seen <- time.Now()
	}
	clock := s.readClock()
	if clock != s.clock {
		s.clock = clock
		s.counted++
	}
	return n, err
}

func (s *screen) row(y int) string {
	var text strings.Builder
	for x := range s.terminal.Width() {
		text.WriteString(s.terminal.CellAt(x, y).Content)
	}
	return text.String()
}

func (s *screen) shows(text string) bool {
	for y := range s.terminal.Height() {
		if strings.Contains(s.row(y), text) {
			return true
		}
	}
	return false
}

// readClock looks first where the clock last was.
func (s *screen) readClock() string {
	for range s.terminal.Height() {
		clock := clockPattern.FindString(s.row(s.clockRow))
		if clock != "" {
			return clock
		}
		s.clockRow = (s.clockRow + 1) % s.terminal.Height()
	}
	return s.clock
}

// frames returns how many there have been since the last call.
func (s *screen) frames() int {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	counted := s.counted
	s.counted = 0
	return counted
}

// expect returns a way to wait for a text, and to learn how long from now it took to come.
func (s *screen) expect(text string) (wait func() time.Duration) {
	const longest = 10 * time.Second
	s.mutex.Lock()
	defer s.mutex.Unlock()
	start, seen := time.Now(), make(chan time.Time, 1)
	s.awaited, s.seen = text, seen
	return func() time.Duration {
		select {
		case at := <-seen:
			return at.Sub(start)
		case <-time.After(longest):
			return longest
		}
	}
}
