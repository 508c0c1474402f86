package timeline

import (
	"math"

	"taustar/tui/internal/chart"
)

// Motion is how a species has moved in a span of time, at the place where it moved most.
type Motion struct {
	// Values are its least and its greatest there.
	Values chart.Range
	// Travel is the length of its path there, up and down.
	Travel float64
}

// MotionDuring measures a species.
func (t Timeline) MotionDuring(species int, times chart.Range) (most Motion) {
	first, end := t.during(times)
	if first == end {
		return most
	}
	moments := t.moments[first:end]
	for place, before := range moments[0].species[species].mean {
		low, high, travel := before, before, 0.0
		for _, m := range moments {
			s := &m.species[species]
			low, high = min(low, s.low[place]), max(high, s.high[place])
			travel += math.Abs(s.mean[place] - before)
			before = s.mean[place]
		}
		if place == 0 || high-low > most.Values.Span() {
			most = Motion{chart.Range{Low: low, High: high}, travel}
		}
	}
	return most
}
