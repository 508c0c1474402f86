package explorer

import "taustar/tui/internal/canvas"

// The explorer needs the least of these sizes, and draws no more than the most.
const (
	minWidth, minHeight = 60, 20
	maxWidth, maxHeight = 300, 100
)

const (
	usualWidth = 80
	// A window is roomy from this width on, and this height plus a row for each parameter listed.
	roomyWidth, roomyHeight, listedParameters = 100, 21, 10
	// The notes leave the rest of the screen at least rowsBesideNotes.
	fewestNoteRows, mostNoteRows, rowsBesideNotes = 2, 9, 17
)

func tooSmall(window canvas.Canvas) bool { return window.W < minWidth || window.H < minHeight }

// layout is where each part of the screen goes.
type layout struct {
	header, side, pane, footer, keys canvas.Canvas
	// verdictRows is how much of the footer is the verdict's. The notes have the rest.
	verdictRows int
	// body is the side and the pane together, and page adds what lies under them.
	body, page canvas.Canvas
	// roomy says that the facts have a box of their own, under the parameters.
	roomy bool
}

// A larger window never makes the pane smaller: what is around it grows more
// slowly than the window does, and never by a jump.
func (m *Model) layOut(window canvas.Canvas) (l layout) {
	page, keys := window.Top(window.H - 1)
	l.page, l.keys = page, keys.Inset()
	if m.fullScreen {
		l.body, l.pane = page, page
		return l
	}
	l.roomy = window.W >= roomyWidth && window.H >= roomyHeight+min(len(m.w.Model().Parameters), listedParameters)
	verdictRows := 3 // the verdict, the facts, and what is seen
	switch {
	case m.w.Scene.Concealed():
		verdictRows = 1
	case l.roomy:
		verdictRows = 2
	}
	if window.W < usualWidth {
		verdictRows++ // its sentence may need two
	}
	wanted := max(m.noteRows(window.Inset()), fewestNoteRows)
	spare := max(window.H-rowsBesideNotes, fewestNoteRows+1)
	noteRows := min(wanted, spare, mostNoteRows)

	const headerRows = 2 // the title, and the tabs
	header, rest := page.Top(headerRows)
	body, footer := rest.Top(rest.H - verdictRows - noteRows)
	l.header, l.page, l.body = header.Inset(), rest, body
	l.footer, l.verdictRows = footer.Inset(), verdictRows
	l.side, l.pane = body.Left(sideWidth(window.W))
	return l
}

// sideWidth is 18 in the narrowest window, 22 at 80 columns, 30 at 100 and 50 from 150 on.
func sideWidth(window int) int {
	const usual, widest = 22, 50
	if window < usualWidth {
		return usual - (usualWidth-window)/5
	}
	return min(usual+(window-usualWidth)*2/5, widest)
}
