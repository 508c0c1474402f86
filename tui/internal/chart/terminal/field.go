package terminal

import (
	"math"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart"
	"taustar/tui/internal/words"
)

// Marks for a field where there is no colour, from the centre outward. The two
// sides have none in common, and the centre is blank.
var (
	marksAbove, marksBelow           = []rune(" ░▒▓█"), []rune(" ·-=≡")
	asciiMarksAbove, asciiMarksBelow = []rune(" +*#@"), []rune(" .-~=")
)

func fieldMarks(t *canvas.Theme) (above, below []rune) {
	switch {
	case t.ASCII:
		return asciiMarksAbove, asciiMarksBelow
	case t.Hue(0).FG != 0:
		return marksAbove, marksAbove // the hue gives the side
	}
	return marksAbove, marksBelow
}

// MarksKey explains the marks of a chart's field, if that has a centre. It is
// empty where colour does their work.
func MarksKey(t *canvas.Theme, c chart.Chart) string {
	above, below := fieldMarks(t)
	f, _ := c.Field()
	if t.Blocks || above[1] == below[1] || f.Scale.Centre == nil {
		return ""
	}
	return string(above[1:]) + " above " + f.Scale.Centre.Label + ", " + string(below[1:]) + " below, blank at it"
}

// stretched spends more of the few levels near the centre, by the power 3/4, so
// that a small motion shows beside a large one.
func stretched(level float64) float64 {
	root := math.Sqrt(math.Abs(level))
	return math.Copysign(root*math.Sqrt(root), level)
}

// rounded returns which of the steps from 0 to last is nearest to a share from 0 to 1.
func rounded(share float64, last int) int { return int(share*float64(last) + 0.5) }

// shade fills a cell from the stretched levels of its two halves.
func shade(c *canvas.Canvas, x, y int, upper, lower float64, centred bool) {
	mean := (upper + lower) / 2
	switch {
	case math.IsNaN(mean):
	case c.Blocks && centred:
		last := len(c.Heat) - 1
		halves(*c, x, y, c.Heat[rounded((upper+1)/2, last)], c.Heat[rounded((lower+1)/2, last)])
	case c.Blocks:
		last := len(c.Ramp) - 1
		halves(*c, x, y, c.Ramp[rounded(upper, last)], c.Ramp[rounded(lower, last)])
	default:
		marks, below := fieldMarks(c.Theme)
		style := c.Hue(1)
		if !centred {
			style = c.Accent
		} else if mean < 0 {
			marks, style = below, c.Hue(0)
		}
		depth := rounded(math.Abs(mean), len(marks)-1)
		if depth > 0 {
			c.Set(x, y, marks[depth], style)
		}
	}
}

// halves colours the two halves of a cell. Either may be 0, for the background.
func halves(c canvas.Canvas, x, y int, upper, lower canvas.Color) {
	switch upper {
	case lower:
		c.Set(x, y, ' ', canvas.Style{BG: upper})
	case 0:
		c.Set(x, y, '▄', canvas.Style{FG: lower})
	default:
		c.Set(x, y, '▀', canvas.Style{FG: upper, BG: lower})
	}
}

// field has both ends of Y among its samples.
func (d *drawing) field(f chart.Field) {
	half := 1 / float64(2*d.H-1)
	level := func(x, y float64) float64 {
		if f.Standout != nil {
			y = f.Standout(x, y, half/2*d.Up.Span())
		}
		return stretched(f.Scale.Level(f.At(x, y)))
	}
	heights := make([]float64, 2*d.H)
	for i := range heights {
		heights[i] = d.Up.At(1 - float64(i)*half)
	}
	for column := range d.W {
		x := d.Point(column, 0).X
		for row := range d.H {
			shade(&d.Canvas, column, row, level(x, heights[2*row]), level(x, heights[2*row+1]), f.Scale.Centre != nil)
		}
	}
}

// colourBar is even in colour, and is labelled at its ends and its centre.
func colourBar(c canvas.Canvas, s chart.Scale) {
	const barColumn = 1
	levels := chart.Range{Low: stretched(s.Level(s.Low)), High: stretched(s.Level(s.High))}
	half := 1 / float64(max(2*c.H-1, 1))
	for row := range c.H {
		shade(&c, barColumn, row, levels.At(1-float64(2*row)*half), levels.At(1-float64(2*row+1)*half), s.Centre != nil)
	}
	middle, name := c.H/2, s.Name
	if s.Centre != nil {
		middle, name = rounded(1-levels.Share(0), c.H-1), s.Centre.Label
	}
	top, bottom := endLabel(s, s.High), endLabel(s, s.Low)
	labels := c.Sub(barColumn+1, 0, c.W, c.H)
	if max(c.Width(top), c.Width(bottom), c.Width(name)) < labels.W {
		labels = labels.Sub(1, 0, c.W, c.H) // there is room for a gap
	}
	if c.H > 2 {
		labels.Text(0, min(max(middle, 1), c.H-2), name, c.Strong)
	}
	labels.Text(0, 0, top, c.Dim)
	labels.Text(0, c.H-1, bottom, c.Dim)
}

// endLabel gives the distance from the centre where the value's own digits would hide it.
func endLabel(s chart.Scale, end float64) string {
	const digits, narrow = 3, 0.05
	if s.Centre != nil && s.Span() < narrow*math.Abs(s.Centre.At) {
		return words.Signed(end-s.Centre.At, labelWidth)
	}
	value := s.Labelled(end)
	if !s.Logarithmic && s.Span() < narrow*math.Abs(value) {
		return words.Fit(value, labelWidth)
	}
	return words.Longest(labelWidth, words.Number(value, digits), words.Fit(value, labelWidth))
}
