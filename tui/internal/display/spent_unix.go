//go:build linux || darwin

package display

import (
	"runtime"
	"time"

	"golang.org/x/sys/unix"
)

// timeSpent returns the processor time of some work. On a busy server the time
// on the clock is mostly that of others.
func timeSpent(work func()) time.Duration {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	before := threadTime()
	work()
	return threadTime() - before
}

func threadTime() time.Duration {
	var t unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &t) // every thread has this clock
	return time.Duration(t.Nano())
}
