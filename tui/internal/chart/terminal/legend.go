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

func (d *drawing) addKey(k key) {
	if k.text != "" && !slices.ContainsFunc(d.keys, func(other key) bool { return other.text == k.text }) {
		d.keys = append(d.keys, k)
	}
}

// drawLegend draws as many keys as fit, those of the upper layers first.
func drawLegend(c canvas.Canvas, keys []key) {
	const gap = 2
	used := make([]int, c.H)
	for _, k := range slices.Backward(keys) {
		width := c.Width(k.sample + " " + k.text)
		y := slices.IndexFunc(used, func(x int) bool { return x+width <= c.W })
		if y >= 0 {
			x := c.Text(used[y], y, k.sample, k.style)
			used[y] = c.Text(x+1, y, k.text, c.Dim) + gap
		}
	}
}
