package view

import (
	"cmp"
	"fmt"
	"math"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/chart/terminal"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// runColumns returns how many columns of a run fit in a box of a width.
func runColumns(box int) int {
	return box - canvas.BoxEdges - terminal.AxisMargin - terminal.WordMargin
}

// runBox draws charts of a run against time, one above another in one box.
type runBox struct {
	w       *workspace.Workspace
	picture *picture
	frame   *widget.Frame
}

// band is one of those charts.
type band struct {
	chart.Chart
	rows int
	// species is the one that it is a map of, or -1.
	species int
}

// draw puts the time axis that all share under the first, if it is to have one,
// and returns what to write on the box's lower edge, if anything.
func (b runBox) draw(inside canvas.Canvas, bands []band, timeAxis bool) (footnote string) {
	for i, each := range bands {
		layout := terminal.Layout{Left: terminal.AxisMargin, Right: terminal.WordMargin}
		if i == 0 && timeAxis {
			layout.AxisRows = 1
		}
		var part canvas.Canvas
		part, inside = inside.Top(each.rows + layout.AxisRows)
		area := terminal.Draw(part, each.Chart, layout)
		if each.species < 0 || area.W == 0 || area.H == 0 {
			continue
		}
		b.frame.OnClick(area.Canvas, func(_, row int) {
			b.w.Cue(scene.Cue{Action: scene.Patch, Species: each.species, Place: placeOfRow(row, area.H)})
		})
		footnote = cmp.Or(b.readOut(area, each.species, i == 0), footnote)
	}
	return footnote
}

// placeOfRow has the ends of the habitat in the first row and the last.
func placeOfRow(row, rows int) float64 { return 1 - float64(row)/float64(max(rows-1, 1)) }

// readOut describes the cell under the pointer, or else under the paused cursor.
func (b runBox) readOut(area terminal.Area, species int, hasCursor bool) string {
	column, row := b.frame.Pointer.X-area.X, b.frame.Pointer.Y-area.Y
	p := b.picture
	var place float64
	switch {
	case area.Holds(b.frame.Pointer.X, b.frame.Pointer.Y):
		place = p.Strip.Standout(species, p.Strip.Time(column), placeOfRow(row, area.H), 1/float64(2*area.H))
	case b.w.Scene.Paused && hasCursor:
		cursor := b.w.Scene.Cursor
		column, place = max(p.lastColumn()-cursor.Back, 0), cursor.Place()
		row = int(math.Round((1 - place) * float64(area.H-1)))
		area.Set(column, row, chart.Plus, area.Plain.Badge())
	default:
		return ""
	}
	t, symbol := p.Strip.Time(column), p.System.Model().Species[species].Symbol
	value := p.Strip.At(species, t, place)
	if math.IsNaN(value) {
		return ""
	}
	text := symbol + " = " + words.Number(value, 5)
	if p.Strip.Dense {
		low, high := p.Strip.Extremes(species, t, place)
		text = fmt.Sprintf("%s from %s to %s", symbol, words.Number(low, 4), words.Number(high, 4))
	}
	t = p.Strip.Times().Clamp(t)
	return fmt.Sprintf("x = %s, t = %s: %s", words.Number(place*math.Pi*p.System.Length(), 3), words.Number(t, 6), text)
}

// explain covers the middle of a box with why its run has stopped, if it has.
func (b runBox) explain(inside canvas.Canvas, side int) {
	seen := b.w.Seen(side)
	if !seen.Failed {
		return
	}
	const blankRows = 2 // one above, and one below
	rows := len(inside.CentredLines(seen.Text)) + blankRows
	message := inside.Sub(0, max(inside.H-rows, 0)/2, inside.W, rows)
	message.Clear()
	message.Centred(seen.Text, inside.Caution)
}
