package widget

import (
	"cmp"
	"strings"

	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/canvas"
)

// Prompt asks for one value on the bottom line.
type Prompt struct {
	field
	label, fallback string
	submit          func(text string) error
	// Over, if it is not nil, is the dialog that stays in sight, and that Esc goes back to.
	Over Dialog
}

// NewPrompt returns a prompt whose fallback is shown, and used, until something is typed.
func NewPrompt(label, fallback string, submit func(text string) error) *Prompt {
	return &Prompt{field: newField(), label: label, fallback: fallback, submit: submit}
}

// Press implements [Dialog].
func (p *Prompt) Press(msg tea.KeyPressMsg) (done bool, err error) {
	if msg.String() != "enter" {
		p.edit(msg)
		return false, nil
	}
	err = p.submit(cmp.Or(strings.TrimSpace(p.Value()), p.fallback))
	return err == nil, err
}

// Draw implements [Dialog].
func (p *Prompt) Draw(body, bottom canvas.Canvas, f *Frame) {
	if p.Over != nil {
		p.Over.Draw(body, bottom.Sub(0, 0, 0, 0), &Frame{})
	}
	x := p.draw(bottom, p.label)
	if p.Value() == "" {
		x = bottom.Text(x, 0, p.fallback, bottom.Dim)
	}
	f.Hints(bottom.Sub(x+afterField, 0, bottom.W, 1), Hint{"enter", "accept"}, Hint{"esc", "cancel"})
}
