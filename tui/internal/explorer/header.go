package explorer

import (
	"fmt"
	"math"
	"strings"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/view"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// header is the title line, and the tabs under it.
type header struct {
	w         *workspace.Workspace
	tabs      *view.Tabs
	catalogue catalogue
	class     *classLink
}

func (h header) draw(c canvas.Canvas, f *widget.Frame) {
	title, tabs := c.Top(1)
	h.drawTitle(title)
	state := tabs.Sub(h.drawTabs(tabs, f)+1, 0, c.W, 1)
	pace := h.pace()
	state.Right(state.W, 0, words.Heading(pace, h.class.status(state.W-c.Width(pace+" · "))), c.Caution)
}

func (h header) drawTitle(row canvas.Canvas) {
	const product, changed = "taustar  ", "changed  "
	s := h.w.Scene
	p := s.Preset
	place, title := "", plot.Title(p)
	i := h.catalogue.position()
	switch {
	case s.HidesVerdict(): // a preset's name or title may tell it
		title = words.Heading(p.Model.Title, words.Variant(p.System))
	case s.Step > 0:
		place = fmt.Sprintf("lesson %d/%d", s.Step, len(s.Lesson.Steps))
	case i >= 0:
		place = fmt.Sprintf("%d/%d", i+1, len(h.catalogue.list))
		named := p.Name + "  " + place
		if row.Width(product+title+"  "+changed+named) < row.W {
			place = named
		}
	}
	if s.Changed() {
		place = changed + place
	}
	if s.Author != "" {
		place = "by " + s.Author + "  " + strings.TrimPrefix(place, changed)
	}
	left := row.Sub(0, 0, row.Right(row.W, 0, place, row.Dim)-1, 1)
	if s.Step > 0 && !s.HidesVerdict() {
		variant := words.Variant(p.System)
		if p.Model.Edited() {
			variant = "edited"
		}
		title = words.Longest(left.W-len(product), words.Heading(p.Title, p.Model.Title, words.Variant(p.System)), words.Heading(p.Title, variant))
	}
	x := left.Text(0, 0, product, row.Accent.Strengthened())
	left.Text(x, 0, title, row.Strong)
}

// drawTabs returns the column after them.
func (h header) drawTabs(row canvas.Canvas, f *widget.Frame) (x int) {
	if h.w.Scene.Concealed() {
		return row.Text(0, 0, "The views open once the answer is out.", row.Dim)
	}
	number := " %d "
	if row.W < minWidth {
		number = "%d "
	}
	for i, label := range h.tabs.Labels {
		start := x
		switch {
		case label != h.tabs.Kind().Tab:
			x = row.Text(x, 0, fmt.Sprintf(number, i+1), row.Accent)
			x = row.Text(x, 0, label+" ", row.Dim)
		case row.Accent.FG == 0:
			x = row.Text(x, 0, fmt.Sprintf("[%d %s]", i+1, label), row.Accent.Badge())
		default:
			x = row.Text(x, 0, fmt.Sprintf(" %d %s ", i+1, label), row.Accent.Badge())
		}
		if label == view.PaperTab && h.w.Caveat() != "" {
			h.markCaveat(row, x-1, label)
		}
		f.OnClick(row.Sub(start, 0, x-start, 1), func(int, int) { h.tabs.Open(i) })
	}
	return x
}

// markCaveat takes the space after a tab's name, so that no tab moves. An open tab shows the caveat itself.
func (h header) markCaveat(row canvas.Canvas, x int, label string) {
	if label != h.tabs.Kind().Tab {
		row.Text(x, 0, words.CaveatMark, row.Caution)
	}
}

func (h header) pace() string {
	s := h.w.Scene
	switch {
	case s.Paused:
		return "paused"
	case s.Speed != 0:
		return "speed ×" + words.Number(math.Ldexp(1, s.Speed), 3)
	}
	return ""
}
