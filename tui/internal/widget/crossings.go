package widget

import (
	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart/terminal"
	"taustar/tui/internal/plot"
)

// Crossings draws the strip of crossings along τ, with its legend if a row is to
// spare. frame draws a title, and returns the room under it.
func Crossings(a *bifurcation.Analysis, frame func(title string) canvas.Canvas) {
	strip := plot.Crossings(a)
	c := frame(strip.Title)
	terminal.Draw(c, strip, terminal.Layout{Left: c.Width(strip.X.Name) + 1, AxisRows: 1, LegendRows: max(c.H-plot.CrossingRows-1, 0)})
}
