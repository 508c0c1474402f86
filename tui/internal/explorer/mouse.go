package explorer

import tea "charm.land/bubbletea/v2"

// buttonKeys are those that a button may press and that are not plain text.
var buttonKeys = map[string]rune{"enter": tea.KeyEnter, "esc": tea.KeyEscape, "space": tea.KeySpace}

func (m *Model) click(mouse tea.Mouse) {
	if mouse.Button != tea.MouseLeft {
		return
	}
	button, ok := m.survey().ButtonAt(mouse.X, mouse.Y)
	if !ok {
		return
	}
	m.w.Notice.Text = ""
	m.settleOffer("")
	if button.Click != nil {
		button.Click(mouse.X-button.Area.X, mouse.Y-button.Area.Y)
	}
	if code, named := buttonKeys[button.Key]; named {
		m.press(tea.KeyPressMsg{Code: code})
	} else {
		m.act(button.Key)
	}
}

// wheel changes the chosen parameter over the panel, and scrolls elsewhere.
func (m *Model) wheel(mouse tea.Mouse) {
	direction, arrow := 1, tea.KeyDown
	if mouse.Button == tea.MouseWheelUp {
		direction, arrow = -1, tea.KeyUp
	} else if mouse.Button != tea.MouseWheelDown {
		return
	}
	switch {
	case m.w.Dialog != nil, m.quiz.awaitsAnswer():
		m.press(tea.KeyPressMsg{Code: arrow})
	case m.layOut(m.window).side.Holds(mouse.X, mouse.Y) && !m.quiz.holdsValues():
		parameterPanel{m.w}.step(-direction, false)
	default:
		m.scrollBy(direction)
	}
}
