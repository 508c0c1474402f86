package tui

import (
	"github.com/charmbracelet/colorprofile"

	"taustar/tui/internal/environment"
	"taustar/tui/report"
)

// TerminalOf returns how to write for the terminal of an environment, given as
// "NAME=value" entries. It leaves the width to the caller.
func TerminalOf(variables []string) report.Terminal {
	t, _ := environment.Variables(variables).Terminal("")
	return report.Terminal{ASCII: t.ASCII, Profile: t.Profile, NoBraille: t.NoBraille, Light: t.Light}
}

// NeedsASCII reports whether an environment, as "NAME=value" entries, sets a
// locale that is not UTF-8.
//
// Deprecated: use [TerminalOf].
func NeedsASCII(environment []string) bool { return TerminalOf(environment).ASCII }

// ColourProfile returns the colours that an environment's terminal can show.
// NO_COLOR turns them off whatever its value, as its convention asks.
//
// Deprecated: use [TerminalOf].
func ColourProfile(environment []string) colorprofile.Profile { return TerminalOf(environment).Profile }
