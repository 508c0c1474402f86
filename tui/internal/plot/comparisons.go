package plot

import (
	"taustar/presets"
	"taustar/tui/internal/canvas"
)

// Comparisons writes a table of printed and computed values from a row on, with
// those that differ first, and returns the row after it.
func Comparisons(c canvas.Canvas, y int, heading string, rows []presets.Comparison) int {
	width := (c.W - 9) / 4
	if c.W < 70 {
		width = (c.W - 9) * 2 / 7
	}
	columns := []canvas.Canvas{c.Sub(0, 0, c.W-2*width-10, c.H), c.Sub(c.W-2*width-9, 0, width, c.H), c.Sub(c.W-width-8, 0, width, c.H)}
	row := func(style canvas.Style, texts ...string) {
		top := y
		for i, text := range texts {
			y = max(y, columns[i].Paragraph(top, text, style))
		}
	}
	row(c.Dim, heading, "printed", "computed")
	for _, differing := range []bool{true, false} {
		for _, r := range rows {
			if (r.Standing == presets.Differs) != differing {
				continue
			}
			style := c.Stable
			if differing {
				style = c.Unstable.Strengthened()
			}
			c.Right(c.W, y, string(r.Standing), style)
			row(c.Plain, r.Quantity, r.PrintedText, r.ComputedText)
			y = c.Sub(2, 0, c.W, c.H).Paragraph(y, r.Why, c.Dim)
		}
	}
	return y
}
