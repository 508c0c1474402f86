// Package share divides a machine among explorers.
package share

import (
	"runtime"
	"sync/atomic"
	"time"
)

const (
	// cellsPerSecond is the drawing that one core is asked to do, in screen cells.
	cellsPerSecond = 1_200_000
	fastestFrame   = time.Second / 20
	fastestShared  = time.Second / 10
)

// Machine limits the computing and drawing of all explorers together.
type Machine struct {
	cores  chan struct{}
	cells  atomic.Int64 // in all windows
	common common
}

// NewMachine gives computing half of the cores, and leaves the rest for keys and drawing.
func NewMachine() *Machine {
	return newMachine(max(runtime.GOMAXPROCS(0)/2, 1))
}

func newMachine(cores int) *Machine {
	return &Machine{cores: make(chan struct{}, cores), common: common{results: map[resultKey]*result{}}}
}

// Share is one explorer's part of a machine. A nil Share has no limits.
type Share struct {
	machine *Machine
	account *account
	cells   atomic.Int64
}

// Share returns a new explorer's share.
func (m *Machine) Share() *Share {
	return &Share{machine: m, account: &account{busy: make(chan struct{}, 1)}}
}

// Another returns the share of the same person's next window or command. It brings no more time.
func (s *Share) Another() *Share { return &Share{machine: s.machine, account: s.account} }

// SetWindow records how many cells the explorer draws; 0 when it leaves.
func (s *Share) SetWindow(cells int) {
	if s != nil {
		s.machine.cells.Add(int64(cells) - s.cells.Swap(int64(cells)))
	}
}

// FrameInterval returns the time to leave between frames of the simulation.
// Frames thin out as the class grows, and for a window larger than most.
func (s *Share) FrameInterval() time.Duration {
	if s == nil {
		return fastestFrame
	}
	cells := max(s.machine.cells.Load()/int64(runtime.GOMAXPROCS(0)), 12*s.cells.Load())
	return max(fastestShared, time.Duration(cells)*time.Second/cellsPerSecond)
}

// Workers returns how many cores one job may use, with 0 for all.
func (s *Share) Workers() int {
	if s == nil {
		return 0
	}
	return 1
}

// Memory returns the bytes that one simulation may keep.
func (s *Share) Memory() int {
	if s == nil {
		return 128 << 20
	}
	return 8 << 20
}
