package widget

import (
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/terminal"
	"taustar/tui/internal/plot"
)

// Crossings draws a strip of crossings, with its legend if a row is to
// spare. frame draws a title, and returns the room under it.
func Crossings(strip chart.Chart, frame func(title string) canvas.Canvas) {
	c := frame(strip.Title)
	terminal.Draw(c, strip, terminal.Layout{Left: c.Width(strip.X.Name) + 1, AxisRows: 1, LegendRows: max(c.H-plot.CrossingRows-1, 0)})
}
