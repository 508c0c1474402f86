package terminal

import (
	"slices"
	"strings"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
)

// nameInCorner writes an axis' name inside the area, as near to a column of the
// top row as it covers nothing, or else right there unless its symbol stands for it.
func (a Area) nameInCorner(axis chart.Axis, column, inward int) {
	style := Style(a.Theme, axis.Ink).Strengthened()
	places := []offset{{}, {0, 1}, {0, 2}, {4 * inward, 0}}
	if axis.Symbol != "" {
		up := "↑ " // or the name would pass for a region's label
		if a.ASCII {
			up = "^ "
		}
		axis.Name = up + axis.Name
		for right := 1; right < a.W/3; right++ {
			places = append(places, offset{right * inward, 0})
		}
	}
	if !a.writeNear(column, 0, places, axis.Name, style) && axis.Symbol == "" {
		a.write(column, 0, axis.Name, style)
	}
}

// verticalAxis is the margin on one side of an area.
type verticalAxis struct {
	labels, line canvas.Canvas
	tick         rune
	// write sets text against the line.
	write func(width, row int, text string, style canvas.Style) int
}

// draw reports whether the name had room between the labels. If not, any symbol is put there.
func (v verticalAxis) draw(a Area, axis chart.Axis, ticks []chart.Tick) (named bool) {
	nameStyle, labelStyle := Style(a.Theme, axis.Ink), a.Dim
	if axis.Ink != chart.Plain {
		labelStyle = nameStyle
	}
	v.line.Fill('│', a.Frame)
	labelled := make([]bool, a.H)
	for _, tick := range ticks {
		_, row, ok := a.Cell(chart.Point{X: a.Across.Low, Y: tick.At})
		if ok && !labelled[row] {
			labelled[row] = true
			v.write(v.labels.W, row, tick.Label, labelStyle)
			v.line.Set(0, row, v.tick, a.Frame)
		}
	}
	style := nameStyle.Strengthened()
	if v.name(a, axis.Name, labelled, style) {
		return true
	}
	v.name(a, axis.Symbol, labelled, style)
	return false
}

// name writes one on the free rows nearest to the middle, and reports whether it had room.
func (v verticalAxis) name(a Area, name string, labelled []bool, style canvas.Style) bool {
	lines := a.Wrap(name, v.labels.W)
	if len(lines) > 1 && (len(lines) > len(strings.Fields(name)) || strings.Join(lines, " ") != a.Shown(name)) {
		return false // it would be broken within a word
	}
	for distance := range a.H {
		for _, top := range []int{(a.H-len(lines))/2 - distance, (a.H-len(lines))/2 + distance} {
			if top < 0 || top+len(lines) > a.H || slices.Contains(labelled[top:top+len(lines)], true) {
				continue
			}
			for i, line := range lines {
				v.write(v.labels.W, top+i, line, style)
			}
			return true
		}
	}
	return false
}

// drawFoot draws the X axis. On one row, each label begins with its own tick.
func (f frame) drawFoot(ch chart.Chart) {
	const longestNumber = 8
	a, left := f.area, f.leftMargin.W
	line, compact := f.foot.Sub(left, 0, a.W, 1), f.foot.H == 1
	labels := Area{Canvas: f.foot.Sub(0, f.foot.H-1, f.foot.W, 1), uses: make([]use, f.foot.W)}
	nameStyle := a.Plain.Strengthened()
	name := ch.X.Name
	if ch.X.Symbol != "" && a.Width(name) >= a.W {
		name = ch.X.Symbol
	}
	switch {
	case !compact:
		f.foot.Set(left-1, 0, '└', a.Frame)
		line.Fill('─', a.Frame)
	case a.Width(name) < left:
		labels.write(left-1-a.Width(name), 0, name, nameStyle)
	default:
		labels.write(labels.W-a.Width(name), 0, name, nameStyle)
	}
	column := func(at float64) (int, bool) { return index(a.Across.Share(at), a.W) }
	for _, event := range ch.Events {
		if x, ok := column(event.At); ok {
			labels.write(left+x, 0, "▲", Style(a.Theme, event.Ink).Strengthened())
		}
	}
	ticks := ch.X.Landmarks
	if ticks == nil {
		ticks = numbered(ch.X.RoundValues(max(a.W/tickSpacing(ch.X), 2)), longestNumber)
	}
	for _, tick := range ticks {
		x, ok := column(tick.At)
		if !ok {
			continue
		}
		text, start := tick.Label, left+x-a.Width(tick.Label)/2
		if compact && !ch.X.Whole && ch.X.Landmarks == nil {
			text, start = "└"+text, left+x
		} else {
			start = max(min(start, labels.W-a.Width(text)), 0)
		}
		if labels.writeNear(start, 0, []offset{{}}, text, a.Dim) && !compact {
			line.Set(x, 0, '┬', a.Frame)
		}
	}
	if !compact {
		line.Right(line.W, 0, " "+name, nameStyle)
	}
}
