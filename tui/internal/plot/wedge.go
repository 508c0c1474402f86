package plot

import (
	"math"

	"taustar/bifurcation"
	"taustar/tui/internal/chart"
)

// wedge is the triangle beside a double Hopf point in which its two waves interact.
type wedge struct {
	tip     chart.Point
	edges   [2]chart.Point // from the tip
	meaning bifurcation.Interaction
}

// The edges are tangents, so they are kept short: within a share of the chart,
// and a share of the point's own delay.
const wedgeShareOfChart, wedgeShareOfDelay = 0.45, 0.15

var wedgeInk = chart.Hue(3)

// wedgesOf returns those of a diagram's double Hopf points that have one, and lie on a chart.
func wedgesOf(d *bifurcation.Diagram, across, up chart.Range) (wedges []wedge) {
	for _, point := range d.DoubleHopf {
		w := wedge{tip: chart.Point{X: point.Values[0], Y: point.Tau}, meaning: point.Form.Meaning}
		if !point.Form.HasWedge() || !up.Holds(point.Tau) {
			continue
		}
		for i, edge := range point.Form.Edges {
			withinChart := wedgeShareOfChart / math.Hypot(edge[0]/across.Span(), edge[1]/up.Span())
			withinDelay := wedgeShareOfDelay * point.Tau / math.Abs(edge[1])
			scale := min(withinChart, withinDelay)
			w.edges[i] = chart.Point{X: scale * edge[0], Y: scale * edge[1]}
		}
		wedges = append(wedges, w)
	}
	return wedges
}

func (w wedge) holds(x, y float64) bool {
	cross := func(a, b chart.Point) float64 { return a.X*b.Y - a.Y*b.X }
	offset, area := chart.Point{X: x - w.tip.X, Y: y - w.tip.Y}, cross(w.edges[0], w.edges[1])
	first, second := cross(offset, w.edges[1])/area, cross(w.edges[0], offset)/area
	return first > 0 && second > 0 && first+second < 1
}

// region takes the index of the one that the wedge lies in.
func (w wedge) region(within int) chart.Region {
	label := "mixture"
	if w.meaning == bifurcation.BothCycles {
		label = "2 cycles"
	}
	middle := w.at(1.0/3, 1.0/3)
	return chart.Region{
		Label: label, Key: w.meaning.String(), Fill: chart.Fill{Pattern: chart.Tinted, Ink: wedgeInk, Shade: 1},
		Sliver: &chart.Sliver{Spine: []chart.Point{w.at(1, 0), middle, w.tip, middle, w.at(0, 1)}, Within: within},
	}
}

func (w wedge) outline() chart.Curve {
	return chart.Curve{Points: []chart.Point{w.at(1, 0), w.tip, w.at(0, 1)}, Ink: wedgeInk, Stroke: chart.Sparse}
}

// at returns the point that lies a share of each edge from the tip.
func (w wedge) at(first, second float64) chart.Point {
	a, b := w.edges[0], w.edges[1]
	return chart.Point{X: w.tip.X + first*a.X + second*b.X, Y: w.tip.Y + first*a.Y + second*b.Y}
}
