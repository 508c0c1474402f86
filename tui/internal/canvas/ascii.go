package canvas

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"taustar/dynamics/input"
)

var asciiForms = func() map[rune]string {
	forms := map[rune]string{}
	for plain, runes := range map[string]string{
		"-": "─−–—╌⁻", "=": "═━", "|": "│┃║╎└", "+": "╭╮╰╯┬┴┼┤├╔╗╚╝", ">": "▸", "o": "○", "O": "◉", "*": "×·●†", "X": "◆",
		"#": "█▓▀▄", ":": "▒┊", ".": "░", "/": "╱", "^": "▲", "v": "▼", "d": "∂", "'": "‘’′", `"`: "“”",
		"...": "…", "{}": "∅", "inf": "∞", "+-": "±", "<=": "≤", ">=": "≥", "~": "≈", "sqrt ": "√", "sec. ": "§",
		"up": "↑", "down": "↓", "left": "←", "right": "→",
	} {
		for _, r := range runes {
			forms[r] = plain
		}
	}
	return forms
}()

var asciiPhrases = strings.NewReplacer("↑↓", "j/k", "←→", "h/l", "lπ", "l pi", " · ", " . ", "⟨", "mean(", "⟩", ")")

// toASCII rewrites text in ASCII, with Greek letters spelt out.
func toASCII(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > '~' }) {
		return text
	}
	var b strings.Builder
	raised := false
	for i, r := range asciiPhrases.Replace(text) {
		if i > 0 && runeWidth(r) == 0 {
			continue // an accent goes, whether or not it was composed with its letter
		}
		wasRaised := raised
		raised = strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", r)
		if raised && !wasRaised {
			b.WriteByte('^')
		}
		b.WriteString(asciiForm(r))
	}
	return b.String()
}

func asciiForm(r rune) string {
	if form, ok := asciiForms[r]; ok {
		return form
	}
	if unicode.Is(unicode.Greek, r) && input.Name(string(r))[0] <= '~' {
		return input.Name(string(r))
	}
	base := []rune(norm.NFKD.String(string(r)))[0] // a letter without its accent, or a digit at full size
	if base > '~' {
		return "?"
	}
	return string(base)
}
