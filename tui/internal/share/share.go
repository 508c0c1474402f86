// Package share divides a machine among explorers.
package share

import (
	"context"
	"io"
	"runtime"
	"sync/atomic"
	"time"

	"taustar/internal/memory"
)

const (
	// turn is the longest that work keeps a core before others may have it.
	turn = 4 * time.Millisecond
	// rest is how many times as long as it worked one explorer's work then waits.
	rest = 3
	// cellsPerSecond is the drawing that one core is asked to do, in screen cells.
	cellsPerSecond = 1_200_000
	fastestFrame   = time.Second / 20
	fastestShared  = time.Second / 10
	// workMemory is the bytes that one piece of work may keep.
	workMemory = 16 << 20
)

// Machine limits the computing and drawing of all explorers together.
type Machine struct {
	cores chan struct{}
	cells atomic.Int64 // in all windows
}

// NewMachine gives computing half of the cores, and leaves the rest for keys and drawing.
func NewMachine() *Machine {
	return &Machine{cores: make(chan struct{}, max(runtime.GOMAXPROCS(0)/2, 1))}
}

// Share is one explorer's part of a machine. A nil Share has no limits.
type Share struct {
	machine *Machine
	busy    chan struct{} // one explorer's jobs take turns too
	cells   atomic.Int64
}

// Share returns a new explorer's share.
func (m *Machine) Share() *Share { return &Share{machine: m, busy: make(chan struct{}, 1)} }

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

// Run does work within the share, for at most limit if that is not 0. The work
// must call its context's Err often, from its own goroutine: that is where it
// is made to wait. Run does nothing if ctx ends before the work's turn comes.
func (s *Share) Run(ctx context.Context, limit time.Duration, work func(context.Context)) {
	if s != nil {
		ctx = memory.WithLimit(ctx, workMemory)
	}
	p := &paced{Context: ctx, share: s}
	if s != nil {
		if !p.acquire() {
			return
		}
		defer p.release()
	}
	if limit > 0 {
		var cancel context.CancelFunc
		p.Context, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	if s == nil {
		work(p.Context)
	} else {
		work(p)
	}
}

// paced is a context whose Err gives up the core when its turn is over.
type paced struct {
	context.Context
	share *Share
	since time.Time // zero while it has no core
}

func (p *paced) Err() error {
	if !p.since.IsZero() && time.Since(p.since) > turn {
		p.release()
		p.acquire()
	}
	return p.Context.Err()
}

func (p *paced) acquire() bool {
	select {
	case p.share.busy <- struct{}{}:
	case <-p.Done():
		return false
	}
	select {
	case p.share.machine.cores <- struct{}{}:
		p.since = time.Now()
		return true
	case <-p.Done():
		<-p.share.busy
		return false
	}
}

// release frees the core at once, and the explorer's own turn after its rest.
func (p *paced) release() {
	if p.since.IsZero() {
		return
	}
	<-p.share.machine.cores
	time.AfterFunc(rest*time.Since(p.since), func() { <-p.share.busy })
	p.since = time.Time{}
}

// Aside returns a writer that gives up the core of the work whose context is
// ctx while it writes, so that a slow reader holds up no one else.
func Aside(ctx context.Context, w io.Writer) io.Writer {
	if p, ok := ctx.(*paced); ok {
		return aside{p, w}
	}
	return w
}

type aside struct {
	work *paced
	to   io.Writer
}

func (a aside) Write(p []byte) (int, error) {
	a.work.release()
	defer a.work.acquire()
	return a.to.Write(p)
}
