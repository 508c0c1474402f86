package main

import (
	"fmt"
	"math"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// Progress is first drawn after barDelay, so that quick work shows none.
	barDelay, barInterval = 300 * time.Millisecond, 100 * time.Millisecond
	barLength             = 24
)

// progress says on standard error what is being done, until it is wiped, once that has
// taken a moment and if someone is watching. It counts the seconds, or draws a bar as
// soon as show has been told the share done.
func (a *app) progress(what string) (show func(done float64), wipe func()) {
	if !a.watched {
		return func(float64) {}, func() {}
	}
	var share atomic.Uint64
	show = func(done float64) { share.Store(math.Float64bits(done)) }
	show(math.NaN())
	began, stop := time.Now(), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		width := 0
		for wait := barDelay; ; wait = barInterval {
			select {
			case <-time.After(wait):
				line := progressLine(what, math.Float64frombits(share.Load()), time.Since(began))
				width = max(width, len(line))
				fmt.Fprintf(a.stderr, "\r%-*s", width, line)
			case <-stop:
				if width > 0 {
					fmt.Fprintf(a.stderr, "\r%s\r", strings.Repeat(" ", width))
				}
				return
			}
		}
	})
	return show, sync.OnceFunc(func() {
		close(stop)
		drawing.Wait()
	})
}

func progressLine(what string, done float64, taken time.Duration) string {
	if math.IsNaN(done) {
		return fmt.Sprintf("%s, %.1f s  Ctrl-C stops", what, taken.Seconds())
	}
	filled := int(min(max(done, 0), 1) * barLength)
	return fmt.Sprintf("%s [%s%s] %3.0f%%  Ctrl-C stops", what, strings.Repeat("#", filled), strings.Repeat(" ", barLength-filled), 100*done)
}
