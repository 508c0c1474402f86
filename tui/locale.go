package tui

import (
	"strings"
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
