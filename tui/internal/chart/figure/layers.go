package figure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"taustar/tui/internal/chart"
)

func (p *panel) layer(layer chart.Layer) {
	switch l := layer.(type) {
	case chart.Field:
		p.field(l)
	case chart.Regions:
		p.regions(l)
	case chart.Curve:
		p.curve(l)
	case chart.Band:
		p.band(l)
	case chart.Marks:
		p.marks(l)
	case chart.Arrow:
		p.add(arrowhead(l))
	case chart.Bars:
		p.bars(l)
	case chart.Rule:
		p.rule(l)
	case chart.Note:
		p.note(l)
	case chart.Cursor:
		p.marks(chart.Marks{Points: []chart.Point{l.Point}, Glyph: chart.Plus, Key: l.Key})
	}
}

func (p *panel) holds(at chart.Point) bool { return p.chart.X.Holds(at.X) && p.chart.Y.Holds(at.Y) }

func (p *panel) inside(points []chart.Point) []chart.Point {
	return slices.DeleteFunc(slices.Clone(points), func(at chart.Point) bool { return !p.holds(at) })
}

func xys(points []chart.Point) (list plotter.XYs) {
	for _, at := range points {
		list = append(list, plotter.XY(at))
	}
	return list
}

var strokes = map[chart.Stroke]draw.LineStyle{
	chart.Thin: {Width: 1.2}, chart.Second: {Width: 1.2}, chart.Thick: {Width: 1.6},
	chart.Dashed: {Width: 1.2, Dashes: []vg.Length{3, 2.5}}, chart.Sparse: {Width: 0.7},
}

func (p *panel) curve(c chart.Curve) {
	const farOutside = 1000 // times the range; clipping a point beyond that loses digits
	reach := chart.Range{Low: p.chart.Y.At(-farOutside), High: p.chart.Y.At(farOutside)}
	style := strokes[c.Stroke]
	style.Color = colourOf(c.Ink)
	var stretch []chart.Point
	for _, at := range append(slices.Clone(c.Points), chart.Point{X: math.NaN()}) {
		if !math.IsNaN(at.X + at.Y) {
			stretch = append(stretch, chart.Point{X: at.X, Y: reach.Clamp(at.Y)})
			continue
		}
		if c.Smooth {
			stretch = p.smoothed(stretch)
		}
		p.add(&plotter.Line{XYs: xys(stretch), LineStyle: style})
		p.lettering.lines = append(p.lettering.lines, stretch)
		stretch = nil
	}
	if slices.ContainsFunc(c.Points, p.holds) {
		p.labelCurve(c)
		style.Color = colourOf(c.KeyInk())
		p.addKey(c.Key, &plotter.Line{LineStyle: style})
	}
}

// smoothed passes through the points by Fritsch and Butland's cubics in the
// length along the curve, which overshoot none of them.
func (p *panel) smoothed(points []chart.Point) []chart.Point {
	const pieces, samePlace = 8, 1e-9
	var along, xs, ys []float64
	for i, at := range points {
		length := 0.0
		last := len(along) - 1
		if i > 0 {
			step := math.Hypot((at.X-xs[last])/p.chart.X.Span(), (at.Y-ys[last])/p.chart.Y.Span())
			if !(step > samePlace) {
				continue
			}
			length = along[last] + step
		}
		along, xs, ys = append(along, length), append(xs, at.X), append(ys, at.Y)
	}
	var x, y interp.FritschButland
	if len(along) < 3 || x.Fit(along, xs) != nil || y.Fit(along, ys) != nil {
		return points
	}
	smooth := []chart.Point{points[0]}
	for i := 1; i < len(along); i++ {
		for k := 1.0; k <= pieces; k++ {
			length := along[i-1] + (along[i]-along[i-1])*k/pieces
			smooth = append(smooth, chart.Point{X: x.Predict(length), Y: y.Predict(length)})
		}
	}
	return smooth
}

func (p *panel) polygon(corners []chart.Point, ink chart.Ink, depth float64) {
	p.add(&plotter.Polygon{XYs: []plotter.XYs{xys(corners)}, Color: paler(colourOf(ink), depth)})
}

func (p *panel) band(b chart.Band) {
	const depth = 0.45
	back := slices.Clone(b.High)
	slices.Reverse(back)
	p.polygon(slices.Concat(b.Low, back), b.Ink, depth)
	p.curve(chart.Curve{Points: b.Low, Ink: b.Ink})
	p.curve(chart.Curve{Points: b.High, Ink: b.Ink})
}

func (p *panel) bars(bars chart.Bars) {
	const halfWidth, depth = 0.3, 0.75
	for n, bar := range bars {
		x, end := float64(n), p.chart.Y.Clamp(bar.Value)
		if !p.chart.X.Holds(x) || math.IsNaN(end) {
			continue
		}
		p.polygon([]chart.Point{{X: x - halfWidth}, {X: x - halfWidth, Y: end}, {X: x + halfWidth, Y: end}, {X: x + halfWidth}}, bar.Ink, depth)
		if end != bar.Value {
			p.marks(chart.Marks{Points: []chart.Point{{X: x, Y: end}}, Glyph: chart.Cross, Key: "cut off"})
		}
	}
	p.rule(chart.Rule{Ink: chart.Dim})
}

func (p *panel) rule(r chart.Rule) {
	ends := []chart.Point{{X: p.chart.X.Low, Y: r.At}, {X: p.chart.X.High, Y: r.At}}
	if r.Vertical {
		ends = []chart.Point{{X: r.At, Y: p.chart.Y.Low}, {X: r.At, Y: p.chart.Y.High}}
	}
	p.curve(chart.Curve{Points: ends, Ink: r.Ink, Stroke: chart.Sparse})
}
