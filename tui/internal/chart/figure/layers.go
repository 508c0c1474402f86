package figure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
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
		stretch = nil
	}
	if slices.ContainsFunc(c.Points, p.holds) {
		p.addKey(c.Label, &plotter.Line{LineStyle: style})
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
		if last := len(along) - 1; i > 0 {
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
			p.marks(chart.Marks{Points: []chart.Point{{X: x, Y: end}}, Glyph: '×', Key: "cut off"})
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

var glyphs = map[rune]draw.GlyphStyle{
	chart.Speck:   {Radius: 0.8, Shape: draw.CircleGlyph{}},
	chart.Disc:    {Radius: 3, Shape: draw.CircleGlyph{}},
	chart.Ring:    {Radius: 4, Shape: draw.RingGlyph{}},
	chart.Diamond: {Radius: 3, Shape: draw.BoxGlyph{}},
	chart.Plus:    {Radius: 4.5, Shape: draw.PlusGlyph{}},
	'×':           {Radius: 3.5, Shape: draw.CrossGlyph{}},
	'▲':           {Radius: 4, Shape: draw.PyramidGlyph{}},
}

// letter is a glyph that is a character, with a dot on the point itself.
type letter string

func (l letter) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	draw.CircleGlyph{}.DrawGlyph(c, style, at)
	font := textStyle(labelSize)
	font.Color, font.XAlign, font.YAlign = style.Color, text.XRight, text.YBottom
	c.FillText(font, vg.Point{X: at.X - style.Radius, Y: at.Y - style.Radius}, string(l))
}

func (p *panel) marks(m chart.Marks) {
	style, known := glyphs[m.Glyph]
	if !known {
		style = draw.GlyphStyle{Radius: 2, Shape: letter(m.Glyph)}
	}
	style.Color = colourOf(m.Ink)
	inside := slices.DeleteFunc(slices.Clone(m.Points), func(at chart.Point) bool { return !p.holds(at) })
	if len(inside) == 0 {
		return
	}
	scatter := &plotter.Scatter{XYs: xys(inside), GlyphStyle: style}
	p.add(scatter)
	p.addKey(m.Key, scatter)
	for _, at := range inside {
		p.write(chart.Note{Point: at, Text: m.Label, Ink: m.Ink}, text.XLeft, 2*style.Radius)
	}
}

func (p *panel) note(n chart.Note) {
	if p.holds(n.Point) {
		p.write(n, text.XCenter, 0)
	}
}

// write leaves out text that would run into some that was written before.
func (p *panel) write(n chart.Note, align text.XAlignment, indent vg.Length) {
	style, content := textStyle(captionSize), words.Untied(n.Text)
	style.Color, style.XAlign, style.YAlign = colourOf(n.Ink), align, text.YCenter
	if content != "" {
		p.add(label{p, n.Point, content, style, indent})
	}
}

type label struct {
	panel  *panel
	at     chart.Point
	text   string
	style  text.Style
	indent vg.Length
}

func (l label) Plot(c draw.Canvas, on *plot.Plot) {
	const gap = 2
	toX, toY := on.Transforms(&c)
	at := vg.Point{X: toX(l.at.X) + l.indent, Y: toY(l.at.Y)}
	box := l.style.Rectangle(l.text).Add(at)
	at.X += max(c.Min.X-box.Min.X, 0) - max(box.Max.X-c.Max.X, 0)
	box = l.style.Rectangle(l.text).Add(at)
	overlaps := func(other vg.Rectangle) bool {
		return box.Min.X < other.Max.X+gap && other.Min.X < box.Max.X+gap && box.Min.Y < other.Max.Y && other.Min.Y < box.Max.Y
	}
	if !slices.ContainsFunc(l.panel.written, overlaps) {
		l.panel.written = append(l.panel.written, box)
		c.FillText(l.style, at, l.text)
	}
}
