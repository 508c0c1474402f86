package words

import (
	"strings"

	"taustar/dynamics"
)

// Species writes "prey u", or "u" if the file does not say what it is.
func Species(s dynamics.Species) string { return strings.TrimSpace(s.About + " " + s.Symbol) }

// Variant writes "nonlocal" or "local", or nothing if the two are the same.
func Variant(s *dynamics.System) string {
	switch {
	case !s.Model().HasMean():
		return ""
	case s.Local():
		return "local"
	}
	return "nonlocal"
}
