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
	mostNoteRows                              = 12
	// The body's rows. It gives them up only to what matters more and more.
	ampleBody, usualBody, leastBody = 16, 10, 7
)

func tooSmall(window canvas.Canvas) bool { return window.W < minWidth || window.H < minHeight }

// layout is where each part of the screen goes.
type layout struct {
	header, side, pane, keys canvas.Canvas
	// These lie under the body, in this order. Where a lesson needs the room, facts and seen may have no rows.
	verdict, facts, seen, notes canvas.Canvas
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
	const headerRows = 2 // the title, and the tabs
	header, rest := page.Top(headerRows)
	l.roomy = window.W >= roomyWidth && window.H >= roomyHeight+min(len(m.w.Model().Parameters), listedParameters)
	rows := m.footerRows(rest.Inset(), window.W, l.roomy)
	body, footer := rest.Top(rest.H - rows.total())
	l.header, l.page, l.body = header.Inset(), rest, body
	l.verdict, footer = footer.Inset().Top(rows.verdict)
	l.facts, footer = footer.Top(rows.facts)
	l.seen, l.notes = footer.Top(rows.seen)
	l.side, l.pane = body.Left(sideWidth(window.W))
	return l
}

// footerRows shares out what lies under the body.
type footerRows struct{ verdict, facts, seen, notes int }

func (r footerRows) total() int { return r.verdict + r.facts + r.seen + r.notes }

// footerRows starts from what each part would like, and takes rows back until the body
// has enough. A preset's note gives way to the results, but they give way to a lesson.
func (m *Model) footerRows(page canvas.Canvas, width int, roomy bool) footerRows {
	s := m.w.Scene
	r := footerRows{verdict: 1, facts: 2, seen: 1, notes: min(max(m.noteRows(page), 1), mostNoteRows)}
	if width < usualWidth {
		r.verdict++ // its sentence may need two
	}
	if roomy || s.Concealed() {
		r.facts, r.notes = 0, max(r.notes, 2) // the second row is for a warning, or a long reason
	}
	if s.Concealed() {
		r.seen = 0
	}
	give := func(rows *int, least, body int) { *rows -= min(max(r.total()+body-page.H, 0), max(*rows-least, 0)) }
	if s.Step == 0 && !s.Asking.Revealed {
		give(&r.facts, 1, usualBody)
		give(&r.notes, 1, usualBody)
		return r
	}
	give(&r.facts, 1, ampleBody)
	give(&r.verdict, 1, usualBody)
	if s.LessonStep().Goal.Set() { // goals speak of τ*
		give(&r.seen, 0, usualBody)
		give(&r.facts, 0, leastBody)
	} else {
		give(&r.facts, 0, usualBody)
		give(&r.seen, 0, usualBody)
	}
	give(&r.notes, 1, leastBody)
	return r
}

// sideWidth is 18 in the narrowest window, 22 at 80 columns, 30 at 100 and 50 from 150 on.
func sideWidth(window int) int {
	const usual, widest = 22, 50
	if window < usualWidth {
		return usual - (usualWidth-window)/5
	}
	return min(usual+(window-usualWidth)*2/5, widest)
}
