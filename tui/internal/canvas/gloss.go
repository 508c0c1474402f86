package canvas

import (
	"image/color"
	"strings"

	"charm.land/lipgloss/v2"
	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"
)

// Lip Gloss styles the text, and draws the borders and tables. What it renders
// becomes cells here, so that a screen can be compared with the last one.

// colourOf returns a Lip Gloss colour as a cell holds it.
func colourOf(c color.Color) Color {
	switch c := c.(type) {
	case nil, lipgloss.NoColor:
		return 0
	case ansi.BasicColor:
		return indexed | Color(c)
	case ansi.IndexedColor:
		return indexed | Color(c)
	}
	r, g, b, _ := c.RGBA()
	return direct | Color(r>>8<<16|g>>8<<8|b>>8)
}

func (c Color) gloss() color.Color {
	switch {
	case c&direct != 0:
		return lipgloss.RGBColor{R: uint8(c >> 16), G: uint8(c >> 8), B: uint8(c)}
	case c&indexed != 0:
		return lipgloss.ANSIColor(uint8(c))
	}
	return lipgloss.NoColor{}
}

// styleOf returns a Lip Gloss style as a cell holds it.
func styleOf(s lipgloss.Style) Style {
	return Style{FG: colourOf(s.GetForeground()), BG: colourOf(s.GetBackground()), Bold: s.GetBold(), Faint: s.GetFaint(), Reverse: s.GetReverse()}
}

func (s Style) gloss() lipgloss.Style {
	return lipgloss.NewStyle().Foreground(s.FG.gloss()).Background(s.BG.gloss()).Bold(s.Bold).Faint(s.Faint).Reverse(s.Reverse)
}

// cellsOf returns a block that Lip Gloss has rendered, as a canvas.
func (t *Theme) cellsOf(block string) Canvas {
	// Only the cells' text is used. The other measure of width would first fill a table of 2 MB.
	lines := uv.NewStyledString(block).Lines(ansi.GraphemeWidth)
	first, _, _ := strings.Cut(block, "\n") // all its lines are as wide
	c := New(lipgloss.Width(first), len(lines), t)
	for y, line := range lines {
		x := 0
		for _, at := range line {
			has := func(attribute uint8) bool { return at.Style.Attrs&attribute != 0 }
			style := Style{colourOf(at.Style.Fg), colourOf(at.Style.Bg), has(uv.AttrBold), has(uv.AttrFaint), has(uv.AttrReverse)}
			if at.Content == " " && style.BG == 0 {
				x++
			} else {
				x = c.put(x, y, at.Content, style)
			}
		}
	}
	return c
}
