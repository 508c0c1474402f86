package explorer

import (
	"slices"

	"taustar/tui/internal/canvas"
)

func (m *Model) showHelp() {
	m.overlay = &page{paint: func(box canvas.Canvas, scroll *int) {
		scrolled(box, box.Box("Keys", "the mouse works on tabs, parameters and maps").Inset(), scroll, m.paintHelp)
	}}
}

// paintHelp sets the groups of commands in as many columns as fit.
func (m *Model) paintHelp(c canvas.Canvas) int {
	const columnWidth = 38
	heights := make([]int, min(max(c.W/columnWidth, 1), 3))
	column, group := 0, ""
	for _, command := range m.offeredCommands() {
		if command.group != group {
			group, column = command.group, slices.Index(heights, slices.Min(heights))
			heights[column] += min(heights[column], 1)
			c.Text(column*c.W/len(heights), heights[column], group, c.Strong)
			heights[column]++
		}
		row := c.Sub(column*c.W/len(heights), heights[column], c.W/len(heights), 1)
		row.Text(0, 0, command.Help().Key, c.Accent)
		row.Text(7, 0, command.Help().Desc, c.Plain)
		heights[column]++
	}
	y := slices.Max(heights)
	for _, term := range [][2]string{
		{"τ*", "the least delay at which the equilibrium E* loses stability"},
		{"mode", "the ripple cos(nx/l): mode 0 is uniform, and mode 1 a tilt"},
		{"W1 W2", "the modes whose roots cross the axis at one frequency, and at two"},
		{"H1", "the hypothesis that every mode is stable without delay"},
		{"seen", "what the simulation shows, measured without the theory"},
	} {
		c.Text(0, y+1, term[0], c.Strong)
		y = c.Sub(7, 0, c.W, c.H).Paragraph(y+1, term[1], c.Dim) - 1
	}
	return y + 1
}
