package input

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"taustar/internal/names"
)

// Error is a fault in what the user gave, as opposed to a failed computation.
// File is empty, and Line 0, where they do not apply.
type Error struct {
	File         string
	Line, Column int
	Message      string
}

// Error returns "file:line:column: message", safe to print on a terminal.
func (e *Error) Error() string {
	switch {
	case e.Line > 0:
		return Plain(fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message))
	case e.File != "":
		return Plain(e.File + ": " + e.Message)
	}
	return Plain(e.Message)
}

// Refuse returns an [Error] that belongs to no file.
func Refuse(message string) error { return &Error{Message: message} }

// Unknown refuses a name of some kind, and offers the nearest known one.
func Unknown(kind, name string, known []string) error {
	return Refuse(fmt.Sprintf("unknown %s %q; %s", kind, name, names.Hint(name, known)))
}

var escapeSequence = regexp.MustCompile("(\x1b\\[|\u009b)[0-?]*[ -/]*[@-~]|\x1b[]P_^X][^\a\x1b]*(\a|\x1b\\\\)")

// Line is like [Plain], and also leaves just one space between words.
func Line(text string) string { return strings.Join(strings.Fields(Plain(text)), " ") }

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
