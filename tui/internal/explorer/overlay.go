package explorer

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"taustar/dynamics/input"
	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
)

// overlay takes the keys until Esc closes it.
type overlay interface {
	press(m *Model, msg tea.KeyPressMsg)
	paste(text string)
	// draw may cover the body, and fills the bottom line.
	draw(m *Model, body, bottom canvas.Canvas)
}

// sentence makes an error read as one.
func sentence(err error) string {
	text := []rune(input.Plain(err.Error()))
	// Only an ordinary word may change case: a name or a path must stay as it is.
	if first, _, _ := strings.Cut(string(text), " "); slices.Contains([]string{"the", "a", "this", "there", "unknown", "in", "no"}, first) {
		text[0] = unicode.ToUpper(text[0])
	}
	return string(text) + map[bool]string{false: "."}[strings.HasSuffix(string(text), "?")]
}

const longestInput = 200

// field is a line of text being typed.
type field struct{ textinput.Model }

func newField(text string) field {
	f := field{textinput.New()}
	f.CharLimit = longestInput
	f.KeyMap.Paste.SetEnabled(false) // it would read this machine's clipboard
	f.SetVirtualCursor(false)
	f.Focus()
	f.SetValue(text)
	return f
}

func (f *field) edit(msg tea.Msg) { f.Model, _ = f.Update(msg) }

func (f *field) paste(text string) { f.edit(tea.PasteMsg{Content: text}) }

// drawAt draws the text and the cursor, and returns the column after them.
func (f *field) drawAt(c canvas.Canvas, x int) int {
	text, at := []rune(input.Plain(f.Value())+" "), f.Position()
	at = min(at, len(text)-1)
	x = c.Text(x, 0, string(text[max(0, at-max(c.W-x-8, 0)):at]), c.Strong)
	x = c.Text(x, 0, string(text[at]), canvas.Style{Reverse: true})
	return c.Text(x, 0, string(text[at+1:]), c.Strong)
}

// prompt asks for one value on the bottom line.
type prompt struct {
	field
	label, fallback string
	submit          func(text string) error
}

// newPrompt returns a prompt whose fallback is shown, and used, until something is typed.
func newPrompt(label, fallback, typed string, submit func(string) error) *prompt {
	return &prompt{newField(typed), label, fallback, submit}
}

func (p *prompt) press(m *Model, msg tea.KeyPressMsg) {
	if msg.String() != "enter" {
		p.edit(msg)
	} else if err := p.submit(cmp.Or(strings.TrimSpace(p.Value()), p.fallback)); err != nil {
		m.refuse(sentence(err))
	} else {
		m.overlay = nil
	}
}

func (p *prompt) draw(m *Model, _, bottom canvas.Canvas) {
	x := p.drawAt(bottom, bottom.Text(0, 0, p.label+" ", bottom.Accent.Strengthened()))
	if p.Value() == "" {
		x = bottom.Text(x, 0, p.fallback, bottom.Dim)
	}
	m.drawHints(bottom.Sub(x+3, 0, bottom.W, 1), hint{"enter", "accept"}, hint{"esc", "cancel"})
}

type choice struct {
	name, about string
	take        func()
}

// picker is a list that typing narrows.
type picker struct {
	field
	title   string
	choices []choice
	at      int
}

func newPicker(title string, choices []choice, at int) *picker {
	return &picker{newField(""), title, choices, max(at, 0)}
}

// matches returns the choices that have every typed word, those that have them
// in their names first.
func (p *picker) matches() []choice {
	terms := strings.Fields(strings.ToLower(input.Name(p.Value())))
	has := func(text string) bool {
		text = strings.ToLower(input.Name(text))
		return !slices.ContainsFunc(terms, func(term string) bool { return !strings.Contains(text, term) })
	}
	var byName, byText []choice
	for _, c := range p.choices {
		if has(c.name) {
			byName = append(byName, c)
		} else if has(c.name + " " + c.about) {
			byText = append(byText, c)
		}
	}
	return append(byName, byText...)
}

func (p *picker) paste(text string) {
	p.field.paste(text)
	p.at = 0
}

