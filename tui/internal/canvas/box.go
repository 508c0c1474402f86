package canvas

import "charm.land/lipgloss/v2"

// renderBorder returns the smallest box, three cells each way. Every other box
// is that one stretched, which costs far less than rendering it anew.
func (t *Theme) renderBorder() Canvas {
	border := lipgloss.RoundedBorder()
	if t.ASCII {
		border = lipgloss.ASCIIBorder()
	}
	box := lipgloss.NewStyle().Border(border).Render(" ")
	return t.cellsOf(t.Frame.gloss().Render(box))
}

// BoxMargins is the most of its width that a box keeps from a title and a note, or from a footnote.
const BoxMargins = 7

// BoxEdges is the rows, and the columns, that a frame takes.
const BoxEdges = 2

// Box draws a frame with a title and, where there is room, a note at its right,
// and returns the inside.
func (c Canvas) Box(title, note string) Canvas {
	part := func(at, size int) int { return min(at, 1) + (at+1)/size } // 0 at the start, 2 at the end
	for y := 0; y < c.H && c.W > 1 && c.H > 1; y++ {
		stride := c.W - 1
		if y == 0 || y == c.H-1 {
			stride = 1
		}
		for x := 0; x < c.W; x += stride {
			*c.at(x, y) = *c.border.at(part(x, c.W), part(y, c.H))
		}
	}
	top := c.Inset()
	end := top.Text(0, 0, " "+title+" ", c.Strong)
	padded := " " + note + " "
	if note != "" && end+c.Width(padded) < top.W {
		top.Right(top.W, 0, padded, c.Dim)
	}
	return c.Inside()
}

// Inside returns what a box's frame would leave of the canvas.
func (c Canvas) Inside() Canvas { return c.Sub(1, 1, c.W-BoxEdges, c.H-BoxEdges) }

// Footnote writes on the bottom edge of a canvas that was framed by Box.
func (c Canvas) Footnote(text string) {
	if text != "" {
		edge := c.Inset()
		edge.Right(edge.W, c.H-1, " "+text+" ", c.Dim)
	}
}

// Section draws a titled rule, and returns what is under it.
func (c Canvas) Section(title string) Canvas {
	rule, rest := c.Top(1)
	rule.Fill(c.border.Rune(1, 0), c.Frame)
	rule.Text(0, 0, title+" ", c.Strong)
	return rest
}
