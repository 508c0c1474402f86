package widget

import (
	"strings"

	"charm.land/bubbles/v2/key"

	"taustar/tui/internal/canvas"
)

// Group is a heading of the help.
type Group int

// The groups, in the order of the help.
const (
	Parameters Group = iota
	Simulation
	Views
	Presets
	Class
	General
)

func (g Group) String() string {
	return [...]string{"Parameters", "Simulation", "Views", "Presets", "Class", "General"}[g]
}

// Command is a key, its help and its action, in one value.
type Command struct {
	key.Binding
	Group Group
	// Act gets the place, among the binding's keys, of the one that was pressed.
	Act func(which int)
	// Meanings, if its keys do different things, says what each of the first ones does.
	Meanings []string
	// Synonyms are further words that the help finds it by.
	Synonyms string
}

// Bind returns the command of a key, or of several with one meaning. keys are
// parted by spaces, and label stands for them in the help.
func Bind(group Group, keys, label, help string, act func()) Command {
	return BindEach(group, keys, label, help, func(int) { act() })
}

// BindPair returns a command whose keys alternate between the directions -1 and 1.
func BindPair(group Group, keys, label, help string, act func(direction int)) Command {
	return BindEach(group, keys, label, help, func(which int) { act(which%2*2 - 1) })
}

// BindEach returns a command that is told which of its keys was pressed.
func BindEach(group Group, keys, label, help string, act func(which int)) Command {
	binding := key.NewBinding(key.WithKeys(strings.Fields(keys)...), key.WithHelp(label, help))
	return Command{Binding: binding, Group: group, Act: act}
}

// Only returns the command, enabled only if a condition holds.
func (c Command) Only(offered bool) Command {
	c.SetEnabled(offered)
	return c
}

// Each returns the command with its Meanings.
func (c Command) Each(meanings ...string) Command {
	c.Meanings = meanings
	return c
}

// Also returns the command with its Synonyms.
func (c Command) Also(synonyms string) Command {
	c.Synonyms = synonyms
	return c
}

// Hint is a key and a word for it, on the bottom line.
type Hint struct{ Key, Word string }

// HintGap is the room between two hints.
const HintGap = 2

// HintsWidth returns the columns that a row of hints takes.
func HintsWidth(t *canvas.Theme, hints ...Hint) int {
	width := -HintGap
	for _, h := range hints {
		width += t.Width(h.Key+" "+h.Word) + HintGap
	}
	return width
}

// Hints draws those that fit on a row. A click on one presses its key.
func (f *Frame) Hints(row canvas.Canvas, hints ...Hint) {
	x := 0
	for _, h := range hints {
		width := HintsWidth(row.Theme, h)
		if x+width > row.W {
			continue
		}
		afterKey := row.Text(x, 0, h.Key, row.Accent)
		row.Text(afterKey+1, 0, h.Word, row.Dim)
		f.Add(Button{Area: row.Sub(x, 0, width, 1), Key: h.Key})
		x += width + HintGap
	}
}
