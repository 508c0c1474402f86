package canvas

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// Shown returns text as the theme will draw it.
func (t *Theme) Shown(text string) string {
	if t.ASCII {
		return toASCII(text)
	}
	return text
}

// runeWidth spares the general look-up, and the table that its first use fills, for what the program itself writes.
func runeWidth(r rune) int {
	if r < 0x300 { // Latin
		return 1
	}
	return symbolWidth(r)
}

func symbolWidth(r rune) int {
	greek, signs := r >= 'Α' && r <= 'ω', r >= '‐' && r <= '‧' || r >= '←' && r <= '⋿'
	linesAndShapes, braille := r >= '─' && r <= '◼', r >= '⠀' && r <= '⣿'
	angles := r == '⟨' || r == '⟩'
	if greek || signs || linesAndShapes || braille || angles {
		return 1
	}
	if r >= '\u1160' && r <= '\u11ff' { // the rest of a decomposed Hangul syllable, to which wcwidth(3) gives none
		return 0
	}
	return ansi.StringWidthWc(string(r))
}

// Width returns the number of columns that text takes.
func (t *Theme) Width(text string) int { return columns(t.Shown(text)) }

func columns(shown string) (width int) {
	for _, r := range shown {
		width += runeWidth(r)
	}
	return width
}

// Text draws one line, cut with an ellipsis if it does not fit, and returns the
// column after it.
func (c Canvas) Text(x, y int, text string, style Style) int {
	text = c.Shown(text)
	if x+len(text) > c.W && x+columns(text) > c.W {
		ellipsis := c.Shown("…")
		room := c.W - x - columns(ellipsis)
		if room < 0 {
			return x
		}
		text = fitting(text, room) + ellipsis
	}
	return c.put(x, y, text, style)
}

func (c Canvas) put(x, y int, text string, style Style) int {
	last := -1 // the column of the character that a mark would belong to
	for _, r := range text {
		if r == '\u00a0' {
			r = ' '
		}
		width := runeWidth(r)
		switch {
		case width == 0:
			if base := c.at(last, y); base != nil && combines(r) {
				c.sheet.combine(base, r)
			}
		case r < ' ' || x+width > c.W:
			last = -1
		default:
			c.Set(x, y, r, style)
			if width == 2 {
				c.Set(x+1, y, covered, style)
				c.sheet.hasWide = true
			}
			last, x = x, x+width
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
	if t.ASCII {
		parts := strings.Split(text, tie)
		for i := range parts {
			parts[i] = toASCII(parts[i])
		}
		text = strings.Join(parts, tie)
	}
	var lines []string
	// The line so far is text[start:end], and the word in hand text[next:][:len(word)].
	start, end, next, used := 0, 0, 0, 0
	add := func(line string) { lines = append(lines, strings.ReplaceAll(line, tie, " ")) }
	for word := range strings.SplitSeq(text, " ") {
		needed := columns(word)
		if end > start && used+1+needed <= width {
			used += 1 + needed
		} else {
			if end > start {
				add(text[start:end])
			}
			start, used = next, needed
			for rest := word; used > max(width, 2); { // one that is too long for any line is broken
				part := cmp.Or(fitting(rest, max(width, 2)), FirstCharacter(rest))
				if part == rest {
					break
				}
				add(part)
				rest, start, used = rest[len(part):], start+len(part), used-columns(part)
			}
		}
		end = next + len(word)
		next = end + 1
	}
	if end > start {
		add(text[start:end])
	}
	return lines
}

// Hanging is like [Theme.Wrap] for an equation, with every line but the first set in.
func (t *Theme) Hanging(text string, width int) []string {
	const indent = "   "
	lines := t.Wrap(t.tieTerms(text, width-len(indent)), width-len(indent))
	for i := 1; i < len(lines); i++ {
		lines[i] = indent + lines[i]
	}
	return lines
}

// tieTerms lets an equation break only before its outermost signs, or as little deeper as a width needs.
func (t *Theme) tieTerms(text string, width int) string {
	const deepest = 8
	for allowed := range deepest {
		var b strings.Builder
		level := 0 // two for each bracket, since the space in a product binds closer than that before a sign
		for i, r := range text {
			switch r {
			case '(':
				level += 2
			case ')':
				level -= 2
			case ' ':
				next, _ := utf8.DecodeRuneInString(text[i+1:])
				if level > allowed || (level == allowed && !strings.ContainsRune("+−=", next)) {
					r = '\u00a0'
				}
			}
			b.WriteRune(r)
		}
		if !slices.ContainsFunc(strings.Split(b.String(), " "), func(piece string) bool { return t.Width(piece) > width }) {
			return b.String()
		}
	}
	return text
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

// CentredLines returns text as [Canvas.Centred] wraps it.
func (c Canvas) CentredLines(text string) []string {
	const longestLine = 60
	return c.Wrap(text, min(c.Inset().W, longestLine))
}

// Centred draws wrapped text in the middle of the canvas.
func (c Canvas) Centred(text string, style Style) {
	lines := c.CentredLines(text)
	for i, line := range lines {
		c.Text(max(c.W-c.Width(line), 0)/2, max(c.H-len(lines), 0)/2+i, line, style)
	}
}
