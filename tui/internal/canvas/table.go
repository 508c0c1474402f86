package canvas

import (
	"strings"

	"charm.land/lipgloss/v2"
	"charm.land/lipgloss/v2/table"
)

// Column says how one column of a table is set.
type Column struct {
	// Width is what its text is wrapped to. With 0, it is as wide as its widest entry.
	Width int
	Right bool
	// Gap is the room before it.
	Gap int
}

// Entry is the text in one place of a table.
type Entry struct {
	Text  string
	Style Style
}

// Table returns a canvas with the rows on it. A row may be short of entries.
func (t *Theme) Table(columns []Column, rows ...[]Entry) Canvas {
	grid := table.New().Border(lipgloss.Border{}).BorderTop(false).BorderBottom(false).BorderLeft(false).BorderRight(false).BorderColumn(false)
	for _, row := range rows {
		texts := make([]string, len(columns))
		for i, entry := range row {
			texts[i] = t.Shown(entry.Text)
			if columns[i].Width > 0 {
				// Lip Gloss would also break a line at a minus sign.
				texts[i] = strings.Join(t.Wrap(entry.Text, columns[i].Width), "\n")
			}
		}
		grid.Row(texts...)
	}
	return t.cellsOf(grid.StyleFunc(func(y, x int) lipgloss.Style {
		style, column := lipgloss.NewStyle(), columns[x]
		if x < len(rows[y]) {
			style = rows[y][x].Style.gloss()
		}
		if column.Width > 0 {
			style = style.Width(column.Gap + column.Width)
		}
		if column.Right {
			style = style.Align(lipgloss.Right)
		}
		return style.PaddingLeft(column.Gap)
	}).Render())
}
