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

// border returns the crossings that bound the first stable intervals.
func (p probe) border(intervals int) (ends []Crossing) {
	if p.analysis == nil {
		return nil
	}
	for _, interval := range p.analysis.StableIntervals[:min(intervals, len(p.analysis.StableIntervals))] {
		for _, end := range []Crossing{interval.opens, interval.closes} {
			if end.Direction != 0 {
				ends = append(ends, end)
			}
		}
	}
	return ends
}

// sameBorder reports whether the same curves bound the first stable intervals.
func sameBorder(a, b probe, intervals int) bool {
	return sameBranch(a, b) && slices.EqualFunc(a.border(intervals), b.border(intervals), func(x, y Crossing) bool {
		return x.Mode == y.Mode && x.Direction == y.Direction && x.lap == y.lap
	})
}

// corners returns the double Hopf points between two probes that bisection has
// brought together. The border also changes where a curve begins or jumps, and
// then no two crossings coincide.
func corners(a, b probe, intervals int, others ...float64) (list []DoubleHopf) {
	for _, p := range []probe{a, b} {
		for _, end := range p.border(intervals) {
			other, ok := p.analysis.otherCrossing(end, 1e-7)
			if !ok || slices.ContainsFunc(list, func(known DoubleHopf) bool { return math.Abs(known.Tau-end.Tau) < 1e-6*end.Tau }) {
				continue
			}
			if other.Mode < end.Mode {
				end, other = other, end
			}
			list = append(list, DoubleHopf{append([]float64{p.value}, others...), end.Tau, [2]int{end.Mode, other.Mode}, [2]float64{end.Omega, other.Omega}})
		}
	}
	return list
}
