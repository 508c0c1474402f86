package explorer

import (
	"fmt"
	"math"
	"slices"

	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
)

// The explorer needs the least of these sizes, and draws no more than the most.
const (
	minWidth, minHeight = 60, 20
	maxWidth, maxHeight = 300, 100
)

func (m *Model) tooSmall() bool { return m.width < minWidth || m.height < minHeight }

// roomy says that the facts have a box of their own, under the parameters.
func (m *Model) roomy() bool {
	return m.width >= 110 && m.height >= 26+min(len(m.model().Parameters), 10)
}

func (m *Model) panelWidth() int {
	switch {
	case m.width >= 135:
		return 44
	case m.width >= 110:
		return 38
	case m.width >= 92:
		return 28
	case m.width >= 76:
		return 22
	}
	return 18
}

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
	p, ok := m.overlay.(*page)
	return !ok || !p.copyable
}

// Draw returns the screen, which is valid until the next call.
func (m *Model) Draw() canvas.Canvas {
	m.screen, m.buttons = m.screen.Blank(m.width, m.height, m.theme), m.buttons[:0]
	c := m.screen
	if m.tooSmall() {
		c.Centred(fmt.Sprintf("The window is too small: taustar needs %d×%d, and this is %d×%d.", minWidth, minHeight, m.width, m.height), c.Plain)
		return c
	}
	header, rest := c.Top(2)
	rest, bottom := rest.Top(rest.H - 1)
	notes := m.notes()
	noteRows := min(max(rowsOf(c.Inset(), notes), 2), max(c.H-17, 3), 9)
	body, footer := rest.Top(rest.H - m.verdictRows() - noteRows)
	verdict, noteArea := footer.Inset().Top(m.verdictRows())
	side, main := body.Left(m.panelWidth())

	m.drawHeader(header.Inset())
	m.drawSide(side)
	m.kind().draw(m, main)
	m.drawVerdict(verdict)
	if m.notice.text != "" {
		notes = []note{{m.notice.text, c.Accent}}
		if m.notice.bad {
			notes[0].style = c.Caution
		}
	}
	y := 0
	for _, n := range notes {
		y = noteArea.Paragraph(y, n.text, n.style)
	}
	if m.overlay != nil {
		m.buttons = m.buttons[:0]
		if _, reading := m.overlay.(*page); reading {
			body = rest
		}
		m.overlay.draw(m, body, bottom.Inset())
	} else {
		m.drawKeys(bottom.Inset())
	}
	return c
}

func (m *Model) drawHeader(c canvas.Canvas) {
	p := m.scene.Preset
	place, title := "", words.Heading(p.Model.Title, p.Title, words.Variant(p.System))
	if i := m.presetIndex(); m.scene.Step > 0 {
		place = fmt.Sprintf("lesson %d/%d", m.scene.Step, len(m.scene.Lesson.Steps))
		title = words.Heading(p.Title, p.Model.Title, words.Variant(p.System))
	} else if i >= 0 {
		place = fmt.Sprintf("%d/%d", i+1, len(m.Library.Presets()))
		if c.Width(title+p.Name+place)+22 < c.W {
			place = p.Name + "  " + place
		}
	}
	if m.scene.Changed() {
		place = "changed  " + place
	}
	left := c.Sub(0, 0, c.Right(c.W, 0, place, c.Dim)-1, 1)
	left.Text(left.Text(0, 0, "taustar", c.Accent.Strengthened())+2, 0, title, c.Strong)

	x := 0
	for i, tab := range tabs {
		start := x
		if tab == m.kind().tab {
			label := fmt.Sprintf(" %d %s ", i+1, tab)
			if c.Accent.FG == 0 {
				label = fmt.Sprintf("[%d %s]", i+1, tab)
			}
			x = c.Text(x, 1, label, c.Accent.Badge())
		} else {
			x = c.Text(c.Text(x, 1, fmt.Sprintf(" %d ", i+1), c.Accent), 1, tab+" ", c.Dim)
		}
		m.button(c.Sub(start, 1, x-start, 1), func(int, int) { m.openTab(i) })
	}
	state := c.Sub(x+1, 1, c.W, 1)
	state.Right(state.W, 0, words.Heading(m.pace(), m.classStatus(state.W-c.Width(m.pace())-3)), c.Caution)
}

func (m *Model) pace() string {
	switch {
	case m.scene.Paused:
		return "paused"
	case m.scene.Speed != 0:
		return "speed ×" + words.Number(math.Ldexp(1, m.scene.Speed), 3)
	}
	return ""
}

type note struct {
	text  string
	style canvas.Style
}

// notes returns what is written under the verdict.
func (m *Model) notes() []note {
	p, t := m.scene.Preset, m.theme
	if err := m.watch.errors[p.Model.Path]; err != nil {
		return []note{{sentence(err) + " The last good model is still shown.", t.Caution}}
	}
	if m.scene.Step == 0 {
		return []note{{p.Note, t.Plain}, {p.Caveat, t.Dim}}
	}
	notes := []note{{p.Note, t.Plain}}
	if try := m.scene.Lesson.Steps[m.scene.Step-1].Try; try != "" {
		notes = append(notes, note{"Try: " + try, t.Accent})
	}
	return notes
}

func rowsOf(c canvas.Canvas, notes []note) (rows int) {
	for _, n := range notes {
		rows += len(c.Wrap(n.text, c.W))
	}
	return rows
}

// hint is a key and a word for it, on the bottom line.
type hint struct{ key, word string }

func (h hint) width(c canvas.Canvas) int { return c.Width(h.key+h.word) + 3 }

func (m *Model) drawHints(c canvas.Canvas, hints ...hint) {
	x := 0
	for _, h := range hints {
		if x+h.width(c)-2 <= c.W {
			start := x
			x = c.Text(c.Text(x, 0, h.key, c.Accent)+1, 0, h.word, c.Dim) + 2
			m.button(c.Sub(start, 0, x-start-2, 1), func(int, int) {
				if m.overlay == nil {
					m.act(h.key)
				} else if h.key == "esc" {
					m.overlay = nil
				}
			})
		}
	}
}

func (m *Model) drawKeys(c canvas.Canvas) {
	last := []hint{{"?", "help"}, {"q", "quit"}}
	left, right := c.Left(c.W - last[0].width(c) - last[1].width(c) + 2)
	hints := []hint{{"↑↓", "choose"}, {"←→", "change"}, {"n", "next"}}
	if m.scene.Step > 0 {
		hints = []hint{{"n", "next step"}, {"p", "back"}, {"↑↓", "choose"}, {"←→", "change"}}
	}
	hints = append(slices.Concat(m.classHints(), hints, m.kind().hints), hint{"enter", "type"}, hint{"u", "undo"}, hint{"g", "lesson"})
	for i, h := range hints {
		if h.key == "m" && m.system().Local() {
			hints[i].word = "nonlocal"
		}
	}
	if !m.model().HasMean() {
		hints = slices.DeleteFunc(hints, func(h hint) bool { return h.key == "m" || h.key == "c" })
	}
	m.drawHints(left.Sub(0, 0, left.W-2, 1), hints...)
	m.drawHints(right, last...)
}
