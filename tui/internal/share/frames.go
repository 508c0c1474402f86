package share

import (
	"math/rand/v2"
	"runtime"
	"time"

	"golang.org/x/time/rate"
)

const (
	// cellsPerSecond is the drawing that one core is asked to do, in screen cells.
	cellsPerSecond = 1_800_000
	// A window is taken to be one of at least so many of its size.
	leastWindows  = 18
	fastestFrame  = time.Second / 20
	fastestShared = time.Second / 10
	// burstOfChanges is how many of a teacher's keys in a row reach the class at once.
	burstOfChanges = 4
)

// SetWindow records how many cells the explorer draws; 0 when it leaves.
func (s *Share) SetWindow(cells int) {
	if s != nil {
		s.machine.cells.Add(int64(cells) - s.cells.Swap(int64(cells)))
	}
}

// FrameInterval returns the time to leave between frames of the simulation.
// Frames thin out as the class grows, and for a window larger than most.
func (s *Share) FrameInterval() time.Duration {
	switch {
	case s == nil:
		return fastestFrame
	case s.Teacher:
		return fastestShared
	}
	cells := max(s.machine.cells.Load()/int64(runtime.GOMAXPROCS(0)), leastWindows*s.cells.Load())
	return max(fastestShared, time.Duration(cells)*time.Second/cellsPerSecond)
}

// FollowInterval is on average the [Share.FrameInterval]. In a large class it
// varies, since followers that drew all at once would keep every key waiting.
func (s *Share) FollowInterval() time.Duration {
	interval := s.FrameInterval()
	spare := interval - fastestShared
	if spare > 0 {
		interval += rand.N(spare) - spare/2
	}
	return interval
}

// PaceChanges returns a function that gives the wait after each change in a
// class. A few are shown at once, but a held key no faster than frames are.
func (s *Share) PaceChanges() func() time.Duration {
	changes := rate.NewLimiter(rate.Every(s.FrameInterval()), burstOfChanges)
	return func() time.Duration {
		changes.SetLimit(rate.Every(s.FrameInterval()))
		return changes.Reserve().Delay()
	}
}
