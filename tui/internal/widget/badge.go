package widget

import (
	"strings"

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

const letterHeight = 5 // pixels, of which a cell has two

// letters are for the two verdicts that a class must tell
// apart from the back of the room.
var letters = map[rune][letterHeight]string{
	'S': {"###", "#  ", "###", "  #", "###"},
	'T': {"###", " # ", " # ", " # ", " # "},
	'A': {" # ", "# #", "###", "# #", "# #"},
	'B': {"## ", "# #", "## ", "# #", "## "},
	'L': {"#  ", "#  ", "#  ", "#  ", "###"},
	'E': {"###", "#  ", "## ", "#  ", "###"},
	'U': {"# #", "# #", "# #", "# #", "###"},
	'N': {"#  #", "## #", "# ##", "#  #", "#  #"},
}

var halves = map[[2]byte]rune{{'#', '#'}: '█', {'#', ' '}: '▀', {' ', '#'}: '▄'}

// The cells that a Banner takes.
const (
	BannerWidth  = 32
	BannerHeight = 3
)

// Banner draws the verdict large.
func Banner(c canvas.Canvas, word string) {
	if c.ASCII || (word != words.Stable && word != words.Unstable) {
		Badge(c, max(c.W-len(word)-2, 0)/2, 1, word)
		return
	}
	var rows [2 * BannerHeight]string
	for _, letter := range word {
		for y := range letterHeight {
			rows[y] += letters[letter][y] + " "
		}
	}
	rows[letterHeight] = strings.Repeat(" ", len(rows[0]))
	left := max(c.W-len(rows[0])+1, 0) / 2
	for y := range BannerHeight {
		for x := range len(rows[0]) {
			r := halves[[2]byte{rows[2*y][x], rows[2*y+1][x]}]
			if r != 0 {
				c.Set(left+x, y, r, VerdictStyle(c.Theme, word))
			}
		}
	}
}
