package explorer

import (
	"cmp"
	"slices"

	tea "charm.land/bubbletea/v2"

	"taustar/tui/internal/widget"
)

// firstKeys are all that a newcomer needs, by their labels, and in words that need no other screen.
var firstKeys = []struct{ label, use string }{
	{"g", "start the guided lesson, or leave it"},
	{"↑↓", "choose a parameter"},
	{"←→", "change it, and watch what happens"},
	{"enter", "type a value for it"},
	{"u", "undo"},
	{"space", "pause the run, or go on"},
	{"n p", "next, previous example or step"},
	{"/", "search the examples"},
	{"1-7", "go to a view"},
	{"q", "quit"},
}

// help is the dialog that finds keys by what they do, and words by name or meaning.
type help struct {
	*widget.Picker
	m           *Model
	keys, words []widget.Choice
	// within says that a list has been opened from the first screen, to which Esc goes back.
	within bool
}

func newHelp(m *Model) *help {
	h := &help{m: m, words: glossaryOf(m.w.Model())}
	for _, c := range m.commands {
		if c.Enabled() {
			h.keys = append(h.keys, h.choicesOf(c)...)
		}
	}
	h.Picker = widget.NewReference("Keys and words", slices.Concat(h.keys, h.words))
	h.open()
	return h
}

// open shows the first screen.
func (h *help) open() {
	var choices []widget.Choice
	for _, first := range firstKeys {
		for _, c := range h.m.commands {
			if c.Help().Key != first.label {
				continue
			}
			each := h.choicesOf(c)
			take := each[0].Take
			if len(each) > 1 {
				take = h.lister("Keys", each)
			}
			choices = append(choices, widget.Choice{Name: first.label, About: first.use, Take: take})
		}
	}
	choices = append(choices,
		widget.Choice{Name: "Keys", About: "list all the keys", Take: h.lister("Keys", h.keys)},
		widget.Choice{Name: "Words", About: "the glossary: what each word and symbol means", Take: h.lister("Glossary", h.words)})
	h.within = false
	h.Show(widget.Front{Title: "Help", Choices: choices, Advice: `Or type to find a key or a word: try "faster" or "Hopf".`})
}

func (h *help) lister(title string, choices []widget.Choice) func() {
	return func() {
		h.within = true
		h.Show(widget.Front{Title: title, Choices: choices})
	}
}

var keyLabels = map[string]string{
	"up": "↑", "down": "↓", "left": "←", "right": "→", "shift+left": "H", "shift+right": "L", "pgup": ",", "pgdown": ".",
}

// choicesOf returns one for each thing that a command can do. Taking it is pressing
// its key, so the help can do nothing that the key may not.
func (h *help) choicesOf(c widget.Command) (choices []widget.Choice) {
	add := func(key, label, meaning string) {
		choices = append(choices, widget.Choice{Name: label, About: meaning, Synonyms: c.Synonyms, Take: func() {
			h.m.w.Dialog = nil
			h.m.act(key)
		}})
	}
	for i, meaning := range c.Meanings {
		key := c.Keys()[i]
		add(key, cmp.Or(keyLabels[key], key), meaning)
	}
	if choices == nil {
		add(c.Keys()[0], c.Help().Key, c.Help().Desc)
	}
	return choices
}

// Press implements [widget.Dialog]. A choice that is a key closes the help by itself.
func (h *help) Press(msg tea.KeyPressMsg) (done bool, err error) {
	if msg.String() == "?" && !h.Searching() {
		return true, nil
	}
	_, err = h.Picker.Press(msg)
	return false, err
}
