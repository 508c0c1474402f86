package words

import (
	"cmp"
	"strings"

	"taustar/dynamics"
	"taustar/internal/names"
)

// Species writes "prey u", or "u" if the file does not say what it is.
func Species(s dynamics.Species) string { return strings.TrimSpace(s.About + " " + s.Symbol) }

// Called is "prey", or "u" if the file does not say what it is.
func Called(s dynamics.Species) string { return cmp.Or(s.About, s.Symbol) }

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

// DelaySymbol returns that of the delay that τ* refers to, such as τ or τ1.
func DelaySymbol(s *dynamics.System) string {
	if !s.Model().HasDelay() {
		return "τ"
	}
	return names.Symbol(s.Model().DelayName())
}
