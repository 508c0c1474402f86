package words

import (
	"slices"
	"strings"
	"unicode/utf8"

	"taustar/dynamics/input"
)

// ordinaryWords may take a capital. A name or a path must stay as it is.
var ordinaryWords = []string{"the", "a", "this", "there", "unknown", "in", "no", "infinitely"}

// Sentence makes an error read as one.
func Sentence(err error) string { return sentenceOf(input.Plain(err.Error())) }

func sentenceOf(text string) string {
	first, _, _ := strings.Cut(text, " ")
	if slices.Contains(ordinaryWords, first) {
		text = capitalised(text)
	}
	if strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}

func capitalised(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:]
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

// Heading joins the parts that are not empty.
func Heading(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

// Tied joins a phrase with no-break spaces, so that it is never wrapped.
func Tied(phrase string) string { return strings.ReplaceAll(phrase, " ", "\u00a0") }

// Untied turns no-break spaces back into plain ones.
func Untied(text string) string { return strings.ReplaceAll(text, "\u00a0", " ") }

// CaveatMark goes with a remark that a result differs from its source.
const CaveatMark = "†"
