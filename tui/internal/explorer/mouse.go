package explorer

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/canvas"
)

// button is a part of the screen that answers a click, given its place inside.
type button struct {
	area  canvas.Canvas
	click func(x, y int)
}

func (m *Model) button(area canvas.Canvas, click func(x, y int)) {
	m.buttons = append(m.buttons, button{area, click})
}

func (m *Model) click(mouse tea.Mouse) {
	for _, b := range slices.Backward(m.buttons) {
		if mouse.Button == tea.MouseLeft && b.area.Holds(mouse.X, mouse.Y) {
			m.notice.text, m.buttons = "", nil // they belong to a screen that is now out of date
			b.click(mouse.X-b.area.X, mouse.Y-b.area.Y)
			return
		}
	}
}

// wheel changes the chosen parameter over the panel, and scrolls elsewhere.
func (m *Model) wheel(mouse tea.Mouse) {
	direction := map[tea.MouseButton]int{tea.MouseWheelUp: -1, tea.MouseWheelDown: 1}[mouse.Button]
	switch {
	case direction == 0:
	case m.overlay != nil:
		m.overlay.press(m, tea.KeyPressMsg{Code: map[int]rune{-1: tea.KeyUp, 1: tea.KeyDown}[direction]})
	case mouse.X < m.panelWidth():
		m.nudge(-direction, false)
	default:
		m.scrollBy(direction)
	}
}
