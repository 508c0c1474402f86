package widget

import (
	"slices"
	"strings"
	"unicode"

	tea "charm.land/bubbletea/v2"
	"golang.org/x/text/unicode/norm"

	"taustar/dynamics/input"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
)

// Choice is one entry of a picker, and what taking it does.
type Choice struct {
	Name, About string
	// Synonyms are searched, but not shown.
	Synonyms string
	// Take is nil for an entry that is only to be read.
	Take func()
}

// Picker is a list that typing narrows.
type Picker struct {
	field
	title   string
	choices []Choice
	// front is shown while nothing is typed.
	front Front
	// reference says that the entries are prose: they are shown in full, and a search
	// that none meets in every word gives those that meet some.
	reference bool
	matches   []Choice
	selected  int // among the matches
}

// Front is what a picker shows until something is typed.
type Front struct {
	Title string
	// Advice stands under the choices.
	Advice  string
	Choices []Choice
}

// NewPicker returns a picker with one of the choices selected.
func NewPicker(title string, choices []Choice, selected int) *Picker {
	p := &Picker{field: newField(), title: title, choices: choices}
	p.Show(Front{Title: title, Choices: choices})
	p.selected = max(min(selected, len(choices)-1), 0)
	return p
}

// NewReference returns a picker for looking things up in.
func NewReference(title string, choices []Choice) *Picker {
	p := NewPicker(title, choices, 0)
	p.reference = true
	return p
}

// Show ends any search, and lists other choices. A search still goes through them all.
func (p *Picker) Show(front Front) {
	p.front = front
	p.Reset()
	p.search()
}

// Searching reports whether anything is typed.
func (p *Picker) Searching() bool { return p.Value() != "" }

// folded returns text as it is compared: in lower case, with Greek spelt out and accents left off.
func folded(text string) string {
	return strings.ToLower(strings.Map(func(r rune) rune {
		switch {
		case r == '′':
			return '\''
		case r >= '\u0300' && r <= '\u036f':
			return -1
		}
		return r
	}, norm.NFD.String(input.Name(text))))
}

// search lists the choices that have every typed word, the closest first.
func (p *Picker) search() {
	p.matches, p.selected = p.front.Choices, 0
	typed := strings.TrimSpace(p.Value())
	if typed == "" {
		return
	}
	if len(typed) > 1 {
		typed = strings.TrimPrefix(typed, "/") // many begin any search with it
	}
	terms := strings.Fields(folded(typed))
	p.matches = p.ranked(func(c Choice) int { return p.closeness(c, typed, terms) })
	if len(p.matches) == 0 && p.reference {
		p.matches = p.ranked(func(c Choice) int { return overlap(c, terms) })
	}
}

// ranked returns the choices that score above 0, by falling score.
func (p *Picker) ranked(score func(Choice) int) (matches []Choice) {
	var byScore [][]Choice
	for _, c := range p.choices {
		n := score(c)
		for len(byScore) <= n {
			byScore = append(byScore, nil)
		}
		byScore[n] = append(byScore[n], c)
	}
	for n := len(byScore) - 1; n > 0; n-- {
		matches = append(matches, byScore[n]...)
	}
	return matches
}

func (p *Picker) closeness(c Choice, typed string, terms []string) int {
	has := strings.Contains
	if p.reference {
		has = hasWordFrom // in prose, "run" is not to find "prune"
	}
	hasAll := func(text string) bool {
		return !slices.ContainsFunc(terms, func(term string) bool { return !has(text, term) })
	}
	name, about, synonyms := folded(c.Name), folded(c.About), folded(c.Synonyms)
	closestLast := []bool{
		hasAll(name + " " + about + " " + synonyms),
		hasAll(name + " " + synonyms),
		p.reference && c.Take != nil && hasAll(about+" "+synonyms),
		hasAll(name),
		name == strings.Join(terms, " "),
		c.Name == typed,
	}
	for i, holds := range slices.Backward(closestLast) {
		if holds {
			return i + 1
		}
	}
	return 0
}

// overlap scores a choice for a search that is a sentence, by the longer words that it shares.
func overlap(c Choice, terms []string) (score int) {
	const shortest, inName = 4, 3
	names, about := folded(c.Name+" "+c.Synonyms), folded(c.About)
	for _, term := range terms {
		term = strings.TrimRight(term, "s?.,")
		switch {
		case len(term) < shortest:
		case hasWordFrom(names, term):
			score += inName
		case hasWordFrom(about, term):
			score++
		}
	}
	return score
}

