package terminal

import (
	"math"
	"sort"
	"strings"

	"github.com/guptarohit/asciigraph"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
)

var (
	closedEnds  = strings.NewReplacer("╴", "─", "╶", "─")
	doubleLines = strings.NewReplacer("─", "═", "│", "║", "╭", "╔", "╮", "╗", "╰", "╚", "╯", "╝")
	// In ASCII, the corners of a line show which way it turns.
	asciiLines       = strings.NewReplacer("╭", ".", "╮", ".", "╰", "'", "╯", "'")
	secondASCIILines = strings.NewReplacer("─", "o", "│", "o", "╭", "o", "╮", "o", "╰", "o", "╯", "o")
)

// restyled tells a second curve from the first where there is no colour.
func restyled(t *canvas.Theme, line string, stroke chart.Stroke, style canvas.Style) string {
	line = closedEnds.Replace(line)
	second := stroke == chart.Second
	switch {
	case second && t.ASCII:
		return secondASCIILines.Replace(line)
	case t.ASCII:
		return asciiLines.Replace(line)
	case second && style.FG == 0:
		return doubleLines.Replace(line)
	}
	return line
}

// resampled returns a graph's value over a width around x, without dropping a spike.
func resampled(points []chart.Point, x, width float64) float64 {
	at := func(x float64) float64 { return chart.ValueAt(points, x, (0.5+edge)*width) }
	from, to, extremes := x-width/2, x+width/2, chart.Empty
	first := sort.Search(len(points), func(i int) bool { return points[i].X >= from })
	for i := first; i < len(points) && points[i].X < to; i++ {
		extremes = extremes.With(points[i].Y)
	}
	return chart.Representative(at(x), extremes, at(from), at(to))
}

// graph draws a curve with asciigraph, and reports whether any of it is inside.
//
// asciigraph is given whole row numbers within its bounds, and only its curve is
// kept. That avoids its faults with empty, infinite, tiny, flat or clipped data.
func (a Area) graph(c chart.Curve, style canvas.Style) (drawn bool) {
	top := float64(a.H - 1)
	rows := make([]float64, a.W+1) // each cell joins the values at its two edges
	for x := range rows {
		y := resampled(c.Points, a.Across.At(float64(x)/float64(a.W)), a.Across.Span()/float64(a.W))
		rows[x] = min(max(math.Floor(a.Up.Share(y)*float64(a.H)), 0), top)
		drawn = drawn || !math.IsNaN(y)
	}
	if !drawn {
		return false
	}
	text := asciigraph.Plot(rows, asciigraph.Height(a.H-1), asciigraph.LowerBound(0), asciigraph.UpperBound(top))
	for y, line := range strings.Split(text, "\n") {
		axis := strings.IndexAny(line, "┤┼")
		if axis < 0 {
			continue
		}
		for x, r := range []rune(restyled(a.Theme, line[axis+len("┤"):], c.Stroke, style)) {
			if r != ' ' {
				a.put(x, y, r, style, stroked)
			}
		}
	}
	return true
}
