package tui

import (
	"strings"

	"github.com/charmbracelet/colorprofile"
)

// NeedsASCII reports whether an environment, as "NAME=value" entries, sets a
// locale that is not UTF-8.
func NeedsASCII(environment []string) bool {
	for _, name := range []string{"LC_ALL=", "LC_CTYPE=", "LANG="} {
		for _, entry := range environment {
			if locale, ok := strings.CutPrefix(entry, name); ok && locale != "" {
				return !strings.Contains(strings.ReplaceAll(strings.ToLower(locale), "-", ""), "utf8")
			}
		}
	}
	return false
}

// ColourProfile returns the colours that an environment's terminal can show.
// NO_COLOR turns them off whatever its value, as its convention asks.
func ColourProfile(environment []string) colorprofile.Profile {
	profile := colorprofile.Env(environment)
	for _, entry := range environment {
		if value, ok := strings.CutPrefix(entry, "NO_COLOR="); ok && value != "" {
			return min(profile, colorprofile.ASCII)
		}
	}
	return profile
}
