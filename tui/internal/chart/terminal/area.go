package terminal

import (
	"math"
	"slices"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
)

// Area is the inside of a pair of axes.
type Area struct {
	canvas.Canvas
	Across, Up chart.Range
	uses       []use // by row, then column
}

// use is what a cell holds, for placing labels.
type use uint8

const (
	free use = iota
	stroked
	marked
	lettered
)

// edge settles which cell a value on the border of two belongs to, whatever the
// rounding, so that a picture that scrolls does not shimmer.
const edge = 1e-6

// index returns which of so many equal parts holds a share from 0 to 1.
func index(share float64, parts int) (int, bool) {
	at := share * float64(parts)
	if !(at > -edge && at < float64(parts)+edge) || parts == 0 {
		return 0, false
	}
	return min(int(at+edge), parts-1), true
}

// Cell returns the cell that holds a point.
func (a Area) Cell(p chart.Point) (column, row int, ok bool) {
	column, inX := index(a.Across.Share(p.X), a.W)
	row, inY := index(a.Up.Share(p.Y), a.H)
	return column, a.H - 1 - row, inX && inY
}

// Point returns the middle of a cell.
func (a Area) Point(column, row int) chart.Point {
	return chart.Point{X: a.Across.At((float64(column) + 0.5) / float64(a.W)), Y: a.Up.At(1 - (float64(row)+0.5)/float64(a.H))}
}

// cellsBetween returns the distance between two points, with a row as long as a column.
func (a Area) cellsBetween(p, q chart.Point) float64 {
	return math.Hypot((q.X-p.X)/a.Across.Span()*float64(a.W), (q.Y-p.Y)/a.Up.Span()*float64(a.H))
}

func (a Area) inside(column, row int) bool {
	return column >= 0 && column < a.W && row >= 0 && row < a.H
}

func (a Area) useAt(column, row int) use {
	if !a.inside(column, row) {
		return free
	}
	return a.uses[row*a.W+column]
}

// put draws a character that labels must keep off.
func (a Area) put(column, row int, r rune, style canvas.Style, u use) {
	if a.inside(column, row) {
		a.Set(column, row, r, style)
		a.uses[row*a.W+column] = u
	}
}

// hasRoom reports whether text of a width would cover nothing, and touch no other text.
func (a Area) hasRoom(column, row, width int) bool {
	for x := column; x < column+width; x++ {
		if !a.inside(x, row) || a.useAt(x, row) != free {
			return false
		}
	}
	return a.useAt(column-1, row) != lettered && a.useAt(column+width, row) != lettered
}

func (a Area) write(column, row int, text string, style canvas.Style) {
	end := a.Text(column, row, text, style)
	for x := column; x < end && a.inside(x, row); x++ {
		a.uses[row*a.W+x] = lettered
	}
}

// offset is a move of so many cells.
type offset struct{ right, down int }

// writeNear puts text at the first offset from a cell that has room, and reports
// whether one had.
func (a Area) writeNear(column, row int, offsets []offset, text string, style canvas.Style) bool {
	for _, o := range offsets {
		if a.hasRoom(column+o.right, row+o.down, a.Width(text)) {
			a.write(column+o.right, row+o.down, text, style)
			return true
		}
	}
	return false
}

// label writes text beside a point, and reports whether there was room. On a
// chart that spans X = 0, it keeps to the point's own side.
func (a Area) label(p chart.Point, text string, style canvas.Style) bool {
	column, row, ok := a.Cell(p)
	width := a.Width(text)
	offsets := []offset{{1, 0}, {2, 0}, {-width, 0}, {0, -1}, {0, 1}, {1 - width, -1}, {1 - width, 1}}
	if p.X < 0 && a.Across.High > 0 {
		axis, _, _ := a.Cell(chart.Point{Y: p.Y})
		offsets = []offset{{-width, 0}, {1, 0}, {1 - width, -1}, {1 - width, 1}}
		offsets = slices.DeleteFunc(offsets, func(o offset) bool { return o.right > 0 && column+o.right+width > axis })
	}
	// A label between two marks could belong to either.
	isOtherMark := func(right, down int) bool {
		return offset{right, down} != offset{} && a.useAt(column+right, row+down) == marked
	}
	offsets = slices.DeleteFunc(offsets, func(o offset) bool {
		return isOtherMark(o.right-1, o.down) || isOtherMark(o.right+width, o.down)
	})
	return ok && a.writeNear(column, row, offsets, text, style)
}
