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
	case TooEarly(o):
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
		return "a cycle" + where + ", period " + Number(o.Period, digits) + optional(", amplitude "+Number(o.Amplitude, digits)) + settlingOrGrowing(o)
	case o.Trough:
		return "a deep trough: " + species + " is all but gone" + optional(" since t = "+since) + ", and may return"
	case o.Growing:
		return "a growing disturbance" + where
	}
	return "irregular motion" + where + ", with no period so far"
}

// TooEarly reports whether the judge has yet to decide. It is also true of the zero outcome,
// which stands for a run that has yet to be measured.
func TooEarly(o dynamics.Outcome) bool {
	noPattern := o.Pattern == dynamics.Irregular || o.Pattern == ""
	return noPattern && !o.Trough && !o.Growing && o.Cycles < IrregularCycles
}

// MayBeFading reports whether [Outcome] says that a run dies away, or that it is too early to tell.
func MayBeFading(o dynamics.Outcome) bool {
	return TooEarly(o) || o.Pattern == dynamics.Equilibrium
}

func settlingOrGrowing(o dynamics.Outcome) string {
	switch {
	case o.Growing:
		return ", still growing"
	case !o.Settled:
		return ", still settling"
	}
	return ""
}

// Course is which way the size of a motion is going.
type Course int

// The courses. A run is Starting until there are two cycles to compare.
const (
	Starting Course = iota
	Still
	Shrinking
	Steady
	Growing
)

// Trend is what a run has shown lately, before its outcome is known.
type Trend struct {
	Course Course
	// Swings says that it goes up and down, and Uneven that it is not level.
	Swings, Uneven bool
	// Species has gone from Low to High, at the place where it moved most.
	Species   int
	Low, High float64
}

// SoFar says what a trend shows, with its numbers and without.
func SoFar(t Trend, m *dynamics.Model, digits int) (text, brief string) {
	switch {
	case t.Course == Starting:
		return "just started", "just started"
	case t.Course == Still && t.Uneven:
		return "a pattern, hardly moving", "a pattern, hardly moving"
	case t.Course == Still:
		return "hardly moving so far", "hardly moving so far"
	case t.Swings:
		brief = [...]string{Shrinking: "swings shrinking", Steady: "swings of a steady size", Growing: "swings growing"}[t.Course]
	case t.Uneven:
		brief = [...]string{Shrinking: "a pattern, changing ever less", Steady: "a pattern, changing steadily", Growing: "a pattern, changing ever faster"}[t.Course]
	default:
		brief = [...]string{Shrinking: "a change that slows", Steady: "a steady change", Growing: "a change that quickens"}[t.Course]
	}
	brief += " so far"
	low, high := Number(t.Low, digits), Number(t.High, digits)
	if low == high {
		return brief, brief
	}
	return brief + ": " + Called(m.Species[t.Species]) + " between " + low + " and " + high, brief
}
