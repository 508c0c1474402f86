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

// The codes of ECMA-48's Select Graphic Rendition. A colour's is added to its ground's.
const (
	sgrReset, sgrBold, sgrFaint, sgrReverse = 0, 1, 2, 7
	sgrForeground, sgrBackground            = 30, 40
	sgrExtended, sgrDefault, sgrBright      = 8, 9, 60
	// After sgrExtended comes the kind of colour.
	sgrDirect, sgrIndexed = 2, 5
	// There are so many basic colours, and as many bright ones.
	basicColours = 8
)

// appendChange appends the escape sequence that turns one style into s.
func (s Style) appendChange(out []byte, from Style) []byte {
	out = append(out, "\x1b["...)
	if s.Bold != from.Bold || s.Faint != from.Faint || s.Reverse != from.Reverse {
		from = Style{}
		out = appendCodes(out, sgrReset)
		for code, on := range [...]bool{sgrBold: s.Bold, sgrFaint: s.Faint, sgrReverse: s.Reverse} {
			if on {
				out = appendCodes(out, code)
			}
		}
	}
	if s.FG != from.FG {
		out = s.FG.appendTo(out, sgrForeground)
	}
	if s.BG != from.BG {
		out = s.BG.appendTo(out, sgrBackground)
	}
	out[len(out)-1] = 'm'
	return out
}

func (c Color) appendTo(out []byte, ground int) []byte {
	n := int(c &^ (indexed | direct))
	switch {
	case c == 0:
		return appendCodes(out, ground+sgrDefault)
	case c&direct != 0:
		return appendCodes(out, ground+sgrExtended, sgrDirect, n>>16, n>>8&255, n&255)
	case n < basicColours:
		return appendCodes(out, ground+n)
	case n < 2*basicColours:
		return appendCodes(out, ground+sgrBright+n-basicColours)
	}
	return appendCodes(out, ground+sgrExtended, sgrIndexed, n)
}

func appendCodes(out []byte, codes ...int) []byte {
	for _, code := range codes {
		out = append(strconv.AppendInt(out, int64(code), 10), ';')
	}
	return out
}
