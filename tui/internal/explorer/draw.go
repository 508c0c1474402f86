package explorer

import (
	"fmt"
	"slices"

	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/widget"
)

// View implements [tea.Model].
func (m *Model) View() tea.View {
	v := tea.NewView(m.Draw().String())
	v.AltScreen, v.MouseMode = true, tea.MouseModeCellMotion
	if !m.WantsMouse() {
		v.MouseMode = tea.MouseModeNone
	}
	return v
}

// WantsMouse is false while text is shown for the user to select.
func (m *Model) WantsMouse() bool {
	p, reading := m.w.Dialog.(*page)
	return !reading || !p.copyable
}

// Draw returns the screen, which is valid until the next call.
func (m *Model) Draw() canvas.Canvas {
	m.screen = m.screen.Blank(m.window.W, m.window.H, m.window.Theme)
	m.draw(m.screen)
	return m.screen
}

// survey draws the screen aside, to learn where its buttons are and how far it scrolls.
func (m *Model) survey() *widget.Frame {
	return m.draw(canvas.New(m.window.W, m.window.H, m.window.Theme))
}

func (m *Model) draw(c canvas.Canvas) *widget.Frame {
	f := &widget.Frame{Scroll: m.scroll.rows}
	if tooSmall(c) {
		c.Centred(fmt.Sprintf("The window is too small: taustar needs %d×%d, and this is %d×%d.", minWidth, minHeight, c.W, c.H), c.Plain)
		return f
	}
	l, verdict := m.layOut(c), verdictPanel{m.w}
	header{m.w, m.tabs, m.catalogue, &m.class}.draw(l.header, f)
	parameters := l.side
	if l.roomy {
		var facts canvas.Canvas
		parameters, facts = l.side.Top(min(len(m.w.Model().Parameters)+5, l.side.H-14))
		verdict.drawBox(facts, !m.tabs.Kind().ShowsCrossings)
	}
	parameterPanel{m.w}.draw(parameters, f)
	m.tabs.Shown().Draw(l.pane, f)
	verdict.drawLines(l.verdict, !l.roomy)
	drawNotes(l.notes, m.notes(c.Theme), m.w.Notice)
	if m.w.Dialog == nil {
		m.drawKeys(l.keys, f)
		return f
	}
	f = &widget.Frame{} // nothing under a dialog answers
	if _, reading := m.w.Dialog.(*page); reading {
		l.body = l.page
	}
	m.w.Dialog.Draw(l.body, l.keys, f)
	return f
}

var (
	exploringHints = []widget.Hint{{Key: "↑↓", Word: "choose"}, {Key: "←→", Word: "change"}, {Key: "n", Word: "next"}}
	lessonHints    = []widget.Hint{{Key: "n", Word: "next step"}, {Key: "p", Word: "back"}, {Key: "↑↓", Word: "choose"}, {Key: "←→", Word: "change"}}
	spareHints     = []widget.Hint{{Key: "enter", Word: "type"}, {Key: "u", Word: "undo"}, {Key: "g", Word: "lesson"}}
	lastHints      = []widget.Hint{{Key: "?", Word: "help"}, {Key: "q", Word: "quit"}}
)

func (m *Model) drawKeys(row canvas.Canvas, f *widget.Frame) {
	first := exploringHints
	if m.w.Scene.Step > 0 {
		first = lessonHints
	}
	left, right := row.Left(row.W - widget.HintsWidth(row.Theme, lastHints...))
	f.Hints(left.Sub(0, 0, left.W-2, 1), slices.Concat(m.class.hints(), first, m.tabs.Shown().Hints(), spareHints)...)
	f.Hints(right, lastHints...)
}
