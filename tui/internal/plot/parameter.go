package plot

import (
	"math"
	"regexp"

	"taustar/dynamics"
	"taustar/internal/names"
	"taustar/tui/internal/chart"
)

// ValueOf returns a parameter's, by its name. It is NaN, which no chart draws,
// if the model has none of that name.
func ValueOf(s *dynamics.System, parameter string) float64 {
	i, err := s.Model().FindParameter(parameter)
	if err != nil {
		return math.NaN()
	}
	return s.Value(i)
}

// endsInSymbol matches "supply of u", which would run into the symbol after it.
var endsInSymbol = regexp.MustCompile(`(^| )\pL\d?$`)

// parameterAxis is named by what the model's file says of a parameter, and then by its symbol.
func parameterAxis(s *dynamics.System, parameter string, r chart.Range) chart.Axis {
	axis := chart.Axis{Name: names.Symbol(parameter), Range: r}
	if i, err := s.Model().FindParameter(parameter); err == nil && s.Model().Parameters[i].About != "" {
		about := s.Model().Parameters[i].About
		if endsInSymbol.MatchString(about) {
			about += ","
		}
		axis.Name, axis.Symbol = about+" "+axis.Name, axis.Name
	}
	return axis
}

// SetsADelay reports whether a parameter moves any of a system's lags.
func SetsADelay(s *dynamics.System, parameter string) bool {
	const nudge = 1e-3
	m := s.Model()
	if !m.HasDelay() || !s.Terms().HasOtherDelays() {
		return m.HasDelay() && parameter == m.DelayName()
	}
	value := ValueOf(s, parameter)
	moved, err := s.With(parameter, value+nudge*max(math.Abs(value), nudge))
	if err != nil {
		return false
	}
	before, after := s.Terms(), moved.Terms()
	for k := range before.Terms {
		if before.Lag(k) != after.Lag(k) {
			return true
		}
	}
	return false
}
