package view

import (
	"slices"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/widget"
)

// modePage is the rows of the table that are in sight; there may be thousands in all.
type modePage struct {
	setting []canvas.Column
	entries [][]canvas.Entry
	cells   canvas.Canvas
	// all counts the table's rows, and room those that would fit.
	all, room int
}

// turnTo sets the page that fits a canvas, from a row on. That costs as much as
// all the rest of a frame, so it is done only when the text has changed.
func (p *modePage) turnTo(t modeTable, c canvas.Canvas, scroll int) {
	const widthPerGap = 80 // each time the table is so much wider, its columns part by one more
	gap := 1 + c.W/widthPerGap
	p.room = max(c.H-1, 0)
	columns, rows := t.columns(c, gap), t.rows(p.room)
	p.all = len(rows)
	first := min(scroll, max(p.all-p.room, 0))
	rows = rows[first:min(first+p.room, p.all)]

	setting := make([]canvas.Column, len(columns))
	entries := make([][]canvas.Entry, 1+len(rows))
	for i, column := range columns {
		setting[i] = canvas.Column{Width: column.width, Gap: min(i, 1) * gap, Right: column.title != "shape"}
		entries[0] = append(entries[0], canvas.Entry{Text: column.title, Style: c.Dim})
		for y, row := range rows {
			var entry canvas.Entry
			if column.everyRow || row.crossing == 0 {
				entry = column.entry(row)
			}
			entries[y+1] = append(entries[y+1], entry)
		}
	}
	if c.Theme != p.cells.Theme || !slices.Equal(setting, p.setting) || !slices.EqualFunc(entries, p.entries, slices.Equal) {
		p.setting, p.entries, p.cells = setting, entries, c.Table(setting, entries...)
	}
}

func (p *modePage) draw(f *widget.Frame, box, c canvas.Canvas) {
	f.ScrollTo(box, p.all, p.room)
	c.Place(0, p.cells)
}
