package plot

import (
	"math"
	"strconv"
	"strings"

	"github.com/guptarohit/asciigraph"

	"taustar/dynamics"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
)

// Margin is the width of the labels and axis at the left of Lines and SpaceTime,
// which is fixed so that stacked plots share their columns.
const Margin = 7

// Series is a curve with one value for each column. NaN leaves a gap.
type Series struct {
	Values []float64
	style  canvas.Style
	// double draws it with double lines where there is no colour to tell it apart.
	double bool
}

// SpeciesSeries returns an empty curve in a species' own style.
func SpeciesSeries(t *canvas.Theme, species int) Series {
	return Series{style: t.Hue(species + 2), double: species%2 == 1}
}

// SpeciesLines draws every species, with a key in the room of a ColourBar.
func SpeciesLines(c canvas.Canvas, all []dynamics.Species, up Range, value func(species, column int) float64) {
	chart, key := c.Left(c.W - BarWidth)
	curves := make([]Series, len(all))
	for i, s := range all {
		curves[i] = SpeciesSeries(c.Theme, i)
		for x := range chart.W - Margin {
			curves[i].Values = append(curves[i].Values, value(i, x))
		}
		key.Text(1, i, curves[i].restyled("──")+" "+s.Symbol, curves[i].style)
	}
	Lines(chart, up, curves...)
}

func (s Series) restyled(line string) string {
	if s.double && s.style.FG == 0 {
		return doubled.Replace(line)
	}
	return line
}

var doubled = strings.NewReplacer("─", "═", "│", "║", "╭", "╔", "╮", "╗", "╰", "╚", "╯", "╝", "╴", "═", "╶", "═")

// Lines draws curves with asciigraph, and the axis at their left.
//
// asciigraph is given whole row numbers within its bounds, and only its curve is
// kept. That avoids its faults with empty, infinite, tiny, flat or clipped data.
func Lines(c canvas.Canvas, up Range, curves ...Series) {
	if c.H < 2 || c.W <= Margin+1 {
		return
	}
	top := float64(c.H - 1)
	row := func(v float64) float64 { return math.Round(min(max(up.Share(v), 0), 1) * top) }
	c.Sub(Margin-1, 0, 1, c.H).Fill('│', c.Frame)
	for _, tick := range append(up.Ticks(c.H/3), up.Low, up.High) {
		y := int(top - row(tick))
		c.Sub(0, y, Margin-1, 1).Fill(' ', c.Plain)
		c.Right(Margin-1, y, words.Fit(tick, Margin-1), c.Dim)
		c.Set(Margin-1, y, '┤', c.Frame)
	}
	area := c.Sub(Margin, 0, c.W, c.H)
	for i := len(curves) - 1; i >= 0; i-- {
		curve := curves[i]
		rows := make([]float64, min(len(curve.Values), area.W), area.W+1)
		for x := range rows {
			rows[x] = row(curve.Values[x])
		}
		if len(rows) == 0 {
			continue
		}
		// It draws from each point to the next, so the last is repeated.
		text := asciigraph.Plot(append(rows, rows[len(rows)-1]), asciigraph.Height(c.H-1), asciigraph.LowerBound(0), asciigraph.UpperBound(top))
		for y, line := range strings.Split(text, "\n") {
			if axis := strings.IndexAny(line, "┤┼"); axis >= 0 {
				drawCurveRow(area, y, line[axis+len("┤"):], curve)
			}
		}
	}
}

func drawCurveRow(area canvas.Canvas, y int, line string, curve Series) {
	for x, r := range []rune(curve.restyled(line)) {
		if r == '╴' || r == '╶' {
			r = '─'
		}
		if r != ' ' {
			area.Set(x, y, r, curve.style)
		}
	}
}

// Bars draws one labelled bar for each value, up from zero to at most full.
func Bars(c canvas.Canvas, values []float64, full float64) {
	const width = 3
	bars, labels := c.Top(c.H - 1)
	Lines(bars, Range{0, full})
	eighths := []rune(" ▁▂▃▄▅▆▇█")
	if c.ASCII {
		eighths = []rune(" ___===##")
	}
	for n, value := range values {
		x := Margin + n*width
		if x+width-1 > c.W {
			break
		}
		height := int(math.Round(min(value/full, 1) * float64(8*bars.H)))
		for y := 0; height > 0; y, height = y+1, height-8 {
			bars.Sub(x, bars.H-1-y, width-1, 1).Fill(eighths[min(height, 8)], c.Hue(n))
		}
		labels.Text(x, 0, strconv.Itoa(n), c.Hue(n))
	}
	labels.Right(Margin-1, 0, "mode", c.Dim)
}
