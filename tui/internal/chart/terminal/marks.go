package terminal

import (
	"math"

	"taustar/tui/internal/canvas"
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
		d.legend.add(key{string(m.Glyph), style, m.Key})
		if m.Label == "" {
			continue
		}
		d.labels = append(d.labels, func() {
			// Where marks share a cell, only the one on top is labelled.
			if d.labelled[offset{column, row}] {
				return
			}
			d.labelled[offset{column, row}] = true
			if !d.label(p, m.Label, style) && m.Insistent {
				d.writeOverCurves(column, row, m.Label, style)
			}
		})
	}
}

// writeOverCurves puts text right or left of a cell, where it covers no mark and no other text.
func (a Area) writeOverCurves(column, row int, text string, style canvas.Style) {
	width := a.Width(text)
	for _, start := range []int{column + 1, column - width} {
		fits := true
		for x := start; x < start+width; x++ {
			fits = fits && a.inside(x, row) && a.useAt(x, row) <= stroked
		}
		if fits {
			a.write(start, row, text, style)
			return
		}
	}
}

// arrow points along whichever axis it looks nearer to.
func (d *drawing) arrow(a chart.Arrow) {
	const cellAspect = 2
	right := (a.To.X - a.From.X) / d.Across.Span() * float64(d.W)
	up := (a.To.Y - a.From.Y) / d.Up.Span() * float64(d.H) * cellAspect
	heads := []rune("→↑←↓")
	if d.ASCII {
		heads = []rune(">^<v")
	}
	quarterTurns := int(math.Round(math.Atan2(up, right) / (math.Pi / 2)))
	if column, row, ok := d.Cell(a.To); ok {
		d.put(column, row, heads[(quarterTurns+len(heads))%len(heads)], d.Plain, stroked)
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

// cursor moves to a neighbouring cell if the middle of its own lies across a border.
// On a mark it stays, since it would seem to be on the next.
func (d *drawing) cursor(c chart.Cursor) {
	p := chart.Point{X: d.Across.Clamp(c.X), Y: d.Up.Clamp(c.Y)}
	column, row, _ := d.Cell(p)
	if d.territory != nil && d.useAt(column, row) != marked {
		cell := d.territory.cellFor(p, c.Region, c.Borders)
		column, row = cell.right, cell.down
	}
	style := Style(d.Theme, c.Ink).Badge()
	d.put(column, row, chart.Plus, style, marked)
	d.legend.add(key{string(chart.Plus), style, c.Key})
	d.legend.insist(c.Key)
}
