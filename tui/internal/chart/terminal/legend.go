package terminal

import (
	"slices"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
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
	// needed has the texts of the keys that the chart cannot be read without.
	needed []string
}

func (l *legend) add(k key) {
	if k.text != "" && !slices.ContainsFunc(l.keys, func(other key) bool { return other.text == k.text }) {
		l.keys = append(l.keys, k)
	}
}

// insist puts a key before the rest.
func (l *legend) insist(text string) { l.needed = append(l.needed, text) }

// remove is for a key that a label already gives.
func (l *legend) remove(text string) {
	l.keys = slices.DeleteFunc(l.keys, func(k key) bool { return k.text == text })
}

// draw has as many keys as fit, those of the upper layers first. Their technical
// names go before any key does.
func (l *legend) draw(c canvas.Canvas) {
	var keys, rest []key
	for _, k := range slices.Backward(l.keys) {
		if slices.Contains(l.needed, k.text) {
			keys = append(keys, k)
		} else {
			rest = append(rest, k)
		}
	}
	keys = append(keys, rest...)
	if len(placeKeys(c, keys)) < len(keys) {
		for i := range keys {
			keys[i].text, _ = chart.Wordings(keys[i].text)
		}
	}
	for _, k := range placeKeys(c, keys) {
		x := c.Text(k.column, k.row, k.sample, k.style)
		c.Text(x+1, k.row, k.text, c.Dim)
	}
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

// AxisKeys names a chart's curves after their vertical axes, on a row from a column
// on, and returns where it has ended. The row may be a box's edge.
func AxisKeys(row canvas.Canvas, column int, ch chart.Chart, layout Layout) int {
	graphs := slices.ContainsFunc(ch.Layers, func(l chart.Layer) bool { c, _ := l.(chart.Curve); return c.Graph })
	write := func(axis chart.Axis, stroke chart.Stroke) {
		style := Style(row.Theme, axis.Ink)
		text := " " + sample(row.Theme, stroke, style, graphs && (layout.Lines || !row.Braille)) + " " + axis.Name + " "
		column = row.Text(column, 0, text, style.Strengthened())
	}
	write(ch.Y, chart.Thin)
	if ch.Right != nil {
		write(*ch.Right, chart.Second)
	}
	return column
}
