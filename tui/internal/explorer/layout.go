package explorer

import "taustar/tui/internal/canvas"

// The explorer needs the least of these sizes, and draws no more than the most.
const (
	minWidth, minHeight = 60, 20
	maxWidth, maxHeight = 300, 100
)

func tooSmall(window canvas.Canvas) bool { return window.W < minWidth || window.H < minHeight }

// layout is where each part of the screen goes.
type layout struct {
	header, side, pane, verdict, notes, keys canvas.Canvas
	// body is the side and the pane together, and page adds what lies under them.
	body, page canvas.Canvas
	// roomy says that the facts have a box of their own, under the parameters.
	roomy bool
}

func (m *Model) layOut(window canvas.Canvas) (l layout) {
	l.roomy = window.W >= 110 && window.H >= 26+min(len(m.w.Model().Parameters), 10)
	verdictRows := 3
	if l.roomy {
		verdictRows = 2
	} else if window.W < 80 {
		verdictRows = 4
	}
	noteRows := min(max(rowsOf(window.Inset(), m.notes(window.Theme)), 2), max(window.H-17, 3), 9)

	header, rest := window.Top(2)
	page, keys := rest.Top(rest.H - 1)
	body, footer := page.Top(page.H - verdictRows - noteRows)
	l.header, l.keys, l.page, l.body = header.Inset(), keys.Inset(), page, body
	l.verdict, l.notes = footer.Inset().Top(verdictRows)
	l.side, l.pane = body.Left(sideWidth(window.W))
	return l
}

func sideWidth(window int) int {
	switch {
	case window >= 135:
		return 44
	case window >= 110:
		return 38
	case window >= 92:
		return 28
	case window >= 76:
		return 22
	}
	return 18
}
