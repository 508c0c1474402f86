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
	text := []rune(input.Plain(f.Value()) + " ")
	cursor := min(f.Position(), len(text)-1)
	x := row.Text(0, 0, label+" ", row.Accent.Strengthened())
	first := max(0, cursor-max(row.W-x-roomAfterCursor, 0))
	x = row.Text(x, 0, string(text[first:cursor]), row.Strong)
	x = row.Text(x, 0, string(text[cursor]), canvas.Style{Reverse: true})
	return row.Text(x, 0, string(text[cursor+1:]), row.Strong)
}
