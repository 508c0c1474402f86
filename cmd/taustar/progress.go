package main

import (
	"fmt"
	"strings"
	"time"
)

// progress returns a function that shows the share done on standard error, once
// the work has taken a moment and if someone is watching, and one that wipes it.
func (a *app) progress(what string) (show func(done float64), wipe func()) {
	next, width := time.Now().Add(300*time.Millisecond), 0
	show = func(done float64) {
		if a.watched && time.Now().After(next) {
			const length = 24
			filled := int(min(max(done, 0), 1) * length)
			width, _ = fmt.Fprintf(a.stderr, "\r%s [%s%s] %3.0f%%  Ctrl-C stops", what, strings.Repeat("#", filled), strings.Repeat(" ", length-filled), 100*done)
			next = time.Now().Add(100 * time.Millisecond)
		}
	}
	return show, func() {
		if width > 0 {
			fmt.Fprintf(a.stderr, "\r%s\r", strings.Repeat(" ", width))
			width = 0
		}
	}
}
