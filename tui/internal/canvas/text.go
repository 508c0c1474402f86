package canvas

import (
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"
)

// Shown returns text as the theme will draw it.
func (t *Theme) Shown(text string) string {
	if t.ASCII {
		return ToASCII(text)
	}
	return text
}

func runeWidth(r rune) int {
	if r < 0x300 || (r >= 0x391 && r <= 0x3c9) || (r >= 0x2500 && r <= 0x259f) || (r >= 0x2800 && r <= 0x28ff) {
		return 1
	}
	return ansi.StringWidthWc(string(r))
}

// Width returns the number of columns that text takes.
func (t *Theme) Width(text string) (width int) {
	for _, r := range t.Shown(text) {
		width += runeWidth(r)
	}
	return width
}

// Text draws one line, cut with an ellipsis if it does not fit, and returns the
// column after it.
func (c Canvas) Text(x, y int, text string, style Style) int {
	if text = c.Shown(text); x+c.Width(text) > c.W {
		text = ansi.TruncateWc(text, max(c.W-x, 0), c.Shown("…"))
	}
	for _, r := range text {
		if r == '\u00a0' {
			r = ' '
		}
		width := runeWidth(r)
		if width > 0 && r >= ' ' && x+width <= c.W {
			c.Set(x, y, r, style)
			if width == 2 {
				c.Set(x+1, y, covered, style)
			}
			x += width
		}
	}
	return x
}

// Right draws text that ends just before a column, and returns where it begins.
func (c Canvas) Right(end, y int, text string, style Style) int {
	x := max(end-c.Width(text), 0)
	c.Sub(0, 0, end, c.H).Text(x, y, text, style)
	return x
}

// Wrap breaks text into lines of a width. A no-break space holds its neighbours
// together, and is then drawn as a plain one.
func (t *Theme) Wrap(text string, width int) []string {
	const tie = "\u00a0"
	parts := strings.Split(text, tie)
	for i := range parts {
		parts[i] = t.Shown(parts[i])
	}
	var lines []string
	line := ""
	for word := range strings.SplitSeq(strings.Join(parts, tie), " ") {
		word = strings.ReplaceAll(word, tie, " ")
		if line != "" && t.Width(line)+1+t.Width(word) <= width {
			line += " " + word
			continue
		}
		if line != "" {
			lines = append(lines, line)
		}
		pieces := strings.Split(ansi.HardwrapWc(word, max(width, 2), true), "\n")
		lines, line = append(lines, pieces[:len(pieces)-1]...), pieces[len(pieces)-1]
	}
	if line != "" {
		lines = append(lines, line)
	}
	return lines
}

// Paragraph draws wrapped text from a row on, and returns the row after it. Text
// that runs past the last row ends in an ellipsis.
func (c Canvas) Paragraph(y int, text string, style Style) int {
	lines := c.Wrap(text, c.W)
	for i, line := range lines {
		if y+i == c.H-1 && i+1 < len(lines) {
			line += " " + lines[i+1]
		}
		c.Text(0, y+i, line, style)
	}
	return y + len(lines)
}

// Centred draws wrapped text in the middle of the canvas.
func (c Canvas) Centred(text string, style Style) {
	lines := c.Wrap(text, min(c.W-2, 60))
	for i, line := range lines {
		c.Text(max(c.W-c.Width(line), 0)/2, max(c.H-len(lines), 0)/2+i, line, style)
	}
}

// Box draws a frame with a title and, where there is room, a note at its right,
// and returns the inside.
func (c Canvas) Box(title, note string) Canvas {
	border := lipgloss.RoundedBorder()
	side, bar := []rune(border.Left)[0], []rune(border.Top)[0]
	c.Sub(0, 0, 1, c.H).Fill(side, c.Frame)
	c.Sub(c.W-1, 0, 1, c.H).Fill(side, c.Frame)
	for y, corners := range map[int]string{0: border.TopLeft + border.TopRight, c.H - 1: border.BottomLeft + border.BottomRight} {
		c.Sub(0, y, c.W, 1).Fill(bar, c.Frame)
		c.Set(0, y, []rune(corners)[0], c.Frame)
		c.Set(c.W-1, y, []rune(corners)[1], c.Frame)
	}
	top := c.Inset()
	if end := top.Text(0, 0, " "+title+" ", c.Strong); note != "" && end+c.Width(note)+3 <= top.W {
		top.Right(top.W, 0, " "+note+" ", c.Dim)
	}
	return c.Sub(1, 1, c.W-2, c.H-2)
}

// Footnote writes on the bottom edge of a canvas that was framed by Box.
func (c Canvas) Footnote(text string) {
	if edge := c.Inset(); text != "" {
		edge.Right(edge.W, c.H-1, " "+text+" ", c.Dim)
	}
}

// Section draws a titled rule, and returns what is under it.
func (c Canvas) Section(title string) Canvas {
	rule, rest := c.Top(1)
	rule.Fill('─', c.Frame)
	rule.Text(0, 0, title+" ", c.Strong)
	return rest
}
