package terminal

import (
	"math"

	"taustar/tui/internal/chart"
)

func (d *drawing) marks(m chart.Marks) {
	style := Style(d.Theme, m.Ink)
	if m.Glyph == chart.Speck {
		style.Faint = true
		for _, p := range m.Points {
			d.speck(p, style)
		}
		return
	}
	style = style.Strengthened()
	for _, p := range m.Points {
		column, row, ok := d.Cell(p)
		if !ok {
			continue
		}
		d.put(column, row, m.Glyph, style, marked)
		d.addKey(key{string(m.Glyph), style, m.Key})
		if m.Label == "" {
			continue
		}
		d.labels = append(d.labels, func() {
			// Where marks share a cell, only the one on top is labelled.
			if !d.labelled[offset{column, row}] {
				d.labelled[offset{column, row}] = true
				d.label(p, m.Label, style)
			}
		})
	}
}

func (d *drawing) note(n chart.Note) {
	column, row, ok := d.Cell(n.Point)
	if !ok {
		return
	}
	width := d.Width(n.Text)
	start := max(min(column-width/2, d.W-width), 0)
	d.writeNear(start, row, []offset{{}, {right: 1}, {right: -1}}, n.Text, Style(d.Theme, n.Ink).Strengthened())
}

// cursor moves to a neighbouring cell if the middle of its own lies in another region.
func (d *drawing) cursor(c chart.Cursor) {
	p := chart.Point{X: d.Across.Clamp(c.X), Y: d.Up.Clamp(c.Y)}
	ownColumn, ownRow, _ := d.Cell(p)
	column, row, least := ownColumn, ownRow, math.Inf(1)
	for i := range 9 {
		x, y := ownColumn+i%3-1, ownRow+i/3-1
		middle := d.Point(x, y)
		distance := math.Hypot((middle.X-p.X)/d.Across.Span()*float64(d.W), (middle.Y-p.Y)/d.Up.Span()*float64(d.H))
		if d.inside(x, y) && d.regions.At != nil && d.regions.At(middle.X, middle.Y) == c.Region && distance < least {
			column, row, least = x, y, distance
		}
	}
	style := Style(d.Theme, c.Ink).Badge()
	d.put(column, row, chart.Plus, style, stroked)
	d.addKey(key{string(chart.Plus), style, c.Key})
}
