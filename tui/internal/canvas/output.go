package canvas

import (
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

func (c Canvas) row(y int) []cell { return c.sheet.cells[(c.Y+y)*c.sheet.width+c.X:][:c.W] }

// firstWide begins Hangul, before which no character is wide.
const firstWide = 0x1100

func (at cell) wide() bool {
	if at.r >= firstCluster {
		return at.r&wideCluster != 0
	}
	return at.r >= firstWide && runeWidth(at.r) == 2
}

// printer builds output, and keeps track of the style in force.
type printer struct {
	out      []byte
	pen      Style
	bare     bool
	clusters map[rune]string
}

func (p *printer) cell(at cell) {
	if at.Style != p.pen && !p.bare {
		p.out, p.pen = at.appendChange(p.out, p.pen), at.Style
	}
	if at.r >= firstCluster {
		p.out = append(p.out, p.clusters[at.r]...)
	} else {
		p.out = utf8.AppendRune(p.out, max(at.r, ' '))
	}
}

func (p *printer) reset() {
	if p.pen != (Style{}) {
		p.out, p.pen = append(p.out, ansi.ResetStyle...), Style{}
	}
}

// inked returns the length of a row without its trailing blanks.
func inked(row []cell) int {
	end := len(row)
	for end > 0 && row[end-1].r <= ' ' && row[end-1].BG == 0 && !row[end-1].Reverse {
		end--
	}
	return end
}

// row writes a row without its trailing blanks.
func (p *printer) row(row []cell) {
	for x, at := range row[:inked(row)] {
		// A wide character that was half drawn over is left out.
		if at.wide() && (x+1 == len(row) || row[x+1].r != covered) {
			at.r = ' '
		}
		if at.r != covered || x == 0 || !row[x-1].wide() {
			p.cell(at)
		}
	}
	p.reset()
}

// String returns the rows, with escape sequences for their styles.
func (c Canvas) String() string {
	const usualCell = 6 // bytes
	p := printer{out: make([]byte, 0, c.W*c.H*usualCell), bare: c.bare, clusters: c.sheet.clusters}
	for y := range c.H {
		p.row(c.row(y))
		if y < c.H-1 {
			p.out = append(p.out, '\n')
		}
	}
	return string(p.out)
}
