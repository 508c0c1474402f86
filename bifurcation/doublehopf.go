package bifurcation

import (
	"cmp"
	"context"
	"math"
	"slices"

	"taustar/bifurcation/internal/spectrum"
)

// DoubleHopf is a corner of the stable region, where two pairs of roots are on
// the imaginary axis at once.
type DoubleHopf struct {
	// Values has the value of each varied parameter.
	Values []float64
	Tau    float64
	Modes  [2]int
	Omegas [2]float64
	// Form says what is born here, with its wedge in the first varied parameter other than τ, and τ.
	Form DoubleHopfForm
}

const (
	// coincident is the relative gap within which two crossings happen at one
	// delay. Bisection leaves far less, unless a curve is almost vertical.
	coincident = 1e-7
	// sameCorner is the relative gap within which both sides have seen one point.
	sameCorner = 10 * coincident
)

// appendBorder adds the crossings that bound the first stable intervals.
func (s sample) appendBorder(ends []Crossing, intervals int) []Crossing {
	if s.analysis == nil {
		return ends
	}
	all := s.analysis.StableIntervals
	for _, interval := range all[:min(intervals, len(all))] {
		for _, τ := range []float64{interval.From, interval.To} {
			if end, ok := s.analysis.families.At(τ); ok {
				ends = append(ends, Crossing(end))
			}
		}
	}
	return ends
}

// slowerFamilies counts those like c. With several delays, or many species, there may
// be some. Crossings that do not repeat are no families, and may share a frequency.
func (s sample) slowerFamilies(c Crossing) (slower int) {
	for _, family := range s.analysis.Crossings {
		if alike(family, c) && family.Omega < c.Omega && !math.IsInf(family.Repeat, 1) {
			slower++
		}
	}
	return slower
}

// sameBorder returns the test that the same curves bound the first stable intervals.
func sameBorder(intervals int) func(a, b sample) bool {
	return func(a, b sample) bool {
		sameCurve := func(x, y Crossing) bool {
			return alike(x, y) && spectrum.Crossing(x).Lap() == spectrum.Crossing(y).Lap() && a.slowerFamilies(x) == b.slowerFamilies(y)
		}
		var room [2][2]Crossing // most points have one stable interval
		return sameBranch(a, b) && slices.EqualFunc(a.appendBorder(room[0][:0], intervals), b.appendBorder(room[1][:0], intervals), sameCurve)
	}
}

// doubleHopfPoints returns those between two samples that bisection has brought
// together. The border also changes where a curve begins or jumps, and then no
// two crossings coincide. others are the values of any other varied parameters.
func doubleHopfPoints(ctx context.Context, a, b sample, intervals int, others ...float64) (list []DoubleHopf) {
	for _, s := range []sample{a, b} {
		for _, end := range s.appendBorder(nil, intervals) {
			found, ok := s.analysis.families.Other(spectrum.Crossing(end), coincident)
			other := Crossing(found)
			seen := func(known DoubleHopf) bool { return math.Abs(known.Tau-end.Tau) < sameCorner*end.Tau }
			if !ok || end.Omega == 0 || other.Omega == 0 || slices.ContainsFunc(list, seen) {
				continue
			}
			if cmp.Or(cmp.Compare(other.Mode, end.Mode), cmp.Compare(other.Omega, end.Omega)) < 0 {
				end, other = other, end
			}
			point := DoubleHopf{
				Values: append([]float64{s.value}, others...), Tau: end.Tau,
				Modes: [2]int{end.Mode, other.Mode}, Omegas: [2]float64{end.Omega, other.Omega},
			}
			point.Form = s.doubleHopfForm(ctx, point)
			list = append(list, point)
		}
	}
	return list
}

// doubleHopfForm is undecided, with the reason, where it cannot be computed.
func (s sample) doubleHopfForm(ctx context.Context, point DoubleHopf) DoubleHopfForm {
	nan := math.NaN()
	unknown := DoubleHopfForm{P: [2][2]float64{{nan, nan}, {nan, nan}}, Theta: nan, Delta: nan, Undecided: "they could not be computed"}
	system, equilibrium, ok := s.analysis.At(point.Tau)
	if !ok {
		return unknown
	}
	form, err := DoubleHopfAt(ctx, system, equilibrium, point.Modes, point.Omegas, [2]string{s.path.Along.Name, system.Model().DelayName()})
	if err != nil {
		return unknown
	}
	return form
}
