//go:build !linux && !darwin

package display

import "time"

// timeSpent returns how long some work takes on the clock, for want of a finer measure.
func timeSpent(work func()) time.Duration {
	start := time.Now()
	work()
	return time.Since(start)
}
