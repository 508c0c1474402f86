package figure

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

// panel is one chart, with a colour bar or a legend at its side.
type panel struct {
	chart     chart.Chart
	plot      *plot.Plot
	bar       *plot.Plot
	keys      []key
	lettering lettering
}

// key is one entry of a legend.
type key struct {
	text   paragraph
	sample plot.Thumbnailer
}

const (
	// axisRoom keeps the left edge of every plot in one place, so that panels line up.
	axisRoom = vg.Length(50)
	// At the side there is a gap, and then a legend's samples or a bar and its labels.
	sideGap, sampleWidth, barWidth, barRoom = 8, 14, 12, 66
	mostKeys                                = 12
	mostTicks                               = 7
	// A key's text is broken to this width.
	keyWidth = 96
	// A tick needs this much of a vertical axis, and this much beside its label on a horizontal one.
	tickHeight, tickGap                 = 15, 12
	tickLength, underTitle, betweenKeys = 4, 4, 4
)

func newPanel(c chart.Chart) *panel {
	p := &panel{chart: c, plot: newPlot(c.Title, c.X, c.Y)}
	for _, layer := range yieldingBeneath(c.Layers) {
		p.layer(layer)
	}
	for _, event := range c.Events {
		if c.X.Holds(event.At) {
			p.marks(chart.Marks{Points: []chart.Point{{X: event.At, Y: c.Y.Low}}, Glyph: chart.Triangle, Ink: event.Ink, Key: event.Key})
		}
	}
	p.add(&p.lettering)
	if c.Y.Name == "" {
		p.plot.HideY()
	}
	return p
}

// yieldingBeneath moves the curves that yield under all the others.
func yieldingBeneath(layers []chart.Layer) (ordered []chart.Layer) {
	lowest := slices.IndexFunc(layers, func(l chart.Layer) bool { _, ok := l.(chart.Curve); return ok })
	for _, layer := range layers {
		at := len(ordered)
		if curve, _ := layer.(chart.Curve); curve.Yields {
			at = lowest
		}
		ordered = slices.Insert(ordered, at, layer)
	}
	return ordered
}

func newPlot(title string, x, y chart.Axis) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.Title.Padding = words.Untied(title), underTitle
	restyle := func(style *draw.TextStyle, size vg.Length) {
		own := textStyle(size)
		style.Font, style.Handler = own.Font, own.Handler
	}
	restyle(&p.Title.TextStyle, nameSize)
	for axis, described := range map[*plot.Axis]chart.Axis{&p.X: x, &p.Y: y} {
		axis.Label.Text, axis.Min, axis.Max = words.Untied(described.Name), described.Low, described.High
		restyle(&axis.Label.TextStyle, nameSize)
		restyle(&axis.Tick.Label, labelSize)
		axis.Padding, axis.Tick.Length = 0, tickLength
		axis.Tick.Marker = roundTicks(described, mostTicks)
	}
	return p
}

// add puts a plotter on the panel. gonum would otherwise widen the axes to hold
// all its data, and its glyphs too.
func (p *panel) add(plotter plot.Plotter) { p.plot.Add(struct{ plot.Plotter }{plotter}) }

func (p *panel) addKey(text string, sample plot.Thumbnailer) {
	plain, technical := chart.Wordings(text)
	if technical != "" && textStyle(labelSize).Width(technical) < keyWidth {
		text = plain + " " + words.Tied("("+technical+")")
	}
	broken := newParagraph(text, labelSize, keyWidth)
	known := slices.ContainsFunc(p.keys, func(k key) bool { return k.text.lines == broken.lines })
	if text != "" && !known {
		p.keys = append(p.keys, key{broken, sample})
	}
}

// shownKeys has those of the upper layers first.
func (p *panel) shownKeys() []key {
	keys := slices.Clone(p.keys)
	slices.Reverse(keys)
	return keys[:min(len(keys), mostKeys)]
}

// sideWidth returns the room that the widest bar or legend needs.
func sideWidth(panels []*panel) (width vg.Length) {
	for _, p := range panels {
		if p.bar != nil {
			width = max(width, barRoom)
			continue
		}
		for _, k := range p.shownKeys() {
			width = max(width, 2*sideGap+sampleWidth+k.text.style.Width(k.text.lines))
		}
	}
	return width
}

func (p *panel) draw(c draw.Canvas, sideWidth vg.Length) {
	sideWidth = min(sideWidth, c.Size().X/2)
	main := draw.Crop(c, 0, -sideWidth, 0, 0)
	p.thinTicks(p.plot.DataCanvas(main).Size())
	axisWidth := p.plot.DataCanvas(main).Min.X - main.Min.X
	main = draw.Crop(main, max(axisRoom-axisWidth, 0), 0, 0, 0)
	title := &p.plot.Title
	width := title.TextStyle.Width(title.Text)
	if width > main.Size().X {
		title.TextStyle.Font.Size *= main.Size().X / width
	}
	fitName(&p.plot.Y, p.chart.Y, p.plot.DataCanvas(main).Size().Y)
	fitName(&p.plot.X, p.chart.X, p.plot.DataCanvas(main).Size().X)
	p.plot.Draw(main)
	data := p.plot.DataCanvas(main)
	side := draw.Crop(c, c.Size().X-sideWidth+sideGap, 0, data.Min.Y-c.Min.Y, data.Max.Y-c.Max.Y)
	if p.bar != nil {
		p.bar.Draw(draw.Crop(side, 0, barWidth-p.bar.DataCanvas(side).Size().X, 0, 0))
		return
	}
	side.Min.Y = c.Min.Y
	p.drawLegend(side)
}

// fitName lets an axis' symbol stand for a name that is longer than it.
func fitName(axis *plot.Axis, described chart.Axis, length vg.Length) {
	if described.Symbol != "" && axis.Label.TextStyle.Width(axis.Label.Text) > length {
		axis.Label.Text = described.Symbol
	}
}

// drawLegend has smaller type, if all its keys would not fit otherwise.
func (p *panel) drawLegend(c draw.Canvas) {
	keys := p.shownKeys()
	var needed vg.Length
	for _, k := range keys {
		needed += k.text.style.Height(k.text.lines) + betweenKeys
	}
	scale, y := min(c.Size().Y/needed, 1), c.Max.Y
	for _, k := range keys {
		style := k.text.style
		style.Font.Size *= scale
		style.XAlign = draw.XLeft
		k.sample.Thumbnail(&draw.Canvas{Canvas: c.Canvas, Rectangle: vg.Rectangle{
			Min: vg.Point{X: c.Min.X, Y: y - style.Font.Size - scale}, Max: vg.Point{X: c.Min.X + sampleWidth, Y: y - scale},
		}})
		c.FillText(style, vg.Point{X: c.Min.X + sampleWidth + sideGap/2, Y: y}, k.text.lines)
		y -= style.Height(k.text.lines) + betweenKeys*scale
	}
}
