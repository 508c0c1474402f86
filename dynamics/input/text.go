package input

import (
	"regexp"
	"strings"
	"unicode"

	"taustar/internal/names"
)

var escapeSequence = regexp.MustCompile("(\x1b\\[|\u009b)[0-?]*[ -/]*[@-~]|\x1b[]P_^X][^\a\x1b]*(\a|\x1b\\\\)")

// firstJoining begins Arabic. No script before it has a use for joiners.
const firstJoining = 0x600

// Plain makes untrusted text safe to show on one line of a terminal: escape
// sequences, control characters and direction marks go, and line breaks become
// spaces. A joiner stays after a letter of a script that spells with them, such as Persian.
func Plain(text string) string {
	if strings.ContainsAny(text, "\x1b\u009b") {
		text = escapeSequence.ReplaceAllString(text, "")
	}
	var last rune
	return strings.Map(func(r rune) rune {
		before := last
		last = r
		switch {
		case (r == '\u200c' || r == '\u200d') && before >= firstJoining && unicode.In(before, unicode.L, unicode.M):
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
