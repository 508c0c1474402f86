// Package widget has the parts that the screen is put together from: key
// bindings and their hints, prompts, pickers, buttons, scrolling text, badges
// and tables.
package widget

import (
	"image"
	"slices"

	"taustar/tui/internal/canvas"
)

// Frame goes with one drawing of the screen. Drawing changes no state: what it
// finds out, such as where the buttons lie, it notes here.
type Frame struct {
	// Scroll is how many rows of scrolling text to pass over.
	Scroll int
	// ScrollLimit is the most that the text drawn could be scrolled.
	ScrollLimit int
	// Pointer is where the mouse is, or [OffScreen].
	Pointer image.Point
	// FullScreen says that the view has the whole window, for one plot.
	FullScreen bool

	buttons []Button
}

// OffScreen is where the pointer is while it points at nothing.
var OffScreen = image.Pt(-1, -1)

// Button is a part of the screen that answers a click.
type Button struct {
	Area canvas.Canvas
	// Click, if not nil, is told the place inside the area.
	Click func(x, y int)
	// Key, if not empty, is then pressed.
	Key string
}

// Add notes a button, above any that it overlaps.
func (f *Frame) Add(b Button) { f.buttons = append(f.buttons, b) }

// OnClick notes an area that answers a click.
func (f *Frame) OnClick(area canvas.Canvas, click func(x, y int)) {
	f.Add(Button{Area: area, Click: click})
}

// ButtonAt returns the topmost button at a place on the screen.
func (f *Frame) ButtonAt(x, y int) (Button, bool) {
	for _, b := range slices.Backward(f.buttons) {
		if b.Area.Holds(x, y) {
			return b, true
		}
	}
	return Button{}, false
}

// FirstListed returns the first of so many entries to show in so many rows, to keep
// the selected one near the middle.
func FirstListed(selected, entries, rows int) int { return max(min(selected-rows/2, entries-rows), 0) }

// ScrollTo returns the first of so many rows to show on a page, and says on the
// edge of their box if there are more.
func (f *Frame) ScrollTo(box canvas.Canvas, rows, page int) (first int) {
	f.ScrollLimit = max(rows-max(page, 0), 0)
	first = min(f.Scroll, f.ScrollLimit)
	if first < f.ScrollLimit {
		box.Footnote("more below: PgDn")
	} else if first > 0 {
		box.Footnote("more above: PgUp")
	}
	return first
}

// Scrolled draws content that may be taller than the inside of its box. paint
// returns how many rows it used.
func (f *Frame) Scrolled(box, inside canvas.Canvas, paint func(canvas.Canvas) int) {
	rows := paint(canvas.New(inside.W, 0, inside.Theme))
	tall := canvas.New(inside.W, rows, inside.Theme)
	paint(tall)
	inside.Copy(tall, f.ScrollTo(box, rows, inside.H))
}
