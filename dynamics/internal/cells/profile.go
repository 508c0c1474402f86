package cells

import (
	"math"
	"slices"
)

// Profile is a species' value a fraction of the way across the habitat.
type Profile struct {
	At func(fraction float64) float64
	// Peaks lists, in order, the places of peaks and dips that a grid could miss.
	Peaks []float64
	// Even says that the value is known to be the same everywhere.
	Even bool
}

// cellsToSee returns a grid on which some cell shows at least half of a peak.
func cellsToSee(profile Profile, peak float64) int {
	height := profile.At(peak)
	drop := func(distance float64) float64 {
		return max(math.Abs(profile.At(max(peak-distance, 0))-height), math.Abs(profile.At(min(peak+distance, 1))-height))
	}
	cells := gridSizes[0]
	whole := drop(1 / float64(cells))
	for cells <= MaxCells && drop(0.5/float64(cells)) > whole/2 {
		cells *= 2
	}
	return cells
}

// meanOver integrates between the peaks, so that each is at the end of a piece.
func meanOver(profile Profile, from, to float64) float64 {
	const halvings, halvingsAtPeak = 24, 1000
	first, _ := slices.BinarySearch(profile.Peaks, from)
	last, _ := slices.BinarySearch(profile.Peaks, to)
	sum, left := 0.0, from
	for _, right := range append(profile.Peaks[first:last:last], to) {
		ends := [2]float64{profile.At(left), profile.At(right)}
		q := quadrature{profile.At, max(math.Abs(ends[0]), math.Abs(ends[1])), halvings}
		if last > first || from == 0 || to == 1 {
			q.halvings = halvingsAtPeak
		}
		sum += q.integrate(left, right, ends)
		left = right
	}
	return sum / (to - from)
}

// quadrature is Simpson's rule. It halves each piece that is far from straight
// beside the height, so many times in all.
type quadrature struct {
	f        func(float64) float64
	height   float64
	halvings int
}

func (q *quadrature) integrate(from, to float64, ends [2]float64) float64 {
	const straight = 3e-3
	middle := (from + to) / 2
	value := q.f(middle)
	q.height = max(q.height, math.Abs(value))
	if q.halvings == 0 || middle == from || middle == to || !(math.Abs(value-(ends[0]+ends[1])/2) > straight*q.height) {
		return (to - from) * (ends[0] + 4*value + ends[1]) / 6
	}
	q.halvings--
	return q.integrate(from, middle, [2]float64{ends[0], value}) + q.integrate(middle, to, [2]float64{value, ends[1]})
}
