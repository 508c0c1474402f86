package words

import (
	"fmt"

	"taustar/dynamics"
)

// Outcome says what a simulation shows, with numbers to so many digits.
func Outcome(o dynamics.Outcome, m *dynamics.Model, digits int) string {
	mode := ""
	if m.HasSpace() {
		mode = fmt.Sprintf(" in mode %d", o.Mode)
	}
	switch o.Pattern {
	case dynamics.Equilibrium:
		if o.Settled {
			return "at rest in equilibrium"
		}
		return "dying away toward equilibrium"
	case dynamics.Stationary:
		if o.Settled {
			return "a stationary pattern" + mode
		}
		return "settling into a stationary pattern" + mode
	case dynamics.Extinct:
		return fmt.Sprintf("extinction: %s is gone by t = %s", Species(m.Species[o.Species]), Number(o.Since, 4))
	case dynamics.Periodic:
		trend := ""
		if o.Growing {
			trend = ", still growing"
		} else if !o.Settled {
			trend = ", still settling"
		}
		return fmt.Sprintf("a cycle%s, period %s, amplitude %s%s", mode, Number(o.Period, digits), Number(o.Amplitude, digits), trend)
	}
	switch {
	case o.Growing:
		return "a growing disturbance" + mode
	case o.Cycles >= 8:
		return "irregular motion" + mode + ", with no period so far"
	}
	return "too early to tell"
}

// SeriesTitle heads a plot of every species against time.
func SeriesTitle(m *dynamics.Model) string {
	if m.HasSpace() {
		return "At the left end, x = 0"
	}
	return "In time"
}
