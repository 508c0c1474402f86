package plot

import (
	"math"

	"taustar/bifurcation"
	"taustar/tui/internal/chart"
)

// The edges of a wedge are tangents, so they are kept short: within a share of the
// chart, and a share of the point's own delay.
const wedgeShareOfChart, wedgeShareOfDelay = 0.3, 0.1

// wedgeEdges returns the two edges between which the waves of a double Hopf point
// interact, for each such point on a chart. Nothing closes the wedge, since
// its far end is not known. An edge stops short of any border that it would cross.
func wedgeEdges(d *bifurcation.Diagram, across, up chart.Range, borders [][]chart.Point) (layers []chart.Layer) {
	const (
		clearOfTip  = 0.2 // of an edge; the curves as drawn miss the tip by a little
		shortOfLine = 0.9
	)
	for _, point := range d.DoubleHopf {
		if !point.Form.HasWedge() || !up.Holds(point.Tau) {
			continue
		}
		key := "2 cycles between (edges of the wedge)"
		if point.Form.Meaning == bifurcation.StableMixture {
			key = "mixture between (edges of the wedge)"
		}
		for _, edge := range point.Form.Edges {
			withinChart := wedgeShareOfChart / math.Hypot(edge[0]/across.Span(), edge[1]/up.Span())
			length := min(withinChart, wedgeShareOfDelay*point.Tau/math.Abs(edge[1]))
			at := func(share float64) chart.Point {
				return chart.Point{X: point.Values[0] + share*length*edge[0], Y: point.Tau + share*length*edge[1]}
			}
			end := 1.0
			for _, border := range borders {
				if share, ok := chart.Crossing(at(clearOfTip), at(1), border); ok {
					end = min(end, clearOfTip+shortOfLine*share*(1-clearOfTip))
				}
			}
			layers = append(layers, chart.Curve{Points: []chart.Point{at(0), at(end)}, Ink: wedgeInk, Key: key, OwnKey: true, Yields: true})
		}
	}
	return layers
}

// wedgeInk is no mode's.
const wedgeInk = chart.Dim
