// Package terminal draws a chart in the cells of a canvas.
package terminal

import (
	"slices"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
)

// Layout says how much room goes around a chart's area.
type Layout struct {
	// Left and Right fix the margins, so that stacked charts share their columns.
	// With 0, a margin is as wide as its labels need.
	Left, Right int
	// AxisRows is 2 for a line with labels under it, 1 for labels alone, or 0.
	AxisRows   int
	LegendRows int
	// Lines draws graphs with box lines even where there is braille, for text that will be pasted elsewhere.
	Lines bool
}

// Margins that hold any label: of a vertical axis, of a colour bar, and of either
// where it is labelled in words.
const (
	AxisMargin = labelWidth + 1
	BarMargin  = labelWidth + 2
	WordMargin = BarMargin + 2
	labelWidth = chart.LabelWidth
)

// Roomy returns the layout for a chart that has a canvas to itself.
func Roomy(c canvas.Canvas) Layout {
	const rowsForSecondLegend = 18
	return Layout{AxisRows: 2, LegendRows: 1 + min(c.H/rowsForSecondLegend, 1)}
}

// drawing is one chart on its way to a canvas.
type drawing struct {
	Area
	right     Area       // the same cells, on the right-hand axis
	territory *territory // nil without regions
	legend    legend
	lines     bool // for graphs, in place of dots
	// labels are placed last, so that they cover nothing, and the upper layers' first.
	labels []func()
	// labelled has the cells whose mark has a label.
	labelled map[offset]bool
}

// Draw draws a chart without its title, and returns the area between its axes.
func Draw(c canvas.Canvas, ch chart.Chart, layout Layout) Area {
	body, foot := c.Top(c.H - layout.LegendRows)
	frame := newFrame(body, ch, layout)
	d := &drawing{Area: frame.area, right: frame.area, lines: layout.Lines || !c.Braille, labelled: map[offset]bool{}}
	if d.W == 0 || d.H == 0 {
		return d.Area
	}
	if ch.Right != nil {
		d.right.Up = ch.Right.Range
	}
	if ch.Scrolls {
		d.Scrolls()
	}
	for _, layer := range ch.Layers {
		d.layer(layer, frame.rightMargin)
	}
	frame.draw(ch)
	for _, place := range slices.Backward(d.labels) {
		place()
	}
	d.legend.draw(foot.Inset())
	return d.Area
}

func (d *drawing) layer(layer chart.Layer, rightMargin canvas.Canvas) {
	switch l := layer.(type) {
	case chart.Field:
		d.field(l)
		colourBar(rightMargin, l.Scale)
	case chart.Regions:
		d.fillRegions(l)
	case chart.Curve:
		d.curve(l)
	case chart.Band:
		d.band(l)
	case chart.Marks:
		d.marks(l)
	case chart.Arrow:
		d.arrow(l)
	case chart.Bars:
		d.bars(l)
	case chart.Rule:
		d.rule(l)
	case chart.Note:
		d.note(l)
	case chart.Cursor:
		d.cursor(l)
	}
}

func (d *drawing) on(right bool) Area {
	if right {
		return d.right
	}
	return d.Area
}

// Style returns how an ink looks on a terminal.
func Style(t *canvas.Theme, ink chart.Ink) canvas.Style {
	if n, ok := ink.Hue(); ok {
		return t.Hue(n)
	}
	return [...]canvas.Style{
		chart.Plain: t.Plain, chart.Dim: t.Dim, chart.Faint: t.Frame, chart.Accent: t.Accent,
		chart.Stable: t.Stable, chart.Unstable: t.Unstable, chart.Caution: t.Caution,
	}[ink]
}
