package dynamics

import (
	"fmt"
	"math"

	"taustar/dynamics/input"
	"taustar/internal/expr"
)

// historyValue is a species' history at one time and place.
type historyValue struct{ value, t, x float64 }

// extremes returns the least of a species' history on a grid of times and
// places, or the first value that is not finite, and then the greatest magnitude.
func (s *System) extremes(h History, species int) (least historyValue, size float64) {
	const timeIntervals, placeIntervals = 64, 256 // a check for slips, which need not see a narrow dip
	times, places, span := timeIntervals, placeIntervals, s.LongestDelay()
	if h.Steady {
		times = 0
	}
	if !s.model.hasSpace || h.even[species] {
		places = 0
	}
	least.value = math.Inf(1)
	for n := range times + 1 {
		for j := range places + 1 {
			t := 0 - span*float64(n)/float64(max(times, 1))
			x := math.Pi * s.Length() * float64(j) / float64(max(places, 1))
			here := historyValue{h.At(species, t, x), t, x}
			if !finite(here.value) {
				return here, size
			}
			if here.value < least.value {
				least = here
			}
			size = max(size, math.Abs(here.value))
		}
	}
	return least, size
}

// surelySound reports whether a formula's bounds alone show that nothing is wrong with a species' history.
func (s *System) surelySound(formula expr.Bounds, species Species) bool {
	inputs := s.model.historyInputs()
	formula.Inputs[inputs.time] = expr.Interval{Low: -s.LongestDelay()}
	formula.Inputs[inputs.place] = expr.Interval{High: math.Pi * s.Length()}
	values := formula.Run()
	return formula.Defined() && (values.Low >= 0 || !species.Positive())
}

func (s *System) checkHistoryValues(h History, formulas []expr.Bounds) error {
	const rounding = 1e-14 // of the history's size, by which it may miss 0
	for i, species := range s.model.Species {
		if s.surelySound(formulas[i], species) {
			continue
		}
		least, size := s.extremes(h, i)
		where := fmt.Sprintf("t = %.4g", least.t)
		if s.model.hasSpace {
			where += fmt.Sprintf(", x = %.4g", least.x)
		}
		switch {
		case !finite(least.value):
			return input.Refuse(fmt.Sprintf("the history of %s has no finite value at %s; change its formula", species.Name, where))
		case species.Positive() && least.value < -rounding*size:
			return input.Refuse(fmt.Sprintf("the history of %s is negative (%.4g at %s); raise it, or give the species a range that reaches below zero",
				species.Name, least.value, where))
		}
	}
	return nil
}
