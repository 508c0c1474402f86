// Package canvas is a grid of styled cells. All drawing is clipped to it, so
// that no line can be wider than the window.
package canvas

import (
	"slices"
	"sync"
	"unicode/utf8"
)

type cell struct {
	r rune // 0 is a blank
	Style
}

// covered marks the right half of a wide character.
const covered = -1

type sheet struct {
	cells []cell
	width int
	// scrolling has the parts whose picture moves to the left from frame to frame.
	scrolling []Canvas
	// hasWide says that a wide character has been drawn, which is rare.
	hasWide bool
	// clusters has the text of each cell that holds combining marks, by its code.
	clusters map[rune]string
}

// Canvas is a rectangle of a sheet. Copies draw on the same sheet.
type Canvas struct {
	*Theme
	sheet *sheet
	// X and Y place the rectangle on the sheet.
	X, Y, W, H int
}

// New returns a blank canvas.
func New(width, height int, theme *Theme) Canvas { return new(sheet).blank(width, height, theme) }

// spareSheets lets a class draw on a few sheets, which so stay in the processor's cache.
var spareSheets sync.Pool

// Borrow is like [New], for a canvas that is soon done with.
func Borrow(width, height int, theme *Theme) Canvas {
	if s, ok := spareSheets.Get().(*sheet); ok {
		return s.blank(width, height, theme)
	}
	return New(width, height, theme)
}

// Return lets a canvas' memory be borrowed. No part of it may be used again.
func (c Canvas) Return() { spareSheets.Put(c.sheet) }

func (s *sheet) blank(width, height int, theme *Theme) Canvas {
	width, height = max(width, 0), max(height, 0)
	s.cells = slices.Grow(s.cells[:0], width*height)[:width*height]
	clear(s.cells)
	clear(s.clusters)
	s.width, s.scrolling, s.hasWide = width, s.scrolling[:0], false
	return Canvas{theme, s, 0, 0, width, height}
}

// Sub returns a part of the canvas.
func (c Canvas) Sub(x, y, width, height int) Canvas {
	x, y = min(max(x, 0), c.W), min(max(y, 0), c.H)
	return Canvas{c.Theme, c.sheet, c.X + x, c.Y + y, min(max(width, 0), c.W-x), min(max(height, 0), c.H-y)}
}

// Left splits off that many columns, and Top that many rows.
func (c Canvas) Left(width int) (left, rest Canvas) {
	return c.Sub(0, 0, width, c.H), c.Sub(width, 0, c.W, c.H)
}

// Top is described with [Canvas.Left].
func (c Canvas) Top(height int) (top, rest Canvas) {
	return c.Sub(0, 0, c.W, height), c.Sub(0, height, c.W, c.H)
}

// Inset leaves a margin of one column at each side.
func (c Canvas) Inset() Canvas { return c.Sub(1, 0, c.W-2, c.H) }

// Scrolls tells a [Display] that this part of the screen is cheaper to move than to repaint.
func (c Canvas) Scrolls() { c.sheet.scrolling = append(c.sheet.scrolling, c) }

// Holds reports whether a position on the sheet lies in the canvas.
func (c Canvas) Holds(x, y int) bool { return x >= c.X && x < c.X+c.W && y >= c.Y && y < c.Y+c.H }

func (c *Canvas) at(x, y int) *cell {
	if x < 0 || y < 0 || x >= c.W || y >= c.H {
		return nil
	}
	return &c.sheet.cells[(c.Y+y)*c.sheet.width+c.X+x]
}

// Set draws one narrow character. A style with no background keeps the cell's.
func (c Canvas) Set(x, y int, r rune, style Style) {
	at := c.at(x, y)
	if at == nil {
		return
	}
	if c.ASCII && r > '~' {
		r = rune(toASCII(string(r))[0])
	}
	// Field by field, since this is the most frequent call, and a whole cell would be built aside first.
	at.r, at.FG, at.Bold, at.Faint, at.Reverse = r, style.FG, style.Bold, style.Faint, style.Reverse
	if style.BG != 0 || style.Reverse {
		at.BG = style.BG
	}
}

// Rune returns the character in a cell, without its marks. It is 0 if none was drawn.
func (c Canvas) Rune(x, y int) rune {
	at := c.at(x, y)
	switch {
	case at == nil:
		return 0
	case at.r >= firstCluster:
		r, _ := utf8.DecodeRuneInString(c.sheet.clusters[at.r])
		return r
	}
	return at.r
}

// StyleAt returns a cell's.
func (c Canvas) StyleAt(x, y int) Style {
	at := c.at(x, y)
	if at != nil {
		return at.Style
	}
	return Style{}
}

// Fill draws one character in every cell.
func (c Canvas) Fill(r rune, style Style) {
	for y := range c.H {
		for x := range c.W {
			c.Set(x, y, r, style)
		}
	}
}

// Clear blanks every cell.
func (c Canvas) Clear() {
	for y := 0; y < c.H && c.W > 0; y++ {
		clear(c.row(y))
	}
}

// Copy draws the rows of another canvas, from one row on. What scrolls there scrolls here.
func (c Canvas) Copy(from Canvas, firstRow int) {
	rows := min(c.H, from.H-firstRow)
	if rows <= 0 || c.W == 0 {
		return
	}
	for y := range rows {
		copy(c.row(y), from.row(firstRow+y))
	}
	c.sheet.hasWide = c.sheet.hasWide || from.sheet.hasWide
	for code, text := range from.sheet.clusters {
		c.sheet.learn(code, text)
	}
	for _, part := range from.sheet.scrolling {
		c.Sub(part.X-from.X, part.Y-from.Y-firstRow, part.W, part.H).Scrolls()
	}
}

// Place draws another canvas from a row on, and returns the row after it.
func (c Canvas) Place(y int, block Canvas) int {
	c.Sub(0, y, c.W, c.H).Copy(block, 0)
	return y + block.H
}
