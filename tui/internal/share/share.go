// Package share divides a machine among explorers.
package share

import (
	"runtime"
	"sync/atomic"
)

// Machine limits the computing and drawing of all explorers together.
type Machine struct {
	cores  chan struct{}
	cells  atomic.Int64 // in all windows
	minor  *account
	common common
}

// NewMachine gives computing half of the cores, and leaves the rest for keys and drawing.
func NewMachine() *Machine {
	return newMachine(max(runtime.GOMAXPROCS(0)/2, 1))
}

func newMachine(cores int) *Machine {
	return &Machine{cores: make(chan struct{}, cores), minor: newAccount(), common: common{results: map[resultKey]*result{}}}
}

// Share is one explorer's part of a machine. A nil Share has no limits.
type Share struct {
	machine *Machine
	account *account
	cells   atomic.Int64
	// Teacher says that the frames do not thin out with the class, which may be watching them.
	Teacher bool
}

// Share returns a new explorer's share.
func (m *Machine) Share() *Share {
	return &Share{machine: m, account: newAccount()}
}

// Another returns the share of the same person's next window or command. It brings no more time.
func (s *Share) Another() *Share { return &Share{machine: s.machine, account: s.account} }

// Workers returns how many cores one job may use, with 0 for all.
func (s *Share) Workers() int {
	if s == nil {
		return 0
	}
	return 1
}

// Memory returns the bytes that one simulation may keep.
func (s *Share) Memory() int {
	const alone, inAClass = 128 << 20, 8 << 20
	if s == nil {
		return alone
	}
	return inAClass
}
