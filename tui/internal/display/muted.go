package display

import (
	"bytes"
	"io"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
)

// Muted returns a terminal for Bubble Tea to use as its output. Without its
// renderer, Bubble Tea would not see to raw mode, the window's size or job
// control. So on a local terminal the renderer runs, but is not heard.
func (d *Display) Muted(terminal term.File) term.File { return muted{terminal, d} }

type muted struct {
	term.File
	display *Display
}

// Write heeds two things. Bubble Tea leaves the alternate screen on every way
// out: to quit, to suspend, or to print a panic. And it then asks a last question,
// so as to read any replies that would otherwise reach the shell.
func (m muted) Write(p []byte) (int, error) {
	if bytes.Contains(p, []byte(ansi.ResetModeAltScreenSaveCursor)) {
		m.display.Restore()
	}
	if bytes.Contains(p, []byte(ansi.RequestPrimaryDeviceAttributes)) {
		_, _ = io.WriteString(m.File, ansi.RequestPrimaryDeviceAttributes)
	}
	return len(p), nil
}
