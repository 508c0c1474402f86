package words

import (
	"slices"
	"strings"
	"unicode/utf8"

	"taustar/dynamics/input"
)

// ordinaryWords may take a capital. A name or a path must stay as it is.
var ordinaryWords = []string{"the", "a", "this", "there", "unknown", "in", "no"}

// Sentence makes an error read as one.
func Sentence(err error) string {
	text := input.Plain(err.Error())
	first, _, _ := strings.Cut(text, " ")
	if slices.Contains(ordinaryWords, first) {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	if strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}

// Longest returns the first of ever shorter wordings that fits a width, or else the last.
func Longest(width int, wordings ...string) string {
	for _, text := range wordings {
		if utf8.RuneCountInString(text) <= width {
			return text
		}
	}
	return wordings[len(wordings)-1]
}
