package input

import (
	"fmt"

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