// hasWordFrom reports whether a word of text begins with a term.
func hasWordFrom(text, term string) bool {
	inWord := false
	for i, r := range text {
		if !inWord && strings.HasPrefix(text[i:], term) {
			return true
		}
		inWord = unicode.Is(unicode.Latin, r)
	}
	return false
}

// Paste implements [Dialog].
func (p *Picker) Paste(text string) {
	p.field.Paste(text)
	p.search()
}

var pickerMoves = map[string]int{"up": -1, "down": 1, "pgup": -PageMove, "pgdown": PageMove, "ctrl+p": -1, "ctrl+n": 1}

// Press implements [Dialog].
func (p *Picker) Press(msg tea.KeyPressMsg) (done bool, err error) {
	move := pickerMoves[msg.String()]
	switch {
	case move != 0:
		p.selected = max(min(p.selected+move, len(p.matches)-1), 0)
	case msg.String() != "enter":
		p.edit(msg)
		p.search()
	case p.canTake():
		p.matches[p.selected].Take()
		return true, nil
	}
	return false, nil
}

func (p *Picker) canTake() bool { return len(p.matches) > 0 && p.matches[p.selected].Take != nil }

// Draw implements [Dialog].
func (p *Picker) Draw(body, bottom canvas.Canvas, f *Frame) {
	body.Clear()
	title, advice, count := p.front.Title, p.front.Advice, words.Count(len(p.matches), "choice")
	if p.Searching() {
		title, advice = p.title, ""
	}
	if p.reference {
		count = ""
	}
	list := body.Box(title, count)
	if advice != "" {
		var foot canvas.Canvas
		list, foot = list.Top(list.H - len(list.Wrap(advice, list.Inset().W)))
		foot.Inset().Paragraph(0, advice, foot.Dim)
	}
	if len(p.matches) == 0 {
		list.Centred("Nothing matches. Backspace widens the search.", list.Dim)
	} else if p.drawList(list.Sub(0, 0, list.W-1, list.H), f) {
		body.Footnote("more below: PgDn")
	}
	x := p.draw(bottom, "Find")
	f.Hints(bottom.Sub(x+afterField, 0, bottom.W, 1), p.hints(bottom.Theme)...)
}

func (p *Picker) hints(t *canvas.Theme) []Hint {
	arrows := typingArrows(t)
	switch {
	case !p.reference:
		return []Hint{{arrows, "choose"}, {"enter", "open"}, {"esc", "cancel"}}
	case p.canTake():
		return []Hint{{arrows, "choose"}, {"enter", "do it"}, {"esc", "back"}}
	}
	return []Hint{{arrows, "scroll"}, {"esc", "back"}}
}

// drawList keeps the selected entry near the middle, and reports whether more follow.
func (p *Picker) drawList(list canvas.Canvas, f *Frame) (more bool) {
	const gap = 2
	nameWidth := 0
	for _, c := range p.matches {
		nameWidth = max(nameWidth, min(list.Width(c.Name), list.W/2))
	}
	indent := MarkWidth + nameWidth + gap
	about := func(i int) []string {
		if !p.reference || p.matches[i].About == "" {
			return []string{p.matches[i].About}
		}
		const longestLine = 80
		return list.Wrap(p.matches[i].About, min(list.W-indent, longestLine))
	}
	first, below := p.selected, 0
	for i := p.selected; i < len(p.matches) && below < list.H; i++ {
		below += len(about(i))
	}
	for above := max(min(list.H/2, list.H-len(about(first))), list.H-below); first > 0 && len(about(first-1)) <= above; first-- {
		above -= len(about(first - 1))
	}
	y := 0
	for i := first; i < len(p.matches); i++ {
		lines := about(i)
		if y+len(lines) > list.H && i > p.selected {
			return true
		}
		entry := list.Sub(0, y, list.W, len(lines))
		nameStyle, aboutStyle := p.styles(list.Theme, i)
		if i == p.selected {
			entry.Set(0, 0, '▸', nameStyle)
		}
		x := max(entry.Text(MarkWidth, 0, p.matches[i].Name, nameStyle)+gap, indent)
		for row, line := range lines {
			entry.Text(x, row, line, aboutStyle)
		}
		f.Add(Button{Area: entry, Click: func(int, int) { p.selected = i }, Key: "enter"})
		y += len(lines)
	}
	return false
}

func (p *Picker) styles(t *canvas.Theme, i int) (name, about canvas.Style) {
	switch {
	case i == p.selected:
		return t.Accent.Strengthened(), t.Plain
	case !p.reference:
		return t.Plain, t.Dim
	case p.matches[i].Take == nil:
		return t.Strong, t.Plain
	}
	return t.Accent, t.Plain
}
