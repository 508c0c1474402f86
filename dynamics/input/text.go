package input

import (
	"regexp"
	"strings"
	"unicode"

	"taustar/internal/names"
)

var escapeSequence = regexp.MustCompile("(\x1b\\[|\u009b)[0-?]*[ -/]*[@-~]|\x1b[]P_^X][^\a\x1b]*(\a|\x1b\\\\)")

// Plain makes untrusted text safe to show on one line of a terminal: escape
// sequences, control characters and direction marks go, and line breaks become
// spaces.
func Plain(text string) string {
	if strings.ContainsAny(text, "\x1b\u009b") {
		text = escapeSequence.ReplaceAllString(text, "")
	}
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsGraphic(r):
			return -1
		}
		return r
	}, text)
}

// Line is like [Plain], and also leaves just one space between words.
func Line(text string) string { return strings.Join(strings.Fields(Plain(text)), " ") }

// Name returns the canonical form of a name: "τ" is "tau", and "d₁" is "d1".
func Name(text string) string { return names.Spelt(strings.TrimSpace(text)) }
