package canvas

import "strconv"

// Color is the terminal's default colour (0), one of its 256, or a true colour.
type Color uint32

const (
	indexed Color = 1 << 24
	direct  Color = 2 << 24
)

// Style is how a cell is drawn.
type Style struct {
	FG, BG               Color
	Bold, Faint, Reverse bool
}

// Strengthened returns the style in bold.
func (s Style) Strengthened() Style {
	s.Bold, s.Faint = true, false
	return s
}

// Badge returns the style as a solid block with the text cut out.
func (s Style) Badge() Style { return Style{FG: s.FG, Bold: true, Reverse: true} }

// appendChange appends the escape sequence that turns one style into s.
func (s Style) appendChange(out []byte, from Style) []byte {
	out = append(out, "\x1b["...)
	code := func(n int) { out = append(strconv.AppendInt(out, int64(n), 10), ';') }
	if s.Bold != from.Bold || s.Faint != from.Faint || s.Reverse != from.Reverse {
		from = Style{}
		code(0)
		for n, on := range [8]bool{1: s.Bold, 2: s.Faint, 7: s.Reverse} {
			if on {
				code(n)
			}
		}
	}
	colour := func(c, was Color, base int) {
		switch n := int(c &^ (indexed | direct)); {
		case c == was:
		case c == 0:
			code(base + 9)
		case c&direct != 0:
			for _, part := range [...]int{base + 8, 2, n >> 16, n >> 8 & 255, n & 255} {
				code(part)
			}
		case n < 16:
			code(base + n%8 + 60*(n/8))
		default:
			for _, part := range [...]int{base + 8, 5, n} {
				code(part)
			}
		}
	}
	colour(s.FG, from.FG, 30)
	colour(s.BG, from.BG, 40)
	out[len(out)-1] = 'm'
	return out
}
