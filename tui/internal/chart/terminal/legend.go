package terminal

import (
	"slices"

	"taustar/tui/internal/canvas"
)

// key is one entry of a legend.
type key struct {
	sample string
	style  canvas.Style
	text   string
}

// legend gathers the keys of what has been drawn.
type legend struct {
	keys []key // those of the upper layers last
	// needed has a brief text for each key that the chart cannot be read without, by its full text.
	needed map[string]string
}

func (l *legend) add(k key) {
	if k.text != "" && !slices.ContainsFunc(l.keys, func(other key) bool { return other.text == k.text }) {
		l.keys = append(l.keys, k)
	}
}

// insist puts a key before the rest, in brief, if there is no room for them all.
func (l *legend) insist(text, brief string) {
	if l.needed == nil {
		l.needed = map[string]string{}
	}
	l.needed[text] = brief
}

// draw has as many keys as fit, those of the upper layers first.
func (l *legend) draw(c canvas.Canvas) {
	keys := slices.Clone(l.keys)
	slices.Reverse(keys)
	placed := placeKeys(c, keys)
	if len(placed) < len(keys) {
		placed = placeKeys(c, l.neededFirst(keys))
	}
	for _, k := range placed {
		x := c.Text(k.column, k.row, k.sample, k.style)
		c.Text(x+1, k.row, k.text, c.Dim)
	}
}

func (l *legend) neededFirst(keys []key) []key {
	var first, rest []key
	for _, k := range keys {
		if brief, ok := l.needed[k.text]; ok {
			first = append(first, key{k.sample, k.style, brief})
		} else {
			rest = append(rest, k)
		}
	}
	return append(first, rest...)
}

type placedKey struct {
	key
	column, row int
}

// placeKeys gives each the first row that has room for it, if any has.
func placeKeys(c canvas.Canvas, keys []key) (placed []placedKey) {
	const gap = 2
	used := make([]int, c.H)
	for _, k := range keys {
		width := c.Width(k.sample + " " + k.text)
		row := slices.IndexFunc(used, func(column int) bool { return column+width <= c.W })
		if row >= 0 {
			placed = append(placed, placedKey{k, used[row], row})
			used[row] += width + gap
		}
	}
	return placed
}
