package terminal

import (
	"math"
	"slices"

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
		if last < smoothLevels && stipple(c, x, y, upper, lower) {
			return
		}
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

// With fewer than smoothLevels, as among 256 colours, even the first to each side is vivid.
const smoothLevels = 20

// stipple mixes the first colour into the neutral one, in a cell that falls short
// of it, and reports whether this one does.
func stipple(c *canvas.Canvas, x, y int, upper, lower float64) bool {
	const light, medium, whole = 0.25, 0.55, 0.9 // of the first colour's level
	neutral := len(c.Heat) / 2
	mean, mark := (upper+lower)/2*float64(neutral), '░'
	if max(math.Abs(upper), math.Abs(lower))*float64(neutral) >= whole || math.Abs(mean) < light {
		return false
	}
	if math.Abs(mean) >= medium {
		mark = '▒'
	}
	c.Set(x, y, mark, canvas.Style{FG: c.Heat[neutral+int(math.Copysign(1, mean))], BG: c.Heat[neutral]})
	return true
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
	texts := barLabels(c, s, levels)
	labels := c.Sub(barColumn+1, 0, c.W, c.H)
	if !slices.ContainsFunc(texts, func(e canvas.Entry) bool { return c.Width(e.Text) >= labels.W }) {
		labels = labels.Sub(1, 0, c.W, c.H) // there is room for a gap
	}
	for row, text := range texts {
		labels.Text(0, row, text.Text, text.Style)
	}
}

// barLabels returns one for each row. Where an end has a single row, its word comes before its number.
func barLabels(c canvas.Canvas, s chart.Scale, levels chart.Range) []canvas.Entry {
	texts, last := make([]canvas.Entry, c.H), c.H-1
	if c.H == 0 {
		return nil
	}
	middle, name, more, less := c.H/2, s.Name, c.Accent, c.Dim
	if s.Centre != nil {
		middle, name, more, less = rounded(1-levels.Share(0), last), s.Centre.Label, c.Hue(1), c.Hue(0)
	}
	middle = min(max(middle, 1), last-1)
	if c.H > 2 && (s.More == "" || c.Width(name) < c.W-2) {
		texts[middle] = canvas.Entry{Text: name, Style: c.Strong}
	}
	texts[0], texts[last] = canvas.Entry{Text: endLabel(s, s.High), Style: c.Dim}, canvas.Entry{Text: endLabel(s, s.Low), Style: c.Dim}
	if s.More != "" {
		texts[min(max(last-1, middle+1), last)] = canvas.Entry{Text: s.Less, Style: less.Strengthened()}
		texts[max(min(1, middle-1), 0)] = canvas.Entry{Text: s.More, Style: more.Strengthened()}
	}
	return texts
}

// endLabel has a sign where the colours part at 0.
func endLabel(s chart.Scale, end float64) string {
	const digits, narrow = 3, 0.05
	if s.Centre != nil && s.Centre.At == 0 {
		return words.Signed(end, labelWidth)
	}
	value := s.Labelled(end)
	if !s.Logarithmic && s.Span() < narrow*math.Abs(value) {
		return words.Fit(value, labelWidth)
	}
	return words.Longest(labelWidth, words.Number(value, digits), words.Fit(value, labelWidth))
}
