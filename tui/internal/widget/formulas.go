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
	// Blank follows the entries, and another follows it once it has a text.
	Blank Entry
	// Review is called whenever a text changes, and has a remark for each.
	Review func(texts []string) []Remark
	// Submit is called only while no remark is of a fault.
	Submit func(texts []string) error
}

// Entry is one formula, as it is at first. Example is shown in place of an empty text.
// One without a label takes no row for it.
type Entry struct{ Label, Text, Example string }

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
	for _, entry := range form.Entries {
		d.addField(entry.Text)
	}
	d.review()
	return d
}

func (d *Formulas) addField(text string) {
	f := newField()
	f.CharLimit = LongestFormula
	f.SetValue(text)
	d.fields = append(d.fields, f)
}

func (d *Formulas) texts() (texts []string) {
	for _, f := range d.fields {
		texts = append(texts, f.Value())
	}
	return texts
}

func (d *Formulas) review() {
	if d.fields[len(d.fields)-1].Value() != "" {
		d.form.Entries = append(d.form.Entries, d.form.Blank)
		d.addField("")
	}
	d.remarks = d.form.Review(d.texts())
}

func (d *Formulas) edit(msg tea.Msg) {
	f := &d.fields[d.current]
	before := f.Value()
	f.edit(msg)
	if f.Value() != before {
		d.review()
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
	return d.form.Submit(d.texts())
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
		heights[i] = d.labelRows(i) + d.textRows(i, width, page.H) + len(page.Wrap(d.remarks[i].Text, width))
		total += heights[i]
	}
	legend, gap := d.legendLines(page), 0
	if total+len(heights)+len(legend) <= page.H {
		gap = 1
	}
	total += gap * len(heights)
	const usualPage = 14 // rows: in a taller one, the legend would be far from the formulas
	room := page.Sub(0, total, page.W, max(usualPage-total, len(legend)+1))
	for i := 0; i < len(legend) && len(legend) <= room.H; i++ {
		room.Text(0, room.H-len(legend)+i, legend[i], room.Dim)
	}
	first := 0
	for ; first < d.current && total > page.H; first++ {
		total -= heights[first]
	}
	switch {
	case total > page.H:
		body.Footnote("more below: ↓")
	case first > 0:
		body.Footnote("more above: ↑")
	}
	for i, rest := first, page; i < len(d.fields) && rest.H > 0; i++ {
		var block canvas.Canvas
		block, rest = rest.Top(heights[i] + gap)
		d.drawEntry(block, i, d.textRows(i, width, page.H), f)
	}
	f.Hints(bottom, Hint{"enter", "apply"}, Hint{"esc", "cancel"}, Hint{typingArrows(bottom.Theme), "formula"}, Hint{"ctrl+u", "clear"}, Hint{"ctrl+w", "delete a word"})
}

func (d *Formulas) legendLines(page canvas.Canvas) (lines []string) {
	for _, text := range d.form.Legend {
		lines = append(lines, page.Wrap(text, page.W)...)
	}
	return lines
}

func (d *Formulas) labelRows(entry int) int {
	if d.form.Entries[entry].Label == "" {
		return 0
	}
	return 1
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
	top := d.labelRows(entry)
	d.drawText(block.Sub(0, top, block.W, rows), entry, f)
	block.Paragraph(top+rows, remark.Text, remarkStyle)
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
	if typed.Value() == "" {
		left := 0
		if entry == d.current {
			left = 1 // the cursor's cell
		}
		c.Text(left, 0, d.form.Entries[entry].Example, c.Dim)
	}
	f.OnClick(c, func(x, y int) {
		d.current = entry
		typed.SetCursor(skipped + y*c.W + x)
	})
}
