package widget

import (
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/words"
)

// VerdictStyle returns the colour that goes with a verdict's word.
func VerdictStyle(t *canvas.Theme, word string) canvas.Style {
	switch word {
	case words.Stable:
		return t.Stable
	case words.Unstable:
		return t.Unstable
	}
	return t.Caution
}

// Badge draws a verdict's word as a solid block, and returns the column after it.
func Badge(c canvas.Canvas, x, y int, word string) int {
	return c.Text(x, y, " "+word+" ", VerdictStyle(c.Theme, word).Badge())
}
