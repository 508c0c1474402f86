package words

import (
	"fmt"
	"math"

	"taustar/dynamics"
)

// IrregularCycles are enough to have shown a period, if there were one.
const IrregularCycles = 8

// Outcome says what a simulation shows, with numbers to so many digits.
func Outcome(o dynamics.Outcome, m *dynamics.Model, digits int) string {
	return outcome(o, m, digits, func(detail string) string { return detail })
}

// BriefOutcome is [Outcome] without the figure that is least missed.
func BriefOutcome(o dynamics.Outcome, m *dynamics.Model, digits int) string {
	return outcome(o, m, digits, func(string) string { return "" })
}

// outcome passes the words that can be spared through optional.
func outcome(o dynamics.Outcome, m *dynamics.Model, digits int, optional func(detail string) string) string {
	species, since := Species(m.Species[o.Species]), Number(o.Since, 4)
	where := ""
	if o.Species > 0 {
		where = " of " + species
	}
	if m.HasSpace() {
		where += fmt.Sprintf(" in mode %d", o.Mode)
	}
	switch {
	case tooEarly(o):
		return "too early to tell"
	case o.Pattern == dynamics.Equilibrium && o.Settled:
		return "at rest in equilibrium"
	case o.Pattern == dynamics.Equilibrium:
		return "dying away toward equilibrium"
	case o.Pattern == dynamics.Stationary && o.Settled:
		return "a stationary pattern" + where + optional(", height "+Number(math.Abs(o.Height), digits))
	case o.Pattern == dynamics.Stationary:
		return "settling into a stationary pattern" + where
	case o.Pattern == dynamics.Extinct && o.Settled:
		return "extinction: " + species + " is gone" + optional(" by t = "+since)
	case o.Pattern == dynamics.Extinct:
		return "extinction so far: " + species + " is gone" + optional(" by t = "+since)
	case o.Pattern == dynamics.Periodic:
		return "a cycle" + where + ", period " + Number(o.Period, digits) + optional(", amplitude "+Number(o.Amplitude, digits)) + trend(o)
	case o.Trough:
		return "a deep trough: " + species + " is all but gone" + optional(" since t = "+since) + ", and may return"
	case o.Growing:
		return "a growing disturbance" + where
	}
	return "irregular motion" + where + ", with no period so far"
}

// tooEarly is also true of the zero outcome, which stands for a run that has yet to be measured.
func tooEarly(o dynamics.Outcome) bool {
	noPattern := o.Pattern == dynamics.Irregular || o.Pattern == ""
	return noPattern && !o.Trough && !o.Growing && o.Cycles < IrregularCycles
}

// MayBeFading reports whether [Outcome] says that a run dies away, or that it is too early to tell.
func MayBeFading(o dynamics.Outcome) bool {
	return tooEarly(o) || o.Pattern == dynamics.Equilibrium
}

func trend(o dynamics.Outcome) string {
	switch {
	case o.Growing:
		return ", still growing"
	case !o.Settled:
		return ", still settling"
	}
	return ""
}

// SeriesTitle heads a plot of every species against time.
func SeriesTitle(m *dynamics.Model) string {
	if m.HasSpace() {
		return "At the left end, x = 0"
	}
	return "In time"
}
