package figure

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"taustar/tui/internal/chart"
)

// arrowhead keeps its shape, whatever the scales of the axes.
type arrowhead chart.Arrow

// Plot implements [plot.Plotter].
func (a arrowhead) Plot(c draw.Canvas, on *plot.Plot) {
	const length, halfAngle = 7, 0.35
	toX, toY := on.Transforms(&c)
	tip := vg.Point{X: toX(a.To.X), Y: toY(a.To.Y)}
	back := math.Atan2(float64(toY(a.From.Y)-tip.Y), float64(toX(a.From.X)-tip.X))
	corner := func(angle float64) vg.Point {
		return tip.Add(vg.Point{X: vg.Length(length * math.Cos(angle)), Y: vg.Length(length * math.Sin(angle))})
	}
	c.FillPolygon(colourOf(chart.Dim), c.ClipPolygonXY([]vg.Point{tip, corner(back - halfAngle), corner(back + halfAngle)}))
}
