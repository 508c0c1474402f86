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
	chart  chart.Chart
	plot   *plot.Plot
	bar    *plot.Plot
	keys   []key
	labels labels
}

// key is one entry of a legend.
type key struct {
	text   string
	sample plot.Thumbnailer
}

const (
	// axisRoom keeps the left edge of every plot in one place, so that panels line up.
	axisRoom = vg.Length(50)
	// At the side there is a gap, and then a legend's samples or a bar and its labels.
	sideGap, sampleWidth, barWidth, barRoom = 8, 14, 12, 66
	mostKeys                                = 12
	mostTicks                               = 7
	// A tick needs this much of a vertical axis, and this much beside its label on a horizontal one.
	tickHeight, tickGap                 = 15, 12
	tickLength, underTitle, betweenKeys = 4, 4, 3
)

func newPanel(c chart.Chart) *panel {
	p := &panel{chart: c, plot: newPlot(c.Title, c.X, c.Y)}
	for _, layer := range c.Layers {
		p.layer(layer)
	}
	for _, event := range c.Events {
		if c.X.Holds(event.At) {
			p.marks(chart.Marks{Points: []chart.Point{{X: event.At, Y: c.Y.Low}}, Glyph: chart.Triangle, Ink: event.Ink, Key: event.Key})
		}
	}
	p.add(p.labels)
	if c.Y.Name == "" {
		p.plot.HideY()
	}
	return p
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
	known := slices.ContainsFunc(p.keys, func(k key) bool { return k.text == text })
	if text != "" && !known {
		p.keys = append(p.keys, key{text, sample})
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
			width = max(width, 2*sideGap+sampleWidth+textStyle(labelSize).Width(k.text))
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
	p.plot.Draw(main)
	data := p.plot.DataCanvas(main)
	side := draw.Crop(c, c.Size().X-sideWidth+sideGap, 0, data.Min.Y-c.Min.Y, data.Max.Y-c.Max.Y)
	if p.bar != nil {
		p.bar.Draw(draw.Crop(side, 0, barWidth-p.bar.DataCanvas(side).Size().X, 0, 0))
		return
	}
	legend, style := plot.NewLegend(), textStyle(labelSize)
	legend.Top, legend.Left = true, true
	legend.ThumbnailWidth, legend.Padding = sampleWidth, betweenKeys
	legend.TextStyle.Font, legend.TextStyle.Handler = style.Font, style.Handler
	for _, k := range p.shownKeys() {
		legend.Add(words.Untied(k.text), k.sample)
	}
	legend.Draw(side)
}
