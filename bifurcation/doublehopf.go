package bifurcation

import (
	"math"
	"slices"
)

// DoubleHopf is a corner of the stable region, where two pairs of roots are on
// the imaginary axis at once.
type DoubleHopf struct {
	// Values has the value of each varied parameter.
	Values []float64
	Tau    float64
	Modes  [2]int
	Omegas [2]float64
}

const (
	// coincident is the relative gap within which two crossings happen at one
	// delay. Bisection leaves far less, unless a curve is almost vertical.
	coincident = 1e-7
	// sameCorner is the relative gap within which both sides have seen one point.
	sameCorner = 10 * coincident
)

// border returns the crossings that bound the first stable intervals.
func (s sample) border(intervals int) (ends []Crossing) {
	if s.analysis == nil {
		return nil
	}
	all := s.analysis.StableIntervals
	for _, interval := range all[:min(intervals, len(all))] {
		for _, end := range []Crossing{interval.opens, interval.closes} {
			if end.Direction != 0 {
				ends = append(ends, end)
			}
		}
	}
	return ends
}

// sameBorder returns the test that the same curves bound the first stable intervals.
func sameBorder(intervals int) func(a, b sample) bool {
	sameCurve := func(x, y Crossing) bool { return x.Mode == y.Mode && x.Direction == y.Direction && x.lap == y.lap }
	return func(a, b sample) bool {
		return sameBranch(a, b) && slices.EqualFunc(a.border(intervals), b.border(intervals), sameCurve)
	}
}

// doubleHopfPoints returns those between two samples that bisection has brought
// together. The border also changes where a curve begins or jumps, and then no
// two crossings coincide. others are the values of any other varied parameters.
func doubleHopfPoints(a, b sample, intervals int, others ...float64) (list []DoubleHopf) {
	for _, s := range []sample{a, b} {
		for _, end := range s.border(intervals) {
			other, ok := s.analysis.otherCrossing(end, coincident)
			seen := func(known DoubleHopf) bool { return math.Abs(known.Tau-end.Tau) < sameCorner*end.Tau }
			if !ok || end.Omega == 0 || other.Omega == 0 || slices.ContainsFunc(list, seen) {
				continue
			}
			if other.Mode < end.Mode {
				end, other = other, end
			}
			list = append(list, DoubleHopf{
				Values: append([]float64{s.value}, others...), Tau: end.Tau,
				Modes: [2]int{end.Mode, other.Mode}, Omegas: [2]float64{end.Omega, other.Omega},
			})
		}
	}
	return list
}
