package plot

import (
	"slices"

	"taustar/bifurcation"
	"taustar/presets"
	"taustar/tui/internal/chart"
)

// DelayPlane draws a plane that has τ for an axis, and so is a diagram.
func DelayPlane(plane *bifurcation.Plane, marks []presets.Mark) chart.Chart {
	d := plane.Diagram
	if d.Axis.Parameter == plane.X.Parameter {
		return Diagram(d, sweptAxis(d.System, plane.Y).Range, marks, nil)
	}
	c := Diagram(d, sweptAxis(d.System, plane.X).Range, marks, nil)
	c.X, c.Y = c.Y, c.X
	for i, layer := range c.Layers {
		switch l := layer.(type) {
		case chart.Regions:
			at := l.At
			l.At = func(x, y float64) int { return at(y, x) }
			c.Layers[i] = l
		case chart.Curve:
			l.Points = transposed(l.Points)
			c.Layers[i] = l
		case chart.Marks:
			l.Points = transposed(l.Points)
			c.Layers[i] = l
		}
	}
	return c
}

func transposed(points []chart.Point) []chart.Point {
	points = slices.Clone(points)
	for i, p := range points {
		points[i] = chart.Point{X: p.Y, Y: p.X}
	}
	return points
}
