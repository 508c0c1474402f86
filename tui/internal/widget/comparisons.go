package widget

import (
	"slices"

	"taustar/presets"
	"taustar/tui/internal/canvas"
)

// Comparisons returns a table of printed and computed values, with those that differ first.
func Comparisons(t *canvas.Theme, width int, heading string, rows []presets.Comparison) canvas.Canvas {
	const (
		standingWidth = len(presets.Inferred)
		narrow        = 70 // below this, the numbers need a larger share
		whyIndent     = 2
	)
	room := width - standingWidth - 1
	numberWidth := room / 4
	if width < narrow {
		numberWidth = room * 2 / 7
	}
	columns := []canvas.Column{{Width: room - 2*numberWidth - 1}, {Width: numberWidth, Gap: 1}, {Width: numberWidth, Gap: 1}, {Width: standingWidth, Right: true}}
	blocks := []canvas.Canvas{t.Table(columns, []canvas.Entry{{Text: heading, Style: t.Dim}, {Text: "printed", Style: t.Dim}, {Text: "computed", Style: t.Dim}})}
	differs := func(r presets.Comparison) bool { return r.Standing == presets.Differs }
	differing := slices.DeleteFunc(slices.Clone(rows), func(r presets.Comparison) bool { return !differs(r) })
	for _, r := range append(differing, slices.DeleteFunc(slices.Clone(rows), differs)...) {
		standing := canvas.Entry{Text: string(r.Standing), Style: t.Stable}
		if differs(r) {
			standing.Style = t.Unstable.Strengthened()
		}
		blocks = append(blocks, t.Table(columns, []canvas.Entry{{Text: r.Quantity}, {Text: r.PrintedText}, {Text: r.ComputedText}, standing}))
		if r.Why != "" {
			blocks = append(blocks, t.Table([]canvas.Column{{Width: width - whyIndent, Gap: whyIndent}}, []canvas.Entry{{Text: r.Why, Style: t.Dim}}))
		}
	}
	height := 0
	for _, block := range blocks {
		height += block.H
	}
	table, y := canvas.New(width, height, t), 0
	for _, block := range blocks {
		y = table.Place(y, block)
	}
	return table
}
