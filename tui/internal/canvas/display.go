package canvas

import (
	"slices"

	"github.com/charmbracelet/x/ansi"
)

// Display is a terminal's screen, as it was last painted. The zero value is a
// screen in an unknown state.
type Display struct {
	shown Canvas
	out   []byte
}

const (
	// unknown stands for a cell whose look is up to the terminal.
	unknown = -2
	// furthestScroll is more columns than a picture moves in one frame at the usual speeds.
	furthestScroll = 24
	// scrollCost is about as many cells as moving one row takes bytes.
	scrollCost = 4
	// shortHop is the most cells that are cheaper to write again than to pass over.
	shortHop = 3
)

// Paint returns the output that makes the screen show c, by changing only the
// cells that differ. It is valid until the next call.
func (d *Display) Paint(c Canvas) []byte {
	p := printer{out: d.out[:0], bare: c.bare, clusters: c.sheet.clusters}
	if d.shown.sheet == nil || d.shown.W != c.W || d.shown.H != c.H {
		d.shown, p.out = New(c.W, c.H, c.Theme), append(p.out, ansi.EraseEntireScreen...)
	}
	hasWide := c.sheet.hasWide || d.shown.sheet.hasWide
	d.shown.sheet.hasWide = c.sheet.hasWide
	for y := range c.H {
		old, row := d.shown.row(y), c.row(y)
		switch {
		case slices.Equal(old, row):
		case hasWide && (slices.ContainsFunc(old, cell.wide) || slices.ContainsFunc(row, cell.wide)):
			p.reset()
			p.out = append(append(p.out, ansi.CursorPosition(1, y+1)...), ansi.EraseEntireLine...)
			p.row(row)
		default:
			p.changes(y, old, row, p.scroll(c, y, old))
		}
		copy(old, row)
	}
	p.reset()
	d.out = p.out
	return p.out
}

// scroll has the terminal move the scrolling part of a row, if that saves work,
// and returns the cursor's column, or -1. Cells are deleted at the part's left
// edge and as many inserted at its right, so the rest of the row stays put.
func (p *printer) scroll(c Canvas, y int, old []cell) (cursor int) {
	i := slices.IndexFunc(c.sheet.scrolling, func(part Canvas) bool { return part.Holds(part.X, y) })
	if i < 0 {
		return -1
	}
	part := c.sheet.scrolling[i]
	old = old[part.X:][:part.W]
	shift := bestShift(old, part.row(y-part.Y))
	if shift == 0 {
		return -1
	}
	cursor = part.X + part.W - shift
	p.out = append(append(p.out, ansi.CursorPosition(part.X+1, y+1)...), ansi.DeleteCharacter(shift)...)
	p.out = append(append(p.out, ansi.CursorForward(part.W-shift)...), ansi.InsertCharacter(shift)...)
	for x := copy(old, old[shift:]); x < len(old); x++ {
		old[x] = cell{r: unknown}
	}
	return cursor
}

// bestShift returns the move to the left after which the fewest cells need writing.
func bestShift(old, row []cell) (best int) {
	least := len(row) + 1
	for shift := 0; shift <= furthestScroll && shift < len(row); shift++ {
		cost := shift + min(shift, 1)*scrollCost
		for x := 0; x+shift < len(row) && cost < least; x++ {
			if old[x+shift] != row[x] {
				cost++
			}
		}
		if cost < least {
			best, least = shift, cost
		}
	}
	return best
}

// changes writes the cells of a row that differ. A blank end is erased, since
// spaces that were written there would be copied with the line.
func (p *printer) changes(y int, old, row []cell, cursor int) {
	end := inked(row)
	for x := range row {
		if row[x] == old[x] {
			continue
		}
		passed := x - cursor
		switch {
		case cursor < 0 || passed < 0:
			p.out = append(p.out, ansi.CursorPosition(x+1, y+1)...)
		case passed > shortHop || x > end && passed > 0 || slices.ContainsFunc(row[cursor:x], func(at cell) bool { return at.Style != p.pen }):
			p.out = append(p.out, ansi.CursorForward(passed)...)
		default:
			for _, at := range row[cursor:x] {
				p.cell(at)
			}
		}
		if x >= end {
			p.reset()
			p.out = append(p.out, ansi.EraseLineRight...)
			return
		}
		p.cell(row[x])
		cursor = x + 1
	}
}
