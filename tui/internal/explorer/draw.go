package explorer

import (
	"fmt"
	"slices"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/widget"
)

// WantsMouse is false while text is shown for the user to select.
func (m *Model) WantsMouse() bool {
	_, copying := m.w.Dialog.(*commandPage)
	return !copying
}

// Draw returns the screen, on a borrowed canvas.
func (m *Model) Draw() canvas.Canvas {
	screen := canvas.Borrow(m.window.W, m.window.H, m.window.Theme)
	cells := screen.W * screen.H
	m.drawAround(screen, func(pane canvas.Canvas, f *widget.Frame) {
		if !m.class.state.Following {
			m.tabs.Shown().Draw(pane, f)
		} else if m.followerPane.Draw(m.tabs, pane, m.options.Terminal, f) {
			cells -= pane.W * pane.H
		}
	})
	m.options.Share.SetWindow(cells)
	return screen
}

// survey draws the screen aside, to learn where its buttons are and how far it scrolls.
func (m *Model) survey() *widget.Frame {
	return m.draw(canvas.New(m.window.W, m.window.H, m.window.Theme))
}

func (m *Model) draw(c canvas.Canvas) *widget.Frame { return m.drawAround(c, m.tabs.Shown().Draw) }

func (m *Model) drawAround(c canvas.Canvas, drawView func(canvas.Canvas, *widget.Frame)) *widget.Frame {
	f := &widget.Frame{Scroll: m.w.Scroll, Pointer: m.pointer, FullScreen: m.fullScreen}
	if tooSmall(c) {
		c.Centred(fmt.Sprintf("The window is too small: taustar needs %d×%d, and this is %d×%d.", minWidth, minHeight, c.W, c.H), c.Plain)
		return f
	}
	l := m.layOut(c)
	if m.w.Scene.Concealed() {
		m.quiz.drawCard(l.pane, f)
	} else {
		drawView(l.pane, f)
	}
	if !m.fullScreen {
		m.drawSurroundings(l, f)
	}
	if m.w.Dialog != nil {
		f = &widget.Frame{} // nothing under a dialog answers
	}
	_, reading := m.w.Dialog.(*commandPage)
	_, helping := m.w.Dialog.(*help)
	switch {
	case reading, helping:
		m.w.Dialog.Draw(l.page, l.keys, f)
	case m.w.Dialog != nil:
		m.w.Dialog.Draw(l.body, l.keys, f)
	case m.fullScreen && !m.w.Scene.Concealed():
		m.drawCaption(l.keys, f)
	default:
		m.drawKeys(l.keys, f)
	}
	if m.place.offer != nil {
		m.place.drawOffer(l.body)
	} else {
		drawNotice(l.body, m.w.Notice)
	}
	return f
}

func (m *Model) drawSurroundings(l layout, f *widget.Frame) {
	const aroundParameters, leastFacts = 6, 9 // rows
	if m.quiz.holdsValues() {
		f = &widget.Frame{} // a click is not to change what is asked about
	}
	header{m.w, m.tabs, m.catalogue, &m.class}.draw(l.header, f)
	parameters, verdict := l.side, verdictPanel{m.w}
	if l.roomy && !m.w.Scene.Concealed() {
		var facts canvas.Canvas
		wanted := len(m.w.Model().Parameters) + aroundParameters
		spare := max(l.side.H-leastFacts, l.side.H/2)
		parameters, facts = l.side.Top(min(wanted, spare))
		verdict.drawBox(facts, !m.tabs.Kind().ShowsCrossings)
	}
	parameterPanel{m.w}.draw(parameters, f)
	m.drawFooter(l)
}

func (m *Model) drawFooter(l layout) {
	verdict, notes := verdictPanel{m.w}, m.notes(l.notes)
	if m.w.Scene.Concealed() {
		m.quiz.drawWaiting(l.verdict)
		drawNotes(l.notes, notes)
		return
	}
	if m.w.Analysis() == nil {
		// A long reason for having no verdict takes the facts' rows, and any that the notes leave blank.
		blank := max(l.notes.H-rowsOf(l.notes, notes), 0)
		below := l.page.Inset().Sub(0, l.body.H, l.page.W, l.page.H)
		rows := min(verdict.rowsNeeded(below), l.verdict.H+l.facts.H+blank)
		l.verdict, below = below.Top(max(rows, l.verdict.H+l.facts.H))
		l.seen, l.notes = below.Top(l.seen.H)
	}
	verdict.drawSentence(l.verdict)
	if !l.roomy {
		drawFactLines(l.facts, factsOf(m.w))
	}
	verdict.drawSeen(l.seen)
	drawNotes(l.notes, notes)
}

// drawCaption is all that stays beside a plot that has the whole screen.
func (m *Model) drawCaption(row canvas.Canvas, f *widget.Frame) {
	back := widget.Hint{Key: "b", Word: "back"}
	caption, right := row.Left(row.W - widget.HintsWidth(row.Theme, back))
	verdictPanel{m.w}.drawCaption(caption.Sub(0, 0, caption.W-widget.HintGap, 1))
	f.Hints(right, back)
}

var (
	exploringHints = []widget.Hint{{Key: "↑↓", Word: "choose"}, {Key: "←→", Word: "change"}, {Key: "n", Word: "next"}}
	lessonHints    = []widget.Hint{{Key: "n", Word: "next step"}, {Key: "p", Word: "back"}, {Key: "↑↓", Word: "choose"}, {Key: "←→", Word: "change"}}
	spareHints     = []widget.Hint{{Key: "b", Word: "big"}, {Key: "enter", Word: "type"}, {Key: "E", Word: "edit"}, {Key: "u", Word: "undo"}}
	lessonHint     = widget.Hint{Key: "g", Word: "lesson"}
	lastHints      = []widget.Hint{{Key: "?", Word: "help"}, {Key: "q", Word: "quit"}}
)

// drawKeys keeps room for the lesson in any window, unless the user is busy with it or with a class.
func (m *Model) drawKeys(row canvas.Canvas, f *widget.Frame) {
	hints, last := m.hints(), lastHints
	switch {
	case m.w.Scene.Concealed(), m.class.state.Following:
	case m.w.Scene.Step > 0:
		hints = append(hints, widget.Hint{Key: "g", Word: "leave"})
	case m.class.state.Presenting:
		hints = append(hints, lessonHint)
	default:
		last = append([]widget.Hint{lessonHint}, last...)
	}
	left, right := row.Left(row.W - widget.HintsWidth(row.Theme, last...))
	f.Hints(left.Sub(0, 0, left.W-widget.HintGap, 1), hints...)
	f.Hints(right, last...)
}

func (m *Model) hints() []widget.Hint {
	if m.w.Scene.Concealed() {
		return m.quiz.hints()
	}
	first := exploringHints
	if m.w.Scene.Step > 0 {
		first = lessonHints
	}
	if m.w.Scene.Paused {
		first = []widget.Hint{{Key: "space", Word: "resume"}}
	}
	return slices.Concat(m.class.hints(), first, m.tabs.Shown().Hints(), spareHints)
}