func (p *picker) press(m *Model, msg tea.KeyPressMsg) {
	matches := p.matches()
	if move, ok := map[string]int{"up": -1, "down": 1, "pgup": -8, "pgdown": 8, "ctrl+p": -1, "ctrl+n": 1}[msg.String()]; ok {
		p.at = max(min(p.at+move, len(matches)-1), 0)
	} else if msg.String() != "enter" {
		p.edit(msg)
		p.at = 0
	} else if len(matches) > 0 {
		m.overlay = nil
		matches[p.at].take()
	}
}

func (p *picker) draw(m *Model, body, bottom canvas.Canvas) {
	body.Clear()
	matches := p.matches()
	list := body.Box(p.title, words.Count(len(matches), "choice"))
	if len(matches) == 0 {
		list.Centred("Nothing matches. Backspace widens the search.", list.Dim)
	}
	column := 0
	for _, c := range matches {
		column = max(column, min(list.Width(c.name), list.W/2))
	}
	first := max(min(p.at-list.H/2, len(matches)-list.H), 0)
	for y, c := range matches[first:min(first+list.H, len(matches))] {
		row, style, about := list.Sub(0, y, list.W-1, 1), list.Plain, list.Dim
		if first+y == p.at {
			style, about = list.Accent.Strengthened(), list.Plain
			row.Set(0, 0, '▸', style)
		}
		row.Text(max(row.Text(2, 0, c.name, style), column+2)+2, 0, c.about, about)
		m.button(row, func(int, int) { m.overlay = nil; c.take() })
	}
	x := p.drawAt(bottom, bottom.Text(0, 0, "Find ", bottom.Accent.Strengthened()))
	m.drawHints(bottom.Sub(x+3, 0, bottom.W, 1), hint{"↑↓", "choose"}, hint{"enter", "open"}, hint{"esc", "cancel"})
}

func (m *Model) search() {
	var choices []choice
	for _, p := range m.Library.Presets() {
		choices = append(choices, choice{p.Name, cmp.Or(p.Note, p.Model.Title), func() { m.open(p, 0) }})
	}
	for _, model := range m.Library.Models() {
		choices = append(choices, choice{model.Name + " (model)", model.Title, func() { m.open(presets.FromModel(model), 0) }})
	}
	m.overlay = newPicker("Presets", choices, m.presetIndex())
}

// page is something to read, over the whole body.
type page struct {
	scroll int
	// copyable pages free the mouse, so that their text can be selected.
	copyable bool
	paint    func(c canvas.Canvas, scroll *int)
}

func (p *page) paste(string) {}

func (p *page) press(m *Model, msg tea.KeyPressMsg) {
	moves := map[string]int{"up": -1, "k": -1, "down": 1, "j": 1, "pgup": -8, ",": -8, "pgdown": 8, ".": 8, "space": 8}
	if move, ok := moves[msg.String()]; ok {
		p.scroll = max(p.scroll+move, 0)
	} else if m.overlay = nil; msg.String() == "q" {
		m.act("q")
	}
}

func (p *page) draw(m *Model, body, bottom canvas.Canvas) {
	body.Clear()
	p.paint(body, &p.scroll)
	m.drawHints(bottom, hint{"↑↓", "scroll"}, hint{"esc", "back"}, hint{"q", "quit"})
}

// scrolled draws content that may be taller than its box, and says on the box's
// edge if there is more. paint returns how many rows it used.
func scrolled(box, inside canvas.Canvas, scroll *int, paint func(canvas.Canvas) int) {
	tall := canvas.New(inside.W, paint(canvas.New(inside.W, 0, inside.Theme)), inside.Theme)
	paint(tall)
	*scroll = max(min(*scroll, tall.H-inside.H), 0)
	inside.Copy(tall, *scroll)
	if *scroll+inside.H < tall.H {
		box.Footnote("more below: PgDn")
	} else if *scroll > 0 {
		box.Footnote("more above: PgUp")
	}
}

func (m *Model) scrollBy(rows int) { m.scroll = max(m.scroll+rows, 0) }
