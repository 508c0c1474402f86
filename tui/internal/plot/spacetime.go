package plot

import (
	"math"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
)

// Heat fills the canvas from a field of values between -1 and 1. up runs from 0
// at the bottom to 1 at the top, and NaN leaves a cell blank.
func Heat(c canvas.Canvas, field func(column int, up float64) float64) {
	level := func(v float64, levels int) int { return min(max(int((min(v, 1)+1)/2*float64(levels)), 0), levels-1) }
	shades := []rune(" ░▒▓█")
	if c.ASCII {
		shades = []rune(" .:-=+*#@")
	}
	pixel := 1 / float64(max(2*c.H-1, 1))
	for y := range c.H {
		up := 1 - float64(2*y)*pixel
		for x := range c.W {
			above, below := field(x, up), field(x, up-pixel)
			switch v := (above + below) / 2; {
			case math.IsNaN(v):
			case c.Blocks:
				Pixels(c, x, y, c.Heat[level(above, len(c.Heat))], c.Heat[level(below, len(c.Heat))])
			case c.Hue(0).FG != 0 && !c.ASCII:
				// With a few colours, the hue gives the side and the shade the size.
				c.Set(x, y, shades[min(int(math.Abs(v)*4+0.6), 4)], c.Hue(level(v, 2)))
			default:
				c.Set(x, y, shades[level(v, len(shades))], [3]canvas.Style{c.Hue(0), c.Dim, c.Hue(1)}[level(3*v, 3)])
			}
		}
	}
}

// Pixels colours the two halves of a cell.
func Pixels(c canvas.Canvas, x, y int, above, below canvas.Color) {
	c.Set(x, y, '▀', canvas.Style{FG: above, BG: below})
}

// BarWidth is the room that a ColourBar takes.
const BarWidth = 8

// ColourBar draws the scale of a Heat plot, labelled at its top, middle and bottom.
func ColourBar(c canvas.Canvas, top, middle, bottom string) {
	Heat(c.Sub(1, 0, 1, c.H), func(_ int, up float64) float64 { return 2*up - 1 })
	c.Text(2, 0, top, c.Dim)
	c.Text(2, c.H/2, middle, c.Plain)
	c.Text(2, c.H-1, bottom, c.Dim)
}

// Scale maps a species to colour: Centre is neutral, and Radius from it is full.
type Scale struct {
	Centre, Radius float64
	// Name labels the centre, as in "u*".
	Name string
}

// Bar draws the scale.
func (s Scale) Bar(c canvas.Canvas) {
	radius := words.Fit(s.Radius, BarWidth-3)
	ColourBar(c, "+"+radius, " "+s.Name, "−"+radius)
}

// SpaceAxis labels x, from 0 at the bottom to lπ at the top, at the right of c.
func SpaceAxis(c canvas.Canvas) {
	c.Sub(c.W-1, 0, 1, c.H).Fill('│', c.Frame)
	c.Right(c.W-1, c.H/2, "x ", c.Plain)
	for y, text := range map[int]string{0: "lπ", c.H - 1: "0"} {
		c.Right(c.W-1, y, text, c.Dim)
		c.Set(c.W-1, y, '┤', c.Frame)
	}
}

// TimeTick is the number of columns between the labels of a TimeAxis.
const TimeTick = 10

// TimeAxis labels every so many columns with their times, which are NaN where
// nothing is drawn. The plot's columns begin after margin.
func TimeAxis(row canvas.Canvas, margin int, times []float64) {
	var marks []Mark
	for x := 0; x < len(times)-2; x += TimeTick {
		if !math.IsNaN(times[x]) {
			text := words.Number(times[x], max(3, int(math.Log10(max(times[x], 1)))+1))
			marks = append(marks, Mark{x + len(text)/2, text})
		}
	}
	row.Right(margin-1, 0, "t", row.Plain)
	Marks(row.Sub(margin, 0, row.W, 1), marks)
}
