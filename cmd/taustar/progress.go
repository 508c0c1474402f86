package main

import (
	"fmt"
	"strings"
	"time"
)

const (
	// The bar is first drawn after barDelay, so that quick work shows none.
	barDelay, barInterval = 300 * time.Millisecond, 100 * time.Millisecond
	barLength             = 24
)

// progress returns a function that shows the share done on standard error, once
// the work has taken a moment and if someone is watching, and one that wipes it.
func (a *app) progress(what string) (show func(done float64), wipe func()) {
	next, width := time.Now().Add(barDelay), 0
	show = func(done float64) {
		if !a.watched || !time.Now().After(next) {
			return
		}
		filled := int(min(max(done, 0), 1) * barLength)
		bar := strings.Repeat("#", filled) + strings.Repeat(" ", barLength-filled)
		width, _ = fmt.Fprintf(a.stderr, "\r%s [%s] %3.0f%%  Ctrl-C stops", what, bar, 100*done)
		next = time.Now().Add(barInterval)
	}
	return show, func() {
		if width > 0 {
			fmt.Fprintf(a.stderr, "\r%s\r", strings.Repeat(" ", width))
			width = 0
		}
	}
}
