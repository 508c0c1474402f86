package explorer

import (
	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/widget"
)

// page is a dialog with something to read. A key that does not scroll it closes it.
type page struct {
	// title is nil for a page without a frame.
	title func() (title, note string)
	// paint returns how many rows it used.
	paint func(canvas.Canvas) int
	// copyable pages free the mouse, so that their text can be selected.
	copyable bool
	scroll   int
}

var pageMoves = map[string]int{
	"up": -1, "k": -1, "down": 1, "j": 1,
	"pgup": -widget.PageMove, ",": -widget.PageMove, "pgdown": widget.PageMove, ".": widget.PageMove, "space": widget.PageMove,
}

func (*page) Paste(string) {}

func (*page) Press(tea.KeyPressMsg) (done bool, err error) { return true, nil }

func (p *page) Draw(body, bottom canvas.Canvas, f *widget.Frame) {
	body.Clear()
	inside := body
	if p.title != nil {
		inside = body.Box(p.title())
	}
	f.Scroll = p.scroll
	f.Scrolled(body, inside.Inset(), p.paint)
	f.Hints(bottom, widget.Hint{Key: "↑↓", Word: "scroll"}, widget.Hint{Key: "esc", Word: "back"}, widget.Hint{Key: "q", Word: "quit"})
}
