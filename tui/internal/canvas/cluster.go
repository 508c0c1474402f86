package canvas

import (
	"hash/crc32"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// A terminal keeps a character and its combining marks in one cell. So does a
// sheet. But a cell has room for just one rune, and so holds a code beyond Unicode,
// under which the sheet has the text. The code is a hash, so that the cells of
// two sheets can be compared as they stand.
const (
	firstCluster = 1 << 30
	// wideCluster is set in the code of one that takes two columns.
	wideCluster = 1
	// longestCluster, in bytes, is more than any script needs.
	longestCluster = 64
)

// combine adds a mark to the character in a cell.
func (s *sheet) combine(at *cell, mark rune) {
	base := s.clusters[at.r]
	if at.r < firstCluster {
		base = string(max(at.r, ' '))
	}
	if len(base) >= longestCluster {
		return
	}
	text := base + string(mark)
	code := firstCluster | rune(crc32.ChecksumIEEE([]byte(text))%firstCluster)&^wideCluster
	if at.wide() {
		code |= wideCluster
	}
	s.learn(code, text)
	at.r = code
}

func (s *sheet) learn(code rune, text string) {
	if s.clusters == nil {
		s.clusters = map[rune]string{}
	}
	s.clusters[code] = text
}

// combines reports whether a rune without width is part of the spelling. Direction
// marks are not, and after a variation selector terminals differ on the width.
func combines(r rune) bool {
	return unicode.In(r, unicode.Mn, unicode.Me, unicode.Join_Control, unicode.Hangul) && !unicode.Is(unicode.Variation_Selector, r)
}

// Keeps reports whether a rune is drawn as itself, and so can be copied from the screen.
func (t *Theme) Keeps(r rune) bool {
	switch {
	case r < utf8.RuneSelf || t.ASCII:
		return r >= ' ' && r <= '~'
	case runeWidth(r) == 0:
		return combines(r)
	}
	return unicode.IsPrint(r) && r != utf8.RuneError
}

// FirstCharacter returns what a reader would take for one: a grapheme cluster.
func FirstCharacter(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	if size == len(text) || text[size] < utf8.RuneSelf {
		return text[:size]
	}
	cluster, _ := ansi.FirstGraphemeCluster(text, ansi.WcWidth)
	return cluster
}

// fitting returns as many of the first characters as fit in a width.
func fitting(shown string, width int) string {
	end := 0
	for end < len(shown) {
		next := FirstCharacter(shown[end:])
		if width -= columns(next); width < 0 {
			break
		}
		end += len(next)
	}
	return shown[:end]
}
