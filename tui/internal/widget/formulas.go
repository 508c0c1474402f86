package widget

import (
	"errors"
	"slices"

	tea "charm.land/bubbletea/v2"

	"taustar/dynamics/input"
	"taustar/internal/expr"
	"taustar/tui/internal/canvas"
)

// Form describes formulas that are edited together.
type Form struct {
	Title string
	// Legend is help that stays under them, where there is room.
	Legend  []string
	Entries []Entry
	// Review is called whenever an entry's text changes.
	Review func(entry int, text string) Remark
	// Submit is called only while no remark is of a fault.
	Submit func(texts []string) error
}

// Entry is one formula, as it is at first.
type Entry struct{ Label, Text string }

// Remark is shown under a formula.
type Remark struct {
	Text           string
	Fault, Notable bool
	// At is the place of a fault among the formula's characters, or -1.
	At int
}

// LongestFormula is one character more than any formula may have, so that a longer
// paste is refused and not silently cut.
const LongestFormula = expr.MaxLength + 1

// Formulas is the dialog of a [Form].
type Formulas struct {
	form    Form
	fields  []field
	remarks []Remark
	current int
}

// NewFormulas returns a dialog with the cursor at the end of one entry.
func NewFormulas(form Form, current int) *Formulas {
	d := &Formulas{form: form, current: current}
	for i, entry := range form.Entries {
		f := newField()
		f.CharLimit = LongestFormula
		f.SetValue(entry.Text)
		d.fields, d.remarks = append(d.fields, f), append(d.remarks, form.Review(i, entry.Text))
	}
	return d
}

func (d *Formulas) edit(msg tea.Msg) {
	f := &d.fields[d.current]
	before := f.Value()
	f.edit(msg)
	if f.Value() != before {
		d.remarks[d.current] = d.form.Review(d.current, f.Value())
	}
}

// Paste implements [Dialog].
func (d *Formulas) Paste(text string) { d.edit(tea.PasteMsg{Content: text}) }

var entryMoves = map[string]int{"up": -1, "shift+tab": -1, "down": 1, "tab": 1}

// Press implements [Dialog].
func (d *Formulas) Press(msg tea.KeyPressMsg) (done bool, err error) {
	move := entryMoves[msg.String()]
	switch {
	case move != 0:
		d.current = (d.current + move + len(d.fields)) % len(d.fields)
	case msg.String() == "enter":
		err = d.submit()
		return err == nil, err
	default:
		d.edit(msg)
	}
	return false, nil
}

func (d *Formulas) submit() error {
	faulty := slices.IndexFunc(d.remarks, func(r Remark) bool { return r.Fault })
	if faulty >= 0 {
		d.current = faulty
		at := d.remarks[faulty].At
		if at >= 0 {
			d.fields[faulty].SetCursor(at)
		}
		return errors.New("this formula cannot be used yet; mend it, or press Esc to keep the old one")
	}
	var texts []string
	for _, f := range d.fields {
		texts = append(texts, f.Value())
	}
	return d.form.Submit(texts)
}

// formulaIndent sets a formula and its remark in from its label.
const formulaIndent = 2

// Draw implements [Dialog].
func (d *Formulas) Draw(body, bottom canvas.Canvas, f *Frame) {
	body.Clear()
	page := body.Box(d.form.Title, "").Inset()
	width := page.W - formulaIndent
	heights, total := make([]int, len(d.fields)), 0
	for i := range heights {
		heights[i] = 1 + d.textRows(i, width, page.H) + len(page.Wrap(d.remarks[i].Text, width)) + 1
		total += heights[i]
	}
	const usualPage = 14 // rows: in a taller one, the legend would be far from the formulas
	d.drawLegend(page.Sub(0, total, page.W, max(usualPage-total, 2*len(d.form.Legend))))
	first := 0
	for ; first < d.current && total > page.H+1; first++ {
		total -= heights[first]
	}
	for i, rest := first, page; i < len(d.fields) && rest.H > 0; i++ {
		var block canvas.Canvas
		block, rest = rest.Top(heights[i])
		d.drawEntry(block, i, d.textRows(i, width, page.H), f)
	}
	f.Hints(bottom, Hint{"enter", "apply"}, Hint{"esc", "cancel"}, Hint{"↑↓", "species"}, Hint{"ctrl+u", "clear"}, Hint{"ctrl+w", "delete a word"})
}

// drawLegend keeps to the foot of the room that is left, if all of it fits.
func (d *Formulas) drawLegend(room canvas.Canvas) {
	var lines []string
	for _, text := range d.form.Legend {
		lines = append(lines, room.Wrap(text, room.W)...)
	}
	for i := 0; i < len(lines) && len(lines) <= room.H; i++ {
		room.Text(0, room.H-len(lines)+i, lines[i], room.Dim)
	}
}

// textRows leaves room for the cursor after the text, and half a page for the rest.
func (d *Formulas) textRows(entry, width, page int) int {
	return min(len([]rune(d.fields[entry].Value()))/max(width, 1)+1, max(page/2, 1))
}

func (d *Formulas) drawEntry(block canvas.Canvas, entry, rows int, f *Frame) {
	labelStyle, remark, remarkStyle := block.Plain, d.remarks[entry], block.Dim
	if entry == d.current {
		labelStyle = block.Accent.Strengthened()
		block.Set(0, 0, '▸', labelStyle)
	}
	switch {
	case remark.Fault:
		remarkStyle = block.Caution
	case remark.Notable:
		remarkStyle = block.Accent
	}
	block = block.Sub(formulaIndent, 0, block.W, block.H)
	block.Text(0, 0, d.form.Entries[entry].Label, labelStyle)
	d.drawText(block.Sub(0, 1, block.W, rows), entry, f)
	block.Paragraph(1+rows, remark.Text, remarkStyle)
}

// drawText wraps at any character, and shows the rows up to the cursor's.
func (d *Formulas) drawText(c canvas.Canvas, entry int, f *Frame) {
	if c.W == 0 {
		return
	}
	typed, remark := &d.fields[entry], d.remarks[entry]
	text := []rune(typed.Value() + " ")
	skipped := max(typed.Position()/c.W-c.H+1, 0) * c.W
	for i := skipped; i < min(len(text), skipped+c.W*c.H); i++ {
		style := c.Strong
		switch {
		case i == typed.Position() && entry == d.current:
			style = canvas.Style{Reverse: true}
		case i == remark.At && remark.Fault:
			style = c.Caution.Badge()
		}
		shown := input.Plain(string(text[i]))
		if c.Width(shown) != 1 {
			shown = "?" // it would push its neighbours out of their cells
		}
		c.Text((i-skipped)%c.W, (i-skipped)/c.W, shown, style)
	}
	f.OnClick(c, func(x, y int) {
		d.current = entry
		typed.SetCursor(skipped + y*c.W + x)
	})
}
