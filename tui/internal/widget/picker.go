package widget

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"taustar/dynamics/input"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
)

// Choice is one line of a picker, and what taking it does.
type Choice struct {
	Name, About string
	Take        func()
}

// Picker is a list that typing narrows.
type Picker struct {
	field
	title    string
	choices  []Choice
	selected int // among the matches
}

// NewPicker returns a picker with one of the choices selected.
func NewPicker(title string, choices []Choice, selected int) *Picker {
	return &Picker{newField(), title, choices, max(min(selected, len(choices)-1), 0)}
}

// matches returns the choices that have every typed word, those that have them
// in their names first.
func (p *Picker) matches() []Choice {
	terms := strings.Fields(strings.ToLower(input.Name(p.Value())))
	hasAll := func(text string) bool {
		text = strings.ToLower(input.Name(text))
		return !slices.ContainsFunc(terms, func(term string) bool { return !strings.Contains(text, term) })
	}
	var byName, byText []Choice
	for _, c := range p.choices {
		if hasAll(c.Name) {
			byName = append(byName, c)
		} else if hasAll(c.Name + " " + c.About) {
			byText = append(byText, c)
		}
	}
	return append(byName, byText...)
}

// Paste implements [Dialog].
func (p *Picker) Paste(text string) {
	p.field.Paste(text)
	p.selected = 0
}

var pickerMoves = map[string]int{"up": -1, "down": 1, "pgup": -PageMove, "pgdown": PageMove, "ctrl+p": -1, "ctrl+n": 1}

// Press implements [Dialog].
func (p *Picker) Press(msg tea.KeyPressMsg) (done bool, err error) {
	matches := p.matches()
	move := pickerMoves[msg.String()]
	switch {
	case move != 0:
		p.selected = max(min(p.selected+move, len(matches)-1), 0)
	case msg.String() != "enter":
		p.edit(msg)
		p.selected = 0
	case len(matches) > 0:
		matches[p.selected].Take()
		return true, nil
	}
	return false, nil
}

// Draw implements [Dialog].
func (p *Picker) Draw(body, bottom canvas.Canvas, f *Frame) {
	body.Clear()
	matches := p.matches()
	list := body.Box(p.title, words.Count(len(matches), "choice"))
	if len(matches) == 0 {
		list.Centred("Nothing matches. Backspace widens the search.", list.Dim)
	}
	nameWidth := 0
	for _, c := range matches {
		nameWidth = max(nameWidth, min(list.Width(c.Name), list.W/2))
	}
	first := FirstListed(p.selected, len(matches), list.H)
	for y, c := range matches[first:min(first+list.H, len(matches))] {
		row := list.Sub(0, y, list.W-1, 1)
		nameStyle, aboutStyle := list.Plain, list.Dim
		if first+y == p.selected {
			nameStyle, aboutStyle = list.Accent.Strengthened(), list.Plain
			row.Set(0, 0, '▸', nameStyle)
		}
		afterName := row.Text(MarkWidth, 0, c.Name, nameStyle)
		const gap = 2
		row.Text(max(afterName, MarkWidth+nameWidth)+gap, 0, c.About, aboutStyle)
		f.Add(Button{Area: row, Click: func(int, int) { p.selected = first + y }, Key: "enter"})
	}
	x := p.draw(bottom, "Find")
	f.Hints(bottom.Sub(x+afterField, 0, bottom.W, 1), Hint{"↑↓", "choose"}, Hint{"enter", "open"}, Hint{"esc", "cancel"})
}
