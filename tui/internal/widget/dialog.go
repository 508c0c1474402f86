package widget

import (
	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"taustar/dynamics/input"
	"taustar/tui/internal/canvas"
)

// Dialog takes the keys until it is done, or Esc closes it.
type Dialog interface {
	// Press takes a key. An error says why an answer was not accepted.
	Press(msg tea.KeyPressMsg) (done bool, err error)
	Paste(text string)
	// Draw may cover the body, and fills the bottom line.
	Draw(body, bottom canvas.Canvas, f *Frame)
}

// longestInput is the most characters that can be typed into a dialog.
const longestInput = 200

const (
	// PageMove is how many rows PgUp and PgDn move by in a dialog.
	PageMove = 8
	// MarkWidth is the room in a list for the mark of the chosen entry.
	MarkWidth = 2
	// afterField is the room between what is typed and the hints.
	afterField = 3
)

// typingArrows names ↑↓ in a dialog that takes text. In ASCII they would be shown as j/k, which are letters there.
func typingArrows(t *canvas.Theme) string {
	if t.ASCII {
		return "up/down"
	}
	return "↑↓"
}

// field is a line of text being typed.
type field struct{ textinput.Model }

func newField() field {
	f := field{textinput.New()}
	f.CharLimit = longestInput
	f.KeyMap.Paste.SetEnabled(false) // it would read this machine's clipboard
	f.SetVirtualCursor(false)
	f.Focus()
	return f
}

func (f *field) edit(msg tea.Msg) { f.Model, _ = f.Update(msg) }

// Paste implements [Dialog].
func (f *field) Paste(text string) { f.edit(tea.PasteMsg{Content: text}) }

// draw writes a label, the text and the cursor, and returns the column after them.
func (f *field) draw(row canvas.Canvas, label string) int {
	const roomAfterCursor = 8
	typed := []rune(f.Value())
	before := input.Plain(string(typed[:min(f.Position(), len(typed))]))
	text := input.Plain(f.Value()) + " "
	x := row.Text(0, 0, label+" ", row.Accent.Strengthened())
	excess := row.Width(before) - max(row.W-x-roomAfterCursor, 0) // scrolled out of sight
	for at := 0; ; {
		character := canvas.FirstCharacter(text[at:])
		at += len(character)
		switch {
		case at > len(before) || at == len(text):
			x = row.Text(x, 0, character, canvas.Style{Reverse: true})
			return row.Text(x, 0, text[at:], row.Strong)
		case excess > 0:
			excess -= row.Width(character)
		default:
			x = row.Text(x, 0, character, row.Strong)
		}
	}
}
